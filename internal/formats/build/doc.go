// Package build is the last stage of reading. It collects the vertices and rows that a parser finds,
// builds the network, and completes the report.
package build
