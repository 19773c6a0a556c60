package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"dvig/internal/mining/methods"
	"dvig/internal/progress"
)

func TestMethodsListsTheRegistry(t *testing.T) {
	var text, data bytes.Buffer
	run(t.Context(), []string{"methods"}, nil, &text, io.Discard)
	run(t.Context(), []string{"methods", "--json"}, nil, &data, io.Discard)
	var got registry
	if err := json.Unmarshal(data.Bytes(), &got); err != nil || got.Default != "groups" || len(got.Methods) != len(methods.All) {
		t.Fatalf("%v: %s", err, &data)
	}
	for i, want := range methods.All {
		if m := got.Methods[i]; m.Name != want.Name || len(m.Params) != len(want.Params) || m.DefaultTop != want.DefaultTop {
			t.Errorf("%s is declared as %+v", want.Name, m)
		}
		if !strings.Contains(text.String(), "  "+want.Name+" ") {
			t.Errorf("the list lacks %s", want.Name)
		}
	}
}

func TestProgressComesAsLinesOfJSONWhenAsked(t *testing.T) {
	for setting, wantsLines := range map[string]bool{"": false, "json": true} {
		t.Setenv("DVIG_PROGRESS", setting)
		var stderr bytes.Buffer
		status := run(t.Context(), []string{"mine", "dn", "-"}, strings.NewReader("a b\nb c\nc a\n"), io.Discard, &stderr)
		stages := 0
		for line := range strings.Lines(stderr.String()) {
			if update := (progress.Update{}); json.Unmarshal([]byte(line), &update) == nil && update.Stage != "" {
				stages++
			}
		}
		if status != 0 || stages > 0 != wantsLines {
			t.Errorf("DVIG_PROGRESS=%s gave %d: %s", setting, status, &stderr)
		}
	}
}

func TestATemporaryServerEndsWithItsInputAndKeepsNothing(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("GOMEMLIMIT", "off") // or serve sets this process's limit
	stdin, caller := io.Pipe()
	printed, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		defer close(status)
		code := run(t.Context(), []string{"serve", "--temporary", "--addr", "127.0.0.1:0"}, stdin, stdout, io.Discard)
		stdout.Close()
		status <- code
	}()
	url, _ := bufio.NewReader(printed).ReadString('\n')
	during, _ := os.ReadDir(folder)
	caller.Close()
	code := <-status
	if after, _ := os.ReadDir(folder); code != 0 || !strings.HasPrefix(url, "http://") || len(during) != 1 || len(after) != 0 {
		t.Errorf("it printed %q, kept %v, ended with %d and left %v", url, during, code, after)
	}
}
