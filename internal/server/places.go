package server

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"dvig/internal/share"
)

// exportView writes a file of the place in the query string. A POST adds the drawing's positions,
// and may carry the place too, since proxies limit the length of a URL.
func (s *Server) exportView(c echo.Context) error {
	var body struct {
		View      string    `json:"view"`
		Positions []float32 `json:"positions"`
	}
	if c.Request().Method == http.MethodPost {
		if err := readJSON(c, &body); err != nil {
			return err
		}
	}
	attach(c, c.Param("file"))
	if c.Param("file") == "page.html" {
		return s.exportPage(c, cmp.Or(body.View, c.QueryString()))
	}
	return s.console.Export(c.Request().Context(), c.Response(), c.Param("id"), cmp.Or(body.View, c.QueryString()), c.Param("file"), body.Positions)
}

func (s *Server) exportPage(c echo.Context, place string) error {
	dataset, err := s.workspace.Dataset(c.Param("id"))
	if err != nil {
		return err
	}
	release, err := s.workspace.Reserve(share.Bytes(dataset.Vertices, dataset.Edges))
	if err != nil {
		return err
	}
	defer release()
	return share.Write(c.Request().Context(), c.Response(), s.console, dataset.ID, place)
}

func (s *Server) drillDown(c echo.Context) error {
	var body struct {
		View string `json:"view"`
	}
	wait, err := waitOf(c)
	if err = cmp.Or(err, readJSON(c, &body)); err != nil {
		return err
	}
	run, err := s.console.DrillDown(c.Request().Context(), c.Param("id"), body.View)
	if err == nil {
		run, err = s.waitRun(c, run.ID, wait)
	}
	return answer(c, http.StatusOK, run, err)
}

func (s *Server) saveEdited(c echo.Context) error {
	var body struct {
		View string `json:"view"`
		Name string `json:"name"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	dataset, err := s.console.SaveEdited(c.Request().Context(), c.Param("id"), body.View, body.Name)
	return answer(c, http.StatusCreated, dataset, err)
}
