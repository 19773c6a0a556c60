// Package table reads whatever is made of rows and cells: tables of edges, matrices, adjacency lists and node tables.
// A sample of the first rows decides the separator, the header and the columns.
package table
