// Command dvig finds the dense groups in a network and shows them.
package main

import "dvig/internal/cli"

func main() { cli.Main(run) }
