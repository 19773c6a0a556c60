package density

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
)

// topPeaks decides when the top patterns of an unfinished decomposition are final.
type topPeaks struct {
	g     *graph.Graph
	count int // 0 means all, which are never final early

	peaks      []int32 // a vertex of each, once there are enough
	components int     // of the graph, that hold a peak
}

// final tells whether there are enough peaks, and their prominences are known. Lower bands
// add only lower peaks. A prominence is known once the peak has met all that it can ever meet.
func (t *topPeaks) final(ctx context.Context, plateaus []plateau, plateauOf []int32) (bool, error) {
	if t.peaks == nil {
		if t.peaks = tallestPeaks(plateaus, t.count); t.peaks == nil {
			return false, nil
		}
	}
	groups, err := t.groups(ctx, func(v int32) bool { return plateauOf[v] == 0 })
	if err != nil || groups == 1 {
		return true, err
	}
	if t.components == 0 {
		t.components, err = t.groups(ctx, func(int32) bool { return false })
	}
	return groups == t.components, err
}

// tallestPeaks ranks peaks as patterns rank, and returns a vertex of each of the first count, if there are that many.
func tallestPeaks(plateaus []plateau, count int) []int32 {
	if count == 0 {
		return nil
	}
	peaks := slices.DeleteFunc(slices.Clone(plateaus), func(p plateau) bool { return !p.peak })
	if len(peaks) < count {
		return nil
	}
	slices.SortFunc(peaks, func(a, b plateau) int {
		return cmp.Or(b.level.Compare(a.level), cmp.Compare(b.level.Vertices, a.level.Vertices), cmp.Compare(a.earliest, b.earliest))
	})
	vertices := make([]int32, count)
	for i := range vertices {
		vertices[i] = peaks[i].earliest
	}
	return vertices
}

// groups counts the connected groups that the peaks fall into, without the barred vertices.
func (t *topPeaks) groups(ctx context.Context, barred func(v int32) bool) (int, error) {
	closed := make([]bool, t.g.Vertices())
	for v := range closed {
		closed[v] = barred(int32(v))
	}
	var queue []int32
	count := 0
	for _, peak := range t.peaks {
		if closed[peak] {
			continue
		}
		count++
		closed[peak], queue = true, append(queue[:0], peak)
		for head := 0; head < len(queue); head++ {
			if interrupted(ctx, head) {
				return 0, ctx.Err()
			}
			for _, v := range t.g.Neighbours(queue[head]) {
				if !closed[v] {
					closed[v], queue = true, append(queue, v)
				}
			}
		}
	}
	return count, nil
}
