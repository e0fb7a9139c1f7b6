package settings

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hullscope/hullscope/scenes/shell/host"
)

func file(path string) host.Host { return host.Desktop{SettingsPath: path} }

func TestVersion1(t *testing.T) {
	want, path := Settings{Version: 1, Dark: true, Scale: 120, Text: 100}, filepath.Join(t.TempDir(), "new", "settings.json")
	if got := Load(file("testdata/v1.json")); got != want {
		t.Errorf("got %+v", got)
	}
	want.Version = version
	if err := want.Save(file(path)); err != nil || Load(file(path)) != want {
		t.Errorf("came back as %+v, %v", Load(file(path)), err)
	}
}

func TestVersion2(t *testing.T) {
	s := Load(file("testdata/v2.json"))
	if s.Text != 150 || !s.Study.Of("scan").Finished || s.Study.Of("tangent").Stop != 4 || s.Study.Exploring != "tangent" {
		t.Errorf("got %+v and %+v", s, s.Study)
	}
}

func TestOtherFiles(t *testing.T) {
	for name, c := range map[string]struct {
		content  string
		replaced bool
	}{
		"empty":         {"", true},
		"cut short":     {`{"version":1,"sca`, true},
		"wrong types":   {`{"dark":3,"scale":"big"}`, true},
		"absurd scale":  {`{"version":1,"scale":-5}`, true},
		"later release": {`{"version":3,"more":1}`, false},
	} {
		path := filepath.Join(t.TempDir(), "settings.json")
		if err := os.WriteFile(path, []byte(c.content), 0o600); err != nil {
			t.Fatal(err)
		}
		s := Load(file(path))
		if s.Dark || s.Scale != 100 {
			t.Errorf("%s: got %+v, not the defaults", name, s)
		}
		s.Dark = true
		if err := s.Save(file(path)); err != nil || Load(file(path)).Dark != c.replaced {
			t.Errorf("%s: after saving got %+v, %v", name, Load(file(path)), err)
		}
	}
}
