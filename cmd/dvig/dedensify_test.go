package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"dvig/internal/formats"
)

func dedensifyWith(t *testing.T, input string, words ...string) (status int, output string) {
	t.Helper()
	var both strings.Builder
	return run(t.Context(), append([]string{"dedensify"}, words...), strings.NewReader(input), &both, &both), both.String()
}

// neighboursByID reads a file into a form in which the order of vertices does not show.
func neighboursByID(t *testing.T, path string) map[string]map[string]bool {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	network, _, err := formats.Read(t.Context(), formats.Source{Name: path, Reader: file}, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]map[string]bool{}
	for u := range int32(network.Vertices()) {
		rows[network.IDs.At(u)] = map[string]bool{}
		for _, v := range network.Neighbours(u) {
			rows[network.IDs.At(u)][network.IDs.At(v)] = true
		}
	}
	return rows
}

func TestDedensifyRoundTripsInEveryFormatWithIds(t *testing.T) {
	hubs, common := []string{"compressor-1", "_compressor-1", "Ada Lovelace"}, []string{"007", "7", "=1+1", "#tag", "a,b"}
	var nodes, links []map[string]string
	for _, id := range append(append([]string{"alone", "compressor-2"}, hubs...), common...) {
		nodes = append(nodes, map[string]string{"id": id})
	}
	for _, hub := range hubs {
		for _, id := range common {
			links = append(links, map[string]string{"source": hub, "target": id})
		}
	}
	folder := t.TempDir()
	original := filepath.Join(folder, "original.json")
	text, _ := json.Marshal(map[string]any{"nodes": nodes, "links": links})
	if err := os.WriteFile(original, text, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, extension := range []string{".txt", ".csv", ".tsv.gz", ".graphml", ".gexf", ".json"} {
		small, back := filepath.Join(folder, "small"+extension), filepath.Join(folder, "back"+extension)
		if status, output := dedensifyWith(t, "", original, "-o", small); status != 0 || !strings.Contains(output, "edges saved: 7 (46.7%)\ncompressors added: 1\n") {
			t.Fatalf("%s: status %d: %s", extension, status, output)
		}
		if status, output := dedensifyWith(t, "", small, "--expand", "-o", back); status != 0 || !strings.Contains(output, "8 before, 15 after") {
			t.Fatalf("%s: status %d: %s", extension, status, output)
		}
		if got, want := neighboursByID(t, back), neighboursByID(t, original); len(want) != len(nodes) || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", extension, got, want)
		}
	}
}

func TestDedensifyPipesAGraphThatIsOneBlock(t *testing.T) {
	var edges, small strings.Builder
	for i := range 60 {
		fmt.Fprintln(&edges, i%3, 3+i/3)
	}
	run(t.Context(), strings.Fields("dedensify - -o -"), strings.NewReader(edges.String()), &small, io.Discard)
	if status, output := dedensifyWith(t, small.String(), "-", "--expand", "-o", "-"); status != 0 || !strings.Contains(output, "23 before, 60 after") {
		t.Errorf("status %d: %s", status, output)
	}
}

func TestDedensifyRefusesWithTheCause(t *testing.T) {
	var huge strings.Builder
	huge.WriteString("source target weight\n")
	for v := range 6000 {
		fmt.Fprintln(&huge, v, "compressor-1", 1+v%2)
	}
	for _, c := range []struct {
		input, flags string
		status       int
		cause        string
	}{
		{"a b\n", "--output-format mtx", 2, "only numbers"},
		{"a b\n", "--output-format gml", 2, "only numbers"},
		{"a compressor-1\nb compressor-1\n", "--expand", 1, "with its weights"},
		{huge.String(), "--expand --memory 100MB", 1, "memory"},
	} {
		if status, output := dedensifyWith(t, c.input, strings.Fields("- -o - "+c.flags)...); status != c.status || !strings.Contains(output, c.cause) {
			t.Errorf("%s: status %d: %.300s", c.flags, status, output)
		}
	}
}
