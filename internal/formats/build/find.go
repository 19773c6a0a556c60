package build

// Find returns the number of an id, or -1 if it has none yet. It changes nothing, so several cores may call it at once.
func (c *Collector) Find(id []byte) int32 {
	if v, found := c.ids.Find(id); found {
		return v
	}
	return -1
}
