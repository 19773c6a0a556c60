package server

import (
	"regexp"
	"strings"
	"testing"

	"dvig/internal/formats"
)

func TestUsersTextStaysTextAndPagesKeepToThePolicy(t *testing.T) {
	s := start(t, Config{})
	const hostile = `<img src=x>`
	dataset, _ := s.Upload(Form{"file=" + hostile: hostile + ",to\na," + hostile + "\n", "name": `">` + hostile, "header": "yes", "separator": ","})
	inline := regexp.MustCompile(`<style|<script>| style=| on\w+=|"(https?:)?//`)
	for path, status := range map[string]int{"": 200, "datasets/" + dataset.ID: 200, "datasets/" + dataset.ID + "/import": 200, "datasets/%3Cimg%20src=x%3E": 404} {
		page := s.Expect("GET "+path, nil, status, "&lt;img src=x&gt;").Text
		if strings.Contains(page, hostile) || inline.MatchString(page) {
			t.Errorf("/%s holds markup that it must not: %s", path, page)
		}
	}
}

func TestFormsOfferEveryOverrideAndKeepItAfterAFailure(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=edges.csv": twoGroups})
	var fields []string
	for _, override := range formats.Overrides {
		fields = append(fields, `name="`+override.Name+`"`)
	}
	fields = append(fields, `value="nobody"`)
	s.Expect("POST datasets", Form{"file=edges.csv": twoGroups, "source": "nobody"}, 400, fields...)
	s.Expect("POST datasets/"+dataset.ID+"/import", Form{"source": "nobody"}, 400, fields...)
}

func TestStaticFilesAreRevalidated(t *testing.T) {
	s := start(t, Config{})
	script := s.Expect("GET static/home.js", nil, 200)
	s.With("If-None-Match", script.Header.Get("ETag")).Expect("GET static/home.js", nil, 304)
	s.With("If-None-Match", script.Header.Get("ETag")).Expect("GET static/home.css", nil, 200)
}
