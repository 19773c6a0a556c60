// Package structured parses the formats that have a syntax of their own, a file each, into a Sink.
package structured
