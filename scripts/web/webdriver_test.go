//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hullscope/hullscope/internal/testkit/needs"
)

// object is any JSON object of the WebDriver protocol.
type object = map[string]any

// command is one of WebDriver's, by its path over HTTP and its name in Firefox's Marionette.
type command struct{ path, name string }

var (
	navigate = command{"url", "Navigate"}
	goBack   = command{"back", "Back"}
	refresh  = command{"refresh", "Refresh"}
	execute  = command{"execute/sync", "ExecuteScript"}
	perform  = command{"actions", "PerformActions"}
	resize   = command{"window/rect", "SetWindowRect"}
	find     = command{"element", "FindElement"}
	sendKeys = command{"element/{id}/value", "ElementSendKeys"}
)

// driver sends a command to a browser, and returns the value of its reply.
type driver func(c command, params object) (json.RawMessage, error)

// rig is a virtual display and a home folder for one browser. Its proxy is the test's own server, which serves nothing else.
type rig struct {
	t          *testing.T
	dir, proxy string
	env        []string
}

func newRig(t *testing.T, proxy string) *rig {
	t.Helper()
	r := &rig{t: t, dir: t.TempDir(), proxy: proxy}
	display := exec.Command(needs.Program(t, "Xvfb"), "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp")
	out, err := display.StdoutPipe()
	r.must(err)
	r.start(display)
	number, err := bufio.NewReader(out).ReadString('\n')
	r.must(err)
	r.env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + r.dir, "DISPLAY=:" + strings.TrimSpace(number), "LANG=C.UTF-8",
		"GSETTINGS_BACKEND=memory", "DBUS_SESSION_BUS_ADDRESS=disabled:", "DBUS_SYSTEM_BUS_ADDRESS=disabled:", "NO_AT_BRIDGE=1",
	}
	r.must(errors.Join(os.Mkdir(filepath.Join(r.dir, "Downloads"), 0o700), os.Mkdir(filepath.Join(r.dir, ".config"), 0o700)))
	r.must(os.WriteFile(filepath.Join(r.dir, ".config", "user-dirs.dirs"), []byte(`XDG_DOWNLOAD_DIR="$HOME/Downloads"`+"\n"), 0o600))
	r.start(exec.Command(needs.Program(t, "openbox")))
	return r
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// start runs a program until the test ends, and then ends all that it started too.
func (r *rig) start(cmd *exec.Cmd, env ...string) {
	r.t.Helper()
	cmd.Env, cmd.Dir, cmd.SysProcAttr = slices.Concat(env, r.env), r.dir, &syscall.SysProcAttr{Setpgid: true}
	r.must(cmd.Start())
	r.t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) // it may have ended already
		_ = cmd.Wait()
		r.until("its children to end", func() bool { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) != nil })
	})
}

func (r *rig) until(what string, holds func() bool) {
	r.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			r.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (r *rig) freePort() string {
	r.t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	r.must(err)
	_, port, err := net.SplitHostPort(listener.Addr().String())
	r.must(errors.Join(err, listener.Close()))
	return port
}

// connect waits for a driver that was started on a port.
func (r *rig) connect(port string) (conn net.Conn) {
	r.t.Helper()
	r.until("the driver", func() bool {
		conn, _ = net.Dial("tcp", "127.0.0.1:"+port)
		return conn != nil
	})
	r.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func post(address string, params object) (json.RawMessage, error) {
	body, err := json.Marshal(params)
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{Timeout: 2 * time.Minute}).Post(address, "application/json", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	var reply struct{ Value json.RawMessage }
	err = errors.Join(json.NewDecoder(response.Body).Decode(&reply), response.Body.Close())
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", address, reply.Value)
	}
	return reply.Value, err
}

// overHTTP starts a WebDriver server, and a session in it.
func (r *rig) overHTTP(server string, capabilities object) driver {
	r.t.Helper()
	port := r.freePort()
	r.start(exec.Command(needs.Program(r.t, server), "--port="+port))
	r.must(r.connect(port).Close())
	capabilities["proxy"] = object{"proxyType": "manual", "httpProxy": r.proxy, "sslProxy": r.proxy}
	address := "http://127.0.0.1:" + port + "/session"
	reply, err := post(address, object{"capabilities": object{"alwaysMatch": capabilities}})
	r.must(err)
	var session struct{ SessionID string }
	r.must(json.Unmarshal(reply, &session))
	return func(c command, params object) (json.RawMessage, error) {
		return post(address+"/"+session.SessionID+"/"+strings.Replace(c.path, "{id}", fmt.Sprint(params["id"]), 1), params)
	}
}

func chromium(r *rig) driver {
	args := []string{
		"--user-data-dir=" + filepath.Join(r.dir, "profile"), "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
		"--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	return r.overHTTP("chromedriver", object{"goog:chromeOptions": object{
		"binary": needs.Program(r.t, "chromium"), "args": args,
	}})
}

