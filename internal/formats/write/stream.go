package write

import (
	"bufio"
	"fmt"
	"io"

	"dvig/internal/formats/input"
)

// EdgeWriter writes edges one at a time, for a graph that is not in memory.
type EdgeWriter struct {
	fileName  string
	separator byte // 0 for an edge list
}

// NewEdgeWriter chooses the format and the compression that a file's name asks for.
func NewEdgeWriter(fileName string) (EdgeWriter, error) {
	if format, err := OutputFormatOf(fileName); err == nil {
		if separator, streams := map[string]byte{"edgelist": 0, "csv": ',', "tsv": '\t'}[format.Name]; streams {
			return EdgeWriter{fileName, separator}, nil
		}
	}
	return EdgeWriter{}, input.Errorf(0, "cannot write a list of edges to %s; end the name in .txt, .csv or .tsv, then .gz or .zst if you like", fileName)
}

// Write writes the edges that produce yields.
func (e EdgeWriter) Write(w io.Writer, produce func(yield func(u, v []byte) error) error) error {
	return Compress(w, e.fileName, func(w io.Writer) error {
		buffered := bufio.NewWriterSize(w, 64<<10)
		if e.separator != 0 {
			fmt.Fprintf(buffered, "source%ctarget\n", e.separator)
		}
		err := produce(func(u, v []byte) (err error) {
			if e.separator == 0 {
				_, err = buffered.Write(AppendEdge(buffered.AvailableBuffer(), u, v))
			} else {
				_, err = buffered.Write(append(appendEnds(buffered.AvailableBuffer(), u, v, e.separator), '\n'))
			}
			return err
		})
		if err != nil {
			return err
		}
		return buffered.Flush()
	})
}
