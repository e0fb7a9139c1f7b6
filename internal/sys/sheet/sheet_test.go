package sheet

import "testing"

func TestText(t *testing.T) {
	for _, formula := range []string{"=1+1.csv", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-x"} {
		if got := Text(formula); got != "'"+formula {
			t.Errorf("%q became %q", formula, got)
		}
	}
	for _, plain := range []string{"", "Oslo", "a=b", "-1.5", "+2e-3", "-1,5", "-3.", "-", "-inf", "'=1"} {
		if got := Text(plain); got != plain {
			t.Errorf("%q became %q", plain, got)
		}
	}
}
