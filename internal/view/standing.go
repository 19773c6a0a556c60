package view

// Standing counts the listed patterns by how they stand to shuffled copies of the network.
type Standing struct {
	// Above reach the strength that the copies reach. Below do not, and passed another of the method's tests.
	Above int `json:"above"`
	Below int `json:"below"`
	// Chance passed none, and are listed only because the user asked for them.
	Chance int `json:"chance"`
}

// StandingAt is nil unless chanceLevel is positive, as it is for a method that tests its patterns.
func (v *View) StandingAt(chanceLevel float64) *Standing {
	if chanceLevel <= 0 {
		return nil
	}
	s := &Standing{}
	for _, p := range v.Patterns {
		switch {
		case p.Chance:
			s.Chance++
		case p.Height < chanceLevel:
			s.Below++
		default:
			s.Above++
		}
	}
	return s
}
