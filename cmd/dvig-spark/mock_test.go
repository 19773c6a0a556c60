package main

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
)

// mockSpark is a Spark Connect server on loopback. It completes every statement at once, unless onCall answers first.
type mockSpark struct {
	net.Listener
	onCall func(call mockCall) (handled bool, err error)

	mu          sync.Mutex
	calls       []mockCall
	connections []net.Conn
}

type mockCall struct {
	Method, Token                          string
	SessionID, OperationID, LastResponseID string
	Plan                                   struct {
		Command struct{ SQLCommand struct{ SQL string } }
	}
	stream grpc.ServerStream
}

func (c mockCall) runs(statement string) bool {
	return strings.HasPrefix(c.Plan.Command.SQLCommand.SQL, statement)
}

func (c mockCall) reply(values fields) error {
	values["session_id"] = c.SessionID
	return c.stream.SendMsg(message("ExecutePlanResponse", values))
}

func startMock(t *testing.T, onCall func(mockCall) (bool, error), options ...grpc.ServerOption) *mockSpark {
	before := settling
	settling = 0
	m := &mockSpark{Listener: must(net.Listen("tcp", "127.0.0.1:0")), onCall: onCall}
	server := grpc.NewServer(append(options, grpc.UnknownServiceHandler(m.handle))...)
	go func() { _ = server.Serve(m) }()
	t.Cleanup(func() { server.Stop(); settling = before })
	return m
}

func (m *mockSpark) Accept() (net.Conn, error) {
	connection, err := m.Listener.Accept()
	m.mu.Lock()
	defer m.mu.Unlock()
	if err == nil {
		m.connections = append(m.connections, connection)
	}
	return connection, err
}

func (m *mockSpark) dropConnections() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, connection := range m.connections {
		connection.Close()
	}
}

func (m *mockSpark) handle(_ any, stream grpc.ServerStream) error {
	method, _ := grpc.MethodFromServerStream(stream)
	call := mockCall{Method: strings.TrimPrefix(method, service), stream: stream}
	call.Token = strings.Join(metadata.ValueFromIncomingContext(stream.Context(), "authorization"), "")
	request := message(call.Method+"Request", fields{})
	if err := errors.Join(stream.RecvMsg(request), json.Unmarshal(must(protojson.Marshal(request)), &call)); err != nil {
		return err
	}
	m.mu.Lock()
	m.calls = append(m.calls, call)
	m.mu.Unlock()
	if handled, err := m.onCall(call); handled {
		return err
	}
	if call.Method == "ExecutePlan" || call.Method == "ReattachExecute" {
		return call.reply(fields{"response_id": "last", "result_complete": fields{}})
	}
	return stream.SendMsg(message(call.Method+"Response", fields{}))
}

// history names the calls after the settings, a statement by its first two words. All must be of one session.
func (m *mockSpark) history(t *testing.T) string {
	m.mu.Lock()
	defer m.mu.Unlock()
	var names []string
	for _, call := range m.calls {
		if call.SessionID == "" || call.SessionID != m.calls[0].SessionID {
			t.Errorf("%s is of the session %q", call.Method, call.SessionID)
		}
		if words := strings.Fields(call.Plan.Command.SQLCommand.SQL); len(words) > 1 && !call.runs("SET") {
			names = append(names, words[0]+" "+words[1])
		} else if len(words) == 0 && call.Method != "ReleaseExecute" {
			names = append(names, strings.TrimSpace(call.Method+" "+call.LastResponseID))
		}
	}
	return strings.Join(slices.Compact(names), ", ")
}

// writeTable has an engine on the mock write one table.
func (m *mockSpark) writeTable(ctx context.Context) (said string, err error) {
	err = withEngine(ctx, must(parseRemote("sc://"+m.Addr().String())), "", func(line string) { said += line + "\n" }, func(e *engine) error {
		e.created = true
		_, err := e.save(ctx, "", "SELECT 1")
		return err
	})
	return said, err
}

func TestInterruptStopsTheJobBeforeItsTablesGo(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	m := startMock(t, func(call mockCall) (bool, error) {
		if call.runs("CREATE TABLE") {
			interrupt()
			<-call.stream.Context().Done()
		}
		return false, nil
	})
	if _, err := m.writeTable(ctx); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if got := m.history(t); got != "CREATE TABLE, Interrupt, DROP DATABASE, ReleaseSession" {
		t.Error(got)
	}
}

func TestStatementOutlivesItsStream(t *testing.T) {
	for name, c := range map[string]struct {
		first func(m *mockSpark, call mockCall) error
		want  string
	}{
		"the connection drops": {func(m *mockSpark, _ mockCall) error { m.dropConnections(); return nil }, "CREATE TABLE, ReattachExecute"},
		"the server ends a long stream": {
			func(_ *mockSpark, call mockCall) error { return call.reply(fields{"response_id": "first"}) }, "CREATE TABLE, ReattachExecute first",
		},
	} {
		var m *mockSpark
		m = startMock(t, func(call mockCall) (bool, error) {
			if !call.runs("CREATE TABLE") {
				return false, nil
			}
			return true, c.first(m, call)
		})
		if said, err := m.writeTable(t.Context()); err != nil || m.history(t) != c.want+", DROP DATABASE, ReleaseSession" {
			t.Errorf("%s: %v after %s: %s", name, err, m.history(t), said)
		}
	}
}

