package parallel

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestForVisitsEveryIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 1000} {
		visits := make([]int, n)
		err := For(n, 7, func(_, from, to int) error {
			for i := from; i < to; i++ {
				visits[i]++
			}
			return nil
		})
		if err != nil || !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("n = %d: %v, %v", n, visits, err)
		}
	}
}

func TestForPassesOnErrorsAndPanics(t *testing.T) {
	if err := For(100, 1, func(_, _, _ int) error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("error: %v", err)
	}
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "broken") {
			t.Errorf("panic: %s", cause)
		}
	}()
	_ = For(100, 1, func(_, _, _ int) error { panic("broken") })
}
