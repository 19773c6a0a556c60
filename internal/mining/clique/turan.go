package clique

import (
	"fmt"
	"math"
	"sort"

	"dvig/internal/mining"
)

const maxTuranSize = 100_000

var turanParams = []mining.Param{
	{Name: "min-size", Title: "Fewest vertices", Kind: mining.Integer, Min: 2, Max: maxTuranSize,
		Help: "with min-density or min-connectivity: list the groups that can mark a subgraph of this size"},
	{Name: "min-density", Title: "Least share of pairs linked", Kind: mining.Number, Min: 0, Max: 1,
		Help: "with min-size: the share of that subgraph's pairs that are linked, as in 0.8"},
	{Name: "min-connectivity", Title: "Least connectivity", Kind: mining.Integer, Min: 1, Max: maxTuranSize,
		Help: "list the groups that can mark a subgraph which takes this many removals to disconnect"},
}

// turanLevel returns the size of a clique that any subgraph of the kind asked for must hold,
// or 0 if none was asked for, and a note that says so.
func turanLevel(args mining.Args) (level int64, notes []string, err error) {
	size, connectivity := int64(args.Integer("min-size")), int64(args.Integer("min-connectivity"))
	switch dense := args.Has("min-density"); {
	case dense && size == 0:
		return 0, nil, mining.InputError("min-density needs min-size, as a single edge has any density")
	case !dense && connectivity == 0 && size > 0:
		return 0, nil, mining.InputError("min-size needs min-density or min-connectivity; to list the groups at a clique size, set the level")
	case !dense && connectivity == 0:
		return 0, nil, nil
	}
	size = max(size, connectivity+1)
	const roundingError = 1e-14 // 0.8 × 45 must not round up to 37
	byDensity := int64(math.Ceil(args.Number("min-density") * float64(pairs(size)) * (1 - roundingError)))
	byConnectivity := (connectivity*size + 1) / 2
	level = forcedClique(size, max(byDensity, byConnectivity, 1))
	if byDensity >= byConnectivity {
		return level, []string{fmt.Sprintf("By Turán's theorem, %d or more vertices at this density hold a clique of %d, so these are the groups at level %[2]d.", size, level)}, nil
	}
	return level, []string{fmt.Sprintf("By Turán's theorem, %d vertices of connectivity %d hold a clique of %d, so these are the groups at level %[3]d. "+
		"A larger subgraph of that connectivity may hold only smaller cliques; min-size sets the size.", size, connectivity, level)}, nil
}

// forcedClique is the fewest parts into which the vertices can be split with that many edges between the parts.
func forcedClique(vertices, edges int64) int64 {
	return 1 + int64(sort.Search(int(vertices), func(i int) bool {
		parts := int64(i + 1)
		size, larger := vertices/parts, vertices%parts
		return pairs(vertices)-larger*pairs(size+1)-(parts-larger)*pairs(size) >= edges
	}))
}

func pairs(vertices int64) int64 { return vertices * (vertices - 1) / 2 }
