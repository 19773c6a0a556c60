package server

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"dvig/internal/export"
	"dvig/internal/preprocess"
	"dvig/internal/workspace"
)

func (s *Server) startRun(c echo.Context) error {
	var body struct {
		Method string         `json:"method"`
		Args   map[string]any `json:"args"`
		Top    *int           `json:"top"`
	}
	wait, err := waitOf(c)
	if err = cmp.Or(err, readJSON(c, &body)); err != nil {
		return err
	}
	args, err := argsOf(body.Args)
	if err != nil {
		return err
	}
	top := cmp.Or(body.Top, new(workspace.DefaultTop(body.Method)))
	run, err := s.workspace.StartRunTop(c.Param("id"), body.Method, args, *top)
	if err == nil {
		run, err = s.waitRun(c, run.ID, wait)
	}
	return answer(c, http.StatusOK, run, err)
}

func (s *Server) importRun(c echo.Context) error {
	wait, err := waitOf(c)
	if err != nil {
		return err
	}
	run, err := s.uploadResults(c)
	if err == nil {
		run.Run, err = s.waitRun(c, run.ID, wait)
	}
	return answer(c, http.StatusCreated, run, err)
}

// argsOf lets an argument be a string, a number, a boolean or a list of those.
func argsOf(given map[string]any) (map[string][]string, error) {
	args := map[string][]string{}
	for name, value := range given {
		list, isList := value.([]any)
		if !isList {
			list = []any{value}
		}
		for _, item := range list {
			switch item.(type) {
			case string, json.Number, bool:
				args[name] = append(args[name], fmt.Sprint(item))
			default:
				return nil, badRequest("the argument %.40q must be a string, a number, a boolean or a list of those", name)
			}
		}
	}
	return args, nil
}

// waitOf reads ?wait=, the most seconds to wait for a run's end.
func waitOf(c echo.Context) (time.Duration, error) {
	const day = 24 * 60 * 60
	seconds, err := strconv.ParseFloat(cmp.Or(c.QueryParam("wait"), "0"), 64)
	if err != nil || !(seconds >= 0) {
		return 0, badRequest("wait must be a number of seconds, not %.40q", c.QueryParam("wait"))
	}
	return time.Duration(min(seconds, day) * float64(time.Second)), nil
}

func (s *Server) waitRun(c echo.Context, id string, wait time.Duration) (workspace.Run, error) {
	ctx, cancel := context.WithTimeout(c.Request().Context(), wait)
	defer cancel()
	return s.workspace.WaitRun(ctx, id)
}

// awaitedRun returns the run in the path, after ?wait=.
func (s *Server) awaitedRun(c echo.Context) (workspace.Run, error) {
	wait, err := waitOf(c)
	if err != nil {
		return workspace.Run{}, err
	}
	return s.waitRun(c, c.Param("id"), wait)
}

func (s *Server) getRun(c echo.Context) error {
	run, err := s.awaitedRun(c)
	return answer(c, http.StatusOK, run, err)
}

func (s *Server) stopRun(c echo.Context) error {
	if _, err := waitOf(c); err != nil {
		return err
	}
	if err := s.workspace.StopRun(c.Param("id")); err != nil {
		return err
	}
	return s.getRun(c)
}

// resultQuery mirrors the flags of `dvig mine`.
type resultQuery struct {
	top   int
	level float64
	order bool
}

func resultQueryOf(c echo.Context) (q resultQuery, err error) {
	if q.top, err = strconv.Atoi(cmp.Or(c.QueryParam("top"), "10")); err != nil || q.top < 0 {
		return q, badRequest("top must be 0 (all) or more, not %.40q", c.QueryParam("top"))
	}
	if level := c.QueryParam("level"); level != "" {
		if q.level, err = strconv.ParseFloat(level, 64); err != nil || !(q.level > 0) || math.IsInf(q.level, 1) {
			return q, badRequest("level must be a height above 0, not %.40q", level)
		}
	}
	q.order, err = parseSwitch("order", c.QueryParam("order"))
	return q, err
}

func (s *Server) runResult(c echo.Context) error {
	ctx := c.Request().Context()
	query, err := resultQueryOf(c)
	if err != nil {
		return err
	}
	// The run before its skyline: a later round under an earlier one's quality understates, and so does no harm.
	run, err := s.awaitedRun(c)
	if err != nil {
		return err
	}
	skyline, err := s.workspace.Skyline(ctx, run.ID)
	if err != nil {
		return err
	}
	dataset, err := s.workspace.Dataset(run.Dataset)
	if err != nil {
		return err
	}
	network, err := s.workspace.Network(ctx, run.Dataset)
	if err != nil {
		return err
	}
	patterns := skyline.Patterns
	if run.Quality.Level = cmp.Or(query.level, run.Quality.Level); run.Quality.Level > 0 {
		patterns = skyline.GroupsAt(run.Quality.Level)
	}
	patterns = preprocess.Top(patterns, query.top)
	release, err := s.workspace.Reserve(resultBytes(patterns, query.order, network.Vertices()))
	if err != nil {
		return err
	}
	defer release()
	result, err := export.NewResult(ctx, network, run.Method, run.Quality, patterns)
	if err != nil {
		return err
	}
	result.Seconds = export.Seconds{Read: dataset.Seconds, Mine: run.Seconds}
	if query.order {
		result.AddOrder(network, skyline)
	}
	return c.JSON(http.StatusOK, result)
}

// resultBytes estimates a result's memory, with its JSON.
func resultBytes(patterns []preprocess.Pattern, withOrder bool, vertices int) int64 {
	const perID, perPattern = 80, 600
	total := int64(0)
	if withOrder {
		total = perID * int64(vertices)
	}
	for _, p := range patterns {
		total += perPattern + perID*int64(len(p.Members))
	}
	return total
}
