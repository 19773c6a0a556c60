package budget

import "reflect"

// Derived values are quick to come by again, and playing through time makes them without end. So they are held
// to a share of the budget, except for the few latest, which one page of a large network needs all at once.
const (
	derivedShare     = 4 // one part in so many
	mostDerivedBytes = 512 << 20
	fewestDerived    = 12
	mostDerived      = 1024
)

// The cache leaves one part in spareShare of the unclaimed memory empty, or the collector would never rest.
const spareShare = 4

// All that is here needs the budget's mutex.

// touch marks an entry as used, and its sources as used later, so that they outlast it.
func (b *Budget) touch(e *entry) {
	b.clock++
	e.lastUsed = b.clock
	for _, source := range e.sources {
		b.touch(source)
	}
}

func (b *Budget) offerAsSource(e *entry, value any) {
	if wrapper, wraps := value.(Wrapper); wraps {
		value = wrapper.Source()
	}
	if reflect.ValueOf(value).Kind() == reflect.Pointer && b.bySource[value] == nil {
		e.pointer, b.bySource[value] = value, e
	}
}

// remove drops an entry with all that was derived from it.
func (b *Budget) remove(e *entry) {
	for user := range e.users {
		b.remove(user)
	}
	for _, source := range e.sources {
		delete(source.users, e)
	}
	if b.bySource[e.pointer] == e {
		delete(b.bySource, e.pointer)
	}
	switch key := e.key.(type) {
	case FileKey:
		if b.files[key] == e {
			delete(b.files, key)
		}
	case Key:
		if b.derived[key] == e {
			delete(b.derived, key)
		}
	}
}

// evict removes the entries that were used longest ago until the rest fit.
func (b *Budget) evict() {
	for {
		derived := bytesOf(b.derived)
		var victim *entry
		switch count := len(b.derived); {
		case count > mostDerived, count > fewestDerived && derived > min(b.limit/derivedShare, mostDerivedBytes):
			victim = oldest(b.derived, nil)
		case b.reserved+bytesOf(b.files)+derived > b.limit-b.unclaimed()/spareShare:
			victim = oldest(b.files, oldest(b.derived, nil))
		}
		if victim == nil {
			return
		}
		b.remove(victim)
	}
}

// oldest returns the entry, among some and one more that may be nil, that was used longest ago and is not in use.
func oldest[K comparable](entries map[K]*entry, found *entry) *entry {
	for _, e := range entries {
		inUse := e.pins > 0 || e.work != nil && !e.work.ended
		if !inUse && (found == nil || e.lastUsed < found.lastUsed) {
			found = e
		}
	}
	return found
}

func bytesOf[K comparable](entries map[K]*entry) (total int64) {
	for _, e := range entries {
		total += e.bytes
	}
	return total
}
