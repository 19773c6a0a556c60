package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strings"

	"github.com/labstack/echo/v4"

	"dvig/internal/formats"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/storage"
	"dvig/internal/workspace"
	"dvig/web/templates"
)

func refuse(status int, format string, args ...any) error {
	return echo.NewHTTPError(status, fmt.Sprintf(format, args...))
}

func badRequest(format string, args ...any) error {
	return refuse(http.StatusBadRequest, format, args...)
}

func is[E error](err error) bool {
	_, found := errors.AsType[E](err)
	return found
}

// explain gives an error its status, and its words for the user.
func explain(err error) (status int, message string) {
	if refusal, found := errors.AsType[*echo.HTTPError](err); found {
		if errors.Is(err, echo.ErrNotFound) {
			return refusal.Code, "there is nothing at this address"
		}
		return refusal.Code, fmt.Sprint(refusal.Message)
	}
	switch {
	case errors.Is(err, workspace.ErrNotFound):
		status = http.StatusNotFound
	case errors.Is(err, workspace.ErrNoResult):
		status = http.StatusConflict
	case errors.Is(err, workspace.ErrBusy):
		status = http.StatusServiceUnavailable
	case errors.Is(err, formats.ErrTooLarge), is[*memory.OverBudgetError](err):
		status = http.StatusRequestEntityTooLarge
	case is[mining.InputError](err), is[*formats.InputError](err):
		status = http.StatusBadRequest
	case errors.Is(err, storage.ErrFull):
		status = http.StatusInsufficientStorage
	case errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable, "the request was cancelled, or the server is stopping"
	default:
		status = http.StatusInternalServerError
	}
	return status, err.Error()
}

// bodyError blames the client for a failure to read its request.
func bodyError(err error) error {
	if limit, found := errors.AsType[*http.MaxBytesError](err); found {
		return refuse(http.StatusRequestEntityTooLarge, "the request is over the limit of %s; "+
			"a larger file can be compressed, or the server started with a higher --max-upload", memory.Size(limit.Limit))
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return refuse(http.StatusRequestTimeout, "the request stalled; send it again")
	}
	return badRequest("the request is cut short or malformed: %v", err)
}

func (s *Server) answerError(err error, c echo.Context) {
	if c.Response().Committed {
		return
	}
	status, message := explain(err)
	c.Response().Header().Del(echo.HeaderContentDisposition)
	c.Response().Header().Del(echo.HeaderContentType)
	// If the answer cannot be sent, there is no one left to tell.
	if path := c.Request().URL.Path; strings.HasPrefix(path, "/api/") || path == "/healthz" {
		_ = c.JSON(status, map[string]string{"error": message})
	} else {
		_ = render(c, status, templates.Failure(status, message))
	}
}
