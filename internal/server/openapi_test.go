package server

import (
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/workspace"
)

func TestOpenAPIListsExactlyTheRoutes(t *testing.T) {
	s := start(t, Config{})
	s.Expect("GET api/openapi.yaml", nil, 200, "openapi: 3")
	described := map[string]bool{}
	for path, item := range specification().Paths.Map() {
		for method := range item.Operations() {
			described[method+" "+path] = true
		}
	}
	for _, r := range s.server.routes() {
		line := r.method + " " + regexp.MustCompile(`:(\w+)`).ReplaceAllString(r.path, "{$1}")
		if strings.HasPrefix(r.path, "/api/") && !described[line] {
			t.Errorf("openapi.yaml lacks %s", line)
		}
		delete(described, line)
	}
	for line := range described {
		t.Errorf("openapi.yaml describes %s, which is no route", line)
	}
}

func TestOpenAPIListsExactlyTheFields(t *testing.T) {
	for name, value := range map[string]any{
		"Dataset": workspace.Dataset{}, "Run": workspace.Run{}, "View": workspace.SavedView{}, "Options": formats.Options{},
		"Report": formats.Report{}, "Method": mining.Method{}, "Quality": mining.Quality{}, "Pattern": export.Pattern{},
	} {
		var fields []string
		for _, field := range reflect.VisibleFields(reflect.TypeOf(value)) {
			if tag, _, _ := strings.Cut(field.Tag.Get("json"), ","); tag != "" && tag != "-" {
				fields = append(fields, tag)
			}
		}
		slices.Sort(fields)
		if described := slices.Sorted(maps.Keys(specification().Components.Schemas[name].Value.Properties)); !slices.Equal(described, fields) {
			t.Errorf("%s has the fields %v, and openapi.yaml describes %v", name, fields, described)
		}
	}
}
