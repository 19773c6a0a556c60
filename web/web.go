// Package web embeds the browser's files. `make generate` builds the scripts and styles from src.
package web

import "embed"

// Static holds the directory static.
//
//go:embed static
var Static embed.FS
