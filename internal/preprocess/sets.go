package preprocess

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// levelsOfSets gives each edge the best score among the sets that hold both its ends.
func levelsOfSets(ctx context.Context, g *graph.Graph, sets []mining.Set) (levels []int32, scale []float64, err error) {
	setLevels, scale := rankScores(sets)
	levels = make([]int32, g.Edges())
	holder := make([]int32, g.Vertices()) // the latest set with this vertex, plus 1
	for i, set := range sets {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for _, v := range set.Members {
			holder[v] = int32(i) + 1
		}
		for _, u := range set.Members {
			later, first := g.Forward(u)
			for j, v := range later {
				if e := first + int32(j); holder[v] == holder[u] {
					levels[e] = max(levels[e], setLevels[i])
				}
			}
		}
	}
	return levels, scale, nil
}

// linksOfSets links each two neighbours in a method's own order at the best score among the sets that hold both.
func linksOfSets(order []int32, sets []mining.Set) (links []int32, scale []float64) {
	setLevels, scale := rankScores(sets)
	position := make([]int32, len(order))
	for i, v := range order {
		position[v] = int32(i)
	}
	links = make([]int32, max(len(order)-1, 0))
	holder := make([]int, len(order)+1) // by position: the latest set with that vertex, plus 1
	for i, set := range sets {
		for _, v := range set.Members {
			holder[position[v]] = i + 1
		}
		for _, v := range set.Members {
			if at := position[v]; holder[at+1] == i+1 {
				links[at] = max(links[at], setLevels[i])
			}
		}
	}
	return links, scale
}

func rankScores(sets []mining.Set) (levels []int32, scale []float64) {
	scores := make([]float64, len(sets))
	for i, set := range sets {
		scores[i] = set.Score
	}
	return mining.Rank(scores)
}

func (s *Skyline) rankSets(sets []mining.Set) []Pattern {
	patterns := make([]Pattern, 0, len(sets))
	for _, set := range sets {
		if len(set.Members) == 0 {
			continue
		}
		members := slices.Clone(set.Members)
		slices.SortFunc(members, func(u, v int32) int { return cmp.Compare(s.Position[u], s.Position[v]) })
		level, saddle := s.levelOf(set.Score), int32(0)
		for _, v := range members {
			position := int(s.Position[v])
			if s.LevelAt(position) > level {
				saddle = level
				break
			}
			saddle = max(saddle, s.Pyramid.saddleBefore(position, level))
		}
		patterns = append(patterns, Pattern{
			Height:     set.Score,
			Prominence: s.Height(level) - s.Height(saddle),
			Members:    members,
			First:      s.Position[members[0]],
			Last:       s.Position[members[len(members)-1]],
			Name:       set.Name,
			Chance:     set.Chance,
			ByChance:   set.ByChance,
			earliest:   slices.Min(members),
		})
	}
	return ranked(patterns)
}

// RankSets ranks sets without ordering the vertices outside them, so its cost
// follows the sets and not the graph. First and Last are left at zero.
func RankSets(ctx context.Context, g *graph.Graph, sets []mining.Set) ([]Pattern, error) {
	var union []int32
	for _, set := range sets {
		union = append(union, set.Members...)
	}
	slices.Sort(union)
	union = slices.Compact(union)
	local := slices.Clone(sets)
	for i := range local {
		local[i].Members = slices.Clone(local[i].Members)
		for j, v := range local[i].Members {
			place, _ := slices.BinarySearch(union, v)
			local[i].Members[j] = int32(place)
		}
	}
	skyline, err := Build(ctx, g.Induced(union), mining.Landscape{Sets: local})
	if err != nil {
		return nil, err
	}
	for i := range skyline.Patterns {
		p := &skyline.Patterns[i]
		p.First, p.Last = 0, 0
		for j, place := range p.Members {
			p.Members[j] = union[place]
		}
	}
	return skyline.Patterns, nil
}
