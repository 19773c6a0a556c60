// Package input holds what every stage of reading a file shares: the options, limits, report and errors,
// the state of the reading, and the decoded text.
package input
