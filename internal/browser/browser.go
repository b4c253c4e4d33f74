// Package browser lets tests work a page with real clicks and keys. It speaks WebDriver, so that the same
// test runs in Chromium, in WebKit, which stands in for Safari, and in Firefox.
package browser

import (
	"bufio"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Engine is a browser, and how to start it.
type Engine struct {
	Name string
	// driver is the program that serves WebDriver for it.
	driver string
	// needsDisplay is true of one that has no headless mode.
	needsDisplay bool
	capabilities func(downloads string) object
}

// object is a JSON object of the protocol.
type object = map[string]any

// The engines.
var (
	Chromium = Engine{Name: "Chromium", driver: "chromedriver", capabilities: chromiumCapabilities}
	WebKit   = Engine{Name: "WebKit", driver: "WebKitWebDriver", needsDisplay: true, capabilities: func(string) object { return object{} }}
	Firefox  = Engine{Name: "Firefox", driver: "geckodriver", capabilities: firefoxCapabilities}
)

// Engines are those that make test installs. TUTOR_TEST_FIREFOX=1 adds Firefox, whose driver Debian does not have.
func Engines() []Engine {
	if os.Getenv("TUTOR_TEST_FIREFOX") != "" {
		return []Engine{Chromium, WebKit, Firefox}
	}
	return []Engine{Chromium, WebKit}
}

// ForEach runs a test in each of Engines.
func ForEach(t *testing.T, test func(*testing.T, Engine)) {
	for _, engine := range Engines() {
		t.Run(engine.Name, func(t *testing.T) { test(t, engine) })
	}
}

func chromiumCapabilities(downloads string) object {
	flags := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	return object{"goog:chromeOptions": object{"args": flags, "prefs": object{"download.default_directory": downloads}}}
}

func firefoxCapabilities(downloads string) object {
	return object{"moz:firefoxOptions": object{"args": []string{"-headless"}, "prefs": object{"browser.download.folderList": 2, "browser.download.dir": downloads}}}
}

const patience = time.Minute

// Open starts a browser whose page has a size, until the test ends.
func Open(t *testing.T, engine Engine, width, height int) *Page {
	t.Helper()
	home, err := os.MkdirTemp("", "browser") // the browser's helpers may outlive it, which t.TempDir would report
	p := &Page{t: t, engine: engine, downloads: filepath.Join(home, "Downloads")}
	p.check(err)
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	p.check(os.Mkdir(p.downloads, 0o755))
	p.check(os.WriteFile(filepath.Join(home, "user-dirs.dirs"), fmt.Appendf(nil, "XDG_DOWNLOAD_DIR=%q\n", p.downloads), 0o644))

	port := p.freePort()
	driver := exec.Command(engine.driver, "--port="+port)
	driver.Env = append(os.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home, "XDG_DATA_HOME="+home, "XDG_CACHE_HOME="+home)
	if engine.needsDisplay {
		driver.Env = append(driver.Env, "DISPLAY="+p.startDisplay(), "WEBKIT_DISABLE_COMPOSITING_MODE=1", "NO_AT_BRIDGE=1")
	}
	p.start(driver)
	p.address = "http://127.0.0.1:" + port
	p.until(engine.driver+" to listen", func() bool { return p.try("GET", "/status", nil, nil) == nil })

	var session struct{ SessionID string }
	p.post("/session", object{"capabilities": object{"alwaysMatch": engine.capabilities(p.downloads)}}, &session)
	p.address += "/session/" + session.SessionID
	t.Cleanup(func() { _ = p.try("DELETE", "", nil, nil) })
	p.Resize(width, height)
	return p
}

func (p *Page) freePort() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	p.check(err)
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	p.check(listener.Close())
	return port
}

// start runs a program until the test ends.
func (p *Page) start(command *exec.Cmd) {
	p.t.Helper()
	err := command.Start()
	if err != nil {
		p.t.Fatalf("this test needs %s, which make test installs (%v)", command.Args[0], err)
	}
	p.t.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		_ = command.Wait()
	})
}

// startDisplay starts an X server of the browser's own, and returns its name.
func (p *Page) startDisplay() string {
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp")
	output, err := server.StdoutPipe()
	p.check(err)
	p.start(server)
	number, err := bufio.NewReader(output).ReadString('\n')
	p.check(err)
	return ":" + strings.TrimSpace(number)
}
