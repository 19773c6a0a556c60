package groups

import (
	"slices"
	"testing"

	"dvig/internal/mining/miningtest"
)

var noiseCases = map[string]func(seed uint64) *sketch{
	"skewed":             func(seed uint64) *sketch { return newSketch(seed, 2000).noise(12000, 0.5) },
	"hubs":               func(seed uint64) *sketch { return newSketch(seed, 2000).noise(10000, 0.9) },
	"sparse":             func(seed uint64) *sketch { return newSketch(seed, 3000).noise(3500, 0.3) },
	"small":              func(seed uint64) *sketch { return newSketch(seed, 60).noise(150, 0) },
	"dense":              func(seed uint64) *sketch { return newSketch(seed, 100).noise(4000, 0) },
	"two kinds":          func(seed uint64) *sketch { return newSketch(seed, 4750).purchases(20000, 750) },
	"amounts":            func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0) },
	"rich and poor":      func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 1) },
	"few amounts":        func(seed uint64) *sketch { return newSketch(seed, 1500).payments(1500, 0.5) },
	"only large amounts": func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0.5).above(1000) },
	"meetings":           func(seed uint64) *sketch { return newSketch(seed, 75).meetings(15000, 1, 0) },
	"all pairs":          func(seed uint64) *sketch { return newSketch(seed, 80).scores(1) },
}

var plantedCases = map[string]func(seed uint64) *sketch{
	"near-clique":       func(seed uint64) *sketch { return newSketch(seed, 2000).noise(12000, 0.5).nearClique(14) },
	"small near-clique": func(seed uint64) *sketch { return newSketch(seed, 2000).noise(12000, 0.3).nearClique(10) },
	"ring of cards":     func(seed uint64) *sketch { return newSketch(seed, 9500).purchases(40000, 1500).cardRing(30, 12) },
	"ring of small amounts": func(seed uint64) *sketch {
		return newSketch(seed, 4750).purchases(20000, 750).cardRing(30, 12).priced()
	},
	"ring with shortcuts":            func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(15, 1, 4) },
	"band":                           func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(15, 1, 2) },
	"long band":                      func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(24, 1, 2) },
	"cycle":                          func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(10, 1) },
	"short cycle":                    func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(5, 1) },
	"band among few payments":        func(seed uint64) *sketch { return newSketch(seed, 1500).payments(1500, 0).ring(15, 1, 2) },
	"long band among few payments":   func(seed uint64) *sketch { return newSketch(seed, 1500).payments(3000, 0).ring(30, 1, 2) },
	"short cycle among few payments": func(seed uint64) *sketch { return newSketch(seed, 1500).payments(3000, 0).ring(5, 1) },
	"ring above a threshold":         func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(15, 1, 2).above(100) },
	"ring that alone is left":        func(seed uint64) *sketch { return newSketch(seed, 1500).payments(12000, 0).ring(15, 1, 2).above(5000) },
	"near-clique in a forest":        func(seed uint64) *sketch { return newSketch(seed, 20000).noise(10000, 0).nearClique(12) },
	"cliques in a thin background": func(seed uint64) *sketch {
		s := newSketch(seed, 300)
		for members := range slices.Chunk(s.some(0, 300, 90), 15) {
			s.dense(members, 0.9, 1)
		}
		return s.noise(600, 0)
	},
	"small blocks":           func(seed uint64) *sketch { return newSketch(seed, 600).blocks(30, 9).noise(1200, 0) },
	"large sparse blocks":    func(seed uint64) *sketch { return newSketch(seed, 4500).blocks(3, 7).noise(1500, 0) },
	"circles among meetings": func(seed uint64) *sketch { return newSketch(seed, 75).meetings(15000, 3, 0.3) },
	"blocks of scores":       func(seed uint64) *sketch { return newSketch(seed, 80).scores(0.4).blocks(5, 15) },
}

// A test against chance must be wrong now and then, so one seed in each case may fail. A short run, with one seed, allows none.
func allowedMisses() int {
	if testing.Short() {
		return 0
	}
	return 1
}

const seeds = 4

func TestNoiseHasNoGroups(t *testing.T) {
	for name, draw := range noiseCases {
		var listed []int
		for seed := range miningtest.Seeds(seeds) {
			if found := find(t, draw(seed).network()); len(found) > 0 {
				listed = append(listed, len(found))
			}
		}
		if len(listed) > allowedMisses() {
			t.Errorf("%s: some seeds list %v groups", name, listed)
		}
	}
}

func TestPlantedGroupsComeFirst(t *testing.T) {
	for name, draw := range plantedCases {
		var misses []float64
		for seed := range miningtest.Seeds(seeds) {
			s := draw(seed)
			found, worst := find(t, s.network()), 1.0
			for _, planted := range s.planted {
				worst = min(worst, bestMatch(planted, found[:min(len(found), len(s.planted))]))
			}
			if worst < 0.9 || len(found) > len(s.planted) {
				misses = append(misses, worst)
			}
		}
		if len(misses) > allowedMisses() {
			t.Errorf("%s: some seeds have a planted group matched at only %.2f, or list others too", name, misses)
		}
	}
}
