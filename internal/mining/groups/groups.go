// Package groups finds the groups that a person would circle.
package groups

import (
	"context"
	"fmt"

	"dvig/internal/mining"
	"dvig/internal/mining/leiden"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// Method is the method that the page opens with.
var Method = &mining.Method{
	Name:    "groups",
	Title:   "Groups",
	Purpose: "When you want the groups that a person would circle. They may overlap, and only those that beat chance are listed.",
	Height:  "strength",
	Meaning: "Strength rises with the share of the members' ties that stay inside, the share of their pairs that are linked, and their number.",
	Empty:   "No group here stands out from what shuffled copies of this network hold.",
	Params: []mining.Param{leiden.UnweightedParam, leiden.SeedParam, {
		Name: "with-chance", Title: "With chance groups", Help: "also list the groups that could be chance", Kind: mining.Switch,
	}},
	UsesWeights: true,
	Anytime:     true,
	Memory:      func(vertices, edges int64) int64 { return leiden.Memory(vertices, edges) + 24*edges + 160*vertices },
	Mine:        mine,
}

func mine(ctx context.Context, job mining.Job) (*mining.Result, error) {
	if err := progress.Report(ctx, "Finding groups", 0, 0); err != nil {
		return nil, err
	}
	g, quality := leiden.Weigh(job)
	n, original, err := canonical(ctx, g, &job.Network.IDs, job.Network.Kinds)
	if err != nil || len(original) == 0 {
		return &mining.Result{Quality: quality}, err
	}
	crew, seed := parallel.NewCrew(), uint64(job.Args.Integer(leiden.SeedParam.Name))
	defer crew.Dismiss()
	t, found, err := search(ctx, n, seed, crew)
	if err != nil {
		return nil, err
	}
	if kChance > 0 {
		if quality.ChanceLevel, err = judge(ctx, n, found, seed, crew); err != nil {
			return nil, err
		}
	}
	result := &mining.Result{Quality: quality}
	landscape := &result.Landscape
	for _, g := range found {
		set := mining.Set{Members: make([]int32, g.size), Score: g.strength, Chance: g.chance}
		for i, v := range g.members {
			set.Members[i] = original[v]
		}
		if g.chance && !job.Args.Switch("with-chance") {
			landscape.Unlisted = append(landscape.Unlisted, set)
		} else {
			landscape.Sets = append(landscape.Sets, set)
		}
	}
	if count := len(landscape.Unlisted); count > 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("%d more could be chance.", count))
	}
	landscape.Order = completeOrder(t.arrange(found), original, job.Network.Vertices())
	return result, nil
}
