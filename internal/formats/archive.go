package formats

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
)

func (r *reading) openZip(stream io.Reader, outermost bool) io.Reader {
	var at io.ReaderAt = r.meter
	size := r.meter.size
	if !outermost || r.meter.at == nil {
		whole := r.hold("holding this zip archive, which cannot be read in place,", stream)
		at, size = bytes.NewReader(whole), int64(len(whole))
	}
	archive, err := zip.NewReader(at, size)
	if r.err != nil || archive == nil {
		r.fail(damaged("zip", err))
		return nil
	}
	members := map[string]*zip.File{}
	for _, file := range archive.File {
		members[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	switch {
	case members["xl/workbook.xml"] != nil:
		return r.openWorkbook(members)
	case members["xl/workbook.bin"] != nil || members["content.xml"] != nil && members["mimetype"] != nil || r.named(".numbers"):
		r.refusef("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
	case members["[content_types].xml"] != nil || r.named(".gephi", ".cys", ".npz"):
		r.refusef("this is another program's own document, not a graph file; %s", exportAdvice)
	}
	if file := r.chooseMember(archive.File); r.err == nil {
		r.rename(file.Name)
		return r.openMember(file)
	}
	return nil
}

// hold reads a stream into memory, within the budget.
func (r *reading) hold(work string, stream io.Reader) []byte {
	var whole bytes.Buffer
	for r.fits(work, 3*int64(whole.Len())) {
		if _, err := io.CopyN(&whole, stream, blockBytes); err != nil {
			if !errors.Is(err, io.EOF) {
				r.fail(err)
			}
			break
		}
	}
	r.held += int64(whole.Cap())
	return whole.Bytes()
}

func (r *reading) openMember(file *zip.File) io.Reader {
	switch {
	case file.Flags&1 != 0:
		r.refusef("the zip archive has a password; unpack it first")
	case file.UncompressedSize64 > uint64(r.limits.ExpandedBytes):
		r.fail(errExpands(r.limits.ExpandedBytes))
	default:
		inner, err := file.Open()
		return r.expand("zip", inner, err)
	}
	return nil
}

// chooseMember takes the file that the options name, or else the largest of those most likely to be a graph.
func (r *reading) chooseMember(files []*zip.File) *zip.File {
	files = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return f.FileInfo().IsDir() || promise(f.Name) == clutter })
	slices.SortStableFunc(files, func(a, b *zip.File) int {
		return cmp.Or(cmp.Compare(promise(b.Name), promise(a.Name)), cmp.Compare(b.UncompressedSize64, a.UncompressedSize64))
	})
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	chosen := slices.IndexFunc(names, r.wantsMember)
	if chosen < 0 {
		r.refuseArchive(names)
		return nil
	}
	r.assumeMember(names[chosen], len(names) > 1)
	for _, file := range files {
		// Exports often come as a pair, such as got-edges.csv and got-nodes.csv.
		if name := strings.ToLower(names[chosen]); file != files[chosen] && r.nodeTable == nil && strings.EqualFold(file.Name, edgesToNodes.Replace(name)) {
			r.nodeTable = &Source{Name: file.Name, Reader: bytes.NewReader(r.holdMember(file))}
		}
	}
	return files[chosen]
}

func (r *reading) holdMember(file *zip.File) []byte {
	if stream := r.openMember(file); stream != nil {
		return r.hold("holding "+file.Name, stream)
	}
	return nil
}

var edgesToNodes = strings.NewReplacer("edges", "nodes", "edge", "node", "links", "nodes", "relationships", "nodes")

// openTar cannot look ahead, so it takes the first file that may be a graph.
func (r *reading) openTar(stream io.Reader) io.Reader {
	archive := tar.NewReader(stream)
	var names []string
	for len(names) < 10000 {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			r.fail(damaged("tar", err))
			return nil
		}
		if header.Typeflag != tar.TypeReg || promise(header.Name) == clutter {
			continue
		}
		if r.wantsMember(header.Name) && (r.options.Member != "" || promise(header.Name) >= possible) {
			r.assumeMember(header.Name, true)
			r.rename(header.Name)
			// Reading to the archive's end lets a decompressor around it check its sum.
			return r.expand("tar", io.MultiReader(archive, discarder{stream}), nil)
		}
		names = append(names, header.Name)
	}
	r.refuseArchive(names)
	return nil
}

// discarder reads its stream to the end, and gives nothing.
type discarder struct{ stream io.Reader }

func (d discarder) Read([]byte) (int, error) {
	_, err := io.Copy(io.Discard, d.stream)
	return 0, cmp.Or(err, io.EOF)
}

func (r *reading) wantsMember(name string) bool {
	wanted := r.options.Member
	return wanted == "" || strings.EqualFold(name, wanted) || strings.EqualFold(baseName(name), wanted)
}

func (r *reading) assumeMember(name string, amongOthers bool) {
	r.assume("member", name)
	if amongOthers && r.options.Member == "" {
		r.notef("Read %s from the archive; --member chooses another file.", name)
	}
}

func (r *reading) refuseArchive(names []string) {
	switch {
	case len(names) == 0:
		r.refusef("the archive holds no files")
	case r.options.Member != "":
		r.refusef("the archive holds no %q, only %s", r.options.Member, inWords(names))
	default:
		r.refusef("no file in the archive looks like a graph; choose among %s with --member", inWords(names))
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
	base := strings.ToLower(baseName(name))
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
	case strings.HasPrefix(base, "out.") || has("edge") || is(".gml .graphml .gexf .net .paj .mtx .graph .metis .clq .dot .gv .sif .ncol .cyjs .adjlist"):
		return likely
	case has("node", "vertices", "label"):
		return unlikely
	case is(".csv .tsv .xlsx"):
		return tabular
	}
	return possible
}
