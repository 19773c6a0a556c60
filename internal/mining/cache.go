package mining

import "sync"

// Cache keeps structures derived from one network between jobs. The zero value is ready.
type Cache struct {
	values sync.Map
}

// Cached returns the value under key, building it if it is missing. A nil cache keeps nothing.
// Two jobs that miss at once both build, so that neither waits on the other's context.
func Cached[T any](cache *Cache, key string, build func() (T, error)) (T, error) {
	if cache == nil {
		return build()
	}
	if value, found := cache.values.Load(key); found {
		return value.(T), nil
	}
	value, err := build()
	if err == nil {
		cache.values.Store(key, value)
	}
	return value, err
}
