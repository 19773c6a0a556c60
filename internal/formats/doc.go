// Package formats reads and writes graph files. It joins the stages, which are the packages below it:
//
//	unpack (and workbook) → table or structured → build
//
// unpack gives UTF-8 text, a parser hands the vertices and rows in it to a collector, and build makes the network.
// Whatever is guessed on the way goes in the Report, and has an override in Options. A file that is damaged is
// refused, never read in part. Package results reads other tools' results, and package write holds the writers.
package formats
