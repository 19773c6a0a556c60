// Package lex reads and writes the smallest parts of a file: cells, numbers and names. It keeps no state of a reading.
package lex
