// Package evidence chooses which columns of a table hold the ends of its edges.
//
// It profiles the first rows, gives each possible reading a score, and ranks them. A score is a sum of points for
// separate pieces of evidence, of which the header is one. About three points make a reading clearly better than
// another. The package reads no file and keeps no state.
package evidence
