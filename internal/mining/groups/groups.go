// Package groups finds the groups that a person would circle. It is a heuristic in four steps:
//
//  1. Leiden splits the network, and then each cluster again at a higher resolution, which gives a tree (tree.go, split.go).
//  2. The most cohesive clusters are chosen, none inside another (cut.go).
//  3. Each gains or loses single vertices while its strength rises, so groups may overlap (polish.go, cores.go, join.go).
//  4. The same is done to shuffled copies, and what they match could be chance (chance.go, surprise.go).
//
// A weighted network has two more sources of groups: rings of heavy edges (rings.go), and a search without the weights (light.go).
package groups

import (
	"context"
	"fmt"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/mining/leiden"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

const withChance = "with-chance"

// Method is the method that the page opens with.
var Method = &mining.Method{
	Name:    "groups",
	Title:   "Groups",
	Purpose: "When you want the groups that a person would circle. They may overlap, and only those that beat chance are listed.",
	Height:  "strength",
	Meaning: "Strength rises with the share of the members' ties that stay inside, the share of their pairs that are linked, and their number.",
	Empty:   "No group here stands out from what shuffled copies of this network hold.",
	Params: []mining.Param{leiden.UnweightedParam, leiden.SeedParam, {
		Name: withChance, Title: "With chance groups", Help: "also list the groups that could be chance", Kind: mining.Switch,
	}},
	UsesWeights:  true,
	KeepsNumbers: true,
	Anytime:      true,
	Memory:       func(vertices, edges int64) int64 { return leiden.Memory(vertices, edges) + 24*edges + 160*vertices },
	Mine:         mine,
}

// previewEdges is the size from which a network takes long enough to be worth showing coarse groups first.
const previewEdges = 1 << 20

// search is one run of the method.
type search struct {
	job      mining.Job
	quality  mining.Quality
	original []int32 // the job's number for each vertex of the tree
	tree     *tree
}

func mine(ctx context.Context, job mining.Job) (*mining.Result, error) {
	if err := progress.Report(ctx, "Finding groups", 0, 0); err != nil {
		return nil, err
	}
	g, quality := leiden.Weigh(job)
	n, original, err := canonical(ctx, g, &job.Network.IDs, job.Network.Kinds)
	if err != nil {
		return nil, err
	}
	crew, seed := parallel.NewCrew(), uint64(job.Args.Integer(leiden.SeedParam.Name))
	defer crew.Dismiss()
	s := &search{job, quality, original, newTree(n, seed, crew)}
	if whole, ok := n.asOneClique(); ok {
		return s.result([]group{whole}, 0), nil
	}
	if err := progress.Report(ctx, "Searching shuffled copies", 0, 0); err != nil {
		return nil, err
	}
	chance, err := newYardstick(ctx, n, &explained{}, seed, crew)
	if err != nil {
		return nil, err
	}
	if err := s.deepen(ctx, chance); err != nil {
		return nil, err
	}
	if err := progress.Report(ctx, "Polishing groups", 0, 0); err != nil {
		return nil, err
	}
	return s.judged(ctx, chance, seed)
}

// deepen grows the tree until it is whole, or the job is stopped.
func (s *search) deepen(ctx context.Context, chance *yardstick) error {
	edges := len(s.tree.Adjacent) / 2
	preview := s.job.OnRound != nil && edges >= previewEdges
	for len(s.tree.open) > 0 {
		if err := progress.Report(ctx, "Finding groups", edges-s.tree.openEdges(), edges); err != nil {
			return err
		}
		if err := s.tree.deepen(ctx); err != nil {
			return err
		}
		if !s.tree.swept.Load() || len(s.tree.open) == 0 {
			continue
		}
		if s.job.Stopped() {
			s.quality.Notes = append(s.quality.Notes, "The search was stopped early, so large groups may hold finer ones.")
			break
		}
		if preview {
			preview = false
			found := s.tree.unpolished()
			s.job.OnRound(s.result(found, chance.judge(found)))
		}
	}
	return nil
}

func (s *search) judged(ctx context.Context, chance *yardstick, seed uint64) (*mining.Result, error) {
	found, err := s.tree.candidates(ctx)
	if err != nil {
		return nil, err
	}
	level, err := judgeAgain(ctx, s.tree.network, found, chance.judge(found), seed, s.tree.crew)
	if err != nil {
		return nil, err
	}
	if s.tree.Weights != nil && !s.job.Stopped() {
		light, err := s.tree.lightGroups(ctx, found, seed, s.tree.crew)
		if err != nil {
			return nil, err
		}
		found = mergeLight(light, found, s.tree.Vertices())
	}
	if !slices.ContainsFunc(found, func(g group) bool { return !g.chance }) {
		if only, ok := s.tree.onlyLinked(s.job.Network.Vertices()); ok {
			return s.result([]group{only}, 0), nil
		}
	}
	found = withoutRemnants(found)
	if light := countLight(found); light > 0 {
		s.quality.Notes = append(s.quality.Notes, lightNote(light))
	}
	return s.result(found, level), nil
}

// result gives groups, strongest first, in the job's own numbers.
func (s *search) result(found []group, chanceLevel float64) *mining.Result {
	result := &mining.Result{Quality: s.quality}
	result.ChanceLevel, result.Notes = chanceLevel, slices.Clip(result.Notes)
	landscape := &result.Landscape
	for _, g := range found {
		set := mining.Set{Members: make([]int32, g.size), Score: g.strength, Chance: g.chance, ByChance: g.byChance}
		for i, v := range g.members {
			set.Members[i] = s.original[v]
		}
		if g.chance && !s.job.Args.Switch(withChance) {
			landscape.Unlisted = append(landscape.Unlisted, set)
		} else {
			landscape.Sets = append(landscape.Sets, set)
		}
	}
	if count := len(landscape.Unlisted); count == 1 {
		result.Notes = append(result.Notes, "1 group that could be chance is left out.")
	} else if count > 1 {
		result.Notes = append(result.Notes, fmt.Sprintf("%d groups that could be chance are left out.", count))
	}
	landscape.Order = completeOrder(s.tree.arrange(found), s.original, s.job.Network.Vertices())
	return result
}
