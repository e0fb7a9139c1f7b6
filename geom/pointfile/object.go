package pointfile

import "slices"

var (
	// geoMembers lead to GeoJSON's coordinates. Anything under "properties", "bbox" or "crs" does not.
	geoMembers = []string{"coordinates", "geometry", "geometries", "features"}
	// listMembers are the keys under which an outermost object may keep its list of points.
	listMembers = []string{"points", "vertices", "nodes", "coords", "hull", "data", "rows", "values", "items"}
)

// objectKind is what an object's "type" says it is.
type objectKind int

const (
	otherObject objectKind = iota
	featureObject
	geoObject
)

var geoTypes = map[string]objectKind{
	"Feature": featureObject, "FeatureCollection": geoObject, "GeometryCollection": geoObject,
	"Point": geoObject, "LineString": geoObject, "Polygon": geoObject,
	"MultiPoint": geoObject, "MultiLineString": geoObject, "MultiPolygon": geoObject,
}

func (r *nestedReader) object(outermost bool) {
	line, kind := r.line, otherObject
	var followed, skipped bool
	r.keys.reset()
	r.values.reset()
	for r.advance(); r.token != '}' && r.err == nil; {
		if r.token != stringToken && r.token != wordToken {
			r.unexpected(`a key or "}"`)
		}
		r.keys.push(r.lexer)
		r.advance()
		r.expect(':')
		last := len(r.keys.cells) - 1
		key := r.keys.cells[last]
		if closers[r.token] != 0 {
			r.keys.cells = r.keys.cells[:last]
			found := r.member(string(key), outermost && kind == otherObject)
			followed, skipped = followed || found, skipped || !found
		} else {
			if string(key) == "type" {
				kind = geoTypes[string(r.text)]
			}
			if !r.scalar('}') {
				r.unexpected("a value")
			}
		}
		if r.token != '}' && !r.accept(',') {
			r.unexpected(`"," or "}"`)
		}
	}
	switch {
	case followed || r.err != nil:
	case kind == featureObject:
		r.unlocated++
	case len(r.values.cells) < 2 && kind == geoObject:
		r.check(r.out.invalid(errorAt(line, "this GeoJSON object has no coordinates")))
	case outermost && !r.table.started() && (skipped || len(r.values.cells) < 2) && !hasAxes(r.keys.cells) && r.out.Columns[0] == "":
		r.check(errorAt(line, `found no points in this object: expected GeoJSON, one number each for "x" and "y", `+
			`or a list of pairs or objects under a key such as "points"`))
	default:
		r.check(r.table.addObject(line, r.keys.cells, r.values.cells))
	}
	r.advance()
}

// member reads a list or an object under a key, and reports whether it looked for points in it.
func (r *nestedReader) member(key string, mayHoldList bool) bool {
	isList := mayHoldList && slices.Contains(listMembers, key)
	switch {
	case key == "coordinates":
		r.geometries++
		r.container(false)
		r.geometries--
	case slices.Contains(geoMembers, key):
		r.container(r.token == '[')
	case isList && !r.table.started():
		r.out.note("took the points under the key %q", key)
		r.container(true)
	default:
		r.skip()
		return false
	}
	return true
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
