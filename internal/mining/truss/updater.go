package truss

import (
	"errors"
	"slices"

	"dvig/internal/graph"
)

var errOverBudget = errors.New("recomputing λ is quicker")

// updater mends λ after one edit. It rests on two facts: an edit moves any other edge's λ by
// at most one, and the edges that move from a level are joined to it by triangles of that level.
type updater struct {
	editable
	pace         pacer
	work, budget int // row entries

	visits  []visit // by edge
	visited []int32
	// Triangles of the edited edge, of the edge in hand, and of one of its neighbours.
	edited, current, adjacent []wedge
}

// visit is what one search knows about an edge.
type visit struct {
	triangles int32 // that support it, once counted
	stage     uint8
}

const (
	unseen = iota
	queued
	counted
	failed
)

func (u *updater) list(into *[]wedge, edge, floor int32) error {
	var work int
	*into, work = u.triangles((*into)[:0], u.edges[edge].Pair, floor)
	if u.work += work; u.work > u.budget {
		return errOverBudget
	}
	return u.pace.spend(4 * work)
}

func (u *updater) startSearch() {
	for _, e := range u.visited {
		u.visits[e] = visit{}
	}
	u.visited = u.visited[:0]
	u.visits = append(u.visits, make([]visit, len(u.edges)-len(u.visits))...)
}

func (u *updater) see(edge int32) {
	if u.visits[edge].stage == unseen {
		u.visits[edge].stage, u.visited = queued, append(u.visited, edge)
	}
}

func (u *updater) lowest(w wedge) int32 { return min(u.edges[w[0]].lambda, u.edges[w[1]].lambda) }

func (u *updater) remove(p graph.Pair) error {
	removed, found := u.find(p)
	if !found {
		return nil
	}
	u.startSearch()
	falling := []int32{removed}
	for len(falling) > 0 {
		edge := falling[len(falling)-1]
		falling = falling[:len(falling)-1]
		// An edge that sinks stops supporting its own level; one that goes stops supporting all below it too.
		was := u.edges[edge].lambda
		now := was - 1
		if edge == removed {
			now = absent
		}
		u.set(edge, now)
		if err := u.list(&u.current, edge, now+1); err != nil {
			return err
		}
		for _, w := range u.current {
			level := min(was, u.lowest(w))
			for _, e := range w {
				if u.edges[e].lambda != level || u.visits[e].stage == failed {
					continue
				}
				if err := u.loseTriangle(e); err != nil {
					return err
				}
				if v := &u.visits[e]; v.triangles < level {
					v.stage, falling = failed, append(falling, e)
				}
			}
		}
	}
	return nil
}

// loseTriangle brings an edge's count up to date after one triangle has stopped supporting it.
func (u *updater) loseTriangle(edge int32) error {
	if u.visits[edge].stage == counted {
		u.visits[edge].triangles--
		return nil
	}
	u.see(edge)
	err := u.list(&u.adjacent, edge, u.edges[edge].lambda)
	u.visits[edge] = visit{int32(len(u.adjacent)), counted}
	return err
}

func (u *updater) insert(p graph.Pair) error {
	if _, found := u.find(p); found || p.U == p.V {
		return nil
	}
	inserted := u.reserve(p)
	u.set(inserted, 0)
	if err := u.list(&u.edited, inserted, 0); err != nil {
		return err
	}
	slices.SortFunc(u.edited, func(a, b wedge) int { return int(u.lowest(b) - u.lowest(a)) })
	// The old values alone hold the new edge at the h-index of its triangles. It can rise one more.
	top := int32(0)
	for int(top) < len(u.edited) && u.lowest(u.edited[top]) > top {
		top++
	}
	u.set(inserted, top)
	rest := u.edited[top:]
	for len(rest) > 0 && u.lowest(rest[0]) == top {
		rest = rest[1:]
	}
	u.startSearch()
	u.see(inserted)
	if err := u.raise(top, inserted); err != nil {
		return err
	}
	// Going down, the edges that have risen stay above every level still to come.
	for len(rest) > 0 {
		level := u.lowest(rest[0])
		u.startSearch()
		for ; len(rest) > 0 && u.lowest(rest[0]) == level; rest = rest[1:] {
			u.seeLevel(rest[0], level)
		}
		if err := u.raise(level, inserted); err != nil {
			return err
		}
	}
	return nil
}

func (u *updater) seeLevel(w wedge, level int32) {
	for _, e := range w {
		if u.edges[e].lambda == level {
			u.see(e)
		}
	}
}

// raise searches a level outwards from the edges seen so far, and lifts those that keep
// more triangles than the level once all that cannot have been left out.
func (u *updater) raise(level, inserted int32) error {
	for i := 0; i < len(u.visited); i++ { //nolint:intrange // the search adds to visited
		edge := u.visited[i]
		if err := u.listTrianglesAbove(edge, level); err != nil {
			return err
		}
		if len(u.current) > int(level) {
			u.visits[edge] = visit{int32(len(u.current)), counted}
			for _, w := range u.current {
				u.seeLevel(w, level)
			}
		} else if err := u.leaveOut(edge, level); err != nil || u.visits[inserted].stage == failed {
			return err // nothing rises without the new edge
		}
	}
	for _, e := range u.visited {
		if u.visits[e].stage == counted {
			u.set(e, level+1)
		}
	}
	return nil
}

// listTrianglesAbove makes current the edge's triangles that may yet lie above the level.
func (u *updater) listTrianglesAbove(edge, level int32) error {
	err := u.list(&u.current, edge, level)
	u.current = slices.DeleteFunc(u.current, func(w wedge) bool {
		return u.visits[w[0]].stage == failed || u.visits[w[1]].stage == failed
	})
	return err
}

// leaveOut fails the edge whose triangles are current, and then all that relied on it.
func (u *updater) leaveOut(edge, level int32) error {
	var failing []int32
	for {
		u.visits[edge].stage = failed
		for _, w := range u.current {
			for _, e := range w {
				if v := &u.visits[e]; v.stage == counted {
					if v.triangles--; v.triangles == level {
						failing = append(failing, e)
					}
				}
			}
		}
		if len(failing) == 0 {
			return nil
		}
		edge, failing = failing[len(failing)-1], failing[:len(failing)-1]
		if err := u.listTrianglesAbove(edge, level); err != nil {
			return err
		}
	}
}
