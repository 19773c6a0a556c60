package groups

import "math"

// surprise is minus the logarithm of a bound on how many sets of this size would hold so many edges by chance.
func (p *polisher) surprise(members []int32) float64 {
	var degrees [2]float64
	squares := 0.0
	for _, v := range members {
		degree, kind := float64(p.degree(v)), 0
		if p.network.second != nil && p.network.second[v] {
			kind = 1
		}
		degrees[kind] += degree
		squares += degree * degree
	}
	arcs := float64(len(p.Adjacent))
	expected, sets := (degrees[0]*degrees[0]-squares)/2/arcs, logChoose(p.Vertices(), int(p.size))
	if p.network.second != nil {
		expected = degrees[0] * degrees[1] * 2 / arcs
	}
	edges := float64(p.edges)
	if edges <= expected {
		return -sets
	}
	return edges*math.Log(edges/expected) - edges + expected - sets
}

func logChoose(n, k int) float64 {
	logFactorial := func(x int) float64 {
		value, _ := math.Lgamma(float64(x + 1))
		return value
	}
	return logFactorial(n) - logFactorial(k) - logFactorial(n-k)
}
