package history

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/graph"
)

// EventKind is what happens to a group.
type EventKind string

// The kinds of event. A group grows or shrinks when its size has changed by a
// quarter, and by two vertices or more, since its last event.
const (
	Appears EventKind = "appears"
	Grows   EventKind = "grows"
	Shrinks EventKind = "shrinks"
	Merges  EventKind = "merges"
	Ends    EventKind = "ends"
)

// Event is a change in a group. Merges and Ends fall on the step after its last point.
type Event struct {
	Step int       `json:"step"`
	Kind EventKind `json:"kind"`
	Into int       `json:"into,omitempty"` // the track that it merges into; 0 if that group is not among the tracks
}

func describe(network *graph.Network, lives []*life, steps int) []Track {
	tracks := make([]Track, len(lives))
	for i, l := range lives {
		events := sizeEvents(l.points)
		if lost := l.last().Step + 1; lost < steps && l.absorber != nil {
			events = append(events, Event{lost, Merges, slices.Index(lives, l.absorber) + 1})
		} else if lost < steps {
			events = append(events, Event{Step: lost, Kind: Ends})
		}
		members := l.points[l.peak()].Members
		tracks[i] = Track{
			Number: i + 1, Name: cmp.Or(l.last().name, name(network, l.points)), Points: l.points, Events: events,
			Activity: Activity(network, members, steps), Busy: BusyPeriod(network, members),
		}
	}
	return tracks
}

func sizeEvents(points []Point) []Event {
	events, size := []Event{{Step: points[0].Step, Kind: Appears}}, points[0].Size
	for _, p := range points {
		kind, change := Grows, p.Size-size
		if change < 0 {
			kind, change = Shrinks, -change
		}
		if change >= 2 && 4*change >= size {
			events, size = append(events, Event{Step: p.Step, Kind: kind}), p.Size
		}
	}
	return events
}

// name lists the members that stayed longest, and among those the best connected to the others.
func name(network *graph.Network, points []Point) string {
	const shown = 2
	stays := make([]int32, network.Vertices())
	var members []int32
	for _, p := range points {
		for _, v := range p.Members {
			if stays[v]++; stays[v] == 1 {
				members = append(members, v)
			}
		}
	}
	links := make([]int32, network.Vertices())
	for _, u := range members {
		for _, v := range network.Neighbours(u) {
			links[u] += min(stays[v], 1)
		}
	}
	slices.SortFunc(members, func(u, v int32) int {
		return cmp.Or(cmp.Compare(stays[v], stays[u]), cmp.Compare(links[v], links[u]), cmp.Compare(u, v))
	})
	var names []string
	for _, v := range members[:min(shown, len(members))] {
		names = append(names, network.Name(v))
	}
	return strings.Join(names, " · ")
}
