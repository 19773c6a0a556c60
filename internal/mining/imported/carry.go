package imported

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// Carry returns a method that takes another tool's sets from the graph that they were imported for to any graph on
// the same vertices. A set loses the members that have lost all their edges, and its height changes in proportion
// to its density. So a set that stood at its density still does.
func Carry(before *graph.Graph, sets []mining.Set) *mining.Method {
	method := Describe()
	method.Mine = func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		now, result := job.Network.Graph, &mining.Result{}
		for _, set := range sets {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			was := density(before, set.Members)
			set.Members = slices.DeleteFunc(slices.Clone(set.Members), func(v int32) bool { return now.Degree(v) == 0 && before.Degree(v) > 0 })
			is := density(now, set.Members)
			if is != was {
				set.Score = is * (set.Score / was)
			}
			if is > 0 {
				result.Landscape.Sets = append(result.Landscape.Sets, set)
			}
		}
		return result, nil
	}
	return method
}

func density(g *graph.Graph, members []int32) float64 {
	return float64(g.Induced(members).Edges()) / float64(max(len(members), 1))
}
