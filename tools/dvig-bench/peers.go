package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// peer is another program that does one of our jobs. Its commands are lines for sh.
type peer struct {
	Name    string `json:"name"`
	Job     string `json:"job"`     // read, or a method, with --weighted if it counts weights
	Prepare string `json:"prepare"` // run once per graph, and not timed
	Command string `json:"command"`
	// Time picks the compute time out of the output: the sum of its first group over all its
	// matches, in Unit (s by default). Without it the whole process counts, against all of ours.
	Time *regexp.Regexp `json:"time"`
	Unit string         `json:"unit"`
	// Answer is not timed. It finds the command's output in the file $OUTPUT, and prints the numbers to compare with ours.
	Answer string `json:"answer"`

	environment []string
}

// The two times of a run. A ratio never has one above the line and the other below it.
const (
	computeClock = "compute"
	wholeClock   = "whole"
)

var units = map[string]time.Duration{"": time.Second, "s": time.Second, "ms": time.Millisecond, "us": time.Microsecond, "ns": time.Nanosecond}

func readPeers(path string) (peers []peer, err error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&peers); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i, p := range peers {
		switch {
		case p.Name == "" || p.Job == "" || p.Command == "":
			return nil, fmt.Errorf("%s: peer %d needs a name, a job and a command", path, i+1)
		case p.Time != nil && p.Time.NumSubexp() == 0:
			return nil, fmt.Errorf("%s: the time of %s needs parentheses around the number", path, p.Name)
		case units[p.Unit] == 0:
			return nil, fmt.Errorf("%s: the unit of %s must be s, ms, us or ns", path, p.Name)
		}
	}
	return peers, nil
}

//go:embed libraries.py
var librariesScript string

// libraryPeers asks Python which of the jobs its installed libraries can do.
func libraryPeers(ctx context.Context, python string) (peers []peer) {
	listed, err := execute(ctx, nil, python, "-c", librariesScript)
	if err != nil {
		return nil // no Python, so no libraries
	}
	for pair := range slices.Chunk(strings.Fields(string(listed.stdout)), 2) {
		peers = append(peers, peer{
			Name: pair[0], Job: pair[1], Time: regexp.MustCompile(`seconds (\S+)`),
			Command:     fmt.Sprintf(`"$PYTHON" -c "$SCRIPT" %s %s "$EDGE_LIST"`, pair[0], pair[1]),
			Answer:      `sed -n 's/^answer//p' "$OUTPUT"`,
			environment: []string{"PYTHON=" + python, "SCRIPT=" + librariesScript},
		})
	}
	return peers
}

func (p *peer) shell(ctx context.Context, s *subject, line string) (finished, error) {
	return execute(ctx, append([]string{
		"EDGE_LIST=" + s.edgeList(), "WEIGHTED_LIST=" + s.weightedList(), "WORK=" + s.work, "OUTPUT=" + s.output(),
		"GRAPH=" + s.name, "VERTICES=" + strconv.Itoa(s.Vertices), "EDGES=" + strconv.Itoa(s.Edges),
	}, p.environment...), "sh", "-c", line)
}

func (p *peer) prepare(ctx context.Context, s *subject) (err error) {
	if p.Prepare != "" {
		_, err = p.shell(ctx, s, p.Prepare)
	}
	return err
}

func (p *peer) time(ctx context.Context, s *subject) (timing, error) {
	done, err := p.shell(ctx, s, p.Command)
	t := timing{whole: done.seconds, peakBytes: done.peakBytes}
	output := slices.Concat(done.stdout, []byte("\n"), done.stderr)
	if err == nil && p.Time != nil {
		t.compute, err = p.computeSeconds(string(output))
	}
	if err == nil && p.Answer != "" {
		t.answer, err = p.readAnswer(ctx, s, output)
	}
	return t, err
}

func (p *peer) readAnswer(ctx context.Context, s *subject, output []byte) (answer, error) {
	if err := os.WriteFile(s.output(), output, 0o600); err != nil {
		return answer{}, err
	}
	done, err := p.shell(ctx, s, p.Answer)
	if err != nil {
		return answer{}, err
	}
	return parseAnswer(string(done.stdout))
}

// clock names the time by which a peer is compared.
func (p *peer) clock() string {
	if p.Time == nil {
		return wholeClock
	}
	return computeClock
}

func (p *peer) computeSeconds(output string) (seconds float64, err error) {
	matches := p.Time.FindAllStringSubmatch(output, -1)
	if matches == nil {
		return 0, fmt.Errorf("nothing in its output matches %s", p.Time)
	}
	for _, match := range matches {
		number, err := strconv.ParseFloat(strings.ReplaceAll(match[1], ",", ""), 64)
		if err != nil {
			return 0, fmt.Errorf("its time %q is not a number", match[1])
		}
		seconds += number * units[p.Unit].Seconds()
	}
	return seconds, nil
}