// webKit has no background networking to turn off.
func webKit(r *rig) driver { return r.overHTTP("WebKitWebDriver", object{}) }

// firefox speaks Marionette, since Debian has no geckodriver. Each message is its length, a colon and JSON.
func firefox(r *rig) driver {
	port, profile := r.freePort(), filepath.Join(r.dir, "profile")
	host, proxyPort, err := net.SplitHostPort(r.proxy)
	r.must(err)
	var prefs strings.Builder
	for name, value := range map[string]string{
		"marionette.port":                  port,
		"browser.download.alwaysOpenPanel": "false", "browser.newtabpage.enabled": "false",
		"network.proxy.type": "1", "network.proxy.failover_direct": "false", "network.proxy.allow_bypass": "false",
		"network.proxy.http": strconv.Quote(host), "network.proxy.http_port": proxyPort,
		"network.proxy.ssl": strconv.Quote(host), "network.proxy.ssl_port": proxyPort,
		"network.dns.disabled": "true", "network.trr.mode": "5", "network.captive-portal-service.enabled": "false",
		"network.connectivity-service.enabled": "false", "services.settings.server": `"data:,#remote-settings-dummy/v1"`,
		"app.normandy.enabled": "false", "datareporting.policy.dataSubmissionEnabled": "false", "dom.push.connection.enabled": "false",
		"extensions.update.enabled": "false", "media.gmp-manager.updateEnabled": "false", "browser.region.network.url": `""`,
	} {
		fmt.Fprintf(&prefs, "user_pref(%q, %s);\n", name, value)
	}
	r.must(errors.Join(os.Mkdir(profile, 0o700), os.WriteFile(filepath.Join(profile, "user.js"), []byte(prefs.String()), 0o600)))
	browser := exec.Command(needs.Program(r.t, "firefox-esr"), "--marionette", "--no-remote", "--profile", profile)
	r.start(browser, "MOZ_REMOTE_SETTINGS_DEVTOOLS=1", "MOZ_CRASHREPORTER_DISABLE=1")

	conn := r.connect(port)
	replies := bufio.NewReader(conn)
	read := func(into any) error {
		var size int64
		if _, err := fmt.Fscanf(replies, "%d:", &size); err != nil {
			return err
		}
		message, err := io.ReadAll(io.LimitReader(replies, size))
		return errors.Join(err, json.Unmarshal(message, into))
	}
	send := func(c command, params object) (json.RawMessage, error) {
		message, err := json.Marshal([]any{0, 1, "WebDriver:" + c.name, params})
		r.must(errors.Join(err, conn.SetDeadline(time.Now().Add(2*time.Minute))))
		_, err = fmt.Fprintf(conn, "%d:%s", len(message), message)
		var failure object
		var result struct{ Value json.RawMessage }
		r.must(errors.Join(err, read(&[]any{nil, nil, &failure, &result})))
		if failure != nil {
			return nil, fmt.Errorf("%s: %v", c.name, failure["message"])
		}
		return result.Value, nil
	}
	r.must(read(new(object))) // the greeting
	_, err = send(command{name: "NewSession"}, object{})
	r.must(err)
	return send
}
