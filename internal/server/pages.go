package server

import (
	"io"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"dvig/internal/formats"
	"dvig/internal/workspace"
	"dvig/web/templates"
)

// root is the way from the request's path to the home page. Links are relative, so that any path prefix works.
func root(c echo.Context) string {
	return "./" + strings.Repeat("../", max(0, strings.Count(c.Request().URL.EscapedPath(), "/")-1))
}

func render(c echo.Context, status int, page templ.Component) error {
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMETextHTMLCharsetUTF8)
	c.Response().WriteHeader(status)
	return page.Render(templates.At(c.Request().Context(), root(c), c.Request().URL), c.Response())
}

// openConsole sends the browser to a dataset, unless there was an error in making it.
func (s *Server) openConsole(c echo.Context, dataset workspace.Dataset, err error) error {
	if err != nil {
		return err
	}
	s.workspace.StartOpeningRun(dataset.ID)
	return c.Redirect(http.StatusSeeOther, root(c)+"datasets/"+dataset.ID)
}

func goHome(c echo.Context, err error) error {
	if err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, root(c))
}

func (s *Server) homePage(c echo.Context) error {
	return render(c, http.StatusOK, s.home(formats.Options{}, ""))
}

func (s *Server) home(options formats.Options, failure string) templ.Component {
	page := templates.HomePage{MaxUpload: s.config.MaxUpload, Options: options, Failure: failure, Samples: workspace.Samples()}
	page.SetAside = s.workspace.SetAside()
	for _, dataset := range s.workspace.Datasets() {
		page.Datasets = append(page.Datasets, s.holdings(dataset))
	}
	return templates.Home(page)
}

func (s *Server) holdings(d workspace.Dataset) templates.Holdings {
	return templates.Holdings{Dataset: d, Runs: s.workspace.Runs(d.ID), Views: len(s.workspace.Views(d.ID)), Children: s.workspace.Children(d.ID)}
}

func (s *Server) uploadForm(c echo.Context) error {
	dataset, reading, err := s.upload(c)
	if err != nil {
		status, message := explain(err)
		return render(c, status, s.home(reading.Options, message))
	}
	return s.openConsole(c, dataset, nil)
}

func (s *Server) sampleForm(c echo.Context) error {
	dataset, err := s.workspace.AddSample(c.Request().Context(), c.Param("name"))
	return s.openConsole(c, dataset, err)
}

func (s *Server) resultsForm(c echo.Context) error {
	run, err := s.uploadResults(c)
	if err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, root(c)+templates.RunPath(run.Run))
}

func (s *Server) renameForm(c echo.Context) error {
	c.Request().Body = io.NopCloser(io.LimitReader(c.Request().Body, maxMessage))
	_, err := s.workspace.RenameDataset(c.Param("id"), c.FormValue("name"))
	return goHome(c, err)
}

func (s *Server) deleteForm(c echo.Context) error {
	return goHome(c, s.workspace.DeleteDataset(c.Param("id")))
}

func (s *Server) consolePage(c echo.Context) error {
	dataset, err := s.workspace.Dataset(c.Param("id"))
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, templates.Console(dataset))
}

func (s *Server) importPage(c echo.Context) error {
	return s.renderImport(c, http.StatusOK, templates.ImportPage{Outcome: c.QueryParam("read")})
}

func (s *Server) renderImport(c echo.Context, status int, page templates.ImportPage) error {
	dataset, err := s.workspace.Dataset(c.Param("id"))
	if err != nil {
		return err
	}
	if page.Failure == "" {
		page.Asked = dataset.Options
	}
	page.Holdings, page.MaxUpload = s.holdings(dataset), s.config.MaxUpload
	return render(c, status, templates.Import(page))
}

func (s *Server) importForm(c echo.Context) error {
	dataset, reading, err := s.reread(c)
	if err != nil {
		status, message := explain(err)
		return s.renderImport(c, status, templates.ImportPage{Asked: reading.Options, Failure: message})
	}
	s.workspace.StartOpeningRun(dataset.ID)
	outcome := "new"
	if dataset.ID == c.Param("id") {
		outcome = "same"
	}
	return c.Redirect(http.StatusSeeOther, root(c)+"datasets/"+dataset.ID+"/import?read="+outcome)
}
