package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTable(t *testing.T) {
	folder := t.TempDir()
	kite, square := filepath.Join(folder, "kite.txt"), filepath.Join(folder, "square.txt")
	for path, edges := range map[string]string{kite: "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n4 5\n", square: "1 2\n2 3\n3 4\n4 1\n"} {
		if err := os.WriteFile(path, []byte(edges), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out, messages strings.Builder
	want := "| Graph | Whole | `densest` | `greedy++` | `quasi-clique` | `clique-graph` |\n" +
		"| --- | --- | --- | --- | --- | --- |\n" +
		"| kite.txt | 5 (0.7) | 4 (1) | 4 (1) | 4 (1) | 4 (1) |\n" +
		"| square.txt | 4 (0.667) | 4 (0.667) | 4 (0.667) | 4 (0.667) | none |\n"
	if status := run(t.Context(), []string{kite, square}, nil, &out, &messages); status != 0 || out.String() != want {
		t.Errorf("status %d, %s\n%s", status, &messages, &out)
	}
	if status := run(t.Context(), []string{"absent.txt"}, nil, &out, &messages); status != 1 || !strings.Contains(messages.String(), "absent.txt") {
		t.Errorf("a missing file gave status %d, %s", status, &messages)
	}
}
