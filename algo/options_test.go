package algo

import (
	"strings"
	"testing"
)

func TestBadSettingsAreRefusedWithTheirCause(t *testing.T) {
	for want, o := range map[string]Options{
		`unknown algorithm "quick"`:  {Algorithm: "quick"},
		"workers cannot be -1":       {Workers: -1},
		"4096 points, not 5000":      {Leaf: 5000},
		"from 2 to 64, not 1":        {Fanout: 1},
		"4096 points, not -3":        {Base: -3},
		`unknown stride "3r"`:        {Pivot: "3r"},
		"at least 24 points, not 23": {Base: 23},
		"at least 8 points, not 7":   {Sample: StrideR, Pivot: StrideR, Base: 7},
		"3r^6":                       {Pivot: StrideRSquared},
	} {
		_, hullErr := Hull(nil, o)
		_, traceErr := Trace(t.Context(), nil, o, TraceOptions{})
		_, phasesErr := Phases(t.Context(), nil, o)
		for _, err := range []error{hullErr, traceErr, phasesErr, Measure(t.Context(), nil, o, newMeter(t))} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%+v: got error %v, want one with %q", o, err, want)
			}
		}
	}
}

func TestAFaultMustExistAndBelongToTheAlgorithm(t *testing.T) {
	for want, fault := range map[string]Fault{"unknown fault": "typo", "not in multiway": Faults()[0]} {
		if _, err := Trace(t.Context(), nil, Options{}, TraceOptions{Fault: fault}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got error %v, want one with %q", fault, err, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	for want, o := range map[string]Options{
		"tuned, base 4096, cull on":                               {},
		"tuned, leaf 4096, fan-out n^(1/6), no cull":              {Algorithm: Presorted, NoCull: true},
		"paper's constants, leaf 20, fan-out √n, cull on":         {Algorithm: AtallahGoodrich, Paper: true},
		"paper's constants, strides r^2 and 2r, base 24, no cull": {Algorithm: MultiwayPrinted},
		"custom, leaf 3, fan-out 5, cull on":                      {Algorithm: Presorted, Leaf: 3, Fanout: 5},
		"textbook, serial, no cull":                               {Algorithm: Chain},
	} {
		if got := o.Describe(1 << 20); got != want {
			t.Errorf("%+v: got %q, want %q", o, got, want)
		}
	}
}
