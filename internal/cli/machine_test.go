package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/viz"
)

func TestTheCountersEndAtWhatCostPrints(t *testing.T) {
	labels := regexp.MustCompile(`>([^<]+)</text>`)
	for _, settings := range []string{
		"--gen disk -n 200 --seed 7 --algo presorted --procs 3 --cache 512 --block 64",
		"--example island-48 --leaf 3 --fanout 3 --algo presorted --procs 4 --cache 512 --block 64",
		"--gen circle -n 150 --algo multiway --procs 8 --cache 4096 --block 32",
		"--gen disk -n 99 --sorted --algo atallah-goodrich --procs 1 --cache 256 --block 128",
	} {
		run := func(command string, more ...string) []byte {
			out, err := exec.CommandContext(t.Context(), "hullscope", append(strings.Fields(command+" "+settings), more...)...).Output()
			if err != nil {
				t.Fatalf("%s %s: %v", command, settings, err)
			}
			return out
		}
		var want costReport
		if err := json.Unmarshal(run("cost --json"), &want); err != nil {
			t.Fatal(err)
		}
		figure := filepath.Join(t.TempDir(), "end.svg")
		for view, counters := range map[string]string{
			"--caches=false": "work " + viz.Count(want.Work) + " steals " + viz.Count(want.Steals) + " ",
			"--caches":       "misses " + viz.Count(want.Misses) + " ",
		} {
			run("render", view, "-o", figure)
			svg, err := os.ReadFile(figure)
			if err != nil {
				t.Fatal(err)
			}
			var shown string
			for _, label := range labels.FindAllSubmatch(svg, -1) {
				shown += string(label[1]) + " "
			}
			if !strings.Contains(shown, counters) {
				t.Errorf("%s: the figure lacks %q:\n%s", settings, counters, shown)
			}
		}
	}
}
