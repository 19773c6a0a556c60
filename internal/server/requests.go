package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"mime"
	"net/http"
	"os"
	"runtime/debug"
	"time"

	"github.com/labstack/echo/v4"
)

// logRequest logs a line a request, without the query, which may hold the token. It also confines a panic to its request.
func (s *Server) logRequest(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		started, request, path := time.Now(), c.Request(), c.Request().URL.Path
		err := func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					s.config.Log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
					err = errors.New("this request met a bug in dvig; please report it with the server's log")
				}
			}()
			return next(c)
		}()
		cutShort := err != nil && c.Response().Committed
		var cause []any
		if err != nil {
			_, message := explain(err)
			cause = []any{"error", message}
			c.Error(err)
		}
		status, level := c.Response().Status, slog.LevelInfo
		if status >= http.StatusInternalServerError && request.Context().Err() == nil {
			level = slog.LevelError
		} else if request.Method == http.MethodGet && (status < http.StatusBadRequest || status == http.StatusNotFound) {
			level = slog.LevelDebug
		}
		s.config.Log.Log(request.Context(), level, "request", append([]any{
			"method", request.Method, "path", path, "status", status, "seconds", time.Since(started).Seconds(), "client", request.RemoteAddr,
		}, cause...)...)
		if cutShort {
			panic(http.ErrAbortHandler) // or half a download would pass for a whole one
		}
		return nil
	}
}

// limitStalls bounds each read and write rather than the whole request, so that a long upload lives while it moves.
// Setting a deadline fails only on a connection that has closed, which the read or write then reports.
func (s *Server) limitStalls(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request, response := c.Request(), c.Response()
		control := http.NewResponseController(response.Writer)
		response.Writer = &patientWriter{response.Writer, control, s.config.Patience}
		if request.ContentLength != 0 {
			_ = control.SetReadDeadline(time.Now().Add(s.config.Patience))
			// On a copy, since net/http looks at its own request's body to see whether it was read.
			request = request.WithContext(request.Context())
			request.Body = &patientBody{request.Body, control, s.config.Patience}
			c.SetRequest(request)
		}
		return next(c)
	}
}

type patientBody struct {
	io.ReadCloser
	control  *http.ResponseController
	patience time.Duration
}

func (b *patientBody) Read(p []byte) (int, error) {
	_ = b.control.SetReadDeadline(time.Now().Add(b.patience))
	n, err := b.ReadCloser.Read(p)
	if errors.Is(err, io.EOF) {
		_ = b.control.SetReadDeadline(time.Time{}) // or it would cancel the work that follows
	}
	return n, err
}

type patientWriter struct {
	http.ResponseWriter
	control  *http.ResponseController
	patience time.Duration
}

func (w *patientWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func (w *patientWriter) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		var n int
		_ = w.control.SetWriteDeadline(time.Now().Add(w.patience))
		n, err = w.ResponseWriter.Write(p[written:min(len(p), written+64<<10)])
		written += n
	}
	return written, err
}

// maxMessage bounds a request's JSON, and a form's field.
const maxMessage = 1 << 20

// readJSON decodes a request's body, whatever type it claims, and refuses fields that value lacks.
func readJSON(c echo.Context, value any) error {
	decoder := json.NewDecoder(http.MaxBytesReader(nil, c.Request().Body, maxMessage))
	decoder.DisallowUnknownFields()
	decoder.UseNumber()
	err := decoder.Decode(value)
	if is[*http.MaxBytesError](err) {
		return refuse(http.StatusRequestEntityTooLarge, "the body is over the limit of 1 MiB for JSON")
	} else if errors.Is(err, os.ErrDeadlineExceeded) {
		return bodyError(err)
	}
	if wrong, found := errors.AsType[*json.UnmarshalTypeError](err); found {
		err = fmt.Errorf("%q cannot be a JSON %s", wrong.Field, wrong.Value)
	}
	if err != nil {
		return badRequest("the body must be a JSON object, as /api/openapi.yaml describes: %v", err)
	}
	return nil
}

// attach makes the response a download. Any text is safe as its name.
func attach(c echo.Context, name string) {
	c.Response().Header().Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMEOctetStream)
}
