package console

import "context"

// A builder computes a value to cache, and says how many bytes it occupies.
type builder[T any] = func(context.Context) (value T, bytes int64, err error)

// perDataset computes a value of the stored network once for all who ask. A key must be
// comparable and hold no pointer, since whatever it pointed to would stay in memory uncounted.
func perDataset[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, cacheKey{key, [3]any{s.stored.network}}, build)
}

// perRun is perDataset for a value of the stored network and skyline.
func perRun[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, s.runKey(key), build)
}

// perView is perDataset for a value of the state's view.
func perView[T any](ctx context.Context, s *state, key any, build builder[T]) (T, error) {
	return cached(ctx, s.dataset, cacheKey{key, [3]any{s.view}}, build)
}

// readyPerRun returns what perRun has computed under a key, or else the zero value.
func readyPerRun[T any](s *state, key any) T { return ready[T](s.dataset.memo, s.runKey(key)) }

func (s *state) runKey(key any) cacheKey {
	return cacheKey{key, [3]any{s.stored.network, s.stored.skyline}}
}

type cacheKey struct {
	key     any
	sources [3]any
}

func cached[T any](ctx context.Context, d *openDataset, key cacheKey, build builder[T]) (T, error) {
	return share(ctx, d.memo, key, func(ctx context.Context) (T, error) {
		value, _, err := build(ctx)
		return value, err
	})
}
