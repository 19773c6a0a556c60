// Package samples holds the networks that DVIG ships with.
//
// The real ones come from the public-domain collection in Debian's python3-graph-tool
// package, which took them from Mark Newman's network data page. convert.py wrote the files in data.
package samples

import (
	"bytes"
	"embed"
	"slices"

	"dvig/internal/formats"
)

// Sample is a network that can be opened without a file.
type Sample struct {
	Name        string `json:"name"` // in URLs; permanent
	Title       string `json:"title"`
	Description string `json:"description"`
	Credit      string `json:"credit"`
	Vertices    int    `json:"vertices"`
	Edges       int    `json:"edges"`

	file string
}

//go:embed data
var files embed.FS

// All lists the samples. The first is the opening example.
var All = []Sample{
	{
		Name: "netscience", Title: "Network scientists", file: "netscience.gml.gz", Vertices: 1589, Edges: 2742,
		Description: "Who wrote a paper with whom in network science, up to May 2006.",
		Credit:      "M. E. J. Newman, Phys. Rev. E 74, 036104 (2006)",
	},
	{
		Name: "cond-mat", Title: "Condensed matter physicists", file: "cond-mat.gml.gz", Vertices: 16726, Edges: 47594,
		Description: "Co-authors of the preprints on the condensed matter archive, 1995 to 1999.",
		Credit:      "M. E. J. Newman, Proc. Natl. Acad. Sci. USA 98, 404–409 (2001)",
	},
	{
		Name: "lesmis", Title: "Les Misérables", file: "lesmis.gml.gz", Vertices: 77, Edges: 254,
		Description: "Characters who appear together in Victor Hugo's novel.",
		Credit:      "D. E. Knuth, The Stanford GraphBase (1993)",
	},
	{
		Name: "football", Title: "College football", file: "football.gml.gz", Vertices: 115, Edges: 613,
		Description: "Games between American college teams in the autumn of 2000, with each team's conference.",
		Credit:      "M. Girvan and M. E. J. Newman, Proc. Natl. Acad. Sci. USA 99, 7821–7826 (2002)",
	},
}

// Named finds a sample.
func Named(name string) (sample Sample, found bool) {
	i := slices.IndexFunc(All, func(s Sample) bool { return s.Name == name })
	if i < 0 {
		return Sample{}, false
	}
	return All[i], true
}

// Open returns the sample as a file that formats.Read understands without options.
func (s Sample) Open() (formats.Source, error) {
	content, err := files.ReadFile("data/" + s.file)
	return formats.Source{Name: s.file, Reader: bytes.NewReader(content)}, err
}
