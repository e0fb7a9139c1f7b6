package pages

import (
	"slices"
	"testing"
)

func TestMakeIsMake(t *testing.T) {
	for _, n := range []int{0, 1, huge/4 - 1, huge / 4, huge/4 + 1, huge} {
		if got := Make[int64](n); !slices.Equal(got, make([]int64, n)) {
			t.Errorf("asked for %d zeros, and got %d items or other values", n, len(got))
		}
	}
}
