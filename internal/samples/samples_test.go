package samples

import (
	"fmt"
	"slices"
	"testing"

	"dvig/internal/formats"
	"dvig/internal/graph"
)

func read(t *testing.T, name string) (Sample, *graph.Network) {
	t.Helper()
	sample, found := Named(name)
	source, err := sample.Open()
	if !found || err != nil {
		t.Fatalf("%s: found %v, %v", name, found, err)
	}
	network, _, err := formats.Read(t.Context(), source, formats.Options{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return sample, network
}

func TestEverySampleIsWhatItSays(t *testing.T) {
	firstNames := map[string]string{"netscience": "ABRAMSON, G", "cond-mat": "RADZIHOVSKY, L", "lesmis": "Myriel", "football": "BrighamYoung", "changing": "A1"}
	for _, listed := range All {
		sample, network := read(t, listed.Name)
		got := fmt.Sprint(network.Vertices(), network.Edges(), network.Name(0))
		if want := fmt.Sprint(sample.Vertices, sample.Edges, firstNames[sample.Name]); got != want {
			t.Errorf("%s: got %s, want %s", sample.Name, got, want)
		}
	}
	if _, found := Named("karate"); found {
		t.Error("found a sample that does not exist")
	}
}

func TestFootballHasItsConferences(t *testing.T) {
	_, network := read(t, "football")
	conference := network.Attributes[0]
	if got := fmt.Sprint(network.Name(81), "/", conference.Name, "/", conference.Values.At(81)); got != "TexasA&M/conference/Big Twelve" {
		t.Errorf("got %s", got)
	}
}

func TestTheChangingSampleKeepsEveryContact(t *testing.T) {
	contacts := func(network *graph.Network) (list []string) {
		for row, p := range network.Timeline.Pairs {
			u, v := network.IDs.At(p.U), network.IDs.At(p.V)
			start, end := network.Timeline.Span(row)
			list = append(list, fmt.Sprint(min(u, v), " ", max(u, v), network.Timeline.Dated, start, end))
		}
		slices.Sort(list)
		return slices.Compact(list)
	}
	sample, network := read(t, "changing")
	if network.Timeline == nil || !slices.Equal(contacts(network), contacts(sample.generate())) {
		t.Error("the times changed on the way through the file")
	}
	if len(network.Attributes) != 1 || network.Attributes[0].Name != "planted group" {
		t.Errorf("the attributes are %v", network.Attributes)
	}
}
