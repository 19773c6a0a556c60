package graph

// Texts is a column of strings packed into one buffer, so that millions of ids
// cost the garbage collector two pointers.
type Texts struct {
	Data []byte
	Ends []uint32 // text i is Data[Ends[i-1]:Ends[i]]
}

// TextsOf packs values.
func TextsOf(values ...string) Texts {
	var t Texts
	for _, value := range values {
		t.Append(value)
	}
	return t
}

// Len counts the texts.
func (t *Texts) Len() int { return len(t.Ends) }

// View returns text i without a copy; the caller must not write to it.
func (t *Texts) View(i int32) []byte {
	if i == 0 {
		return t.Data[:t.Ends[0]]
	}
	return t.Data[t.Ends[i-1]:t.Ends[i]]
}

// At returns text i.
func (t *Texts) At(i int32) string { return string(t.View(i)) }

// Append adds a text while the column is being built.
func (t *Texts) Append(value string) {
	t.Data = append(t.Data, value...)
	t.Ends = append(t.Ends, uint32(len(t.Data)))
}

// Pick returns the column of the given rows, where row -1 is "". An empty column stays empty.
func (t *Texts) Pick(rows []int32) Texts {
	var picked Texts
	if t.Len() > 0 && len(rows) > 0 {
		picked.Ends = make([]uint32, len(rows))
		for at, i := range rows {
			if i >= 0 {
				picked.Data = append(picked.Data, t.View(i)...)
			}
			picked.Ends[at] = uint32(len(picked.Data))
		}
	}
	return picked
}

// Bytes is the memory that the column occupies.
func (t *Texts) Bytes() int64 { return int64(len(t.Data) + 4*len(t.Ends)) }
