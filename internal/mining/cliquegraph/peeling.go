package cliquegraph

import (
	"context"
	"slices"

	"dvig/internal/mining/peel"
	"dvig/internal/progress"
)

// faceChunk is about how many face numbers are handled between looks at the context; every clique size divides it.
const faceChunk = 60 << 13

// peeling is the cliques in the order of their removal. Stage i is those from the ith on.
// A clique's strength in a stage is the fewest other cliques of the stage that share one of its faces.
type peeling struct {
	size      int
	faces     []int32 // size numbers for each clique
	strengths []int32 // of clique i in stage i
	counts    []int32 // by face: its cliques in stage at
	at        int
}

// peelCliques removes a weakest clique until none is left. The weakest
// face stays weakest while its cliques go, so a queue of faces serves and the clique graph is never built.
func peelCliques(ctx context.Context, c *cliques) (*peeling, error) {
	p := &peeling{size: c.size, faces: c.faces, counts: make([]int32, c.faceCount()), at: c.count()}
	if err := p.moveTo(ctx, 0); err != nil {
		return nil, err
	}
	holders, starts, err := holdersByFace(ctx, c, p.counts)
	if err != nil {
		return nil, err
	}
	queue := peel.NewQueue(c.faceCount())
	queue.Fill(peel.Numbers(c.faceCount()), p.counts, 0)
	order, removed := make([]int32, 0, c.count()), make([]bool, c.count())
	p.strengths = make([]int32, 0, c.count())
	for step := range c.faceCount() {
		if step&0xff == 0 {
			if err := progress.Report(ctx, "Peeling cliques", len(order), c.count()); err != nil {
				return nil, err
			}
		}
		face, left := queue.Pop()
		for i := starts[face]; left > 0; i++ {
			if clique := holders[i]; !removed[clique] {
				left--
				removed[clique], order, p.strengths = true, append(order, clique), append(p.strengths, left)
				queue.Lower(c.facesOf(clique))
			}
		}
	}
	p.faces = holders[:0]
	for some := range slices.Chunk(order, faceChunk) {
		for _, clique := range some {
			p.faces = append(p.faces, c.facesOf(clique)...)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return p, nil
}

// holdersByFace lists the cliques that hold each face, and where each face's begin.
func holdersByFace(ctx context.Context, c *cliques, counts []int32) (holders, starts []int32, err error) {
	holders, starts = make([]int32, len(c.faces)), make([]int32, len(counts))
	end := int32(0)
	for face, count := range counts {
		end += count
		starts[face] = end
	}
	for clique := range int32(c.count()) {
		if clique&0xffff == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		for _, face := range c.facesOf(clique) {
			starts[face]--
			holders[starts[face]] = clique
		}
	}
	return holders, starts, nil
}

// moveTo brings counts to another stage.
func (p *peeling) moveTo(ctx context.Context, stage int) error {
	change := int32(1)
	if stage > p.at {
		change = -1
	}
	between := p.faces[min(stage, p.at)*p.size : max(stage, p.at)*p.size]
	p.at = stage
	for faces := range slices.Chunk(between, faceChunk) {
		for _, face := range faces {
			p.counts[face] += change
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// strength is that of a clique of the current stage, given its faces.
func (p *peeling) strength(faces []int32) int64 {
	fewest := p.counts[faces[0]]
	for _, face := range faces[1:] {
		fewest = min(fewest, p.counts[face])
	}
	return int64(fewest - 1)
}
