package server

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"path"
	"time"

	"github.com/labstack/echo/v4"

	"dvig/web"
)

// Not the system's table, which on Windows may call a script text/plain.
var staticTypes = map[string]string{".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".svg": "image/svg+xml"}

func staticFile(c echo.Context) error {
	name := c.Param("name")
	content, err := fs.ReadFile(web.Static, "static/"+name)
	if err != nil {
		return echo.ErrNotFound
	}
	header := c.Response().Header()
	header.Set("Content-Type", staticTypes[path.Ext(name)])
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", fmt.Sprintf(`"%.8x"`, sha256.Sum256(content)))
	return serveContent(c, bytes.NewReader(content))
}

// serveContent answers ranges and conditions as net/http does, but refuses in the server's own form.
func serveContent(c echo.Context, content io.ReadSeeker) error {
	w := &refusalCatcher{ResponseWriter: c.Response()}
	http.ServeContent(w, c.Request(), "", time.Time{}, content)
	switch w.refusal {
	case 0:
		return nil
	case http.StatusRequestedRangeNotSatisfiable:
		return refuse(w.refusal, "the Range %.60q is malformed, or lies outside the file", c.Request().Header.Get("Range"))
	case http.StatusPreconditionFailed:
		return refuse(w.refusal, "the file does not meet the request's If-Match")
	}
	return refuse(w.refusal, "the file cannot be read")
}

// refusalCatcher holds back an answer whose status is an error.
type refusalCatcher struct {
	http.ResponseWriter
	refusal int
}

func (w *refusalCatcher) WriteHeader(status int) {
	if status >= http.StatusBadRequest {
		w.refusal = status
	} else {
		w.ResponseWriter.WriteHeader(status)
	}
}

func (w *refusalCatcher) Write(p []byte) (int, error) {
	if w.refusal != 0 {
		return len(p), nil
	}
	return w.ResponseWriter.Write(p)
}
