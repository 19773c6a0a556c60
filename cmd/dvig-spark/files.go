package main

import (
	"context"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/dustin/go-humanize"
)

// bookkeeping matches the names that hold no rows: hidden files, and what Hadoop, Spark and Delta Lake put beside their output.
const bookkeeping = `^(\.|_(SUCCESS|temporary|logs|metadata|common_metadata|spark_metadata|delta_log|committed_.*|started_.*)$)`

// inputFiles is what a path names on the cluster.
type inputFiles struct {
	options string // the clause that makes a view read them all
	largest string
	notes   []string
}

// listFiles finds every file below a path. Left to itself, Spark passes over subfolders and names that begin with "_".
func listFiles(ctx context.Context, spark *session, root string) (files inputFiles, err error) {
	options := " OPTIONS (path " + literal(root) + ", ignoredPathSegmentRegex " + literal(bookkeeping)
	direct, recursive := options+")", options+", recursiveFileLookup 'true')"
	if err := spark.execute(ctx, "CREATE TEMPORARY VIEW files USING binaryFile"+recursive); err != nil {
		return files, err
	}
	rows, err := spark.collect(ctx, `SELECT count(*), count(DISTINCT regexp_replace(path, '[^/]*$', '')), max_by(path, struct(length, path)) FROM files WHERE length > 0`)
	if err != nil {
		return files, err
	}
	count, _ := rows[0].At(0).(int64)
	folders, _ := rows[0].At(1).(int64)
	files.options, files.largest = recursive, text(rows[0], 2)
	// Folders named COLUMN=VALUE give a column only to a view that is not recursive.
	var partitioned int64
	if strings.Contains(files.largest, "=") && spark.execute(ctx, "CREATE TEMPORARY VIEW partitions USING binaryFile"+direct) == nil &&
		spark.counts(ctx, "SELECT count(*) FROM partitions WHERE length > 0", &partitioned) == nil && partitioned == count {
		files.options = direct
	}
	if count > 1 {
		note := "Read " + humanize.Comma(count) + " files"
		if folders > 1 {
			note += " in " + humanize.Comma(folders) + " folders"
		}
		files.notes = append(files.notes, note+".")
	}
	if count != 1 || path.Base(files.largest) != path.Base(root) {
		setting, err := spark.collect(ctx, "SET spark.sql.files.ignoredPathSegmentRegex")
		if err != nil {
			return files, err
		}
		if len(setting) == 0 || text(setting[0], 1) == "<undefined>" {
			const unread = `this version of Spark cannot see files or folders whose names begin with "_"; rename any that hold edges, or use Spark 4.3`
			if files.notes = append(files.notes, "Some files may be missing: "+unread+"."); count == 0 {
				return files, fmt.Errorf("it seems empty: %s", unread)
			}
		}
	}
	if count == 0 {
		return files, errors.New("it is empty")
	}
	return files, nil
}
