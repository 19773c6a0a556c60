package console

import (
	"context"
	"encoding/binary"
	"math"
	"time"

	"dvig/internal/layout"
	"dvig/internal/mining"
	"dvig/internal/view"
)

const (
	framePause  = time.Second / 30
	farthestPin = 1e6 // layout units; beyond it, forces would overflow
)

// draw sends a scene, then its layout's frames. Vertices of the session's last drawing start where they were.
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
	scene, err := s.scene(ctx, chosen)
	if err != nil {
		return err
	}
	reply(scene)

	in := scene.LayoutInput()
	in.Start, in.Pinned = map[int32]layout.Point{}, map[int32]layout.Point{}
	for i, node := range scene.Nodes {
		if point, found := client.settled[node.Vertex]; found {
			in.Start[int32(i)] = point
		}
		if pin, found := r.Pins[node.Vertex]; found && math.Hypot(float64(pin[0]), float64(pin[1])) < farthestPin {
			in.Pinned[int32(i)] = layout.Point{X: pin[0], Y: pin[1]}
		}
	}
	var lastFrame time.Time
	points, err := layout.Run(ctx, in, func(points []layout.Point) {
		if time.Since(lastFrame) >= framePause {
			lastFrame = time.Now()
			client.outbox.put(frameKind, encodeFrame(r.ID, false, points))
		}
	})
	if err != nil {
		return err
	}
	client.outbox.put(frameKind, encodeFrame(r.ID, true, points))
	client.settled = map[int32]layout.Point{}
	for i, node := range scene.Nodes {
		if node.Kind == view.VertexNode {
			client.settled[node.Vertex] = points[i]
		}
	}
	return nil
}

func (s *state) scene(ctx context.Context, chosen selection) (*view.Scene, error) {
	scene, err := s.view.Scene(ctx, chosen.selected, chosen.colouring, s.place.bundle)
	if err == nil {
		scene.MarkAsked(s.view.Network, s.askedVertices())
	}
	return scene, err
}

// askedVertices lists the ids or labels among the run's arguments.
func (s *state) askedVertices() (names []string) {
	for _, p := range s.method.Params {
		if p.Kind == mining.Vertices {
			names = append(names, s.run.Args[p.Name]...)
		}
	}
	return names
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
