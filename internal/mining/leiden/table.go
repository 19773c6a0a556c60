package leiden

import "math"

// table sums one vertex's weight to each cluster. It is flat, and cleared by its list of keys.
type table struct {
	cells []cell // by cluster; every weight is zero between uses
	keys  []int32
}

// cell keeps a cluster's volume beside its sum, so that both cost one cache miss.
type cell struct{ weight, volume float64 }

func (t *table) fit(clusters int) {
	t.cells, t.keys = resized(t.cells, clusters), resized(t.keys, clusters+1)
}

// add sums a row by its neighbours' clusters, after count keys, and returns the new count.
// Whether a key is new cannot be predicted, so the key is always written and the count does not branch.
func (t *table) add(count int, neighbours []int32, weights []float32, cluster []int32) int {
	cells, keys := t.cells, t.keys
	if weights == nil {
		for _, u := range neighbours {
			c := cluster[u]
			sum := &cells[c].weight
			keys[count] = c
			count += oneIfZero(*sum)
			*sum++
		}
		return count
	}
	weights = weights[:len(neighbours)]
	for i, u := range neighbours {
		c := cluster[u]
		sum := &cells[c].weight
		keys[count] = c
		count += oneIfZero(*sum)
		*sum += float64(weights[i])
	}
	return count
}

// best returns the key with the highest weight less cost times volume, if that is above floor, or else
// fallback. It clears the table.
func (t *table) best(count int, cost, floor float64, fallback int32) (cluster int32, worth float64) {
	cells := t.cells
	for _, c := range t.keys[:count] {
		cell := &cells[c]
		// The conversion forbids a fused multiply-add, which would round differently on other processors.
		if worth := cell.weight - float64(cost*cell.volume); worth > floor {
			fallback, floor = c, worth
		}
		cell.weight = 0
	}
	return fallback, floor
}

func oneIfZero(sum float64) int {
	return int((math.Float64bits(sum) - 1) >> 63)
}
