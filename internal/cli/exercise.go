package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/hullscope/hullscope/scenes/hand"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
)

type exerciseCmd struct {
	Topic    exercise.Topic `arg:"" help:"scan, tangent, dividers or buckets."`
	Student  string         `required:"" placeholder:"NAME" help:"The student's name or number, which picks the input."`
	Solution bool           `help:"Include the algorithm's moves."`
	Output   string         `short:"o" required:"" placeholder:"FILE" help:"A sheet as .pdf, or a hand-in as .answers."`
}

func (c *exerciseCmd) Run(e *env) error {
	h := exercise.HandIn{Topic: c.Topic, Student: exercise.Tidy(c.Student)}
	if !slices.Contains(exercise.Topics(), c.Topic) {
		return usagef("there is no topic %q: choose one of %s", c.Topic, list(exercise.Topics()))
	}
	if err := exercise.CheckName(h.Student); err != nil {
		return usagef("--student: %v", err)
	}
	switch ending := strings.ToLower(filepath.Ext(c.Output)); ending {
	case ".pdf":
		return e.save(c.Output, func(w io.Writer) error { return hand.WriteSheet(w, h.Topic, h.Student, c.Solution) })
	case exercise.Ending:
		if c.Solution {
			h.Moves = exercise.Spell(exercise.Generate(h.Topic, h.Student, true).Solved().Moves)
		}
		return e.save(c.Output, h.Write)
	default:
		return usagef("the name after -o must end in .pdf or %s, not %q", exercise.Ending, ending)
	}
}

type markCmd struct {
	Files  []string `arg:"" name:"file" help:"Hand-ins, or folders of them."`
	Output string   `short:"o" placeholder:"FILE.csv" help:"Write the table as CSV."`
	JSON   bool     `help:"Print the marks as JSON."`
}

func (c *markCmd) Run(e *env) error {
	if exercise.Sniff(c.Output, nil) {
		return usagef("-o %s would write the table over a hand-in: give it a name such as marks.csv", c.Output)
	}
	results := c.results()
	if len(results) == 0 {
		return fmt.Errorf("there are no files in %s", list(c.Files))
	}
	marked := slices.DeleteFunc(slices.Clone(results), func(r exercise.Result) bool { return r.Problem != nil })
	for _, r := range results {
		if r.Problem != nil {
			e.note("%q is not marked: %v", r.File, r.Problem)
		}
	}
	var err error
	if c.Output != "" {
		err = e.save(c.Output, func(w io.Writer) error { return exercise.WriteTable(w, results) })
	}
	switch {
	case err != nil:
	case c.JSON:
		err = printMarksAsJSON(e.stdout, marked)
	case c.Output == "":
		err = printMarks(e.stdout, marked)
	}
	if err == nil && len(marked) < len(results) {
		err = fmt.Errorf("%d of %s could not be marked", len(results)-len(marked), counted(len(results), "file"))
	}
	return err
}

// results marks each file, and all that lie under each folder but for hidden ones and the table itself.
func (c *markCmd) results() (results []exercise.Result) {
	table, _ := os.Stat(c.Output) // it need not exist
	for _, root := range c.Files {
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			root += string(filepath.Separator) // so that a link to a folder is followed
		}
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error { // each error becomes a result
			info, errStat := os.Stat(path)
			found := path != root
			switch {
			case err != nil || errStat != nil:
				results = append(results, exercise.MarkFile(path, func() (io.ReadCloser, error) { return os.Open(path) }))
			case found && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
				return fs.SkipDir
			case info.IsDir(), found && (strings.HasPrefix(entry.Name(), ".") || !info.Mode().IsRegular() || os.SameFile(info, table)):
			default:
				results = append(results, exercise.MarkFile(path, func() (io.ReadCloser, error) { return os.Open(path) }))
			}
			return nil
		})
	}
	return results
}

func printMarks(w io.Writer, results []exercise.Result) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "file\tstudent\ttopic\tmarks\tmoves\tfirst mistake")
	for _, r := range results {
		fmt.Fprintf(table, "%s\t%s\t%s\t%d of %d\t%d for %d\t%s\n",
			strings.Trim(fmt.Sprintf("%q", filepath.ToSlash(r.File)), `"`), r.Student, r.Topic, r.Score, exercise.OutOf, r.Count, r.Par, r.FirstMistake)
	}
	return table.Flush()
}

func printMarksAsJSON(w io.Writer, results []exercise.Result) error {
	type row struct {
		File         string         `json:"file"`
		Student      string         `json:"student"`
		Topic        exercise.Topic `json:"topic"`
		Score        int            `json:"score"`
		OutOf        int            `json:"out_of"`
		FirstMistake string         `json:"first_mistake,omitempty"`
	}
	rows := []row{}
	for _, r := range results {
		rows = append(rows, row{r.File, r.Student, r.Topic, r.Score, exercise.OutOf, r.FirstMistake})
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(rows)
}
