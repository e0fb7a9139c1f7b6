// Hullscope shows two parallel convex hull algorithms at work, and runs them at full speed.
package main

import (
	"os"

	"github.com/hullscope/hullscope/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
