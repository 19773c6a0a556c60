package preprocess

import "math"

// Pyramid holds the minimum and maximum of every aligned block of 2^k values,
// so that a plot of any width costs O(log n) a column and loses no peak.
type Pyramid struct {
	low, high [][]int32 // by k
}

// NewPyramid summarises values, which it keeps without copying.
func NewPyramid(values []int32) *Pyramid {
	p := &Pyramid{low: [][]int32{values}, high: [][]int32{values}}
	for k := 0; len(p.low[k]) > 1; k++ {
		lows, highs := p.low[k], p.high[k]
		low, high := make([]int32, len(lows)/2), make([]int32, len(lows)/2)
		for i := range low {
			low[i], high[i] = min(lows[2*i], lows[2*i+1]), max(highs[2*i], highs[2*i+1])
		}
		p.low, p.high = append(p.low, low), append(p.high, high)
	}
	return p
}

// Range returns the minimum and maximum of values[from:to], or zeros if that is empty.
func (p *Pyramid) Range(from, to int) (low, high int32) {
	if from >= to {
		return 0, 0
	}
	low = math.MaxInt32
	for k := 0; from < to; k, from, to = k+1, (from+1)/2, to/2 {
		if from&1 == 1 {
			low, high = min(low, p.low[k][from]), max(high, p.high[k][from])
		}
		if to&1 == 1 {
			low, high = min(low, p.low[k][to-1]), max(high, p.high[k][to-1])
		}
	}
	return low, high
}

// saddleBefore walks left from end to the first value above level, and returns
// the lowest value on the way, at most level; or 0 if nothing is higher.
func (p *Pyramid) saddleBefore(end int, level int32) int32 {
	saddle := level
	for k := 0; end > 0 && saddle > 0; {
		switch block := end>>k - 1; {
		case p.high[k][block] <= level:
			saddle = min(saddle, p.low[k][block])
			if end -= 1 << k; block&1 == 0 {
				k++
			}
		case k == 0:
			return saddle
		default:
			k--
		}
	}
	return 0
}
