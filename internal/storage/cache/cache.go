// Package cache keeps pages that were costly to get, within a limit on their memory.
//
// It has no table of keys. Whoever has pages keeps a [Slot] for each, so finding a page is one atomic load.
package cache

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/wtc/wtc/internal/base/mem"
)

// DefaultSize is the limit that [Shared] starts with.
const DefaultSize = 64 << 20

// A cache that has reached busySize is likely to fill. The cache then calls [mem.Expect], because faulting
// its memory in, 4 KiB at a time, would take a third as long as unpacking the pages.
const busySize = 8 << 20

// A Slot is where a cache keeps one page. Finding the page there takes no lock.
type Slot struct {
	entry   atomic.Pointer[entry] // nil unless the page is cached
	loading sync.Mutex            // held while the page is being loaded
}

// An entry is a page in the cache.
type entry struct {
	page  []byte
	used  atomic.Bool // the page has been read since the cache last considered dropping it
	slot  *Slot
	owner *Owner
}

// cost returns the memory that an entry takes.
func (e *entry) cost() int {
	const overhead = 64
	return cap(e.page) + overhead
}

// Cached returns the slot's page, or nil.
func (s *Slot) Cached() []byte {
	e := s.entry.Load()
	if e == nil {
		return nil
	}
	if !e.used.Load() { // a store on every read would make the cores fight over the entry
		e.used.Store(true)
	}
	return e.page
}

// A Cache bounds the memory of pages. When it is full it drops the oldest page, but first sends
// any page that has been used to the back of the queue, once.
//
// To drop a page is only to forget it: its memory is never reused, but left to the garbage collector. So
// a reader may keep a page for as long as it likes, and can never see other bytes in its place.
type Cache struct {
	mu          sync.Mutex
	queue       []*entry // the oldest first
	size, limit int
	busy        bool // the cache has held more than busySize
}

// New returns a cache that holds at most limit bytes.
func New(limit int) *Cache { return &Cache{limit: limit} }

// Shared is the cache of every archive that is not given one of its own.
var Shared = &Cache{limit: DefaultSize}

// Size returns the bytes that the cache holds.
func (c *Cache) Size() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.size
}

// SetLimit sets the most bytes that the cache may hold, and returns the previous limit.
func (c *Cache) SetLimit(limit int) (previous int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	previous, c.limit = c.limit, limit
	c.shrink()
	return previous
}

// add puts a page in an empty slot.
func (c *Cache) add(s *Slot, page []byte, owner *Owner) {
	e := &entry{page: page, slot: s, owner: owner}
	c.mu.Lock()
	defer c.mu.Unlock()
	s.entry.Store(e)
	c.queue, c.size = append(c.queue, e), c.size+e.cost()
	owner.cached++
	if !c.busy && c.size > busySize {
		c.busy = true
		mem.Expect(min(c.limit, DefaultSize))
	}
	c.shrink()
}

// shrink drops pages until the cache is within its limit.
func (c *Cache) shrink() {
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
func (c *Cache) drop(e *entry) {
	e.slot.entry.Store(nil)
	c.size -= e.cost()
	e.owner.cached--
}

// An Owner has pages in a cache that can be dropped together, such as those of one file.
type Owner struct {
	cache  *Cache
	cached int // the number of the owner's pages in the cache; guarded by the cache's lock
}

// NewOwner returns an owner that has no pages yet.
func (c *Cache) NewOwner() *Owner { return &Owner{cache: c} }

// Load returns a slot's page. Unless the cache has the page, read gives it. If several threads want the page at
// once, one of them reads it. If read panics, the slot stays empty.
func (o *Owner) Load(s *Slot, read func() []byte) []byte {
	s.loading.Lock()
	defer s.loading.Unlock()
	page := s.Cached()
	if page == nil {
		page = read()
		o.cache.add(s, page, o)
	}
	return page
}

// HasRoomFor reports whether that many bytes of new pages are likely to stay until they are read, while other
// threads add pages too.
func (o *Owner) HasRoomFor(bytes int) bool {
	o.cache.mu.Lock()
	defer o.cache.mu.Unlock()
	return bytes <= o.cache.limit/8
}

// Release drops the owner's pages from the cache.
func (o *Owner) Release() {
	c := o.cache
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
