package groups

import (
	"context"
	"fmt"
	"slices"

	"dvig/internal/mining/leiden"
	"dvig/internal/parallel"
)

// lightGroups searches again without the weights, for groups that they hide, such as cards that are all tried at the same
// few merchants for small amounts. It returns those that are beyond chance and lie mostly outside the listed groups.
func (n *network) lightGroups(ctx context.Context, found []group, seed uint64, crew *parallel.Crew) ([]group, error) {
	plain := &leiden.Graph{Offsets: n.Offsets, Adjacent: n.Adjacent}
	plain.SumVolumes()
	light, err := searchWhole(ctx, newNetwork(plain, n.second), seed, crew)
	gone := n.explain(found)
	listed := make([]bool, n.Vertices())
	for _, g := range found {
		if g.chance {
			continue
		}
		for _, v := range g.members {
			listed[v] = true
		}
	}
	light = slices.DeleteFunc(light, func(g group) bool {
		taken := int32(0)
		for _, v := range g.members {
			if listed[v] {
				taken++
			}
		}
		return 4*taken > g.size || min(g.surprise, n.surpriseBeside(gone, g.members, g.edges, 0)) <= beyondChance
	})
	for i := range light {
		light[i].light, light[i].node = true, 0
	}
	return light, err
}

// mergeLight adds the light groups, in place of any that they repeat.
func mergeLight(light, found []group, vertices int) []group {
	if len(light) == 0 {
		return found
	}
	found = distinct(slices.Concat(light, found), vertices)
	slices.SortStableFunc(found, strongestFirst)
	return found
}

func countLight(found []group) (count int) {
	for _, g := range found {
		if g.light {
			count++
		}
	}
	return count
}

func lightNote(count int) string {
	if count == 1 {
		return "1 group stands out by how many edges it has, not by their weights. Its strength counts every edge as 1."
	}
	return fmt.Sprintf("%d groups stand out by how many edges they have, not by their weights. Their strengths count every edge as 1.", count)
}
