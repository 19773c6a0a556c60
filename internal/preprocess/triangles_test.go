package preprocess

import (
	"testing"

	"dvig/internal/graph/graphtest"
)

func TestBothTriangleCountsAgree(t *testing.T) {
	for seed := range uint64(20) {
		g := graphtest.Random(seed, 500)
		byMatrix, _ := trianglesByMatrix(t.Context(), g)
		if byLists, _ := trianglesByLists(t.Context(), g); byMatrix != byLists {
			t.Fatalf("seed %d: %d triangles by matrix, %d by lists", seed, byMatrix, byLists)
		}
	}
}
