package console

import (
	"context"
	"encoding/binary"
	"hash/fnv"
	"math"
	"time"

	"dvig/internal/layout"
	"dvig/internal/scene"
)

const (
	framePause  = time.Second / 30
	farthestPin = 1e6 // layout units; beyond it, forces would overflow
	keptLayouts = 8
)

// layouts is what a session remembers of its finished drawings.
type layouts struct {
	// latest holds where the last drawing of each kind left its vertices.
	latest map[layoutKind]map[int32]layout.Point
	// known holds recent results by their input, so that a change of colour, or a step back, moves nothing.
	known map[uint64][]layout.Point
}

type layoutKind struct{ show, run string }

// draw sends a scene, then its layout's frames.
func draw(ctx context.Context, client *session, s *state, r *Request, reply func(any)) error {
	chosen, err := s.selection(ctx)
	if err != nil {
		return err
	}
	select {
	case client.console.layoutSlots <- struct{}{}:
		defer func() { <-client.console.layoutSlots }()
	case <-ctx.Done():
		return ctx.Err()
	}
	show := s.place.picture.show
	drawn, err := s.scene(ctx, chosen, show)
	if err != nil {
		return err
	}
	reply(drawn)

	kind, in := layoutKind{show: show}, drawn.LayoutInput()
	if show != "" {
		kind.run = s.run.ID
	}
	key := fingerprint(drawn, in)
	points, found := client.layouts.known[key]
	if !found || show == "" || len(r.Pins) > 0 {
		var before map[int32]layout.Point
		if s.continuesDrawing() {
			before = client.layouts.latest[kind]
		}
		in.Start, in.Pinned = startsAndPins(drawn, before, r.Pins)
		var lastFrame time.Time
		points, err = layout.Run(ctx, in, func(points []layout.Point) {
			if time.Since(lastFrame) >= framePause {
				lastFrame = time.Now()
				client.outbox.put(frameKind, encodeFrame(r.ID, false, points))
			}
		})
		if err != nil {
			return err
		}
	}
	client.outbox.put(frameKind, encodeFrame(r.ID, true, points))
	// An early round must not shape the finished run's drawing, or a reload would show another.
	if show == "" || !s.run.State.Active() && len(r.Pins) == 0 {
		client.layouts.remember(kind, key, drawn, points)
	}
	return nil
}

// continuesDrawing tells whether vertices should start where they were, so that the eye can follow a gradual change.
// The network as stored, and groups selected by rank, are laid out afresh, and so look the same whenever they are opened.
func (s *state) continuesDrawing() bool {
	at := s.place
	changed := at.moment.isSet || at.minWeight != nil || len(at.edits) > 0 || at.cutHeight > 0
	sliding := at.picture.show == showSelection && (at.selection.To > 0 || len(at.selection.Around) > 0)
	return at.picture.show == "" || changed || sliding
}

func startsAndPins(drawn *scene.Scene, before map[int32]layout.Point, pins map[int32][2]float32) (starts, pinned map[int32]layout.Point) {
	starts, pinned = map[int32]layout.Point{}, map[int32]layout.Point{}
	for i, node := range drawn.Nodes {
		if point, found := before[node.Vertex]; found {
			starts[int32(i)] = point
		}
		if pin, found := pins[node.Vertex]; found && math.Hypot(float64(pin[0]), float64(pin[1])) < farthestPin {
			pinned[int32(i)] = layout.Point{X: pin[0], Y: pin[1]}
		}
	}
	return starts, pinned
}

func (l *layouts) remember(kind layoutKind, key uint64, drawn *scene.Scene, points []layout.Point) {
	if l.latest == nil || len(l.latest) > keptLayouts {
		l.latest = map[layoutKind]map[int32]layout.Point{}
	}
	if l.known == nil || len(l.known) > keptLayouts {
		l.known = map[uint64][]layout.Point{}
	}
	if kind.show != "" {
		l.known[key] = points
	}
	l.latest[kind] = map[int32]layout.Point{}
	for i, node := range drawn.Nodes {
		if node.Kind == scene.VertexNode {
			l.latest[kind][node.Vertex] = points[i]
		}
	}
}

// fingerprint is the same for two scenes that the layout cannot tell apart.
func fingerprint(drawn *scene.Scene, in layout.Input) uint64 {
	vertices := make([]int32, len(drawn.Nodes))
	for i, node := range drawn.Nodes {
		vertices[i] = node.Vertex
	}
	hash := fnv.New64a()
	for _, part := range []any{vertices, in.Graph.Offsets, in.Graph.Adjacent, in.Group, in.Radius, in.Weights, in.Shared} {
		_ = binary.Write(hash, binary.LittleEndian, part) // a hash takes any slice of numbers
	}
	return hash.Sum64()
}

// encodeFrame writes, in little-endian 32-bit words: the request's id, 1 if the layout has settled, then x and y of each node.
func encodeFrame(id uint32, settled bool, points []layout.Point) []byte {
	frame := make([]byte, 8, 8+8*len(points))
	binary.LittleEndian.PutUint32(frame, id)
	if settled {
		frame[4] = 1
	}
	for _, p := range points {
		frame = binary.LittleEndian.AppendUint32(frame, math.Float32bits(p.X))
		frame = binary.LittleEndian.AppendUint32(frame, math.Float32bits(p.Y))
	}
	return frame
}
