package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/apache/spark-connect-go/spark/sparkerrors"
	"github.com/apache/spark-connect-go/spark/sql"
	"github.com/apache/spark-connect-go/spark/sql/types"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/status"
)

// patience is how long a server may take to answer a trivial request, or to come back after a dropped connection.
var patience = 2 * time.Minute

// tlsConfig trusts the system's authorities.
var tlsConfig = &tls.Config{}

// session sends SQL to a Spark Connect server, one statement at a time.
type session struct {
	remote     *remote
	say        func(string)
	connection *grpc.ClientConn
	spark      sql.SparkSession
	id         string // the client makes it, and shows it only in its requests
	reached    bool   // the server has answered
	unfinished bool   // the last statement may still be running
}

func connect(ctx context.Context, remote *remote, say func(string)) (_ *session, err error) {
	s := &session{remote: remote, say: say}
	if s.spark, err = sql.NewSessionBuilder().WithChannelBuilder(s).Build(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, firstAnswer, fmt.Errorf("no answer from Spark at %s within %s", remote.address, firstAnswer))
	defer cancel()
	// Whatever the cluster's defaults, quoted text must stay text, and a damaged file must not become half a graph.
	for _, setting := range []string{"variable.substitute=false", "parser.escapedStringLiterals=false", "files.ignoreCorruptFiles=false", "files.ignoreMissingFiles=false"} {
		if err := s.execute(ctx, "SET spark.sql."+setting); err != nil {
			return nil, errors.Join(err, s.close(ctx, nil))
		}
	}
	return s, nil
}

// firstAnswer is how long a server may take to start a session.
const firstAnswer = 2 * time.Minute

// Build replaces the client's own dialling, which ignores use_ssl, limits replies to 4 MB and never notices a vanished host.
// With the four methods below, it implements channel.Builder.
func (s *session) Build(context.Context) (_ *grpc.ClientConn, err error) {
	transport := insecure.NewCredentials()
	if s.remote.secure {
		transport = credentials.NewTLS(tlsConfig)
	}
	redial := backoff.DefaultConfig
	redial.BaseDelay, redial.MaxDelay = retryPause, 5*time.Second
	s.connection, err = grpc.NewClient(s.remote.address, grpc.WithTransportCredentials(transport),
		grpc.WithStreamInterceptor(s.intercept), grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: redial, MinConnectTimeout: 20 * time.Second}),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 6 * time.Minute, Timeout: firstAnswer})) // servers refuse pings more often than every 5 minutes
	return s.connection, err
}

func (s *session) User() string               { return s.remote.user }
func (s *session) UserAgent() string          { return s.remote.agent }
func (s *session) Headers() map[string]string { return s.remote.headers }
func (s *session) SessionId() string          { return "" } //nolint:revive // the client's name; it never calls it

// settling is how long interrupted tasks are given to stop writing. Spark does not say when they have.
var settling = 3 * time.Second

// close stops whatever still runs, calls cleanUp if there is one, and has the server release the
// session. It does so even if ctx has ended.
func (s *session) close(ctx context.Context, cleanUp func(context.Context) error) (err error) {
	defer s.connection.Close()
	if !s.reached {
		return nil
	}
	if ctx.Err() != nil {
		s.say("Stopping the work on the cluster; interrupt again to leave it running.")
	}
	ctx, cancel := context.WithTimeoutCause(context.WithoutCancel(ctx), patience+settling, fmt.Errorf("no answer from Spark at %s", s.remote.address))
	defer cancel()
	if s.unfinished && s.call(ctx, "Interrupt", fields{"interrupt_type": "INTERRUPT_TYPE_ALL"}) == nil && cleanUp != nil {
		pause(ctx, settling)
	}
	if cleanUp != nil {
		err = cleanUp(ctx)
	}
	_ = s.call(ctx, "ReleaseSession", fields{}) // the server ends an idle session by itself, later
	return err
}

// execute runs statements that return nothing.
func (s *session) execute(ctx context.Context, statements ...string) error {
	for _, statement := range statements {
		if _, err := s.spark.Sql(ctx, statement); err != nil {
			return s.explain(ctx, err)
		}
	}
	return nil
}

// collect returns a query's rows, all of which the client holds in memory.
func (s *session) collect(ctx context.Context, query string) ([]types.Row, error) {
	frame, err := s.spark.Sql(ctx, query)
	if err != nil {
		return nil, s.explain(ctx, err)
	}
	rows, err := frame.Collect(ctx)
	return rows, s.explain(ctx, err)
}

// counts runs a query for one row of BIGINTs. NULL, the sum of no rows, is 0.
func (s *session) counts(ctx context.Context, query string, into ...*int64) error {
	rows, err := s.collect(ctx, query)
	if err != nil {
		return err
	}
	for i, count := range into {
		*count, _ = rows[0].At(i).(int64)
	}
	return nil
}

// text returns a STRING cell, and "" for NULL.
func text(row types.Row, column int) string {
	cell, _ := row.At(column).(string)
	return cell
}

// explain keeps the cause of a failure, without the statement and the query plan around it.
func (s *session) explain(ctx context.Context, err error) error {
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	}
	failure, ok := errors.AsType[*sparkerrors.SparkError](err)
	if !ok {
		refusal, ok := errors.AsType[interface {
			error
			GRPCStatus() *status.Status
		}](err)
		if !ok {
			return err
		}
		failure = sparkerrors.FromRPCError(refusal)
	}
	cause, _, _ := strings.Cut(failure.Message, "\n")
	cause, _, _ = strings.Cut(cause, " SQLSTATE")
	if failure.Code == codes.Unavailable || failure.Code == codes.Unimplemented {
		return fmt.Errorf("cannot reach Spark at %s; check that a Spark Connect server is running there (%s)", s.remote.address, cause)
	}
	return fmt.Errorf("from Spark: %s", cause)
}

// literal quotes a text for SQL.
func literal(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}

// identifier quotes a column's name for SQL.
func identifier(name string) string { return "`" + strings.ReplaceAll(name, "`", "``") + "`" }
