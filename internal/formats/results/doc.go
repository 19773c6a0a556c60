// Package results reads what another tool found in a network: sets, clusters or scores.
package results
