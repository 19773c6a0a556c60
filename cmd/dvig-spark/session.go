package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/apache/spark-connect-go/spark/client/channel"
	"github.com/apache/spark-connect-go/spark/sparkerrors"
	"github.com/apache/spark-connect-go/spark/sql"
	"github.com/apache/spark-connect-go/spark/sql/types"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/status"
)

// patience is how long a server may take to answer its first, trivial statement.
const patience = 2 * time.Minute

// remoteFlag parses a connection string as soon as it is given.
type remoteFlag struct{ *channel.BaseBuilder }

func (f *remoteFlag) String() string { return "" }
func (f *remoteFlag) Type() string   { return "URL" }

func (f *remoteFlag) Set(text string) (err error) {
	if f.BaseBuilder, err = channel.NewBuilder(text); err != nil {
		return errors.New("expected sc://HOST:PORT, then /;NAME=VALUE for each setting")
	}
	return nil
}

// session sends SQL to a Spark Connect server.
type session struct {
	*channel.BaseBuilder
	connection *grpc.ClientConn
	spark      sql.SparkSession
}

func connect(ctx context.Context, remote *channel.BaseBuilder) (_ *session, err error) {
	s := &session{BaseBuilder: remote}
	if s.spark, err = sql.NewSessionBuilder().WithChannelBuilder(s).Build(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("no answer from Spark at %s within %s", s.address(), patience))
	defer cancel()
	// Whatever the cluster's defaults, quoted text must stay text, and a damaged file must not become half a graph.
	for _, setting := range []string{"variable.substitute=false", "parser.escapedStringLiterals=false", "files.ignoreCorruptFiles=false", "files.ignoreMissingFiles=false"} {
		if err := s.execute(ctx, "SET spark.sql."+setting); err != nil {
			s.close()
			return nil, err
		}
	}
	return s, nil
}

func (s *session) address() string { return net.JoinHostPort(s.Host(), strconv.Itoa(s.Port())) }

// Build replaces the client's own dialling, which ignores use_ssl, limits replies to 4 MB and never notices a vanished host.
func (s *session) Build(context.Context) (_ *grpc.ClientConn, err error) {
	transport := insecure.NewCredentials()
	if s.Token() != "" {
		s.Headers()["authorization"] = "Bearer " + s.Token()
	}
	if s.Token() != "" || strings.EqualFold(s.Headers()["use_ssl"], "true") {
		transport = credentials.NewTLS(&tls.Config{})
	}
	s.connection, err = grpc.NewClient(s.address(), grpc.WithTransportCredentials(transport),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 6 * time.Minute, Timeout: patience})) // servers refuse pings more often than every 5 minutes
	return s.connection, err
}

func (s *session) close() { s.connection.Close() }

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
		return fmt.Errorf("cannot reach Spark at %s; check that a Spark Connect server is running there (%s)", s.address(), cause)
	}
	return fmt.Errorf("from Spark: %s", cause)
}

// literal quotes a text for SQL.
func literal(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}

// identifier quotes a column's name for SQL.
func identifier(name string) string { return "`" + strings.ReplaceAll(name, "`", "``") + "`" }
