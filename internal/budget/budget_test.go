package budget

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fetch(b *Budget, name string, bytes int64) *int {
	return must(b.Fetch(context.Background(), name, File{Key: FileKey{Name: name}, Bytes: bytes, Load: func() (any, error) { return new(0), nil }})).(*int)
}

func derive(b *Budget, name any, bytes int64, sources ...any) (*int, Key) {
	key := Key{Name: name}
	copy(key.Sources[:], sources)
	return must(Share(context.Background(), b, key, func(context.Context) (*int, int64, error) { return new(0), bytes, nil })), key
}

func TestDerivedValuesGoWithTheirSources(t *testing.T) {
	b := New(1000)
	network, round := fetch(b, "network", 100), new(0)
	forget := b.Track(round)
	view, viewKey := derive(b, "view", 10, network, round)
	_, listKey := derive(b, "list", 10, view)
	_, indexKey := derive(b, "index", 10, network)
	if again, _ := derive(b, "view", 10, network, round); again != view || b.Used() != 130 {
		t.Fatalf("the view was computed again, or %d bytes are in use", b.Used())
	}
	forget()
	if Ready[*int](b, viewKey) != nil || Ready[*int](b, listKey) != nil || Ready[*int](b, indexKey) == nil {
		t.Error("exactly what came of the round should have gone with it")
	}
	if derive(b, "view", 10, network, round); b.Used() != 110 {
		t.Errorf("a value of a forgotten source was kept: %d bytes", b.Used())
	}
	if b.KeepOnly(nil); b.Used() != 0 || len(b.bySource) != 0 {
		t.Errorf("%d bytes and %d sources outlive their file", b.Used(), len(b.bySource))
	}
}

func TestWorkComesFirstAndTheOldestMakesRoom(t *testing.T) {
	b := New(120)
	network := fetch(b, "network", 50)
	_, older := derive(b, "older", 20, network)
	_, newer := derive(b, "newer", 20, network)
	grant := must(b.Claim(Claim{Extra: 20}))
	if Ready[*int](b, older) != nil || Ready[*int](b, newer) == nil || fetch(b, "network", 50) != network {
		t.Error("only the older value should have made room")
	}
	if _, err := b.Claim(Claim{Extra: 101}); !errors.Is(err, ErrBusy) {
		t.Errorf("a claim beside another gave %v", err)
	}
	if grant.Release(); b.Available() != 120 {
		t.Errorf("%d bytes are available", b.Available())
	}
}

func TestNoOrderOfUsesOverrunsTheLimit(t *testing.T) {
	const limit = 1000
	b, random := New(limit), rand.New(rand.NewPCG(1, 2))
	pointers, grants := []any{fetch(b, "first", 100)}, []*Grant{}
	for step := range 3000 {
		switch random.IntN(6) {
		case 0:
			pointers = append(pointers, fetch(b, string(rune('a'+random.IntN(9))), 200))
		case 1:
			if grants = append(grants, must(b.Claim(Claim{Extra: random.Int64N(250)}))); len(grants) > 2 {
				grants[0].Release()
				grants = grants[1:]
			}
		default:
			value, _ := derive(b, step, random.Int64N(60), pointers[max(0, len(pointers)-1-random.IntN(5))])
			pointers = append(pointers, value)
		}
		if b.Used() > limit || len(b.derived) > fewestDerived && bytesOf(b.derived) > limit/derivedShare {
			t.Fatalf("step %d: %d bytes, of which %d derived", step, b.Used(), bytesOf(b.derived))
		}
		for key := range b.derived {
			if b.bySource[key.Sources[0]] == nil {
				t.Fatalf("step %d: a value outlives its source", step)
			}
		}
	}
}

func TestShareKeepsNoFailureAndCancelsWhatNobodyAwaits(t *testing.T) {
	b, failure := New(100), errors.New("failed")
	if _, err := Share(t.Context(), b, Key{Name: "a"}, func(context.Context) (*int, int64, error) { return nil, 0, failure }); !errors.Is(err, failure) {
		t.Error(err)
	}
	derive(b, "a", 1)
	ctx, leave := context.WithCancel(t.Context())
	stopped := make(chan struct{})
	_, err := Share(ctx, b, Key{Name: "slow"}, func(ctx context.Context) (int, int64, error) {
		defer close(stopped)
		leave()
		<-ctx.Done()
		return 0, 0, ctx.Err()
	})
	if <-stopped; !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
