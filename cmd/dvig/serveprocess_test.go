//go:build unix

package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

// With this variable set, the test binary is dvig itself.
const asDvig = "DVIG_TEST_AS_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(asDvig) != "" {
		main()
	}
	m.Run()
}

// serverProcess is `dvig serve` on a free loopback port.
type serverProcess struct {
	servertest.Client
	cmd *exec.Cmd
	log bytes.Buffer
}

// startServer runs the shell's ulimit first, if it is given one.
func startServer(t *testing.T, data, ulimit string, args ...string) *serverProcess {
	t.Helper()
	script := `exec "$0" "$@"`
	if ulimit != "" {
		script = "ulimit " + ulimit + " && " + script
	}
	p := &serverProcess{cmd: exec.Command("sh", append([]string{"-c", script, os.Args[0], "--addr", "127.0.0.1:0", "--data", data}, args...)...)}
	p.cmd.Env, p.cmd.Stderr = append(os.Environ(), asDvig+"=1", "DVIG_TOKEN="), &p.log
	stdout, _ := p.cmd.StdoutPipe()
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = p.end(syscall.SIGKILL) })
	line, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatalf("the server did not start: %v: %s", p.cmd.Wait(), &p.log)
	}
	p.Client = servertest.Client{T: t, URL: strings.TrimSpace(line)}
	return p
}

func (p *serverProcess) end(signal os.Signal) error {
	if err := p.cmd.Process.Signal(signal); err != nil {
		return err
	}
	return p.cmd.Wait()
}

func storedFiles(data string) []string {
	names, _ := filepath.Glob(filepath.Join(data, "files", "*"))
	return names
}

// ringOfTriangles has n vertices and 2n edges, for n above 4.
func ringOfTriangles(n int) string {
	var text strings.Builder
	for v := range n {
		fmt.Fprintf(&text, "%d %d\n%d %d\n", v, (v+1)%n, v, (v+2)%n)
	}
	return text.String()
}

func TestSIGTERMEndsCleanly(t *testing.T) {
	data := t.TempDir()
	p := startServer(t, data, "", "--log-format", "json")
	// Small, so that the first run is short, but so dense that the largest clique would take years to prove.
	_, hard, _ := generateWith(t, "planted", "--vertices", "500", "--density", "0.9", "--clique", "0", "-o", "-")
	dataset, _ := p.Upload(servertest.Form{"file=hard.txt": hard})
	before := storedFiles(data)
	endless := servertest.JSON[workspace.Run](p.Client, "POST api/datasets/"+dataset.ID+"/runs", `{"method": "cliques", "top": 1000}`, 200)

	body, contentType := servertest.Form{"file=half.txt": ringOfTriangles(50_000)}.Encode()
	reader, writer := io.Pipe()
	defer writer.Close()
	go p.With("Content-Type", contentType).Try("POST api/datasets", reader) //nolint:errcheck // it is to be cut off
	if _, err := io.CopyN(writer, body, int64(body.Len()/2)); err != nil {
		t.Fatal(err)
	}
	for len(storedFiles(data)) == len(before) { // until the server is writing the upload
		time.Sleep(time.Millisecond)
	}
	if err := p.end(syscall.SIGTERM); err != nil {
		t.Fatalf("%v: %s", err, &p.log)
	}
	for line := range strings.Lines(p.log.String()) {
		if !json.Valid([]byte(line)) || strings.Contains(line, `"ERROR"`) {
			t.Errorf("the log holds %s", line)
		}
	}
	if files := storedFiles(data); !slices.Equal(files, before) {
		t.Errorf("the files %v became %v", before, files)
	}
	startServer(t, data, "").Expect("GET api/runs/"+endless.ID, nil, 200, `"state":"interrupted"`)
}

