package main

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
)

// This file holds the calls of Spark Connect that the Go client does not offer: interrupting,
// releasing, and taking up a statement after a dropped connection.

const service = "/spark.connect.SparkConnectService/"

// fields are a message's, by their names in the protocol.
type fields map[string]any

// message makes a message by name, since the client's generated types are internal to it.
func message(name string, values fields) proto.Message {
	kind, err := protoregistry.GlobalTypes.FindMessageByName(protoreflect.FullName("spark.connect." + name))
	if err != nil {
		panic(err)
	}
	made := kind.New().Interface()
	text, err := json.Marshal(values)
	if err = errors.Join(err, protojson.Unmarshal(text, made)); err != nil {
		panic(err) // the names are constants
	}
	return made
}

// request makes a method's request within this session.
func (s *session) request(method string, values fields) proto.Message {
	values["session_id"], values["user_context"] = s.id, fields{"user_id": s.remote.user}
	return message(method+"Request", values)
}

// call makes a call with one reply, waiting for a lost connection until ctx ends.
func (s *session) call(ctx context.Context, method string, values fields) error {
	ctx = metadata.NewOutgoingContext(ctx, metadata.New(s.remote.headers))
	request, reply := s.request(method, values), message(method+"Response", fields{})
	for {
		err := s.connection.Invoke(ctx, service+method, request, reply, grpc.WaitForReady(true))
		if status.Code(err) != codes.Unavailable || !pause(ctx, retryPause) {
			return err
		}
	}
}

const retryPause = 200 * time.Millisecond

// pause reports whether the time passed before ctx ended.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}

// execution is the stream of one statement's replies. It asks the server to keep them, and
// reattaches when the connection drops, or when the server ends a long stream, as it does every two minutes.
type execution struct {
	grpc.ClientStream
	session *session
	open    func(method string) (grpc.ClientStream, error)
	ctx     context.Context

	plan                 proto.Message
	operation, lastReply string
	complete             bool
	lostAt               time.Time // zero while the server answers
}

// intercept is the connection's grpc.StreamClientInterceptor. The client streams nothing but ExecutePlan.
func (s *session) intercept(ctx context.Context, kind *grpc.StreamDesc, connection *grpc.ClientConn, _ string, open grpc.Streamer, options ...grpc.CallOption) (grpc.ClientStream, error) {
	return &execution{session: s, ctx: ctx, open: func(method string) (grpc.ClientStream, error) {
		return open(ctx, kind, connection, service+method, options...)
	}}, nil
}

// SendMsg keeps the plan, which RecvMsg sends.
func (e *execution) SendMsg(m any) error {
	plan := m.(interface {
		proto.Message
		GetSessionId() string
		GetOperationId() string
	})
	e.plan, e.operation, e.session.id = plan, plan.GetOperationId(), plan.GetSessionId()
	options := plan.ProtoReflect().Descriptor().Fields().ByName("request_options")
	plan.ProtoReflect().Clear(options)
	proto.Merge(plan, message("ExecutePlanRequest", fields{"request_options": []fields{{"reattach_options": fields{"reattachable": true}}}}))
	return nil
}

func (e *execution) CloseSend() error { return nil }

func (e *execution) RecvMsg(m any) error {
	if e.complete {
		return io.EOF
	}
	var err error
	if e.ClientStream == nil {
		e.session.unfinished = true
		err = e.start("ExecutePlan", e.plan)
	}
	for {
		if err == nil {
			if err = e.ClientStream.RecvMsg(m); err == nil {
				e.received(m.(proto.Message))
				return nil
			}
		}
		switch {
		case errors.Is(err, io.EOF):
			e.lostAt, err = time.Time{}, e.reattach()
		case status.Code(err) == codes.Unavailable && e.keepTrying():
			err = e.reattach()
		case e.lastReply == "" && strings.Contains(err.Error(), "INVALID_HANDLE.OPERATION_NOT_FOUND"): // the plan never arrived
			err = e.start("ExecutePlan", e.plan)
		default:
			return err
		}
	}
}

func (e *execution) start(method string, request proto.Message) error {
	stream, err := e.open(method)
	if err != nil {
		return err
	}
	e.ClientStream = stream
	if err := stream.SendMsg(request); err != nil && !errors.Is(err, io.EOF) { // on EOF, RecvMsg gives the cause
		return err
	}
	return stream.CloseSend()
}

func (e *execution) reattach() error {
	values := fields{"operation_id": e.operation}
	if e.lastReply != "" {
		values["last_response_id"] = e.lastReply
	}
	return e.start("ReattachExecute", e.session.request("ReattachExecute", values))
}

// keepTrying pauses, and reports whether a server that has answered before may still come back.
func (e *execution) keepTrying() bool {
	if !e.session.reached {
		return false
	}
	if e.lostAt.IsZero() {
		e.lostAt = time.Now()
		e.session.say("note: lost the connection to Spark; trying again for " + patience.String())
	}
	return time.Since(e.lostAt) < patience && pause(e.ctx, retryPause)
}

func (e *execution) received(reply proto.Message) {
	view := reply.ProtoReflect()
	field := view.Descriptor().Fields().ByName
	e.session.reached, e.lostAt, e.lastReply = true, time.Time{}, view.Get(field("response_id")).String()
	if e.complete = view.Has(field("result_complete")); e.complete {
		e.session.unfinished = false
		ctx, cancel := context.WithTimeout(e.ctx, patience)
		defer cancel()
		_ = e.session.call(ctx, "ReleaseExecute", fields{"operation_id": e.operation, "release_all": fields{}}) // or else it goes with the session
	}
}
