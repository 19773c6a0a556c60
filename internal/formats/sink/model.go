package sink

import (
	"slices"

	"dvig/internal/formats/build"
)

func Directed(f build.Facts, directed bool) build.Facts      { return f }
func (p *Parser) SetKinds(names [2]string, firstCount int64) {}
func (p *Parser) MarkDirected()                              {}
func (p *Parser) SetKindsOf(names [2]string, second []int32) {}
func Kept(f build.Facts) build.Facts                         { f.Spans = slices.Clone(f.Spans); return f }
