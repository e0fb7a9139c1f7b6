package ui

import "testing"

func TestAShortTimeIsNotTakenForALabel(t *testing.T) {
	for text, want := range map[string]bool{"p12": true, "3 4": true, "2 ms": false, "5 s": false, "9 µs": false, "8.9 ms": false} {
		if isLabel(text) != want {
			t.Errorf("%q is a label: %v", text, !want)
		}
	}
}
