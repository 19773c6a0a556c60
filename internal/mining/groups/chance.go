package groups

import (
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"dvig/internal/parallel"
)

func judge(ctx context.Context, n *network, found []group, seed uint64, crew *parallel.Crew) (level float64, err error) {
	edges := float64(len(n.Adjacent) / 2)
	copies, share := int(max(1, min(40, kCopies/edges))), min(1, kCopies/edges)
	byCopy := make([][]group, copies)
	err = each(crew, copies, func(_, i int) (err error) {
		_, byCopy[i], err = search(ctx, n.shuffled(rand.New(rand.NewPCG(seed, uint64(i))), share), seed, nil)
		return err
	})
	null := slices.Concat(byCopy...)
	for i := range found {
		found[i].chance = found[i].surprise <= 0
	}
	for k, score := range []func(*group) float64{func(g *group) float64 { return g.strength }, func(g *group) float64 { return g.surprise }} {
		if k == 1 && kSurp == 0 {
			break
		}
		var real, chance []float64
		for i := range found {
			real = append(real, score(&found[i]))
		}
		for i := range null {
			chance = append(chance, score(&null[i]))
		}
		slices.Sort(real)
		slices.Sort(chance)
		for i, x := range real {
			low := x - 2
			if k == 0 {
				low = x * 0.9
			}
			if float64(len(chance)-sort.SearchFloat64s(chance, low))/float64(copies)/share <= kFDR*float64(len(real)-i) {
				for j := range found {
					if score(&found[j]) >= x {
						found[j].chance = false
					}
				}
				if k == 0 {
					level = x
				}
				break
			}
		}
	}
	return level, err
}
