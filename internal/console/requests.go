package console

import (
	"context"
	"reflect"

	"dvig/internal/scene"
)

// requestTypes lists what a client may ask. docs/websocket.md describes each,
// and `make protocol` writes their replies' types as TypeScript.
var requestTypes = map[string]requestType{
	"card":     ofSelection(answerCard),
	"edge":     ofSelection(answerEdges), // a type of its own, so that a card and the table do not cancel each other
	"edges":    ofSelection(answerEdges),
	"facts":    ofState(answerFacts),
	"ids":      ofState(answerIDs),
	"labels":   ofState(answerLabels),
	"lanes":    ofState(answerLanes),
	"legend":   ofSelection(answerLegend),
	"names":    ofState(answerNames),
	"outline":  ofState(answerOutline),
	"compare":  ofState(answerCompare),
	"locate":   ofState(answerLocate),
	"map":      ofSelection(answerMap),
	"matrix":   ofSelection(answerMatrix),
	"measures": ofSelection(answerMeasures),
	"members":  ofSelection(answerMembers),
	"parts":    ofState(answerParts),
	"patterns": ofState(answerPatterns),
	"scene":    {reflect.TypeFor[scene.Scene](), draw},
	"search":   ofState(answerSearch),
	"summary":  ofState(answerSummary),
	"timeline": ofState(answerTimeline),
	"tracks":   ofState(answerTracks),
	"vertex":   ofSelection(answerVertex),
	"zoom":     ofSelection(answerZoom),
}

// Request is a client's message. docs/websocket.md says which types use which fields.
type Request struct {
	ID      uint32               `json:"id,omitempty"`
	Type    string               `json:"type,omitempty"`
	Place   string               `json:"view"`
	Columns int                  `json:"columns,omitempty"`
	Offset  int                  `json:"offset,omitempty"`
	Count   int                  `json:"count,omitempty"`
	Find    int                  `json:"find,omitempty"`
	Text    string               `json:"text,omitempty"`
	Pins    map[int32][2]float32 `json:"pins,omitempty"`
}

// requestType says how one type of request is answered. answer calls reply once, unless it fails.
type requestType struct {
	data   reflect.Type
	answer func(ctx context.Context, client *session, s *state, r *Request, reply func(data any)) error
}

// ofState declares a request that has one reply.
func ofState[T any](answer func(context.Context, *state, *Request) (T, error)) requestType {
	return requestType{reflect.TypeFor[T](), func(ctx context.Context, _ *session, s *state, r *Request, reply func(any)) error {
		data, err := answer(ctx, s, r)
		if err == nil {
			reply(data)
		}
		return err
	}}
}

// ofSelection is ofState for a request about the selected vertices.
func ofSelection[T any](answer func(context.Context, *state, selection, *Request) (T, error)) requestType {
	return ofState(func(ctx context.Context, s *state, r *Request) (data T, err error) {
		chosen, err := s.selection(ctx)
		if err != nil {
			return data, err
		}
		return answer(ctx, s, chosen, r)
	})
}

// ReplyTypes gives the type of each request's reply data.
func ReplyTypes() map[string]reflect.Type {
	types := map[string]reflect.Type{}
	for name, t := range requestTypes {
		types[name] = t.data
	}
	return types
}

// within returns a requested amount, or a usual one if none was given.
func within(amount, usual, most int) int {
	if amount <= 0 {
		return usual
	}
	return min(amount, most)
}
