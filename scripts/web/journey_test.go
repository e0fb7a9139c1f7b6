//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/needs"
)

// WebDriver's names for keys.
const tabKey, enterKey, ctrlKey = "\ue004", "\ue007", "\ue009"

// student knows the page only as a screen reader does, and clicks where that says a control is.
type student struct {
	*rig
	send driver
	site string
}

func TestJourney(t *testing.T) {
	if os.Getenv("CI") != "true" {
		t.Skip("three browsers are slow: set CI=true")
	}
	html := builtPage(t)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/hullscope.html":
			_, _ = w.Write(html) // the browser may have left
		case "/course.html":
			_, _ = io.WriteString(w, `<!DOCTYPE html><body style="margin:0">
				<iframe sandbox="allow-scripts" src="hullscope.html" style="border:0;width:100vw;height:99vh"></iframe>`)
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	for name, launch := range map[string]func(*rig) driver{"Chromium": chromium, "Firefox": firefox, "WebKitGTK": webKit} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, server.Listener.Addr().String())
			s := &student{r, launch(r), server.URL}
			s.do(resize, object{"x": 0, "y": 0, "width": 1340, "height": 920})
			s.do(navigate, object{"url": s.site + "/hullscope.html"})
			s.followsALesson()
			s.copiesALinkWhilePlaying()
			s.opensAFile()
			s.savesIt(name == "WebKitGTK")
			s.goesBackAndReloads()
			s.visitsACourseSite()
		})
	}
}

func (s *student) followsALesson() {
	s.click("Lessons")
	s.click("Lesson 1")
	s.wantText("Stretch a rubber band around the points and let go. It comes to rest on their convex hull.")
	// A screen reader sends a click to the element itself.
	s.script(`document.querySelector("[aria-label=Next]").click()`)
	s.wantAddress("lesson=scan&stop=2")
	s.wantScript("the new stop to be read out", `return document.getElementById("news").textContent.includes("Half at a time")`)
	s.script(`document.querySelector("[aria-label=Next]").focus()`)
	s.press(enterKey)
	s.wantAddress("lesson=scan&stop=3")
	s.do(goBack, object{})
	s.wantText("Half at a time")

	s.script(`[...document.querySelectorAll("#mirror [tabindex='0']")].pop().focus();
		addEventListener("keydown", (e) => window.tabWasLeftAlone = !e.defaultPrevented, { once: true })`)
	s.press(tabKey)
	s.wantScript("Tab to be the browser's", `return window.tabWasLeftAlone`)
}

func (s *student) copiesALinkWhilePlaying() {
	s.click("Algorithm 2")
	s.wantAddress("algo=multiway")
	s.wantText("Algorithm 2 needs no sorting")
	entries := s.script("return history.length")
	s.press(" ")
	s.wantScript("playback", `return /step=[1-9]/.test(location.hash)`)
	s.press(ctrlKey, "c")
	s.wantText("Copied the link.")
	if now := s.script("return history.length"); now != entries {
		s.t.Errorf("steps took the history from %s entries to %s", entries, now)
	}
	s.click("Algorithm 1")
	s.wantScript("the other tab", `return !location.hash.includes("multiway")`)
	s.press(ctrlKey, "v")
	s.wantAddress("algo=multiway")
}

// opensAFile stops short of the system's own picker, which WebDriver cannot work.
func (s *student) opensAFile() {
	s.script(`let latest;
		addEventListener("pointerup", (e) => latest = e, true);
		document.querySelector("input[type=file]").addEventListener("click", (e) => {
			window.pickedWithinTheClick = latest.eventPhase !== Event.NONE;
			e.preventDefault();
		}, { once: true })`)
	s.click("Open")
	s.wantScript("the picker to open within the user's click", `return window.pickedWithinTheClick`)
	var many strings.Builder
	for x := range 600 {
		fmt.Fprintf(&many, "%d,%d\n", x, x*x%601)
	}
	path := filepath.Join(s.dir, "many.csv")
	s.must(os.WriteFile(path, []byte(many.String()), 0o600))
	s.do(sendKeys, object{"id": s.element("input[type=file]"), "text": path})
	s.wantAddress("lacks=points")
}

