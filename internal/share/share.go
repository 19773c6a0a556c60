// Package share writes a result as one HTML file: the console's own script, with its answers recorded.
// The file opens without a server or a network. web/src/console/replay plays the answers back.
package share

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"net/url"

	"dvig/internal/console"
	"dvig/internal/mining"
	"dvig/internal/scene"
	"dvig/web"
)

// These bound a page.
const (
	smallBytes = 3_000_000 // of a network that is drawn whole
	largeBytes = 7_000_000
)

// Bytes estimates the memory that writing a network's page takes.
func Bytes(vertices, edges int) int64 {
	return 4<<20 + min(1200*int64(vertices+edges), 8*mostGroupBytes)
}

// Write writes the page of a place in a console: its result, with the names, colours and moves that the place gives.
func Write(ctx context.Context, w io.Writer, c *console.Console, datasetID, query string) error {
	place, err := url.ParseQuery(query)
	if err != nil {
		return mining.InputError(fmt.Sprintf("the view is not a query string: %v", err))
	}
	result := only(place, "run", "level", "time", "window", "min_weight", "edit", "name", "colour", "value", "scale", "size", "axis")
	snapshot, err := c.Snapshot(ctx, datasetID, result)
	if err != nil {
		return err
	}
	r, err := record(ctx, snapshot)
	if err != nil {
		return err
	}
	limit := largeBytes
	if snapshot.View.Network.Vertices() <= scene.MaxVertices {
		limit = smallBytes
	}
	for kept := r.everything(); ; {
		data, err := compress(r.cut(kept, place))
		if err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
		var page bytes.Buffer
		if err := writePage(&page, snapshot.Dataset.Name, data); err != nil {
			return err
		}
		if page.Len() < limit || !kept.shrink(r, float64(limit)/float64(page.Len())) {
			_, err := page.WriteTo(w)
			return err
		}
	}
}

func only(place url.Values, keys ...string) url.Values {
	kept := url.Values{}
	for _, key := range keys {
		if place.Has(key) {
			kept[key] = place[key]
		}
	}
	return kept
}

func compress(r *Recording) ([]byte, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	_, _ = w.Write(shortenNumbers(text)) // a buffer takes anything
	err = w.Close()
	return data.Bytes(), err
}

//go:embed page.html
var pageText string

func writePage(w io.Writer, title string, recording []byte) error {
	// Parsed here, so that other commands do not pay for it as they start.
	page, err := template.New("page").Parse(pageText)
	if err != nil {
		return err
	}
	files := map[string][]byte{"console.js": nil, "console.css": nil, "icon.svg": nil}
	for name := range files {
		if files[name], err = fs.ReadFile(web.Static, "static/"+name); err != nil {
			return err
		}
	}
	encode := base64.StdEncoding.EncodeToString
	hash := func(name string) string {
		sum := sha256.Sum256(files[name])
		return "'sha256-" + encode(sum[:]) + "'"
	}
	return page.Execute(w, map[string]any{
		"Title":     title,
		"Policy":    "default-src 'none'; img-src data:; script-src " + hash("console.js") + "; style-src " + hash("console.css"),
		"Icon":      template.URL("data:image/svg+xml;base64," + encode(files["icon.svg"])),
		"Style":     template.CSS(files["console.css"]),
		"Script":    template.JS(files["console.js"]),
		"Recording": template.HTML(encode(recording)),
	})
}