func TestASecondServerIsRefusedAndAFileIsAddedOnce(t *testing.T) {
	data, file := t.TempDir(), filepath.Join(t.TempDir(), "ring.txt")
	if err := os.WriteFile(file, []byte(ringOfTriangles(9)), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := startServer(t, data, "", file).end(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	p := startServer(t, data, "", file)
	var stderr bytes.Buffer
	if status := run(t.Context(), []string{"--data", data}, nil, io.Discard, &stderr); status != 1 || !strings.Contains(stderr.String(), "another dvig is using") {
		t.Errorf("the second server ended with %d: %s", status, &stderr)
	}
	all := servertest.JSON[[]workspace.Dataset](p.Client, "GET api/datasets", nil, 200)
	if len(all) != 1 || all[0].Name != "ring.txt" || all[0].Edges != 18 {
		t.Fatalf("the datasets are %+v", all)
	}
	if runs := servertest.JSON[[]workspace.Run](p.Client, "GET api/datasets/"+all[0].ID+"/runs", nil, 200); len(runs) != 2 || runs[1].Method != "groups" {
		t.Errorf("a FILE should have its opening run once: %+v", runs)
	}
}

// A limit on a file's size makes the kernel refuse writes, as a full disk does.
func TestAFullDiskLosesNothingElse(t *testing.T) {
	data := t.TempDir()
	p := startServer(t, data, "-f 512") // 256 or 512 KiB, by the shell
	dataset, run := p.Upload(servertest.Form{"file=small.txt": ringOfTriangles(9)})
	at, files := "api/datasets/"+dataset.ID, storedFiles(data)

	// The upload itself, the network of a small upload, and then the catalogue.
	p.Expect("POST api/datasets", servertest.Form{"file=large.txt": ringOfTriangles(25_000)}, 507, "disk is full")
	p.Expect("POST api/datasets", servertest.Form{"file=large.gz": gzipped(ringOfTriangles(30_000), 1)}, 507, "disk is full")
	saved := 0
	for ; saved < 20; saved++ {
		answer, err := p.Try("POST "+at+"/views", fmt.Sprintf(`{"name": "%d", "query": "%s"}`, saved, strings.Repeat("x", 40_000)))
		if err != nil || (answer.StatusCode != http.StatusCreated && answer.StatusCode != http.StatusInsufficientStorage) {
			t.Fatalf("saving a view gave %v, %.300s", err, answer.Text)
		} else if answer.StatusCode == http.StatusInsufficientStorage {
			break
		}
	}
	p.Expect("GET api/runs/"+run.ID+"/result", nil, 200)
	if err := p.end(syscall.SIGTERM); err != nil || !slices.Equal(storedFiles(data), files) {
		t.Errorf("ended with %v, and the files %v", err, storedFiles(data))
	}
	p = startServer(t, data, "")
	if views := servertest.JSON[[]workspace.SavedView](p.Client, "GET "+at+"/views", nil, 200); len(views) != saved || saved == 20 {
		t.Errorf("%d views were acknowledged, and %d are there", saved, len(views))
	}
}

// gzipped expands to text, the given number of times.
func gzipped(text string, times int) string {
	var member bytes.Buffer
	writer := gzip.NewWriter(&member)
	_, _ = io.WriteString(writer, text)
	writer.Close()
	return strings.Repeat(member.String(), times)
}

func TestLimitsHoldUnderAMemoryCap(t *testing.T) {
	ulimit := "-d 524288" // KiB; the files below would take from 4 to 64 GiB
	if info, _ := debug.ReadBuildInfo(); runtime.GOOS != "linux" || slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		ulimit = "" // the race detector's own memory is far above it
	}
	data := t.TempDir()
	p := startServer(t, data, ulimit, "--memory", "128MiB", "--max-expanded", "32MiB")
	const mebibyte = 1 << 20
	for _, c := range []struct{ name, content, cause string }{
		{"comments.gz", gzipped("1 2\n", 1) + gzipped(strings.Repeat("# "+strings.Repeat("x", 1021)+"\n", 1024), 4096), "--max-expanded"},
		{"edges.gz", gzipped(strings.Repeat("1 2\n", mebibyte/4), 4096), "--max-expanded|--memory"},
		{"line.gz", gzipped(strings.Repeat("x", mebibyte), 4096), "line 1"},
		{"billions.mtx", "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n", "4,?000,?000,?000|--memory"},
		{"billions.net", "*Vertices 2000000000\n*Edges\n1 2\n", "--memory"},
		{"deep.gml", "graph [ " + strings.Repeat("a [ ", mebibyte), "100"},
		{"deep.json", `{"nodes": ` + strings.Repeat("[", mebibyte), "100"},
		{"deep.graphml", "<graphml><graph>" + strings.Repeat("<a>", mebibyte), "100"},
		{"id.txt", "1 2\n2 " + strings.Repeat("x", 5000) + "\n", "--max-id"},
	} {
		answer, err := p.Try("POST api/datasets", servertest.Form{"file=" + c.name: c.content})
		if err != nil || answer.StatusCode/100 != 4 || !regexp.MustCompile(c.cause).MatchString(answer.Text) {
			t.Errorf("%s gave %v, %.400s", c.name, err, answer.Text)
		}
	}
	if files := storedFiles(data); len(files) > 0 {
		t.Errorf("the refusals left %v", files)
	}
	if _, run := p.Upload(servertest.Form{"file=ring.txt": ringOfTriangles(1000)}); run.State != workspace.Done {
		t.Errorf("afterwards a run ends as %+v", run)
	}
}

func TestTheAPIManualsExamplesRun(t *testing.T) {
	manual, err := os.ReadFile("../../docs/api.md")
	if err != nil {
		t.Fatal(err)
	}
	p, dir := startServer(t, t.TempDir(), "", "--token", "secret"), t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edges.csv"), []byte("source,target\nAda,Grace\nGrace,Edsger\nEdsger,Ada\nAda,Alan\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for language, command := range map[string][]string{"sh": {"curl", "sh", "-ec"}, "python": {"python3", "python3", "-c"}} {
		t.Run(language, func(t *testing.T) {
			if _, err := exec.LookPath(command[0]); err != nil {
				t.Skip(err)
			}
			example := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(manual)[1]
			cmd := exec.Command(command[1], command[2], string(example))
			cmd.Dir, cmd.Env = dir, append(os.Environ(), "DVIG_URL="+strings.TrimSuffix(p.URL, "/"), "DVIG_TOKEN=secret")
			if output, err := cmd.CombinedOutput(); err != nil || !bytes.Contains(output, []byte("Edsger")) || bytes.Contains(output, []byte("Alan")) {
				t.Errorf("%v: %s", err, output)
			}
		})
	}
}
