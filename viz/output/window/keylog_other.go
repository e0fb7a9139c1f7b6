//go:build !linux && !js

package window

// orderedKeys has nothing better than Ebitengine's ticks to go by.
func orderedKeys(polled func([]keyPress) []keyPress) func([]keyPress) []keyPress { return polled }
