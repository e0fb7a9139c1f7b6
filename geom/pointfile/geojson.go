package pointfile

import "slices"

// geoMembers lead to GeoJSON's coordinates. Anything under "properties", "bbox" or "crs" does not.
var geoMembers = []string{"coordinates", "geometry", "geometries", "features"}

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

// geoJSON is the part of a nestedReader that follows geometries and features.
type geoJSON struct {
	position *picker
	vertex   [][]byte
	// geometries counts the "coordinates" members being read, and unlocated the features without any.
	geometries, unlocated int
	located               bool
	// features has a row for each vertex: its x and y, and then the properties of its feature.
	features *Table
	row      []string // the properties of the feature being read, in their columns
}

func (r *nestedReader) geoMember(key string) {
	r.located = true
	if key == "coordinates" {
		r.geometries++
		defer func() { r.geometries-- }()
	}
	r.apart(func() { r.container(place{outermost: key != "coordinates" && r.token == '['}) })
}

func (r *nestedReader) addPosition() {
	if r.out.count() == 0 {
		r.out.format = "GeoJSON"
		r.out.noColumns("GeoJSON")
	}
	r.check(r.unnamed.flush())
	r.vertex = r.record.values.appendTo(r.vertex[:0])
	r.check(r.position.addPosition(r.out, r.record.line, r.vertex))
}

// properties keeps a feature's plain properties, if rows are wanted.
func (r *nestedReader) properties() {
	r.out.lose("its features and their properties")
	if !r.out.KeepRows || r.token != '{' {
		r.skip()
		return
	}
	if r.features == nil {
		r.features = plainTable([]string{"x", "y"}, 0, 1, true)
	}
	t := r.features
	for r.advance(); r.token != '}' && r.err == nil; r.accept(',') {
		key := decode(r.text)
		if name := squash(key); name == "x" || name == "y" {
			key = "properties." + key
		}
		r.advance()
		r.expect(':')
		if closers[r.token] != 0 {
			r.skip()
			continue
		}
		if !slices.Contains(t.Header[2:], key) && len(t.Header) < maxProperties {
			t.Header = append(t.Header, key)
		}
		r.row = padded(r.row, len(t.Header))
		if column := slices.Index(t.Header[2:], key); column >= 0 && (r.token == stringToken || string(r.text) != "null") {
			r.row[2+column] = decode(r.text)
		}
		r.advance()
	}
	r.advance()
}

const maxProperties = 256

// endGeoObject closes an object that began when the given number of rows had been read.
func (r *nestedReader) endGeoObject(kind objectKind, located bool, line, before int) {
	switch {
	case kind == featureObject && !located:
		r.unlocated++
	case !located:
		r.check(r.out.invalid(missing, errorAt(line, "this GeoJSON object has no coordinates")))
	case kind == geoObject && r.out.rows() > before && !slices.ContainsFunc(r.record.values.first(maxColumns), isMultiPoint):
		r.out.lose("its GeoJSON geometries")
	}
	if kind != featureObject {
		return
	}
	if t := r.features; t != nil {
		r.row = padded(r.row, len(t.Header))
		for _, p := range r.out.points[min(t.Len(), len(r.out.points)):] {
			r.row[0], r.row[1] = string(appendNumber(nil, p.X)), string(appendNumber(nil, p.Y))
			t.keepNames(line, r.row)
		}
	}
	clear(r.row)
}

func isMultiPoint(cell []byte) bool { return string(cell) == "MultiPoint" }

func (r *nestedReader) finishGeoJSON() {
	if r.unlocated > 0 {
		r.out.note("skipped %s without a geometry", plural(r.unlocated, "feature"))
	}
	r.position.report(r.out)
	if t := r.features; t != nil && r.out.table == nil && len(t.Header) > 2 {
		t.findLabel()
		r.out.table = t
	}
}
