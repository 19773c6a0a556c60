package unpack

import (
	"archive/tar"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func openZip(r *input.Reading, stream io.Reader, outermost bool, document documentOpener) io.Reader {
	at, size := inPlace(r, "zip archive", stream, outermost)
	archive, err := zip.NewReader(at, size)
	if r.Err != nil || archive == nil {
		r.Fail(input.Damaged("zip", err))
		return nil
	}
	members := map[string]*zip.File{}
	for _, file := range archive.File {
		members[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if content, isDocument := document(r, members); isDocument {
		return content
	}
	switch {
	case members["xl/workbook.bin"] != nil || r.Named(".numbers"):
		r.Refusef("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
	case r.Named(".gephi") || members["project_xml"] != nil:
		r.Refusef("this is a Gephi project, which cannot be read; in Gephi, choose File, Export, Graph file, and save it as GEXF")
	case r.Named(".cys"):
		r.Refusef("this is a Cytoscape session, which cannot be read; in Cytoscape, choose File, Export, Network to File, and save it as CX2 or GraphML")
	case members["[content_types].xml"] != nil || r.Named(".npz"):
		r.Refusef("this is another program's own document, not a graph file; %s", input.ExportAdvice)
	}
	if file := chooseMember(r, archive.File); r.Err == nil {
		r.Rename(file.Name)
		return OpenMember(r, file)
	}
	return nil
}

// inPlace gives random access to a stream: to the file itself, or else to a copy in memory.
func inPlace(r *input.Reading, what string, stream io.Reader, outermost bool) (at io.ReaderAt, size int64) {
	if outermost && r.Meter.At != nil {
		return r.Meter, r.Meter.Size
	}
	whole := hold(r, "holding this "+what+", which cannot be read in place,", stream)
	return bytes.NewReader(whole), int64(len(whole))
}

// hold reads a stream into memory, within the budget.
func hold(r *input.Reading, work string, stream io.Reader) []byte {
	var whole bytes.Buffer
	for r.Fits(work, 3*int64(whole.Len())) {
		if _, err := io.CopyN(&whole, stream, input.BlockBytes); err != nil {
			if !errors.Is(err, io.EOF) {
				r.Fail(err)
			}
			break
		}
	}
	r.Held += int64(whole.Cap())
	return whole.Bytes()
}

// OpenMember returns the bytes of a zip archive's member, or nil after a failure.
func OpenMember(r *input.Reading, file *zip.File) io.Reader {
	switch {
	case file.Flags&1 != 0:
		r.Refusef("the zip archive has a password; unpack it first")
	case file.UncompressedSize64 > uint64(r.Limits.ExpandedBytes):
		r.Fail(errExpands(r.Limits.ExpandedBytes))
	default:
		inner, err := file.Open()
		return expand(r, "zip", inner, err)
	}
	return nil
}

// chooseMember takes the file that the options name, or else the largest of those most likely to be a graph.
func chooseMember(r *input.Reading, files []*zip.File) *zip.File {
	files = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return f.FileInfo().IsDir() || promise(f.Name) == clutter })
	slices.SortStableFunc(files, func(a, b *zip.File) int {
		return cmp.Or(cmp.Compare(promise(b.Name), promise(a.Name)), cmp.Compare(b.UncompressedSize64, a.UncompressedSize64))
	})
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	chosen := slices.IndexFunc(names, func(name string) bool { return wantsMember(r, name) })
	if chosen < 0 {
		refuseArchive(r, names)
		return nil
	}
	assumeMember(r, names[chosen], len(names) > 1)
	for _, file := range files {
		// Exports often come as a pair, such as got-edges.csv and got-nodes.csv.
		if name := strings.ToLower(names[chosen]); file != files[chosen] && r.NodeTable == nil && strings.EqualFold(file.Name, edgesToNodes.Replace(name)) {
			r.NodeTable = &input.Source{Name: file.Name, Reader: bytes.NewReader(holdMember(r, file))}
		}
	}
	return files[chosen]
}

func holdMember(r *input.Reading, file *zip.File) []byte {
	if stream := OpenMember(r, file); stream != nil {
		return hold(r, "holding "+file.Name, stream)
	}
	return nil
}

var edgesToNodes = strings.NewReplacer("edges", "nodes", "edge", "node", "links", "nodes", "relationships", "nodes")

// openTar cannot look ahead, so it takes the first file that may be a graph.
func openTar(r *input.Reading, stream io.Reader) io.Reader {
	archive := tar.NewReader(stream)
	var names []string
	for len(names) < 10000 {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			r.Fail(input.Damaged("tar", err))
			return nil
		}
		if header.Typeflag != tar.TypeReg || promise(header.Name) == clutter {
			continue
		}
		if wantsMember(r, header.Name) && (r.Options.Member != "" || promise(header.Name) >= possible) {
			assumeMember(r, header.Name, true)
			r.Rename(header.Name)
			// Reading to the archive's end lets a decompressor around it check its sum.
			return expand(r, "tar", io.MultiReader(archive, discarder{stream}), nil)
		}
		names = append(names, header.Name)
	}
	refuseArchive(r, names)
	return nil
}

// discarder reads its stream to the end, and gives nothing.
type discarder struct{ stream io.Reader }

func (d discarder) Read([]byte) (int, error) {
	_, err := io.Copy(io.Discard, d.stream)
	return 0, cmp.Or(err, io.EOF)
}

func wantsMember(r *input.Reading, name string) bool {
	wanted := r.Options.Member
	return wanted == "" || strings.EqualFold(name, wanted) || strings.EqualFold(lex.BaseName(name), wanted)
}

func assumeMember(r *input.Reading, name string, amongOthers bool) {
	r.Assume("member", name)
	if amongOthers && r.Options.Member == "" {
		r.Notef("Read %s from the archive; --member chooses another file.", name)
	}
}

func refuseArchive(r *input.Reading, names []string) {
	switch {
	case len(names) == 0:
		r.Refusef("the archive holds no files")
	case r.Options.Member != "":
		r.Refusef("the archive holds no %q, only %s", r.Options.Member, phrase.List(names))
	default:
		r.Refusef("no file in the archive looks like a graph; choose among %s with --member", phrase.List(names))
	}
}

// How likely a member of an archive is to be the graph.
const (
	clutter = iota
	unlikely
	possible
	tabular
	likely
)

func promise(name string) int {
	base := strings.ToLower(lex.BaseName(name))
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(base, word) })
	}
	extension := path.Ext(strings.TrimSuffix(base, ".gz"))
	is := func(extensions string) bool { return slices.Contains(strings.Fields(extensions), extension) }
	switch {
	case strings.HasPrefix(base, ".") || strings.Contains(name, "__MACOSX"):
		return clutter
	case has("readme", "licen", "citation") || strings.HasPrefix(base, "meta.") || strings.HasPrefix(base, "ent.") ||
		is(".md .html .pdf .png .jpg .svg .doc .docx .py .r .circles .feat .egofeat .featnames .clu .vec"):
		return unlikely
	case strings.HasPrefix(base, "out.") || has("edge") || is(".gml .graphml .gexf .net .paj .mtx .graph .metis .clq .dot .gv .sif .ncol .cyjs .adjlist .cx .cx2 .xgmml .gdf .dl .nt .nq"):
		return likely
	case has("node", "vertices", "label"):
		return unlikely
	case is(".csv .tsv .xlsx .ods .parquet"):
		return tabular
	}
	return possible
}
