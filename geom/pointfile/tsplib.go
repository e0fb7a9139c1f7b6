package pointfile

import (
	"bytes"
	"errors"
	"regexp"
	"strconv"
)

var (
	tsplibStart   = regexp.MustCompile(`^(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)\s*:|^NODE_COORD_SECTION`)
	tsplibSection = regexp.MustCompile(`[A-Z]_SECTION\b`)
	tsplibKeyword = regexp.MustCompile(`^([A-Z][A-Z_]+)\s*(?::\s*(.*))?$`)
)

func isTSPLIB(h *head) bool { return tsplibStart.Match(h.start) && tsplibSection.Match(h.text) }

// readTSPLIB takes the nodes' coordinates, or else those given for display.
func readTSPLIB(in *source, out *collector) error {
	out.noColumns("TSPLIB")
	out.lose("its TSPLIB structure")
	pick := out.fixedColumns([]string{"node", "x", "y"}, 1, 2)
	var found, inside bool
	var dimension, dimensionLine int
	for {
		line := in.line
		text, err := in.readLine()
		if err != nil {
			err = unlessEOF(err)
			if err != nil {
				return err
			}
			break
		}
		text = trim(text)
		keyword := tsplibKeyword.FindSubmatch(text)
		if keyword == nil {
			if cells := bytes.Fields(text); inside && len(cells) > 0 {
				if err := pick.add(out, line, cells[:min(len(cells), 3)]); err != nil {
					return err
				}
			}
			continue
		}
		inside = false
		switch value := string(keyword[2]); string(keyword[1]) {
		case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION":
			inside, found = !found, true
		case "DIMENSION":
			dimension, err = strconv.Atoi(value)
			if err != nil {
				return errorAt(line, "DIMENSION is %s, which is not a count", quote(keyword[2]))
			}
			if dimension > out.limit {
				return out.tooMany()
			}
			dimensionLine = line
		case "EDGE_WEIGHT_TYPE":
			if value == "GEO" {
				out.note("the GEO coordinates (latitude first, in degrees and minutes) are treated as planar x and y, as written")
			}
		}
	}
	pick.report(out)
	switch {
	case !found:
		return errors.New("this TSPLIB file has no coordinates: it has no NODE_COORD_SECTION or DISPLAY_DATA_SECTION")
	case dimensionLine > 0:
		return out.checkCount(dimensionLine, dimension)
	}
	return nil
}
