package groups

import (
	"testing"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/miningtest"
)

func run(t testing.TB, network *graph.Network, params ...string) *mining.Result {
	t.Helper()
	job := miningtest.Job(t, Method, nil, params...)
	job.Network = network
	return miningtest.Run(t, Method, job)
}

func find(t testing.TB, network *graph.Network, params ...string) (found [][]int32) {
	t.Helper()
	for _, set := range run(t, network, params...).Landscape.Sets {
		found = append(found, set.Members)
	}
	return found
}
