package check_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

func TestAHaltOfTheProgramsOwnIsToldBesideTheBreak(t *testing.T) {
	tr := load(t, "sound-presorted", `"hull","vertices":[0,2,3,5,4]`, `"halt","reason":"lost"`, `{"kind":"end","events":20}`, "")
	if found := run(t, tr).Violations; len(found) != 2 || found[0].Actual != "it halted: lost" || found[1].Rule != check.Form {
		t.Errorf("got %v", found)
	}
}

func TestASoundRunCutAnywhereBreaksOnlyTheForm(t *testing.T) {
	const cutsPerRun = 25
	random := rand.New(rand.NewPCG(1, 2))
	for _, tr := range mutationRuns(t) {
		var file bytes.Buffer
		if err := trace.Write(&file, tr); err != nil {
			t.Fatal(err)
		}
		header := bytes.IndexByte(file.Bytes(), '\n') + 1
		for range cutsPerRun {
			cut, err := trace.Salvage(t.Context(), bytes.NewReader(file.Bytes()[:header+random.IntN(file.Len()-header-1)]))
			if err != nil {
				t.Fatal(err)
			}
			if found := run(t, cut).Violations; len(found) != 1 || found[0].Rule != check.Form || found[0].Step != cut.Len() {
				t.Fatalf("%s, cut at step %d: %v", tr.Algorithm, cut.Len(), found)
			}
		}
	}
}
