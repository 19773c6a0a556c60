package server

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"dvig/internal/progress"
	"dvig/internal/workspace"
)

// form is a request's fields, with its files already on disk.
type form struct {
	values url.Values
	files  map[string][]workspace.Upload
}

// take removes a field, so that what remains can be checked.
func (f *form) take(name string) string {
	defer f.values.Del(name)
	return f.values.Get(name)
}

func (f *form) takeSwitch(name string) (bool, error) { return parseSwitch(name, f.take(name)) }

func parseSwitch(name, value string) (bool, error) {
	if value != "" && value != "true" && value != "false" {
		return false, badRequest("%s must be true or false, not %.40q", name, value)
	}
	return value == "true", nil
}

const maxFields, maxFiles = 100, 2

// withForm reads a form, in which fileFields are files, and removes afterwards whichever no dataset has taken.
// use gets a context that reports to the request's ?progress= key.
func (s *Server) withForm(c echo.Context, fileFields []string, use func(context.Context, *form) error) error {
	f := &form{values: url.Values{}, files: map[string][]workspace.Upload{}}
	defer func() {
		for _, uploads := range f.files {
			for _, upload := range uploads {
				s.workspace.Discard(upload)
			}
		}
	}()
	ctx := c.Request().Context()
	if key := c.QueryParam("progress"); key != "" {
		s.readings.Store(key, progress.Update{Stage: "Receiving"})
		defer s.readings.Delete(key)
		ctx = progress.Listen(ctx, func(update progress.Update) { s.readings.Store(key, update) })
	}
	if err := s.readForm(c, f, fileFields); err != nil {
		return err
	}
	return use(ctx, f)
}

func (s *Server) readingProgress(c echo.Context) error {
	update, found := s.readings.Load(c.Param("key"))
	if !found {
		return c.NoContent(http.StatusNoContent)
	}
	return c.JSON(http.StatusOK, update)
}

func (s *Server) readForm(c echo.Context, f *form, fileFields []string) error {
	request := c.Request()
	if request.ContentLength > s.config.MaxUpload {
		return bodyError(&http.MaxBytesError{Limit: s.config.MaxUpload})
	}
	request.Body = http.MaxBytesReader(nil, request.Body, s.config.MaxUpload)
	parts, err := request.MultipartReader()
	if err != nil {
		if err := request.ParseForm(); err != nil || (request.ContentLength != 0 && len(request.PostForm) == 0) {
			return badRequest("the body must be a form, as from: curl -F file=@edges.csv")
		}
		f.values = request.PostForm
		return nil
	}
	for range maxFields {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF means that the form was cut short
			// Only after the body's end does net/http notice a client that leaves, and cancel the work.
			if _, err := io.Copy(io.Discard, request.Body); err != nil {
				return bodyError(err)
			}
			return nil
		} else if err != nil {
			return bodyError(err)
		}
		if slices.Contains(fileFields, part.FormName()) {
			err = s.receiveFile(f, part)
		} else {
			err = readField(f, part, fileFields)
		}
		if err != nil {
			return err
		}
	}
	return badRequest("a form may have at most %d fields", maxFields)
}

func (s *Server) receiveFile(f *form, part *multipart.Part) error {
	field, content := part.FormName(), bufio.NewReader(clientReader{part})
	if _, err := content.Peek(1); errors.Is(err, io.EOF) && part.FileName() == "" {
		return nil // an input that was left empty
	} else if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if len(f.files[field]) == maxFiles {
		return badRequest("too many files: send one network at a time, with its node table if it has one")
	}
	upload, err := s.workspace.Receive(cmp.Or(part.FileName(), "pasted text"), content)
	if err == nil {
		f.files[field] = append(f.files[field], upload)
	}
	return err
}

func readField(f *form, part *multipart.Part, fileFields []string) error {
	if part.FileName() != "" {
		return badRequest("the field %.40q takes no file; those that do are %q", part.FormName(), fileFields)
	}
	value, err := io.ReadAll(io.LimitReader(clientReader{part}, 4<<10+1))
	if len(value) > 4<<10 {
		return badRequest("the field %.40q is longer than 4 KiB", part.FormName())
	}
	f.values.Set(part.FormName(), string(value))
	return err
}

// clientReader marks its errors as the client's, so that they are not taken for the disk's.
type clientReader struct{ io.Reader }

func (r clientReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = bodyError(err)
	}
	return n, err
}
