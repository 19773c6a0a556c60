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

func TestNegativesAsAccountsHaveThem(t *testing.T) {
	for text, want := range map[string]float64{"(0.92)": -0.92, "($1,200.50)": -1200.5, "7.25-": -7.25, "(1,2)": 0, "(0.5, 1.5)": 0, "1990-": 0, "-": 0, "()": 0, "(-1.5)": 0} {
		if got, ok := ParseNumber([]byte(text), false); got != want || ok != (want != 0) {
			t.Errorf("%s: got %v, %v", text, got, ok)
		}
	}
}
