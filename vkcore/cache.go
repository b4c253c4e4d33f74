package vkcore

// cache keeps the most recently used objects. What has been used since hold is never evicted, even
// past the limit, so a frame can count on all that it has looked up.
type cache[K comparable, V interface{ release() }] struct {
	limit            int
	clock, heldSince uint64
	entries          map[K]*cached[V]
}

type cached[V any] struct {
	value    V
	lastUsed uint64
}

func (c *cache[K, V]) hold() { c.heldSince = c.clock + 1 }

// held counts what has been used since hold.
func (c *cache[K, V]) held() (count int) {
	for _, entry := range c.entries {
		if entry.lastUsed >= c.heldSince {
			count++
		}
	}
	return count
}

func (c *cache[K, V]) get(key K, create func(K) (V, error)) (V, error) {
	c.clock++
	if entry, ok := c.entries[key]; ok {
		entry.lastUsed = c.clock
		return entry.value, nil
	}
	value, err := create(key)
	if err != nil {
		return value, err
	}
	if c.entries == nil {
		c.entries = map[K]*cached[V]{}
	}
	c.entries[key] = &cached[V]{value, c.clock}
	return value, nil
}

// trim evicts the least recently used, down to the limit.
func (c *cache[K, V]) trim() { c.trimTo(c.limit) }

func (c *cache[K, V]) trimTo(limit int) {
	for len(c.entries) > limit {
		var oldestKey K
		var oldest *cached[V]
		for key, entry := range c.entries {
			if oldest == nil || entry.lastUsed < oldest.lastUsed {
				oldestKey, oldest = key, entry
			}
		}
		if oldest.lastUsed >= c.heldSince {
			return
		}
		oldest.value.release()
		delete(c.entries, oldestKey)
	}
}

func (c *cache[K, V]) clear() {
	for _, entry := range c.entries {
		entry.value.release()
	}
	c.entries = nil
}
