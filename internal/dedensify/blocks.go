package dedensify

import (
	"cmp"
	"context"
	"math"
	"slices"

	"dvig/internal/parallel"
	"dvig/internal/progress"
)

const (
	stage = "Bundling hubs"
	// minHubDegree is the fewest neighbours with which two hubs save an edge.
	minHubDegree = 3
	// patience is how many hubs in a row may fail to improve a block before it is closed.
	patience = 4
)

// bands gives the MinHash values that hubs must share in each round. Wide bands
// come first, so that near twins pair up before looser matches split their edges.
var bands = []int{4, 4, 4, 3, 3, 2, 2, 2, 1, 1, 1, 1}

// signature holds the MinHash values of a hub's remaining neighbours.
type signature struct {
	hashes [4]uint32
	hub    int32
}

// findBlocks takes blocks out of rest, a band of fresh hash functions a round.
func findBlocks(ctx context.Context, rest *remainder) ([]Block, error) {
	n := len(rest.starts)
	finder := blockFinder{rest: rest, inCommon: make([]bool, n)}
	signatures := make([]signature, n)
	for v := range signatures {
		signatures[v].hub = int32(v)
	}
	for round, width := range bands {
		if err := sign(ctx, rest, signatures, uint64(round)); err != nil {
			return nil, err
		}
		signatures = slices.DeleteFunc(signatures, func(s signature) bool {
			return rest.ends[s.hub]-rest.starts[s.hub] < minHubDegree
		})
		for _, shard := range shards(signatures) {
			if err := progress.Report(ctx, stage, round, len(bands)); err != nil {
				return nil, err
			}
			slices.SortFunc(shard, func(a, b signature) int {
				return cmp.Or(slices.Compare(a.hashes[:], b.hashes[:]), cmp.Compare(a.hub, b.hub))
			})
			for len(shard) > 0 {
				size := 1
				for size < len(shard) && slices.Equal(shard[0].hashes[:width], shard[size].hashes[:width]) {
					size++
				}
				for bucket := shard[:size]; len(bucket) > 1; {
					bucket = finder.takeBlock(bucket)
				}
				shard = shard[size:]
			}
		}
	}
	return finder.blocks, nil
}

func sign(ctx context.Context, rest *remainder, signatures []signature, round uint64) error {
	return parallel.For(len(signatures), 1024, func(_, from, to int) error {
		for i := from; i < to; i++ {
			var a, b, c, d uint32 = math.MaxUint32, math.MaxUint32, math.MaxUint32, math.MaxUint32
			for _, v := range rest.compact(signatures[i].hub) {
				x := scramble(round<<32 | uint64(v))
				y := scramble(x)
				a, b, c, d = min(a, uint32(x)), min(b, uint32(x>>32)), min(c, uint32(y)), min(d, uint32(y>>32))
			}
			signatures[i].hashes = [4]uint32{a, b, c, d}
		}
		return ctx.Err()
	})
}

// scramble is one step of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// shards splits signatures by their first hash, so that each sort is short.
func shards(signatures []signature) [][]signature {
	parts := make([][]signature, len(signatures)/256+1)
	for _, s := range signatures {
		part := s.hashes[0] % uint32(len(parts))
		parts[part] = append(parts[part], s)
	}
	return parts
}

type blockFinder struct {
	rest                 *remainder
	blocks               []Block
	inCommon             []bool
	hubs, common, shared []int32 // scratch
}

// takeBlock grows a block from the bucket's first hub, adding each later one that
// raises the saving. It takes the block if it pays, and returns the hubs left to try.
func (f *blockFinder) takeBlock(bucket []signature) []signature {
	f.hubs = append(f.hubs[:0], bucket[0].hub)
	f.setCommon(f.rest.compact(bucket[0].hub))
	used := 1 // accepted hubs are swapped to the front
	for i, misses := 1, 0; i < len(bucket) && misses < patience; i++ {
		shared := f.sharedWith(bucket[i].hub)
		if len(shared) < 2 || saving(len(f.hubs)+1, len(shared)) <= saving(len(f.hubs), len(f.common)) {
			misses++
			continue
		}
		f.hubs = append(f.hubs, bucket[i].hub)
		f.setCommon(shared)
		bucket[used], bucket[i] = bucket[i], bucket[used]
		used, misses = used+1, 0
	}
	if saving(len(f.hubs), len(f.common)) > 0 {
		slices.Sort(f.hubs)
		f.rest.take(f.hubs, f.common)
		f.rest.take(f.common, f.hubs)
		f.blocks = append(f.blocks, Block{slices.Clone(f.hubs), slices.Clone(f.common)})
	}
	return bucket[used:]
}

func (f *blockFinder) setCommon(vertices []int32) {
	for _, v := range f.common {
		f.inCommon[v] = false
	}
	f.common = append(f.common[:0], vertices...)
	for _, v := range f.common {
		f.inCommon[v] = true
	}
}

func (f *blockFinder) sharedWith(hub int32) []int32 {
	f.shared = f.shared[:0]
	neighbours, taken := f.rest.row(hub)
	for i, v := range neighbours {
		if f.inCommon[v] && !taken[i] {
			f.shared = append(f.shared, v)
		}
	}
	return f.shared
}
