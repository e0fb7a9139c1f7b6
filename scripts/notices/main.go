// Notices prints the licences that go with the binary for a system.
//
//	go run ./scripts/notices linux amd64
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/hullscope/hullscope/scripts/internal/licences"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: notices GOOS GOARCH")
	}
	text, err := licences.Of("github.com/hullscope/hullscope", os.Args[1], os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}
