package parallel

import (
	"sync"
	"sync/atomic"
)

// Lazy is like [sync.OnceValues], but keeps only a success. After an error or a panic, the next call tries again.
func Lazy[T any](compute func() (T, error)) func() (T, error) {
	var (
		mu   sync.Mutex
		kept atomic.Pointer[T]
	)
	return func() (T, error) {
		if value := kept.Load(); value != nil {
			return *value, nil
		}
		mu.Lock()
		defer mu.Unlock()
		if value := kept.Load(); value != nil {
			return *value, nil
		}
		value, err := compute()
		if err == nil {
			kept.Store(&value)
		}
		return value, err
	}
}
