package main

import (
	"bytes"
	"net"
	"strings"
	"testing"
)

func TestServeIsTheDefaultCommand(t *testing.T) {
	for line, serves := range map[string]bool{
		"": true, "--no-open": true, "edges.csv --nodes n.csv": true, "-": true, "--data info": true, "dir/missing": true,
		"serve": false, "info edges.csv": false, "mien dn edges.csv": false, "--help": false, "help mine": false, "completion bash": false,
	} {
		args := strings.Fields(line)
		if got := serveByDefault(newRoot(), args); (len(got) > len(args)) != serves {
			t.Errorf("%q became %q", line, got)
		}
	}
}

func TestServeRefusesBeforeItStarts(t *testing.T) {
	for _, c := range []struct {
		line   string
		status int
		cause  string
	}{
		{"mien dn edges.csv --top 3", 2, "did you mean mine?"},
		{"--addr 8080", 2, "HOST:PORT"},
		{"--token two;words", 2, "a token may hold"},
		{"--public-url lab.example", 2, "--public-url must be"},
		{"--log-format xml", 2, "text or json"},
		{"--nodes people.csv", 2, "needs a FILE"},
		{"missing.csv --addr 127.0.0.1:0", 1, "missing.csv"},
		{"- --addr 127.0.0.1:0", 1, "empty"},
	} {
		var stdout, stderr bytes.Buffer
		status := run(t.Context(), append(strings.Fields(c.line), "--data", t.TempDir()), strings.NewReader(""), &stdout, &stderr)
		if status != c.status || !strings.Contains(stderr.String(), c.cause) || stdout.Len() > 0 {
			t.Errorf("%s: status %d, %q, %q", c.line, status, &stdout, &stderr)
		}
	}
}

func TestATokenIsGeneratedForWhateverOthersCanReach(t *testing.T) {
	for _, c := range []struct {
		ip                 string
		access             access
		token, printsToken bool
	}{
		{"127.0.0.1", access{}, false, false},
		{"::1", access{}, false, false},
		{"127.0.0.1", access{token: "mine"}, true, false},
		{"127.0.0.1", access{publicURL: "https://lab.example/dvig"}, true, true},
		{"0.0.0.0", access{}, true, true},
		{"::", access{}, true, true},
		{"192.0.2.7", access{}, true, true},
		{"192.0.2.7", access{token: "mine"}, true, false},
	} {
		var stdout bytes.Buffer
		site := c.access.siteAt(&net.TCPAddr{IP: net.ParseIP(c.ip), Port: 8080})
		site.announce(&stdout, nil, "")
		if (site.config.Token != "") != c.token || strings.Contains(stdout.String(), ":8080/?token="+site.config.Token) != c.printsToken {
			t.Errorf("%+v has the token %q, and printed %q", c, site.config.Token, &stdout)
		}
	}
}
