//go:build !amd64 || purego

package cull

import "github.com/hullscope/hullscope/geom"

func (*boxes) markVector([]geom.Point, []uint64) int { return 0 }
