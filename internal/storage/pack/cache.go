package pack

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/mem"
)

// DefaultCacheSize is the limit on the cache until [SetCacheSize] is called.
const DefaultCacheSize = 64 << 20

// A cache that has reached busySize is likely to fill. The cache then calls [mem.Expect], because faulting
// its memory in, 4 KiB at a time, would take a third as long as unpacking the pages.
const busySize = 8 << 20

// A slot is where the cache keeps one page of a section. Finding a page there takes no lock.
type slot struct {
	entry   atomic.Pointer[entry] // nil unless the page is cached
	loading sync.Mutex            // held while the page is being unpacked
}

// An entry is a page in the cache.
type entry struct {
	page  []byte
	used  atomic.Bool // the page has been read since the cache last considered dropping it
	slot  *slot
	owner *Owner
}

// cost returns the memory that an entry takes.
func (e *entry) cost() int {
	const overhead = 64
	return cap(e.page) + overhead
}

// cached returns the slot's page, or nil.
func (s *slot) cached() []byte {
	e := s.entry.Load()
	if e == nil {
		return nil
	}
	if !e.used.Load() { // a store on every read would make the cores fight over the entry
		e.used.Store(true)
	}
	return e.page
}

// A cache bounds the memory of unpacked pages. When it is full it drops the oldest page, but first sends
// any page that has been used to the back of the queue, once.
//
// To drop a page is only to forget it: its memory is never reused, but left to the garbage collector. So
// a reader may keep a page for as long as it likes, and can never see other bytes in its place.
type cache struct {
	mu          sync.Mutex
	queue       []*entry // the oldest first
	size, limit int
	busy        bool // the cache has held more than busySize
}

var pageCache = cache{limit: DefaultCacheSize}

// SetCacheSize sets the most bytes that the cache may hold, and returns the previous limit.
func SetCacheSize(limit int) (previous int) {
	c := &pageCache
	c.mu.Lock()
	defer c.mu.Unlock()
	previous, c.limit = c.limit, limit
	c.shrink()
	return previous
}

// add puts a page in an empty slot.
func (c *cache) add(s *slot, page []byte, owner *Owner) {
	e := &entry{page: page, slot: s, owner: owner}
	c.mu.Lock()
	defer c.mu.Unlock()
	s.entry.Store(e)
	c.queue, c.size = append(c.queue, e), c.size+e.cost()
	owner.cached++
	if !c.busy && c.size > busySize {
		c.busy = true
		mem.Expect(min(c.limit, DefaultCacheSize))
	}
	c.shrink()
}

// shrink drops pages until the cache is within its limit.
func (c *cache) shrink() {
	// Readers may mark pages as fast as the marks are cleared, so only so many pages are spared.
	for spared := len(c.queue); c.size > c.limit && len(c.queue) > 0; spared-- {
		e := c.queue[0]
		c.queue[0], c.queue = nil, c.queue[1:]
		if spared > 0 && e.used.Swap(false) {
			c.queue = append(c.queue, e)
		} else {
			c.drop(e)
		}
	}
}

// drop forgets an entry that is being taken out of the queue.
func (c *cache) drop(e *entry) {
	e.slot.entry.Store(nil)
	c.size -= e.cost()
	e.owner.cached--
}

// Release drops the owner's pages from the cache.
func (o *Owner) Release() {
	c := &pageCache
	c.mu.Lock()
	defer c.mu.Unlock()
	if o.cached == 0 {
		return
	}
	c.queue = slices.DeleteFunc(c.queue, func(e *entry) bool {
		if e.owner == o {
			c.drop(e)
		}
		return e.owner == o
	})
}