func TestStatementThatNeverArrivedIsSentAgain(t *testing.T) {
	var once sync.Once
	m := startMock(t, func(call mockCall) (handled bool, err error) {
		if call.runs("CREATE TABLE") {
			once.Do(func() { handled, err = true, status.Error(codes.Unavailable, "no upstream") })
		} else if call.Method == "ReattachExecute" {
			return true, status.Error(codes.Internal, "[INVALID_HANDLE.OPERATION_NOT_FOUND] The handle is invalid.")
		}
		return handled, err
	})
	if _, err := m.writeTable(t.Context()); err != nil || m.history(t) != "CREATE TABLE, ReattachExecute, CREATE TABLE, DROP DATABASE, ReleaseSession" {
		t.Errorf("%v after %s", err, m.history(t))
	}
}

func TestStatementThatCannotBeTakenUpIsCleanedAway(t *testing.T) {
	var m *mockSpark
	m = startMock(t, func(call mockCall) (bool, error) {
		if call.runs("CREATE TABLE") {
			m.dropConnections()
		}
		return call.Method == "ReattachExecute", status.Error(codes.Internal, "[INVALID_HANDLE.OPERATION_ABANDONED] Too late.")
	})
	if _, err := m.writeTable(t.Context()); err == nil || m.history(t) != "CREATE TABLE, ReattachExecute, Interrupt, DROP DATABASE, ReleaseSession" {
		t.Errorf("%v after %s", err, m.history(t))
	}
}

func TestLostServerLeavesTheStatementThatCleansUp(t *testing.T) {
	defer func(before time.Duration) { patience = before }(patience)
	patience = 300 * time.Millisecond
	var m *mockSpark
	m = startMock(t, func(call mockCall) (bool, error) {
		if call.runs("CREATE TABLE") {
			m.Close()
			m.dropConnections()
		}
		return false, nil
	})
	if said, err := m.writeTable(t.Context()); err == nil || !strings.Contains(err.Error(), "cannot reach Spark") || !strings.Contains(said, "DROP DATABASE IF EXISTS dvig_") {
		t.Errorf("%v: %s", err, said)
	}
}

func TestTokenTravelsWholeOverTLSAndIsNeverPrinted(t *testing.T) {
	web := httptest.NewTLSServer(nil) // for its certificate
	web.Close()
	defer func(before *tls.Config) { tlsConfig = before }(tlsConfig)
	tlsConfig = &tls.Config{RootCAs: x509.NewCertPool()}
	tlsConfig.RootCAs.AddCert(web.Certificate())
	m := startMock(t, func(call mockCall) (bool, error) {
		return true, status.Error(codes.Unauthenticated, "refused "+call.Token)
	}, grpc.Creds(credentials.NewServerTLSFromCert(&web.TLS.Certificates[0])))
	var said listener
	reduceOnSpark(t.Context(), t, &said, "--remote", "sc://"+m.Addr().String()+"/;Token=se/cr+et?%3B==;use_ssl=false", "edges.csv")
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.calls) == 0 || m.calls[0].Token != "Bearer se/cr+et?;==" || !strings.Contains(said.String(), "refused Bearer …") {
		t.Errorf("%+v: %s", m.calls, &said)
	}
}

func TestMistypedCommandsDoNotPrintTheToken(t *testing.T) {
	for _, args := range [][]string{
		{"reduce", "e.csv", "-o", "-", "--remote", "127.0.0.1:1/;token=hush"},
		{"reduce", "e.csv", "-o", "-", "--remote", "sc://127.0.0.1;token=hush"},
		{"reduce", "e.csv", "-o", "-", "--remote", "sc://127.0.0.1:1/;token:hush"},
		{"reduce", "e.csv", "-o", "-", "--remote", "sc://127.0.0.1:1/;token=hush%zz"},
		{"reduce", "e.csv", "-o", "-", "--remote", "sc://127.0.0.1:1/;token="},
		{"reduce", "e.csv", "-o", "-", "--remote", "sc://me:hush@127.0.0.1:1"},
		{"reduce", "e.csv", "-o", "-", "--core", "sc://127.0.0.1:1/;token=hush"},
		{"reduce", "e.csv", "-remote=sc://127.0.0.1:1/;token=hush"},
		{"sc://127.0.0.1:1/;token=hush"},
	} {
		var said strings.Builder
		if status := run(t.Context(), args, nil, io.Discard, &said); status != 2 || strings.Contains(said.String(), "hush") {
			t.Errorf("%q: status %d: %s", args, status, &said)
		}
	}
}
