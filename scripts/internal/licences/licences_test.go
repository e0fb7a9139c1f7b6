package licences

import (
	"strings"
	"testing"
)

func TestTheFontsHaveTheirOwnLicence(t *testing.T) {
	text, err := Of("github.com/hullscope/hullscope/viz", "linux", "amd64")
	for _, want := range []string{"Copyright (c) 2016 Bigelow & Holmes", "\n== golang.org/x/image\n"} {
		if err != nil || strings.Count(text, want) != 1 {
			t.Errorf("%q is there %d times, and the error is %v", want, strings.Count(text, want), err)
		}
	}
}