func (s *student) savesIt(asksWhere bool) {
	s.click("Save")
	s.wantScript("the name to take the keys", `return document.activeElement.matches("#mirror input")`)
	s.press(ctrlKey, "a")
	for _, key := range "mine.csv" + enterKey {
		s.press(string(key))
	}
	s.wantText("Saved mine.csv")
	s.until("the download", func() bool {
		if asksWhere {
			accept := exec.Command(needs.Program(s.t, "xdotool"), "search", "--onlyvisible", "--name", "Save File", "key", "Return")
			accept.Env = s.env
			_ = accept.Run() // the dialog may not be up yet
		}
		saved, _ := os.ReadFile(filepath.Join(s.dir, "Downloads", "mine.csv"))
		return strings.Contains(string(saved), "\n599,4\n")
	})
}

func (s *student) goesBackAndReloads() {
	s.click("Start")
	s.wantAddress("welcome=1")
	s.do(goBack, object{})
	s.wantAddress("lacks=points")
	s.wantText("of 600 points") // though no link can hold it
	s.do(goBack, object{})
	s.wantScript("Algorithm 1", `return !/lacks|multiway/.test(location.hash)`)
	s.do(goBack, object{})
	s.do(goBack, object{})
	s.wantAddress("lesson=scan&stop=2")
	s.do(refresh, object{})
	s.click("Discard") // the recovery copy of the file
	s.wantText("Half at a time")
}

func (s *student) visitsACourseSite() {
	s.do(navigate, object{"url": s.site + "/course.html"})
	s.do(command{"frame", "SwitchToFrame"}, object{"id": 0})
	entries := s.script("return history.length")
	s.click("Algorithm 2")
	s.click("Save")
	s.press(enterKey)
	s.wantText("may block downloads")
	if now := s.script("return history.length"); now != entries {
		s.t.Errorf("an embedded page took the history from %s entries to %s", entries, now)
	}
}

func (s *student) do(c command, params object) json.RawMessage {
	s.t.Helper()
	value, err := s.send(c, params)
	s.must(err)
	return value
}

// script returns its result as JSON.
func (s *student) script(text string, args ...any) string {
	s.t.Helper()
	return string(s.do(execute, object{"script": text, "args": append([]any{}, args...), "sandbox": nil}))
}

func (s *student) element(selector string) (id string) {
	s.t.Helper()
	var reference map[string]string
	s.must(json.Unmarshal(s.do(find, object{"using": "css selector", "value": selector}), &reference))
	return reference["element-6066-11e4-a52e-4f735466cecf"]
}

func (s *student) wantScript(what, text string, args ...any) (result string) {
	s.t.Helper()
	defer func() {
		if s.t.Failed() {
			s.t.Log(s.script(`return location.hash + " " + document.body.innerText`))
		}
	}()
	s.until(what, func() bool {
		result = s.script(text, args...)
		return result != "false" && result != "null"
	})
	return result
}

func (s *student) wantText(text string) {
	s.t.Helper()
	s.wantScript(text, `return [...document.querySelectorAll("#mirror *")].some((e) => e.textContent.includes(arguments[0]))`, text)
}

func (s *student) wantAddress(part string) {
	s.t.Helper()
	s.wantScript(part+" in the address", `return location.hash.includes(arguments[0])`, part)
}

func (s *student) act(source object, actions ...object) {
	s.t.Helper()
	source["id"], source["actions"] = source["type"], actions
	s.do(perform, object{"actions": []object{source}})
}

// click takes the first button whose name starts so.
func (s *student) click(name string) {
	s.t.Helper()
	var at [2]int
	s.must(json.Unmarshal([]byte(s.wantScript("the button "+name, `
		const box = document.querySelector(arguments[0])?.getBoundingClientRect();
		return box ? [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)] : null`,
		fmt.Sprintf("[role=button][aria-label^=%q]", name))), &at))
	s.act(object{"type": "pointer"},
		object{"type": "pointerMove", "x": at[0], "y": at[1]}, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0})
}

// press holds the keys down together.
func (s *student) press(keys ...string) {
	s.t.Helper()
	var down, up []object
	for _, key := range keys {
		down, up = append(down, object{"type": "keyDown", "value": key}), append([]object{{"type": "keyUp", "value": key}}, up...)
	}
	s.act(object{"type": "key"}, append(down, up...)...)
}
