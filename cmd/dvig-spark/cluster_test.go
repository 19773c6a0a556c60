package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/reduce"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func cluster(t *testing.T) (remote string) {
	if remote = os.Getenv("DVIG_SPARK_REMOTE"); remote == "" {
		t.Skip("needs a cluster: run make test-spark")
	}
	return remote
}

func writeFile(t *testing.T, name, content string) (path string) {
	path = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// listener hears what a command says while it runs.
type listener struct {
	strings.Builder
	onWrite func(text string)
}

func (l *listener) Write(p []byte) (int, error) {
	if l.onWrite != nil {
		l.onWrite(string(p))
	}
	return l.Builder.Write(p)
}

// reduceOnSpark returns the output, if there is one, and fails if anything else is left behind.
func reduceOnSpark(ctx context.Context, t *testing.T, said *listener, args ...string) (status int, output string) {
	t.Helper()
	folder := t.TempDir()
	out := filepath.Join(folder, "out.csv")
	status = run(ctx, append([]string{"reduce", "-o", out, "--scratch", folder}, args...), nil, io.Discard, said)
	if status == 0 {
		output = string(must(os.ReadFile(out)))
		os.Remove(out)
	}
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("left behind %v: %s", left, said)
	}
	return status, output
}

func read(t *testing.T, text string) *graph.Network {
	t.Helper()
	network, _, err := formats.Read(t.Context(), formats.Source{Name: "edges.csv", Reader: strings.NewReader(text)}, formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return network
}

func densest(t *testing.T, network *graph.Network) (ids []string) {
	for _, set := range must(density.Densest.Mine(t.Context(), mining.Job{Network: network})).Landscape.Sets {
		for _, v := range set.Members {
			ids = append(ids, network.IDs.At(v))
		}
	}
	return slices.Sorted(slices.Values(ids))
}

func reduceLocally(t *testing.T, text string) string {
	builder := must(reduce.NewBuilder(t.Context(), reduce.Limits{Memory: 1 << 30, Scratch: t.TempDir()}))
	defer builder.Close()
	must(formats.Scan(t.Context(), formats.Source{Reader: strings.NewReader(text)}, formats.Options{}, builder.Add))
	g := must(builder.Finish())
	defer g.Close()
	peeler := reduce.NewPeeler(g)
	must(reduce.Shrink(t.Context(), peeler, 0, func(reduce.Pass) {}))
	var out strings.Builder
	if err := must(formats.NewEdgeWriter("out.csv")).Write(&out, func(yield func(u, v []byte) error) error { return peeler.Edges(t.Context(), yield) }); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// messyTable plants a group among sparse edges. A decoy would be denser, were repeats, reversals or loops counted.
func messyTable() (text string, groupSize int) {
	group := []string{"007", "7", "NA", "null", "#hash", "Gödel", `"Lovelace, Ada"`, `"say ""hi"""`, `back\slash`, "it's", "x y", "1e3"}
	text = "\ufeff# Exported edges\r\nweight;Source;Target\r\n"
	for i, u := range group {
		for _, v := range group[:i] {
			text += fmt.Sprintf("1; %s ;%s\r\n", u, v)
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text += fmt.Sprintf("1;v%d;v%d\r\n1;decoy%d;decoy%d\r\n", random.IntN(1000), random.IntN(1000), random.IntN(5), random.IntN(5))
	}
	return text + "\r\n1;7;v1\r\n1;lonely;\r\n", len(group)
}

func TestClusterFindsTheSameDensestSubgraph(t *testing.T) {
	remote := cluster(t)
	defer func(before int64) { pageEdges = before }(pageEdges)
	pageEdges = 40
	table, groupSize := messyTable()
	var said listener
	status, output := reduceOnSpark(t.Context(), t, &said, "--remote", remote, writeFile(t, "it's; `odd` $x.csv", table))
	if status != 0 {
		t.Fatal(&said)
	}
	whole, left := read(t, table), read(t, output)
	got, local, want := densest(t, left), densest(t, read(t, reduceLocally(t, table))), densest(t, whole)
	if len(want) != groupSize || !slices.Equal(got, want) || !slices.Equal(local, want) {
		t.Errorf("on Spark %q, locally %q, in memory %q", got, local, want)
	}
	if left.Edges() > whole.Edges()/10 || !strings.Contains(said.String(), fmt.Sprintf("gave %d,%03d edges", whole.Edges()/1000, whole.Edges()%1000)) {
		t.Errorf("kept %d of %d edges: %s", left.Edges(), whole.Edges(), &said)
	}
}

func connectTo(t *testing.T, address string) *session {
	spark := must(connect(t.Context(), must(parseRemote(address)), func(line string) { t.Log(line) }))
	t.Cleanup(func() { _ = spark.close(context.Background(), nil) })
	return spark
}

func TestClusterReadsAllOfAFolder(t *testing.T) {
	remote, folder := cluster(t), t.TempDir()
	for name, content := range map[string]string{
		"a.txt": "1 2\n2 3\n", "_b.txt": "3 4\n", "old/c.txt": "4 5\n", "_new/2024/d.txt": "5 1\n",
		"_SUCCESS": "no edge\n", "_temporary/0/e.txt": "no edge\n", ".hidden": "no edge\n",
	} {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	var said listener
	_, output := reduceOnSpark(t.Context(), t, &said, "--remote", remote, folder, "--core", "1")
	if output != "source,target\n1,2\n1,5\n2,3\n3,4\n4,5\n" || !strings.Contains(said.String(), "Read 4 files in 3 folders.") || strings.Contains(said.String(), "may be missing") {
		t.Errorf("got %q: %s", output, &said)
	}
}

func TestClusterTakesAColumnFromTheNamesOfFolders(t *testing.T) {
	spark, folder := connectTo(t, cluster(t)), t.TempDir()
	for _, source := range []string{"1", "2"} {
		if err := spark.execute(t.Context(), "INSERT OVERWRITE DIRECTORY "+literal(filepath.Join(folder, "source="+source))+" USING parquet SELECT 3 AS target"); err != nil {
			t.Fatal(err)
		}
	}
	var said listener
	if _, output := reduceOnSpark(t.Context(), t, &said, "--remote", cluster(t), folder, "--core", "1"); output != "source,target\n1,3\n2,3\n" {
		t.Errorf("got %q: %s", output, &said)
	}
}

// relay forwards a loopback port to the cluster, until drop cuts the connections made so far.
func relay(t *testing.T, to string) (address string, drop func()) {
	front := &mockSpark{Listener: must(net.Listen("tcp", "127.0.0.1:0"))}
	t.Cleanup(func() { front.Close() })
	go func() {
		for client, err := front.Accept(); err == nil; client, err = front.Accept() {
			server := must(net.Dial("tcp", strings.TrimPrefix(to, "sc://")))
			go func() { _, _ = io.Copy(server, client); server.Close() }()
			go func() { _, _ = io.Copy(client, server); client.Close() }()
		}
	}()
	return "sc://" + front.Addr().String(), front.dropConnections
}

func TestClusterJobOutlivesADroppedConnectionAndStopsOnInterrupt(t *testing.T) {
	address, drop := relay(t, cluster(t))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	scratch, lost := t.TempDir(), make(chan bool, 10)
	go func() {
		for writing := []string(nil); len(writing) == 0 && pause(ctx, 50*time.Millisecond); {
			writing, _ = filepath.Glob(filepath.Join(scratch, "*/t1/_temporary/0/_temporary/*/*.parquet"))
		}
		drop()
		<-lost
		pause(ctx, 2*time.Second) // either outcome is right; this makes it likely that the stream is attached again
		interrupt()
	}()
	err := withEngine(ctx, must(parseRemote(address)), scratch, func(string) { lost <- true }, func(e *engine) error {
		e.created = true
		if err := e.spark.execute(ctx, "CREATE DATABASE "+e.database+" LOCATION "+literal(scratch+"/"+e.database)); err != nil {
			return err
		}
		_, err := e.save(ctx, "", "SELECT 1 AS one FROM range(0, 1000000000000000, 1, 2) WHERE hash(id) % 1000 = 0")
		return err
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	// The endless job took both of the cluster's cores, so another can end only if it has stopped.
	var count int64
	if err := connectTo(t, cluster(t)).counts(t.Context(), "SELECT count(*) FROM range(0, 10, 1, 2)", &count); err != nil || count != 10 {
		t.Errorf("counted %d: %v", count, err)
	}
	if left := must(os.ReadDir(scratch)); len(left) > 0 {
		t.Errorf("left behind %v", left)
	}
}

func TestClusterReadsParquet(t *testing.T) {
	spark, folder := connectTo(t, cluster(t)), filepath.Join(t.TempDir(), "edges")
	const source, target = "a`b'; --", "${x}.y"
	err := spark.execute(t.Context(), fmt.Sprintf(`INSERT OVERWRITE DIRECTORY %s USING parquet SELECT * FROM
		VALUES (0.5, 1, 2), (0.5, 2, 1), (0.5, 2, 3), (0.5, 3, 1), (0.5, 3, 4), (0.5, 4, 5), (0.5, 5, 5), (0.5, 5, NULL) AS t(w, %s, %s)`,
		literal(folder), identifier(source), identifier(target)))
	if err != nil {
		t.Fatal(err)
	}
	var said listener
	_, output := reduceOnSpark(t.Context(), t, &said, "--remote", cluster(t), folder, "--source", source, "--target", target, "--core", "2")
	if output != "source,target\n1,2\n1,3\n2,3\n" {
		t.Errorf("got %q: %s", output, &said)
	}
}

func TestClusterFailuresLeaveNothing(t *testing.T) {
	remote, filler := cluster(t), strings.Repeat("1 2\n", sampleRows)
	for want, path := range map[string]string{
		"does not exist": filepath.Join(t.TempDir(), "missing.csv"),
		"not UTF-8":      writeFile(t, "latin.txt", filler+"G\xf6del 1\n"),
		"interrupted":    writeFile(t, "fine.txt", "# tail\n1\t2\n2  3\n3 1\n3 4\n"),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		said := listener{onWrite: func(text string) {
			if strings.Contains(text, "gave 4 edges") {
				cancel()
			}
		}}
		if status, _ := reduceOnSpark(ctx, t, &said, "--remote", remote, path); status != 1 || !strings.Contains(said.String(), want) {
			t.Errorf("status %d, want %q in: %s", status, want, &said)
		}
		cancel()
	}
}

func TestUnreachableClusterIsNamed(t *testing.T) {
	socket := must(net.Listen("tcp", "127.0.0.1:0"))
	defer socket.Close()
	go func() {
		for connection, err := socket.Accept(); err == nil; connection, err = socket.Accept() {
			connection.Close()
		}
	}()
	var said listener
	status, _ := reduceOnSpark(t.Context(), t, &said, "--remote", "sc://"+socket.Addr().String()+"/;token=secret", "edges.csv")
	if status != 1 || !strings.Contains(said.String(), "cannot reach Spark at "+socket.Addr().String()) || strings.Contains(said.String(), "secret") {
		t.Errorf("status %d: %s", status, &said)
	}
}

func TestMalformedRemoteIsWrongUsage(t *testing.T) {
	var said listener
	if status, _ := reduceOnSpark(t.Context(), t, &said, "--remote", "cluster", "edges.csv"); status != 2 || !strings.Contains(said.String(), "sc://HOST:PORT") {
		t.Errorf("status %d: %s", status, &said)
	}
}
