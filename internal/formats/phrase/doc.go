// Package phrase words the parts of notes and errors: lists, counts and excerpts.
package phrase
