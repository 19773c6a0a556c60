// Command benchmark draws real selections with DVIG, Graphviz sfdp and igraph's
// Fruchterman–Reingold, and prints a Markdown table. It needs Graphviz, and python3 with igraph.
//
//	go run ./internal/layout/benchmark [FILE...]
//
// A selection is the start of the order that dn gives. Without files it uses the cond-mat sample.
package main

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"time"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/layout/layouttest"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
	"dvig/internal/samples"
)

func main() {
	fmt.Println("| Graph | Vertices | Edges | First frame, ms | Settled, s: DVIG | sfdp | FR | Overlapping: DVIG | sfdp | FR | True neighbours, %: DVIG | sfdp | FR |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, source := range sources(os.Args[1:]) {
		if err := benchmark(context.Background(), source); err != nil {
			log.Fatalf("%s: %v", source.Name, err)
		}
	}
}

func sources(paths []string) []formats.Source {
	if len(paths) == 0 {
		sample, _ := samples.Named("cond-mat")
		source, err := sample.Open()
		if err != nil {
			log.Fatal(err)
		}
		return []formats.Source{source}
	}
	var opened []formats.Source
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			log.Fatal(err)
		}
		opened = append(opened, formats.Source{Name: filepath.Base(path), Reader: file})
	}
	return opened
}

func benchmark(ctx context.Context, source formats.Source) error {
	network, _, err := formats.Read(ctx, source, formats.Options{})
	if err != nil {
		return err
	}
	result, err := truss.DN.Mine(ctx, mining.Job{Network: network})
	if err != nil {
		return err
	}
	skyline, err := preprocess.Build(ctx, network.Graph, result.Landscape)
	if err != nil {
		return err
	}
	for _, size := range []int{100, 1000, 4000} {
		if size > network.Vertices() {
			break
		}
		if err := compare(source.Name, selection(network.Graph, skyline, size)); err != nil {
			return err
		}
	}
	return nil
}

// selection is the first vertices of the order, with radii from 1 to 2 by degree.
func selection(whole *graph.Graph, skyline *preprocess.Skyline, size int) layout.Input {
	g := whole.Induced(skyline.Order[:size])
	in := layout.Input{Graph: g}
	most := 1
	for v := range int32(size) {
		most = max(most, g.Degree(v))
	}
	for v := range int32(size) {
		in.Radius = append(in.Radius, float32(1+math.Sqrt(float64(g.Degree(v))/float64(most))))
		in.Group = append(in.Group, -1)
	}
	for _, p := range skyline.Patterns {
		for position := p.First; position <= min(p.Last, int32(size-1)); position++ {
			in.Group[position] = int32(p.Rank)
		}
	}
	return in
}

type drawing struct {
	at         []layout.Point
	took       time.Duration
	firstFrame time.Duration
}

func dvig(in layout.Input) (d drawing, err error) {
	started := time.Now()
	d.at, err = layout.Run(context.Background(), in, func([]layout.Point) {
		d.firstFrame = cmp.Or(d.firstFrame, time.Since(started))
	})
	d.took = time.Since(started)
	return d, err
}

// quickest repeats a drawing that is too short to time once. Every program is seeded, so it draws the same again.
func quickest(draw func(layout.Input) (drawing, error), in layout.Input) (drawing, error) {
	best, err := draw(in)
	for try := 1; try < 5 && err == nil && best.took < 100*time.Millisecond; try++ {
		var again drawing
		if again, err = draw(in); again.took < best.took {
			best = again
		}
	}
	return best, err
}

func compare(name string, in layout.Input) error {
	var drawings []drawing
	for _, draw := range []func(layout.Input) (drawing, error){dvig, sfdp, fruchtermanReingold} {
		d, err := quickest(draw, in)
		if err != nil {
			return err
		}
		drawings = append(drawings, d)
		scaleToFit(d.at, drawings[0].at)
	}
	var seconds, overlaps, shares string
	for _, d := range drawings {
		seconds += fmt.Sprintf(" %.3f |", d.took.Seconds())
		overlaps += fmt.Sprintf(" %d |", layouttest.Overlapping(d.at, in.Radius))
		shares += fmt.Sprintf(" %.1f |", 100*layouttest.NeighbourShare(in.Graph, d.at))
	}
	fmt.Printf("| %s | %d | %d | %.1f |%s%s%s\n", name, in.Graph.Vertices(), in.Graph.Edges(), 1000*drawings[0].firstFrame.Seconds(), seconds, overlaps, shares)
	return nil
}

// scaleToFit gives a drawing the same longer side as the model, as if both filled the same square with the same circles.
func scaleToFit(at, model []layout.Point) {
	scale := float32(math.Max(layouttest.Size(model)) / math.Max(layouttest.Size(at)))
	for i, p := range at {
		at[i] = layout.Point{X: p.X * scale, Y: p.Y * scale}
	}
}
