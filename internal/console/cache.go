package console

import (
	"context"

	"dvig/internal/budget"
)

// A builder computes a value to cache, and says how many bytes it occupies.
type builder[T any] = func(context.Context) (value T, bytes int64, err error)

// perDataset computes a value of the stored network once for all who ask. A key must be
// comparable and hold no pointer, since whatever it pointed to would stay in memory uncounted.
func perDataset[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, keyOf(key, s.stored.network), build)
}

// perRun is perDataset for a value of the stored network and skyline.
func perRun[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, s.runKey(key), build)
}

// perView is perDataset for a value of the state's view.
func perView[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, keyOf(key, s.cachedView), build)
}

// readyPerRun returns what perRun has computed under a key, or else the zero value.
func readyPerRun[T any](s *state, key any) T {
	return budget.Ready[T](s.dataset.workspace.Budget(), s.runKey(key))
}

func (s *state) runKey(key any) budget.Key { return keyOf(key, s.stored.network, s.stored.skyline) }

func keyOf(name any, sources ...any) budget.Key {
	key := budget.Key{Name: name}
	copy(key.Sources[:], sources)
	return key
}

// orNil keeps a nil pointer from passing for a source.
func orNil[T any](pointer *T) any {
	if pointer == nil {
		return nil
	}
	return pointer
}

func cached[T any](ctx context.Context, d *openDataset, key budget.Key, build builder[T]) (T, error) {
	return budget.Share(ctx, d.workspace.Budget(), key, func(ctx context.Context) (value T, bytes int64, err error) {
		err = d.guard(func() error {
			value, bytes, err = build(ctx)
			return err
		})
		return value, bytes, err
	})
}
