package server

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

func (s *Server) listSetAside(c echo.Context) error {
	return c.JSON(http.StatusOK, s.workspace.SetAside())
}

func (s *Server) downloadSetAside(c echo.Context) error {
	upload, err := s.workspace.OriginalOfSetAside(c.Param("id"))
	if err != nil {
		return err
	}
	return s.download(c, upload)
}

func (s *Server) bringBack(c echo.Context) error {
	dataset, err := s.workspace.BringBack(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, dataset)
}

func (s *Server) bringBackForm(c echo.Context) error {
	dataset, err := s.workspace.BringBack(c.Request().Context(), c.Param("id"))
	if err == nil {
		s.workspace.StartOpeningRun(dataset.ID)
	}
	return goHome(c, err)
}

func (s *Server) deleteSetAsideForm(c echo.Context) error {
	return goHome(c, s.workspace.DeleteSetAside(c.Param("id")))
}
