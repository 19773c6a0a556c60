package main

import (
	"strings"
	"testing"
)

func TestCompletionOffersMethodsChoicesAndFiles(t *testing.T) {
	const files, noFiles = "\n:0\n", "\n:4\n" // cobra's directives to the shell
	for line, wants := range map[string][]string{
		"":                    {"\nmine\t", files},
		"mine ":               {"\ndn\t", "\nstreamdn\t", noFiles},
		"mine dn ":            {files},
		"mine dn x --format ": {"\ngraphml\n", noFiles},
	} {
		_, offered, _ := runCapturing(t.Context(), "", strings.Split("__complete "+line, " ")...)
		for _, want := range wants {
			if !strings.Contains("\n"+offered, want) {
				t.Errorf("after %q, %q is not in %q", line, want, offered)
			}
		}
	}
}

func TestVersionFlagAndCommandAgree(t *testing.T) {
	_, byCommand, _ := runCapturing(t.Context(), "", "version")
	if _, byFlag, _ := runCapturing(t.Context(), "", "--version"); byFlag != byCommand || !strings.HasPrefix(byFlag, "dvig devel (go") {
		t.Errorf("got %q and %q", byCommand, byFlag)
	}
}
