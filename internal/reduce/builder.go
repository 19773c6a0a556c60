package reduce

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/dustin/go-humanize"

	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/progress"
)

// What a run costs while it is sorted, and its length. A run of fewer pairs than
// there are vertices would spend more on its empty rows than on its edges.
const (
	runBytesPerPair   = 24
	runBytesPerVertex = 16
	minRun            = 1 << 12
	ampleRun          = 1 << 22 // longer runs save no time
)

// Limits says what work from disk may use.
type Limits struct {
	Memory  int64  // bytes
	Scratch string // the folder for spill files
}

func (l Limits) check(which string, vertices int, needed int64) error {
	if needed <= l.Memory {
		return nil
	}
	return fmt.Errorf("the edges can stay on disk, but %s %s vertices alone need about %s of memory, and %s is allowed; "+
		"raise --memory, or shrink the file on a cluster with `dvig-spark reduce`",
		which, humanize.Comma(int64(vertices)), memory.Size(needed), memory.Size(l.Memory))
}

// Builder makes a DiskGraph by an external merge sort, which removes repeats, reversals and loops.
// A run is a row for each vertex known at the time: its length, then its neighbours, ascending.
type Builder struct {
	ctx    context.Context
	limits Limits
	ids    graph.Interner
	pairs  []graph.Pair
	values []uint32 // ids that are numbers wait here, since a batch of them is numbered far faster
	runs   appender
	ends   []int64 // of each run

	Rows int64 // calls of Add
}

// NewBuilder returns a Builder, which the caller must Close.
func NewBuilder(ctx context.Context, limits Limits) (*Builder, error) {
	runs, err := newSpill(limits.Scratch)
	if err != nil {
		return nil, err
	}
	b := &Builder{ctx: ctx, limits: limits, runs: appender{spill: runs}}
	b.startRun()
	return b, nil
}

// Close frees the Builder's disk space. A finished graph stays open.
func (b *Builder) Close() { b.runs.close() }

// Add records an edge. It keeps neither slice.
func (b *Builder) Add(source, target []byte) error {
	u, sourceIsValue := graph.IDValue(source)
	v, targetIsValue := graph.IDValue(target)
	if sourceIsValue && targetIsValue {
		b.values = append(b.values, u, v)
	} else {
		b.numberValues()
		b.pairs = append(b.pairs, graph.Pair{U: b.ids.Number(source), V: b.ids.Number(target)})
	}
	if int64(len(b.ids.IDs.Data)) > math.MaxUint32-1<<28 { // with room for the ids still to be numbered
		return errors.New("the ids take more than 4 GiB; shrink the file on a cluster with `dvig-spark reduce`")
	}
	if b.Rows++; b.Rows%minRun != 0 {
		return nil
	}
	b.numberValues()
	if int64(len(b.pairs)+minRun) <= min(int64(cap(b.pairs)), b.roomForPairs()) {
		return nil
	}
	if err := b.endRun(); err != nil {
		return err
	}
	b.startRun()
	return nil
}

func (b *Builder) numberValues() {
	b.pairs, b.values = b.ids.AppendPairs(b.pairs, b.values), b.values[:0]
}

func (b *Builder) vertexBytes() int64 { return b.ids.Bytes() + runBytesPerVertex*int64(b.ids.Len()) }

func (b *Builder) roomForPairs() int64 { return (b.limits.Memory - b.vertexBytes()) / runBytesPerPair }

func (b *Builder) startRun() {
	length := int(max(min(b.roomForPairs(), max(ampleRun, int64(b.ids.Len()))), minRun))
	if b.pairs = b.pairs[:0]; length < cap(b.pairs) || length > cap(b.pairs)+cap(b.pairs)/4 {
		b.pairs = make([]graph.Pair, 0, length)
	}
}

func (b *Builder) endRun() error {
	n := b.ids.Len()
	if err := b.limits.check("the first", n, b.vertexBytes()+runBytesPerPair*int64(n)/2); err != nil {
		return err
	}
	runtime.GC() // or the last run would linger beside this one
	run, err := graph.Build(b.ctx, n, b.pairs)
	if err != nil {
		return err
	}
	for v := range int32(n) {
		b.runs.buffer = append(append(b.runs.buffer, int32(run.Degree(v))), run.Neighbours(v)...)
		if err := b.runs.spare(b.ctx); err != nil {
			return err
		}
	}
	b.ends = append(b.ends, b.runs.length())
	return nil
}

// Finish merges the runs. The caller must Close the graph.
func (b *Builder) Finish() (*DiskGraph, error) {
	b.numberValues()
	if err := b.endRun(); err != nil {
		return nil, err
	}
	if err := b.runs.flush(); err != nil {
		return nil, err
	}
	rows, err := newSpill(b.limits.Scratch)
	if err != nil {
		return nil, err
	}
	g := &DiskGraph{IDs: b.ids.IDs, rows: rows, limits: b.limits}
	b.ids, b.pairs = graph.Interner{}, nil
	runtime.GC()
	if err := b.merge(g); err != nil {
		g.Close()
		return nil, err
	}
	return g, nil
}

func (b *Builder) merge(g *DiskGraph) error {
	n := g.IDs.Len()
	g.offsets = make([]int64, n+1)
	runs, start := make([]cursor, len(b.ends)), int64(0)
	share := min(max(b.limits.Memory/16/int64(len(runs)), 256), blockSize)
	for i, end := range b.ends {
		runs[i], start = cursor{spill: b.runs.spill, position: start, end: end, buffer: make([]int32, share)}, end
	}
	out := appender{spill: g.rows}
	var row []int32
	for v := range n {
		if v%1024 == 0 {
			if err := progress.Report(b.ctx, "Removing repeats", v, n); err != nil {
				return err
			}
		}
		for runs[0].exhausted() { // the early runs knew fewer vertices
			runs = runs[1:]
		}
		var err error
		if row, err = mergeRow(row[:0], runs); err != nil {
			return err
		}
		out.buffer = append(out.buffer, row...)
		g.offsets[v+1] = out.length()
		if err := out.spare(b.ctx); err != nil {
			return err
		}
	}
	return out.flush()
}

// mergeRow unites the next row of every run.
func mergeRow(row []int32, runs []cursor) (_ []int32, err error) {
	distinct := 0
	for i := range runs {
		if row, err = runs[i].take(row, 1); err != nil {
			return nil, err
		}
		last := len(row) - 1
		if row, err = runs[i].take(row[:last], int(row[last])); err != nil {
			return nil, err
		}
		if i == len(runs)-1 || len(row) > 2*distinct+blockSize { // a hub's repeats must not pile up
			slices.Sort(row)
			row = slices.Compact(row)
			distinct = len(row)
		}
	}
	return row, nil
}
