package pointfile

import (
	"errors"
	"regexp"
	"unicode/utf8"
)

// foreign is a kind of file that gets mistaken for a point file, with what to do about it.
type foreign struct {
	start  func() *regexp.Regexp
	advice string
}

const (
	saveAsCSV       = "save the sheet as CSV and open that"
	exportCSV       = ", which cannot be read: export the points as CSV"
	adviceWKB       = "WKB, which cannot be read: export it as WKT, as ST_AsText does, or as GeoJSON"
	adviceBinaryPLY = "this is binary PLY: save it as ASCII PLY"
	hexWKB          = `(\\x|0x)?(01[[:xdigit:]]{4}00[02468aceACE]0|00[02468aceACE]000[[:xdigit:]]{4})[[:xdigit:]]{32,}`
)

func compressed(magic, program string) foreign {
	return foreign{lazily(magic), "this file is compressed with " + program + ": unpack it first"}
}

// foreignBinaries are matched against bytes read as Latin-1, so \xNN is one byte.
var foreignBinaries = []foreign{
	{lazily(`(?s)^PK\x03\x04.{26}[\w-]+\.npy`), "this is NumPy's .npz, a ZIP archive: unpack it, and open one .npy file"},
	{lazily(`^PK\x03\x04`), "this is a spreadsheet workbook or another compressed ZIP archive: " + saveAsCSV + ", or unpack the archive"},
	{lazily(`^\xd0\xcf\x11\xe0`), "this is a spreadsheet workbook: " + saveAsCSV},
	compressed(`^\x1f\x8b\x08`, "gzip"),
	compressed(`^BZh[1-9](1AY|\x17rE)`, "bzip2"),
	compressed(`^\xfd7zXZ|^\x5d\x00\x00[\x00-\xff]{2}\xff{8}`, "xz or lzma"),
	compressed(`^\x28\xb5\x2f\xfd`, "zstd"),
	compressed(`^\x04\x22\x4d\x18`, "lz4"),
	compressed(`^LZIP\x01`, "lzip"),
	compressed(`^7z\xbc\xaf`, "7-Zip"),
	compressed(`^Rar!\x1a`, "RAR"),
	compressed(`^\x1f\x9d`, "compress"),
	compressed(`^\x78[\x01\x9c\xda]`, "zlib"),
	{lazily(`(?s)^.{257}ustar[\x00 ]`), "this is a tar archive: unpack it first"},
	{lazily(`^\x00\x00\x27\x0a`), "this is a shapefile: export it as GeoJSON or CSV"},
	{lazily(`(?s)^(\x01[\x01-\x07\xe9-\xef][\x00\x03]\x00|\x00[\x00\x20\x80]\x00\x00[\x01-\x07]).{16}`), "this is " + adviceWKB},
	{lazily(`^(PAR1\x15|ARROW1)`), "this is a Parquet or Arrow file: export it as CSV"},
	{lazily(`^SQLite format 3\x00`), "this is an SQLite database or a GeoPackage: export it as GeoJSON or CSV"},
	{lazily(`^MATLAB \d\.\d MAT-file`), "this is a MAT-file: write the points with writematrix"},
	{lazily(`^(RDX\d\n)?X\n\x00\x00`), "this is R's own data format: write the points with write.csv"},
	{lazily(`^\x80[\x04\x05]\x95`), "this is a Python pickle" + exportCSV},
	{lazily(`^\x89HDF`), "this is an HDF5 file" + exportCSV},
	{lazily(`^LASF`), "this is a LAS point cloud" + exportCSV},
	{lazily(`^ply\s+format binary`), adviceBinaryPLY},
	{lazily(`^\w{0,6}OFF BINARY`), "this is binary OFF: save it as text"},
	{lazily(`^%PDF-`), "this is a PDF document, not a file of points"},
	{lazily(`^(\x89PNG|\xff\xd8\xff|GIF8[79]a)`), "this is an image, not a file of points"},
	{lazily(`^%%MatrixMarket`), "this is a Matrix Market file" + exportCSV},
	{lazily(`^# vtk DataFile`), "this is a VTK file" + exportCSV},
}

// foreignTexts are matched after any comments.
var foreignTexts = []foreign{
	{lazily(`^<[?!A-Za-z][^\r\n]*>`), "this is XML or HTML, which cannot be read: export the points as CSV or GeoJSON"},
	{lazily(`^"?` + hexWKB), "this is hexadecimal " + adviceWKB},
	{lazily(`(?i)^@(relation|attribute)\s`), "this is Weka's ARFF: export it as CSV, or keep only the lines after @data"},
	{lazily(`(?i)^ncols\s+\d+\s+nrows\s`), "this is an Esri raster grid, not a file of points"},
	{lazily(`^VERSION [\d.]+\s+FIELDS `), "this is a PCD point cloud" + exportCSV + " or ASCII PLY"},
	{lazily(`^solid\b[^\r\n]*\s+facet normal`), "this is an STL model: export it as OBJ, OFF or ASCII PLY"},
	{lazily(`^-\[ RECORD 1 \]`), "this is psql's expanded display: turn it off with \\x, and print the table again"},
	{lazily(`^\$MeshFormat`), "this is a Gmsh mesh: export it as OBJ, OFF or ASCII PLY"},
	{lazily(`^0\s+SECTION\s`), "this is a DXF drawing" + exportCSV},
	{lazily(`^(` + codeLine + `)`), errCode.Error()},
}

func refusal(kinds []foreign, start []byte) error {
	const look = 300
	var latin []byte
	for _, b := range start[:min(len(start), look)] {
		latin = utf8.AppendRune(latin, rune(b))
	}
	for _, kind := range kinds {
		if kind.start().Match(latin) {
			return errors.New(kind.advice)
		}
	}
	return nil
}

var errCode = errors.New("this is program code, which is not run: keep only its list of points, as in [(0, 0), (6, 1)], or have the program print them")

// codeLine matches the start of a line that only a program has.
const codeLine = `import [\w.]+( as \w+|, *\w+)*;? *[\r\n]|from [\w.]+ import |using namespace |package [\w.]+;? *[\r\n]|` +
	`(def|func|fn|function) \w+\(|(int|void) main\(|public (static|class) |library\(|[\w.]+ +<- +(\d|seq\(|r[a-z]+\(\d)|std::|[\w:.]+<[\w:<>, ]+> +\w+ *[=({]`

var (
	codeSigns = lazily(`(?m)^\s*(` + codeLine + `|#include\b|(for|while|if) *\(.*\) *\{? *$|for \w+(, *\w+)* in |return\b|` +
		`(const|let|var|int|double|float|auto) +\w+.*=|\w+(\[\])+ +\w+ *=|\w+ +\w+(\[\w*\])+ *=|\w+ *:= |\w+(\.\w+)+\(.*\);?\s*$|(print|plot|scatter|disp)\(|` +
		`(?i:insert into|create table) )|\bnew \w+[(\[]`)
	wkbCell = lazily(`^` + hexWKB + `$`)
)

// looksLikeCode is asked only of a file that could not be read, so it can afford weak signs.
func looksLikeCode(text []byte) bool { return codeSigns().Match(text) }
