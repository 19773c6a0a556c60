package lex

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestShortDecimalsRoundAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		digits := strconv.FormatInt(random.Int64N(1<<(1+random.IntN(56))), 10)
		point := random.IntN(len(digits) + 1)
		text := digits[:point] + "." + digits[point:]
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := ParseNumber([]byte(text), false); !ok || got != want {
			t.Fatalf("%s: got %v", text, got)
		}
	}
}
