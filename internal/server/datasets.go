package server

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"dvig/internal/formats"
	"dvig/internal/workspace"
)

// answer sends a value as JSON, unless there was an error in getting it.
func answer(c echo.Context, status int, value any, err error) error {
	if err != nil {
		return err
	}
	return c.JSON(status, value)
}

func (s *Server) listDatasets(c echo.Context) error {
	return c.JSON(http.StatusOK, s.workspace.Datasets())
}

func (s *Server) addDataset(c echo.Context) error {
	dataset, _, err := s.upload(c)
	if err == nil && c.QueryParam("opening") == "true" {
		s.workspace.StartOpeningRun(dataset.ID)
	}
	return answer(c, http.StatusCreated, dataset, err)
}

func (s *Server) addSample(c echo.Context) error {
	dataset, err := s.workspace.AddSample(c.Request().Context(), c.Param("name"))
	return answer(c, http.StatusOK, dataset, err)
}

func (s *Server) getDataset(c echo.Context) error {
	dataset, err := s.workspace.Dataset(c.Param("id"))
	return answer(c, http.StatusOK, dataset, err)
}

func (s *Server) renameDataset(c echo.Context) error {
	var body struct {
		Name string `json:"name"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	dataset, err := s.workspace.RenameDataset(c.Param("id"), body.Name)
	return answer(c, http.StatusOK, dataset, err)
}

func (s *Server) rereadDataset(c echo.Context) error {
	dataset, _, err := s.reread(c)
	if dataset.ID == c.Param("id") {
		return answer(c, http.StatusOK, dataset, err)
	}
	return answer(c, http.StatusCreated, dataset, err)
}

func (s *Server) downloadFile(c echo.Context) error {
	reading, err := s.workspace.ReadingOf(c.Param("id"))
	if err != nil {
		return err
	}
	return s.download(c, reading.File)
}

func (s *Server) downloadNodes(c echo.Context) error {
	reading, err := s.workspace.ReadingOf(c.Param("id"))
	if err != nil {
		return err
	}
	if reading.Nodes.Name == "" {
		return refuse(http.StatusNotFound, "this dataset has no node table")
	}
	return s.download(c, reading.Nodes)
}

func (s *Server) download(c echo.Context, upload workspace.Upload) error {
	file, err := s.workspace.OpenUpload(upload)
	if err != nil {
		return err
	}
	defer file.Close()
	attach(c, upload.Name)
	return serveContent(c, file)
}

func (s *Server) downloadGraph(c echo.Context) error {
	format, err := formats.OutputFormatNamed(cmp.Or(c.QueryParam("format"), "csv"))
	if err != nil {
		return badRequest("%v", err)
	}
	directed, err := strconv.ParseBool(cmp.Or(c.QueryParam("directed"), "false"))
	if err != nil {
		return badRequest("directed must be true or false")
	}
	dataset, err := s.workspace.Dataset(c.Param("id"))
	if err != nil {
		return err
	}
	network, err := s.workspace.Network(c.Request().Context(), dataset.ID)
	if err != nil {
		return err
	}
	attach(c, dataset.Name+format.Extensions[0])
	return formats.Write(c.Response(), format.Name, network, formats.Extras{Directed: directed})
}

func (s *Server) saveView(c echo.Context) error {
	var body struct {
		Name  string `json:"name"`
		Query string `json:"query"`
	}
	if err := readJSON(c, &body); err != nil {
		return err
	}
	view, err := s.workspace.SaveView(c.Param("id"), body.Name, body.Query)
	return answer(c, http.StatusCreated, view, err)
}
