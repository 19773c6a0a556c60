package memory

import (
	"errors"
	"strings"
	"testing"
)

func TestSizeFlag(t *testing.T) {
	for text, want := range map[string]Size{"512MB": 512e6, "2GiB": 2 << 30, "1.5 kib": 1536, "100": 100, "0": 0, "-1GB": 0, "lots": 0, "9EiB": 0} {
		var got Size
		if err := got.Set(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("Set(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestCheck(t *testing.T) {
	if err := errors.Join(Check("reading", 10, 10), Check("reading", 1<<60, 0)); err != nil {
		t.Fatal(err)
	}
	refusal, refused := errors.AsType[*OverBudgetError](Check("mining dn", 3<<30, 1<<30))
	if !refused {
		t.Fatal("3 GiB fitted in 1 GiB")
	}
	for _, part := range []string{"mining dn", "3.0 GiB", "1.0 GiB", "--memory", "dvig reduce", "streamdn"} {
		if !strings.Contains(refusal.Error(), part) {
			t.Errorf("%q lacks %q", refusal, part)
		}
	}
}
