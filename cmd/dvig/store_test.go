package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestStoreChecksBacksUpAndRepairs(t *testing.T) {
	data, backup := t.TempDir(), filepath.Join(t.TempDir(), "backup")
	if err := os.CopyFS(data, os.DirFS("../../internal/workspace/testdata/v1")); err != nil {
		t.Fatal(err)
	}
	expect := func(line string, status int, part string) {
		t.Helper()
		got, stdout, stderr := runCapturing(t.Context(), "", append([]string{"store", "--data", data}, strings.Fields(line)...)...)
		if got != status || !strings.Contains(stdout+stderr, part) {
			t.Errorf("store %s ended with %d: %s%s", line, got, stdout, stderr)
		}
	}
	expect("check", 0, "Checked 2 datasets")
	expect("backup "+backup, 0, "Copied 2 datasets")
	expect("backup "+backup, 1, "already there")
	expect("check --json --data "+backup, 0, `"problems"`)
	expect("check --data "+filepath.Join(backup, "nothing"), 1, "no data directory")
	expect("chekc", 2, "check or backup")
	if err := os.Remove(filepath.Join(data, "files", "6dwsc4zg6axzunmccvtbkxjlnz.network")); err != nil {
		t.Fatal(err)
	}
	expect("check", 1, "the network of the dataset")
	expect("check --repair", 0, "from its original")
	expect("check", 0, "Nothing is damaged")
}
