package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"dvig/internal/reduce"
)

// pageEdges is about how many edges are fetched at a time, since the client holds a whole reply in memory.
var pageEdges int64 = 500_000

// engine is the reduce.Engine of a cluster. Each pass writes Parquet, which keeps the query plans
// short and outlives a lost worker. The tables are managed, so that dropping them deletes their files.
type engine struct {
	spark             *session
	database, scratch string
	created           bool
	tables            int
	whole, left       stage
}

// stage is a graph on the cluster.
type stage struct {
	edges       string // a table of u and v, with u < v
	degrees     string // a table of id and degree
	size        reduce.Size
	leastDegree int64
}

// withEngine lends work an engine, and leaves nothing of it on the cluster however the work ends.
func withEngine(ctx context.Context, remote *remote, scratch string, say func(string), work func(*engine) error) error {
	spark, err := connect(ctx, remote, say)
	if err != nil {
		return err
	}
	e := &engine{spark: spark, scratch: scratch, database: "dvig_" + strings.ToLower(rand.Text())}
	err = work(e)
	var cleanUp func(context.Context) error
	if e.created {
		cleanUp = e.dropTables
	}
	if err := spark.close(ctx, cleanUp); err != nil {
		say("note: " + err.Error())
	}
	return err
}

// load cleans the rows of a query for the columns a and b, in which a missing id is empty.
func (e *engine) load(ctx context.Context, ends string) (notes []string, err error) {
	creation := "CREATE DATABASE " + e.database
	if e.scratch != "" {
		creation += " LOCATION " + literal(strings.TrimRight(e.scratch, "/")+"/"+e.database)
	}
	e.created = true // an interrupted statement may still take effect
	if err := e.spark.execute(ctx, creation); err != nil {
		return nil, err
	}
	rows, err := e.save(ctx, "", "SELECT least(a, b) AS u, greatest(a, b) AS v, count(*) AS copies FROM ("+ends+") GROUP BY 1, 2")
	if err != nil {
		return nil, err
	}
	var skipped, complete int64
	err = e.spark.counts(ctx, "SELECT sum(if(u = '', copies, 0)), sum(if(u <> '', copies, 0)) FROM "+rows, &skipped, &complete)
	if err != nil {
		return nil, err
	}
	if e.whole, err = e.measure(ctx, "(SELECT u, v FROM "+rows+" WHERE u <> '' AND u <> v)"); err != nil {
		return nil, err
	}
	if skipped > 0 {
		notes = append(notes, "Rows skipped because they lack an id: "+humanize.Comma(skipped)+".")
	}
	e.left = e.whole
	return append(notes, reduce.CleaningNote(complete, e.whole.size.Edges)), nil
}

// save writes a query's rows to a new table, and returns its name.
func (e *engine) save(ctx context.Context, clauses, query string) (table string, err error) {
	e.tables++
	table = fmt.Sprintf("%s.t%d", e.database, e.tables)
	return table, e.spark.execute(ctx, fmt.Sprintf("CREATE TABLE %s USING parquet %s AS %s", table, clauses, query))
}

func (e *engine) measure(ctx context.Context, edges string) (s stage, err error) {
	s.edges = edges
	s.degrees, err = e.save(ctx, "", "SELECT id, count(*) AS degree FROM (SELECT explode(array(u, v)) AS id FROM "+edges+") GROUP BY id")
	if err == nil {
		err = e.spark.counts(ctx, "SELECT count(*), sum(degree) DIV 2, min(degree) FROM "+s.degrees, &s.size.Vertices, &s.size.Edges, &s.leastDegree)
	}
	return s, err
}

// Restore implements reduce.Engine.
func (e *engine) Restore(ctx context.Context) (reduce.Size, error) { return e.advance(ctx, e.whole) }

// Drop implements reduce.Engine. It never follows a cascade.
func (e *engine) Drop(ctx context.Context, degree int64, _ bool) (reduce.Size, error) {
	if e.left.leastDegree >= degree {
		return e.left.size, nil
	}
	edges, err := e.save(ctx, "", fmt.Sprintf(`WITH kept AS (SELECT id FROM %s WHERE degree >= %d)
		SELECT u, v FROM %s LEFT SEMI JOIN kept a ON u = a.id LEFT SEMI JOIN kept b ON v = b.id`, e.left.degrees, degree, e.left.edges))
	if err != nil {
		return reduce.Size{}, err
	}
	next, err := e.measure(ctx, edges)
	if err != nil {
		return reduce.Size{}, err
	}
	return e.advance(ctx, next)
}

func (e *engine) advance(ctx context.Context, next stage) (_ reduce.Size, err error) {
	if e.left != e.whole {
		err = e.spark.execute(ctx, "DROP TABLE "+e.left.edges, "DROP TABLE "+e.left.degrees)
	}
	e.left = next
	return next.size, err
}

// Edges implements reduce.Engine. Their order depends on the ids alone, not on the cluster.
func (e *engine) Edges(ctx context.Context, yield func(source, target []byte) error) error {
	pages, fetched := e.left.size.Edges/pageEdges+1, int64(0)
	paged, err := e.save(ctx, "PARTITIONED BY (page)", fmt.Sprintf("SELECT u, v, pmod(hash(u, v), %d) AS page FROM %s DISTRIBUTE BY page", pages, e.left.edges))
	if err != nil {
		return err
	}
	for page := range pages {
		rows, err := e.spark.collect(ctx, fmt.Sprintf("SELECT /*+ COALESCE(1) */ u, v FROM %s WHERE page = %d SORT BY u, v", paged, page))
		if err != nil {
			return err
		}
		for _, row := range rows {
			if err := yield([]byte(text(row, 0)), []byte(text(row, 1))); err != nil {
				return err
			}
		}
		fetched += int64(len(rows))
	}
	if fetched != e.left.size.Edges {
		return fmt.Errorf("fetched %d edges of %d; --scratch must name a folder that all of the cluster shares", fetched, e.left.size.Edges)
	}
	return nil
}

// dropTables deletes all that the engine wrote.
func (e *engine) dropTables(ctx context.Context) error {
	drop := "DROP DATABASE IF EXISTS " + e.database + " CASCADE"
	if err := e.spark.execute(ctx, drop); err != nil {
		return fmt.Errorf("scratch tables may remain on the cluster; remove them with `%s`, or delete the folder of that name: %w", drop, err)
	}
	return nil
}
