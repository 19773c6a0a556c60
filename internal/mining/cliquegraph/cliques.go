package cliquegraph

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

var errTooMany = errors.New("too many cliques")

// cliques lists all the cliques of one size. A clique's faces are the cliques one smaller inside it, and
// its parent is the face without its last vertex. Children of one parent are neighbours in the list.
type cliques struct {
	size  int
	faces []int32 // size numbers for each clique, in the list of smaller; the parent comes first
	last  []int32 // by clique: its largest vertex; nil if no larger cliques are wanted
	first []int32 // by face: where its children begin
	// smaller lists the faces; nil for edges, whose faces are vertices.
	smaller *cliques
}

func (c *cliques) count() int { return len(c.faces) / c.size }

func (c *cliques) faceCount() int { return len(c.first) - 1 }

func (c *cliques) facesOf(clique int32) []int32 { return c.faces[int(clique)*c.size:][:c.size] }

// appendVertices appends the vertices of a clique, given its faces.
func (c *cliques) appendVertices(vertices, faces []int32) []int32 {
	if c.smaller == nil {
		return append(vertices, faces...)
	}
	// The second face is a sibling of the parent, and ends in the one vertex that the parent lacks.
	return append(c.smaller.appendVertices(vertices, c.smaller.facesOf(faces[0])), c.smaller.last[faces[1]])
}

// listCliques lists the cliques of k vertices, or returns errTooMany if the lists would hold over room face numbers.
// It is quick if each vertex has few larger neighbours.
func listCliques(ctx context.Context, g *graph.Graph, k, room int) (*cliques, error) {
	if room -= 2 * g.Edges(); room < 0 {
		return nil, errTooMany
	}
	c := &cliques{size: 2, faces: make([]int32, 0, 2*g.Edges()), last: make([]int32, 0, g.Edges()), first: make([]int32, g.Vertices()+1)}
	for u := range int32(g.Vertices()) {
		if u&0xfff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		later, _ := g.Forward(u)
		for _, v := range later {
			c.faces, c.last = append(c.faces, u, v), append(c.last, v)
		}
		c.first[u+1] = int32(len(c.last))
	}
	for c.size < k {
		var err error
		if c, err = c.extend(ctx, g.Vertices(), room, c.size+1 < k); err != nil {
			return nil, err
		}
		room -= len(c.faces)
	}
	return c, nil
}

// extend lists the cliques one larger. It counts them first, so as to allocate once, or not at all.
func (c *cliques) extend(ctx context.Context, vertices, room int, withLast bool) (*cliques, error) {
	larger := &cliques{size: c.size + 1, first: make([]int32, c.count()+1), smaller: c}
	siblings := make([][]int32, parallel.Workers())
	for worker := range siblings {
		siblings[worker] = make([]int32, vertices)
	}
	var total atomic.Int64
	err := parallel.For(c.faceCount(), 16, func(worker, from, to int) error {
		found := 0
		c.eachChild(from, to, siblings[worker], func(faces []int32) { larger.first[faces[0]+1]++; found++ })
		if total.Add(int64(found*larger.size)) > int64(room) {
			return errTooMany
		}
		return progress.Report(ctx, "Counting cliques", from, c.faceCount())
	})
	if err != nil {
		return nil, err
	}
	for face := range c.count() {
		larger.first[face+1] += larger.first[face]
	}
	larger.faces = make([]int32, total.Load())
	if withLast {
		larger.last = make([]int32, larger.count())
	}
	return larger, parallel.For(c.faceCount(), 16, func(worker, from, to int) error {
		next := larger.first[c.first[from]]
		c.eachChild(from, to, siblings[worker], func(faces []int32) {
			copy(larger.facesOf(next), faces)
			if withLast {
				larger.last[next] = c.last[faces[1]]
			}
			next++
		})
		return progress.Report(ctx, "Listing cliques", from, c.faceCount())
	})
}

// eachChild visits, in order and by their faces, the larger cliques whose grandparents are from to to-1.
// A clique grows by a vertex if each of its faces has a child that ends in it.
// siblings is zeroed scratch space, by vertex.
func (c *cliques) eachChild(from, to int, siblings []int32, visit func(faces []int32)) {
	faces := make([]int32, c.size+1)
	for parent := from; parent < to; parent++ {
		begin, end := c.first[parent], c.first[parent+1]
		for clique := begin; clique < end; clique++ {
			siblings[c.last[clique]] = clique + 1
		}
		for clique := begin; clique < end-1; clique++ {
			own := c.facesOf(clique)
			faces[0] = clique
			cousin := c.first[own[1]]
			for i, v := range c.last[cousin:c.first[own[1]+1]] {
				if siblings[v] == 0 {
					continue
				}
				// Two faces grow by v, so v is linked to the whole clique, and the other faces grow too.
				faces[1], faces[2] = siblings[v]-1, cousin+int32(i)
				for j, face := range own[2:] {
					place, _ := slices.BinarySearch(c.last[c.first[face]:c.first[face+1]], v)
					faces[3+j] = c.first[face] + int32(place)
				}
				visit(faces)
			}
		}
		for _, v := range c.last[begin:end] {
			siblings[v] = 0
		}
	}
}
