package vkcore

// cache keeps the most recently used objects. Its limit exceeds what one picture needs, so nothing
// is evicted between preparing a picture and drawing it.
type cache[K comparable, V interface{ release() }] struct {
	limit   int
	clock   uint64
	entries map[K]*cached[V]
}

type cached[V any] struct {
	value    V
	lastUsed uint64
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
	if len(c.entries) >= c.limit {
		c.evictOldest()
	}
	if c.entries == nil {
		c.entries = map[K]*cached[V]{}
	}
	c.entries[key] = &cached[V]{value, c.clock}
	return value, nil
}

func (c *cache[K, V]) evictOldest() {
	var oldestKey K
	var oldest *cached[V]
	for key, entry := range c.entries {
		if oldest == nil || entry.lastUsed < oldest.lastUsed {
			oldestKey, oldest = key, entry
		}
	}
	oldest.value.release()
	delete(c.entries, oldestKey)
}

func (c *cache[K, V]) clear() {
	for _, entry := range c.entries {
		entry.value.release()
	}
	c.entries = nil
}
