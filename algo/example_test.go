package algo_test

import (
	"fmt"
	"log"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
)

func ExampleHull() {
	points := []geom.Point{{X: 1, Y: 1}, {X: 4, Y: 3}, {X: 0, Y: 0}, {X: 2, Y: 0}, {X: 4, Y: 0}, {X: 0, Y: 3}}
	hull, err := algo.Hull(points, algo.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hull)
	fmt.Println(algo.Indices(points, hull), geom.Area(hull))
	// Output:
	// [{0 0} {4 0} {4 3} {0 3}]
	// [2 4 1 5] 12
}
