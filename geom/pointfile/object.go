package pointfile

import (
	"slices"
	"strconv"
)

// listMembers are the keys under which an outermost object may keep its list of points.
var listMembers = []string{"points", "vertices", "nodes", "coords", "hull", "data", "rows", "values", "items"}

// object reads braces with keys in them. They are GeoJSON, or a record, or else they hold the points:
// as one list, or as a record under each key.
func (r *nestedReader) object(at place) {
	line, kind := r.line, otherObject
	holds := at.outermost && !r.unnamed.started() && r.out.count() == 0
	before, namedBefore := r.out.rows(), len(r.named.rows)
	var located, listed, skipped bool
	r.record.reset(line, at.name)
	for r.advance(); r.token != '}' && r.err == nil; {
		if r.token != stringToken && r.token != wordToken {
			r.unexpected(`a key or "}"`)
		}
		r.key = append(r.key[:0], r.text...)
		r.advance()
		r.expect(':')
		if string(r.key) == "type" {
			kind = geoTypes[string(r.text)]
		}
		switch _, call, isValue := r.item('}'); {
		case isValue:
			r.record.keys.push(r.key)
		case slices.Contains(geoMembers, string(r.key)):
			r.geoMember(string(r.key))
			located = true
		case string(r.key) == "properties" && (kind == featureObject || !holds):
			r.properties()
		case holds && kind == otherObject:
			listed, skipped = r.member(string(r.key), call) || listed, true
		default:
			r.flatten()
		}
		if r.token != '}' && !r.accept(',') {
			r.unexpected(`"," or "}"`)
		}
	}
	r.advance()
	keys := r.record.keys
	switch lists := len(r.named.rows) - namedBefore; {
	case r.err != nil || listed || r.named.pick != nil && holds:
	case located || kind == featureObject || (kind == geoObject && keys.len() < 2):
		r.endGeoObject(kind, located, line, before)
	case !holds:
		r.deliver(at)
	case r.namesCoordinates(keys.first(maxColumns)), keys.len() > 1 && (!skipped || r.token == '{' && !namesAxes(r.named.names())):
		r.named.rows = r.named.rows[:namedBefore] // they only describe this point
		r.deliver(place{})
	case (lists > 1 && (keys.len() == 0 || r.named.hasColumns())) || (lists == 1 && slices.Contains(listMembers, r.named.rows[namedBefore].name)):
		r.objects++
		if keys.len() > 0 {
			r.out.lose("its other members")
		}
	default:
		r.check(errorAt(line, `found no points in this object: expected GeoJSON, a number or a list each for "x" and "y", `+
			`or a list of pairs or objects under a key such as "points"`))
	}
}

func (r *nestedReader) namesCoordinates(keys [][]byte) bool {
	return hasAxes(keys) || r.out.chooses(namesOf(keys))
}

// apart runs read with a record of its own, so that the object around it keeps its values.
func (r *nestedReader) apart(read func()) {
	outer := r.record
	r.record, r.spare = r.spare, record{}
	read()
	r.record, r.spare = outer, r.record
}

// member reads a list or an object under a key of the outermost object, and reports whether it held the points.
func (r *nestedReader) member(key, call string) (listed bool) {
	promising := slices.Contains(listMembers, key)
	if r.unnamed.started() && promising {
		r.out.assume("left out the key %q", key)
	}
	promising = promising && !r.unnamed.started()
	r.describeRows()
	objects, rows := r.objects, r.unnamed.total()
	r.apart(func() { r.call(call, place{name: key, outermost: promising && r.token == '{', aside: !promising}) })
	listed = promising && (r.unnamed.total() > rows || r.objects > objects || !slices.Contains(r.named.names(), key))
	if listed {
		r.out.note("took the points under the key %q", key)
	}
	r.out.lose("its JSON structure")
	return listed
}

// flatten gives the record a column for each value in a small list or object, as in "position": {"x": 1, "y": 2}.
func (r *nestedReader) flatten() {
	const most = 4
	closer, had := closers[r.token], r.record.values.len()
	prefix, keyed := string(r.key)+".", r.token == '{'
	whole := true
	for r.advance(); r.token != closer && r.err == nil; {
		switch count := r.record.values.len() - had; {
		case closers[r.token] != 0:
			r.skip()
			whole = false
		case r.token == ']' || r.token == ')' || r.token == '}' || r.token == endToken:
			r.expect(closer)
		case (r.token != wordToken && r.token != stringToken) || !whole:
			r.advance()
		default:
			name := strconv.Itoa(count + 1)
			if keyed {
				name = string(r.text)
				r.advance()
				r.accept(':')
			}
			whole = count < most && (r.token == wordToken || r.token == stringToken)
			if whole {
				r.record.keys.push([]byte(prefix + name))
				r.push(&r.record.values)
				r.advance()
			}
		}
	}
	r.advance()
	for !whole && r.record.values.len() > had {
		r.record.keys.pop()
		r.record.values.pop()
		r.out.lose("its nested members")
	}
}

// skip passes over a list or an object.
func (r *nestedReader) skip() {
	closer := closers[r.token]
	for r.advance(); r.token != closer && r.err == nil; {
		switch r.token {
		case '[', '(', '{':
			r.skip()
		case ']', ')', '}', endToken:
			r.expect(closer)
		default:
			r.advance()
		}
	}
	r.advance()
}

// hasColumns reports whether the records are more than settings such as "size": [640, 480], which may stand beside plain values.
func (t *records) hasColumns() bool {
	first := t.rows[0]
	return namesAxes(t.names()) || t.out.Columns[0] != "" || first.keys.len() > 0 || first.values.len() > widestPoint
}
