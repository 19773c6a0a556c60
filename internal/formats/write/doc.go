// Package write writes networks, a file for each family of formats.
package write
