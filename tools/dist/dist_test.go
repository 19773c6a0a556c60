package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestGoLicencesFollowWhatIsLinked(t *testing.T) {
	for system, wantsMousetrap := range map[string]bool{"linux": false, "windows": true} {
		var text string
		for _, c := range must(goComponents(platform{system, "amd64"}, []string{"../../cmd/dvig"})) {
			text += c.title + string(must(c.licences()))
		}
		for _, want := range []string{"The Go Authors", "Go module github.com/spf13/cobra v", "Apache License"} {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", system, want)
			}
		}
		if strings.Contains(text, "mousetrap") != wantsMousetrap {
			t.Errorf("%s: cobra links mousetrap on Windows only", system)
		}
		if strings.Contains(text, "spark-connect-go") {
			t.Errorf("%s: dvig links the Spark client", system)
		}
	}
}

func TestBundledPackagesNeedALicence(t *testing.T) {
	project := t.TempDir()
	err := os.CopyFS(project, fstest.MapFS{
		"package-lock.json": {Data: []byte(`{"packages": {"": {}, "node_modules/tool": {"dev": true},
			"node_modules/@a/b": {"version": "1.0.0"}, "node_modules/bare": {"version": "2.0.0"}}}`)},
		"node_modules/@a/b/LICENSE.MIT": {Data: []byte("Terms")},
		"node_modules/bare/license.js":  {},
	})
	components := must(npmComponents(project))
	if err != nil || len(components) != 2 || components[0].title != "npm package @a/b 1.0.0" {
		t.Fatalf("got %v, %v", components, err)
	}
	if text := string(must(components[0].licences())); text != "\n--- LICENSE.MIT\n\nTerms\n" {
		t.Errorf("got %q", text)
	}
	if _, err := components[1].licences(); err == nil {
		t.Error("a package without a licence was accepted")
	}
}

func TestArchivesKeepContentAndMakeProgramsExecutable(t *testing.T) {
	files := fstest.MapFS{"r/dvig": {Data: []byte("program")}, "r/docs/a.md": {Data: []byte("text"), Mode: 0o777}}
	var got []string
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(tarred(files, time.Unix(1e9, 0)))))))
	for header, err := r.Next(); err == nil; header, err = r.Next() {
		got = append(got, header.FileInfo().Mode().String()+" "+header.Name+" "+string(must(io.ReadAll(r))))
	}
	if want := []string{"-rw-r--r-- r/docs/a.md text", "-rwxr-xr-x r/dvig program"}; !slices.Equal(got, want) {
		t.Errorf("the tar holds %q", got)
	}
	archive := must(zipped(files, time.Unix(1e9, 0)))
	if text := must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))), "r/docs/a.md")); string(text) != "text" {
		t.Errorf("the zip holds %q", text)
	}
}
