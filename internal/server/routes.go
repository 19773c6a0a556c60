package server

import (
	_ "embed"
	"net/http"

	"github.com/labstack/echo/v4"

	"dvig/internal/formats"
	"dvig/internal/mining/methods"
	"dvig/internal/samples"
)

//go:embed openapi.yaml
var openAPI []byte

type route struct {
	method, path string
	handler      echo.HandlerFunc
}

// routes lists every route. A test holds those under /api against openapi.yaml.
func (s *Server) routes() []route {
	const get, post, patch, del = http.MethodGet, http.MethodPost, http.MethodPatch, http.MethodDelete
	return []route{
		{get, "/", s.homePage},
		{post, "/datasets", s.uploadForm},
		{post, "/samples/:name", s.sampleForm},
		{get, "/datasets/:id", s.consolePage},
		{get, "/datasets/:id/import", s.importPage},
		{post, "/datasets/:id/import", s.importForm},
		{post, "/datasets/:id/results", s.resultsForm},
		{post, "/datasets/:id/rename", s.renameForm},
		{post, "/datasets/:id/delete", s.deleteForm},
		{post, "/set-aside/:id/restore", s.bringBackForm},
		{post, "/set-aside/:id/delete", s.deleteSetAsideForm},
		{get, "/static/:name", staticFile},

		{get, "/healthz", constant(map[string]string{"status": "ok"})},
		{get, "/api/openapi.yaml", func(c echo.Context) error { return c.Blob(http.StatusOK, "application/yaml", openAPI) }},
		{get, "/api/methods", constant(methods.All)},
		{get, "/api/import-options", constant(formats.Overrides)},
		{get, "/api/samples", constant(samples.All)},
		{post, "/api/samples/:name", s.addSample},
		{get, "/api/progress/:key", s.readingProgress},

		{get, "/api/datasets", s.listDatasets},
		{post, "/api/datasets", s.addDataset},
		{get, "/api/datasets/:id", s.getDataset},
		{patch, "/api/datasets/:id", s.renameDataset},
		{del, "/api/datasets/:id", deletion(s.workspace.DeleteDataset)},
		{post, "/api/datasets/:id/read", s.rereadDataset},
		{get, "/api/datasets/:id/file", s.downloadFile},
		{get, "/api/datasets/:id/nodes", s.downloadNodes},
		{get, "/api/datasets/:id/graph", s.downloadGraph},
		{get, "/api/datasets/:id/children", listing(s, s.workspace.Children)},

		{get, "/api/set-aside", s.listSetAside},
		{get, "/api/set-aside/:id/file", s.downloadSetAside},
		{post, "/api/set-aside/:id/restore", s.bringBack},
		{del, "/api/set-aside/:id", deletion(s.workspace.DeleteSetAside)},

		{get, "/api/datasets/:id/runs", listing(s, s.workspace.Runs)},
		{post, "/api/datasets/:id/runs", s.startRun},
		{post, "/api/datasets/:id/results", s.importRun},
		{get, "/api/runs/:id", s.getRun},
		{del, "/api/runs/:id", deletion(s.workspace.DeleteRun)},
		{post, "/api/runs/:id/stop", s.stopRun},
		{get, "/api/runs/:id/result", s.runResult},

		{get, "/api/datasets/:id/views", listing(s, s.workspace.Views)},
		{post, "/api/datasets/:id/views", s.saveView},
		{del, "/api/views/:id", deletion(s.workspace.DeleteView)},

		{get, "/api/datasets/:id/socket", s.consoleSocket},
		{get, "/api/datasets/:id/export/:file", s.exportView},
		{post, "/api/datasets/:id/export/:file", s.exportView},
		{post, "/api/datasets/:id/drill-down", s.drillDown},
		{post, "/api/datasets/:id/edited", s.saveEdited},
	}
}

func constant(value any) echo.HandlerFunc {
	return func(c echo.Context) error { return c.JSON(http.StatusOK, value) }
}

// listing answers with what belongs to the dataset in the path.
func listing[T any](s *Server, list func(datasetID string) []T) echo.HandlerFunc {
	return func(c echo.Context) error {
		if _, err := s.workspace.Dataset(c.Param("id")); err != nil {
			return err
		}
		return c.JSON(http.StatusOK, list(c.Param("id")))
	}
}

func deletion(remove func(id string) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := remove(c.Param("id")); err != nil {
			return err
		}
		return c.NoContent(http.StatusNoContent)
	}
}
