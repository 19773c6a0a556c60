// Package server puts a workspace on HTTP: the pages, the API and the guards around both. It has no graph logic.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"

	"dvig/internal/console"
	"dvig/internal/parallel"
	"dvig/internal/workspace"
)

// DefaultMaxUpload bounds a request's files together, in bytes.
const DefaultMaxUpload = 4 << 30

// Config sets up a server. The zero value suits a loopback address.
type Config struct {
	// Token, if set, is required for everything but the health check and the static files.
	Token string
	// Remote admits requests that name the machine by its host name or by any IP address. It needs a Token.
	Remote bool
	// PublicURL, if set, is where a reverse proxy shows the server. It needs a Token.
	PublicURL *url.URL
	MaxUpload int64
	// Patience is how long a client may stall, in its request or in taking the answer.
	Patience time.Duration
	Log      *slog.Logger
}

// Server is an http.Handler.
type Server struct {
	config    Config
	workspace *workspace.Workspace
	console   *console.Console
	echo      *echo.Echo
	readings  sync.Map // from a client's progress key to the latest progress.Update
}

// New sets up the guards and the routes.
func New(w *workspace.Workspace, config Config) (*Server, error) {
	if config.Token == "" && (config.Remote || config.PublicURL != nil) {
		return nil, errors.New("a server that other machines can reach needs a token")
	}
	config.MaxUpload = cmp.Or(config.MaxUpload, DefaultMaxUpload)
	config.Patience = cmp.Or(config.Patience, time.Minute)
	config.Log = cmp.Or(config.Log, slog.New(slog.DiscardHandler))
	s := &Server{config: config, workspace: w, console: console.New(w, config.Log), echo: echo.New()}
	s.echo.HTTPErrorHandler = s.answerError
	s.echo.Pre(s.logRequest, s.limitStalls, s.stripPrefix, s.checkOrigin, s.checkToken)
	for _, r := range s.routes() {
		if prefix := s.prefix(); prefix != "" && strings.HasPrefix(r.path+"/", prefix+"/") {
			return nil, fmt.Errorf("the public path %s is one of the server's own; choose another for --public-url", prefix)
		}
		s.echo.Add(r.method, r.path, r.handler)
		if r.method == http.MethodGet {
			s.echo.HEAD(r.path, r.handler)
		}
	}
	return s, nil
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.echo.ServeHTTP(w, r) }

// Serve answers requests until ctx ends, which also ends every request's context, a websocket's included.
// It returns when the requests have cleaned up after themselves.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	parallel.KeepResponsive()
	// net/http waits neither for websockets nor for the requests that Close cuts off.
	var answering sync.RWMutex
	server := &http.Server{
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			answering.RLock()
			defer answering.RUnlock()
			s.ServeHTTP(w, r)
		}),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: s.config.Patience,
		IdleTimeout:       2 * s.config.Patience,
		MaxHeaderBytes:    128 << 10,
		ErrorLog:          slog.NewLogLogger(s.config.Log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	err := server.Shutdown(grace)
	if err != nil {
		err = server.Close()
	}
	answering.Lock()
	defer answering.Unlock()
	return err
}
