// Package servertest is the API's client for tests.
package servertest

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"

	"dvig/internal/workspace"
)

// Client sends requests to one server, and follows no redirects.
type Client struct {
	T      testing.TB
	URL    string      // of the home page, with its final slash
	Header http.Header // for every request; Host too
	// Inspect, if set, sees every answer.
	Inspect func(Answer)
}

// Form is a multipart body. A key "field=name.csv" is a file.
type Form map[string]string

// Answer is a response with its whole body.
type Answer struct {
	*http.Response
	Text string
}

// With returns a client that also sends the given header.
func (c Client) With(name, value string) Client {
	header := http.Header{}
	maps.Copy(header, c.Header)
	header.Set(name, value)
	c.Header = header
	return c
}

// Try sends a request such as "GET api/datasets". The body is nil, a Form, a string or an io.Reader.
func (c Client) Try(line string, body any) (Answer, error) {
	method, path, _ := strings.Cut(line, " ")
	content, _ := body.(io.Reader)
	switch body := body.(type) {
	case string:
		content = strings.NewReader(body)
	case Form:
		var contentType string
		content, contentType = body.Encode()
		c = c.With("Content-Type", contentType)
	}
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.URL+path, content)
	if err != nil {
		return Answer{}, err
	}
	maps.Copy(request.Header, c.Header)
	request.Host = c.Header.Get("Host")
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return Answer{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	answer := Answer{response, string(text)}
	if err == nil && c.Inspect != nil {
		c.Inspect(answer)
	}
	return answer, err
}

// Encode returns the form's body and its content type.
func (f Form) Encode() (*bytes.Buffer, string) {
	buffer := &bytes.Buffer{}
	writer := multipart.NewWriter(buffer)
	for key, value := range f { // writing to a buffer cannot fail
		if field, name, isFile := strings.Cut(key, "="); isFile {
			part, _ := writer.CreateFormFile(field, name)
			_, _ = io.WriteString(part, value)
		} else {
			_ = writer.WriteField(field, value)
		}
	}
	writer.Close()
	return buffer, writer.FormDataContentType()
}

// Expect fails the test unless the answer has the status, and holds each of the parts.
func (c Client) Expect(line string, body any, status int, parts ...string) Answer {
	c.T.Helper()
	answer, err := c.Try(line, body)
	if err != nil {
		c.T.Fatalf("%s: %v", line, err)
	}
	if answer.StatusCode != status {
		c.T.Fatalf("%s answered %d, not %d: %.600s", line, answer.StatusCode, status, answer.Text)
	}
	for _, part := range parts {
		if !strings.Contains(answer.Text, part) {
			c.T.Fatalf("%s answered without %q: %.600s", line, part, answer.Text)
		}
	}
	return answer
}

// JSON is Expect, with the answer decoded.
func JSON[T any](c Client, line string, body any, status int) (value T) {
	c.T.Helper()
	if err := json.Unmarshal([]byte(c.Expect(line, body, status).Text), &value); err != nil {
		c.T.Fatalf("%s: %v", line, err)
	}
	return value
}

// Upload adds a dataset and waits for the default method's run on it.
func (c Client) Upload(form Form) (workspace.Dataset, workspace.Run) {
	c.T.Helper()
	dataset := JSON[workspace.Dataset](c, "POST api/datasets", form, http.StatusCreated)
	first := JSON[[]workspace.Run](c, "GET api/datasets/"+dataset.ID+"/runs", nil, http.StatusOK)[0]
	return dataset, JSON[workspace.Run](c, "GET api/runs/"+first.ID+"?wait=3600", nil, http.StatusOK)
}
