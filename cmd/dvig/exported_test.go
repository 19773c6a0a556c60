package main

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"dvig/internal/console"
	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/workspace"
)

// timedFile is a random file of payments over 20 days, many of them within one of three circles.
type timedFile struct {
	name, text string
	dated      bool
}

func (f timedFile) moment(day int) float64 {
	if f.dated {
		return float64(time.Date(2024, time.March, 1+day, 0, 0, 0, 0, time.UTC).Unix())
	}
	return float64(day)
}

func (f timedFile) spell(day, hour int) string {
	if f.dated {
		return time.Unix(int64(f.moment(day))+3600*int64(hour), 0).UTC().Format("2006-01-02T15:04:05")
	}
	return fmt.Sprint(day)
}

func randomTimedFile(random *rand.Rand, kind int) timedFile {
	const vertices = 30
	f := timedFile{name: "rows.csv", text: "source,target,amount,time\n", dated: random.IntN(2) == 0}
	row, second := "\"%[1]s\",\"%[2]s\",%[3]d,%[4]s\n", "v, %d"
	switch kind {
	case 1: // no weights, so that rows are counted
		f.text, row = "source,target,time\n", "\"%[1]s\",\"%[2]s\",%[4]s\n"
	case 2: // two kinds of vertex
		f.text, second = "customer,merchant,amount,time\n", "m%d"
	case 3: // a format that numbers its vertices before the rows
		f.name, row = "rows.gexf", `<edge source="%[1]s" target="%[2]s" weight="%[3]d" start="%[4]s" end="%[4]s"/>`
		f.text = fmt.Sprintf(`<gexf><graph mode="dynamic" timeformat=%q><nodes>`, map[bool]string{true: "datetime", false: "double"}[f.dated])
		for v := range vertices {
			f.text += fmt.Sprintf(`<node id="v, %d"/>`, v)
		}
		f.text += "</nodes><edges>"
	}
	for range 500 {
		u, v := random.IntN(vertices), random.IntN(vertices)
		if random.IntN(6) > 0 {
			v = u/10*10 + v%10
		}
		f.text += fmt.Sprintf(row, fmt.Sprintf("v, %d", u), fmt.Sprintf(second, v), 1+random.IntN(5), f.spell(random.IntN(20), 12*random.IntN(2)))
	}
	if kind == 3 {
		f.text += "</edges></graph></gexf>"
	}
	return f
}

func (f timedFile) randomReading(random *rand.Rand) (options formats.Options) {
	if random.IntN(2) == 0 {
		options.MinWeight = new(float64(2 + random.IntN(2)))
	}
	if random.IntN(3) == 0 {
		options.Repeats = "sum"
	}
	if random.IntN(3) == 0 {
		options.From, options.To = f.spell(2, 0), f.spell(17, 0)
	}
	return options
}

func (f timedFile) randomPlace(random *rand.Rand, vertices int) url.Values {
	place := url.Values{}
	if random.IntN(4) > 0 {
		place.Set("time", fmt.Sprintf("%.0f", f.moment(8+random.IntN(12))))
		if random.IntN(3) > 0 {
			place.Set("window", fmt.Sprintf("%.0f", f.moment(3+random.IntN(9))-f.moment(0)))
		}
	}
	if random.IntN(3) == 0 {
		place.Set("min_weight", fmt.Sprint(1+random.IntN(4)))
	}
	if random.IntN(6) == 0 {
		place.Set("level", "2")
	}
	for range max(0, random.IntN(9)-4) {
		u, v := random.IntN(vertices), random.IntN(vertices)
		place.Add("edit", []string{fmt.Sprint("drop.", u), fmt.Sprintf("cut.%d.%d", u, v), fmt.Sprintf("link.%d.%d", u, v)}[random.IntN(3)])
	}
	return place
}

// describePatterns leaves out the ranks, since equal patterns rank by their first appearance in what was read.
func describePatterns(patterns []export.Pattern) []string {
	var lines []string
	for _, p := range patterns {
		lines = append(lines, fmt.Sprintf("%.9g, %d edges: %q", p.Height, p.Edges, slices.Sorted(slices.Values(p.Members))))
	}
	slices.Sort(lines)
	return lines
}

var shellWord = regexp.MustCompile(`'[^']*'|\S+`)

func TestTheExportedCommandFindsWhatTheConsoleShows(t *testing.T) {
	t.Chdir(t.TempDir())
	w := must(workspace.Open(workspace.Config{Dir: "data"}))
	defer w.Close()
	c, compared := console.New(w, slog.Default()), 0
	files := 12
	if testing.Short() {
		files = 4
	}
	for seed := range files {
		random := rand.New(rand.NewPCG(uint64(seed), 7))
		file := randomTimedFile(random, seed%4)
		must(0, os.WriteFile(file.name, []byte(file.text), 0o600))
		reading := workspace.Reading{File: must(w.Receive(file.name, strings.NewReader(file.text))), Options: file.randomReading(random)}
		dataset := must(w.AddDataset(t.Context(), reading))
		for _, method := range methods.All {
			args := map[string][]string{}
			if method.Local {
				continue // the command refuses a query that its window leaves without a group, where the console shows none
			}
			if method.IfWeighted != nil && random.IntN(2) == 0 {
				args[mining.WeightedSwitch] = []string{"true"}
			}
			stored := must(w.WaitRun(t.Context(), must(w.StartRun(dataset.ID, method.Name, args)).ID))
			place := file.randomPlace(random, dataset.Vertices)
			place.Set("run", stored.ID)
			exported := func(name string) string {
				var text strings.Builder
				must(0, c.Export(t.Context(), &text, dataset.ID, place.Encode(), name, nil))
				return text.String()
			}
			var shown []export.Pattern
			must(0, json.Unmarshal([]byte(exported("patterns.json")), &shown))

			command := exported("command.txt")
			words := shellWord.FindAllString(command, -1)[1:]
			for i := range words {
				words[i] = strings.Trim(words[i], "'")
			}
			var stdout, stderr strings.Builder
			var found export.Result
			if status := run(t.Context(), append(words, "--json"), nil, &stdout, &stderr); status != 0 || json.Unmarshal([]byte(stdout.String()), &found) != nil {
				t.Fatalf("seed %d, %s: %s gave status %d: %s", seed, place.Encode(), command, status, &stderr)
			}
			if got, want := describePatterns(found.Patterns), describePatterns(shown); !slices.Equal(got, want) {
				t.Errorf("seed %d, %s: %sfinds %v\nshown %v", seed, place.Encode(), command, got, want)
			}
			compared += min(len(shown), 1)
		}
	}
	if compared < files*len(methods.All)/3 {
		t.Errorf("only %d recipes had a pattern to compare", compared)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
