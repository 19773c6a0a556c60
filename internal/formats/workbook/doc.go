// Package workbook turns a sheet of a workbook into comma-separated text, for package table.
package workbook
