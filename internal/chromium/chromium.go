// Package chromium lets tests work a page in a headless browser, with real clicks and keys. It speaks
// the DevTools protocol over a pair of pipes, which needs no port and no driver.
package chromium

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// Page is a browser's one tab.
type Page struct {
	// Requests are the addresses that it has asked for, and Errors the exceptions that its scripts have thrown.
	Requests, Errors []string

	t                  *testing.T
	commands, replies  *os.File
	reader             *bufio.Reader
	session, downloads string
	lastID             int
}

// Fields are a command's parameters.
type Fields map[string]any

const patience = time.Minute

// Open starts a browser with a screen of a width, until the test ends.
func Open(t *testing.T, width int) *Page {
	t.Helper()
	var browser string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if path, err := exec.LookPath(name); err == nil {
			browser = path
		}
	}
	profile, err := os.MkdirTemp("", "browser") // its helpers may outlive it, which t.TempDir would report
	if browser == "" || err != nil {
		t.Fatalf("this test needs Chromium, which make test installs (%v)", err)
	}
	flags := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --remote-debugging-pipe")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	p := &Page{t: t, downloads: t.TempDir()}
	itsInput, commands, err := os.Pipe()
	p.check(err)
	replies, itsOutput, err := os.Pipe()
	p.check(err)
	p.commands, p.replies, p.reader = commands, replies, bufio.NewReader(replies)
	command := exec.Command(browser, append(flags, "--user-data-dir="+profile)...)
	command.ExtraFiles = []*os.File{itsInput, itsOutput}
	p.check(command.Start())
	t.Cleanup(func() {
		for _, pipe := range []*os.File{commands, replies, itsInput, itsOutput} {
			_ = pipe.Close()
		}
		_ = command.Process.Kill()
		_ = command.Wait()
		_ = os.RemoveAll(profile)
	})
	var tab struct{ TargetID, SessionID string }
	p.Call("Browser.setDownloadBehavior", Fields{"behavior": "allow", "downloadPath": p.downloads}, nil)
	p.Call("Target.createTarget", Fields{"url": "about:blank"}, &tab)
	p.Call("Target.attachToTarget", Fields{"targetId": tab.TargetID, "flatten": true}, &tab)
	p.session = tab.SessionID
	p.Call("Network.enable", nil, nil)
	p.Call("Runtime.enable", nil, nil)
	p.Call("Emulation.setDeviceMetricsOverride", Fields{"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false}, nil)
	return p
}

func (p *Page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

type message struct {
	ID            int
	Method        string
	Result, Error json.RawMessage
	Params        struct {
		Request          struct{ URL string }
		ExceptionDetails json.RawMessage
	}
}

// Call sends one command, and decodes its result if that is not nil.
func (p *Page) Call(method string, parameters Fields, result any) {
	p.t.Helper()
	p.lastID++
	command := Fields{"id": p.lastID, "method": method}
	if parameters != nil {
		command["params"] = parameters
	}
	if p.session != "" {
		command["sessionId"] = p.session
	}
	data, err := json.Marshal(command)
	p.check(err)
	_, err = p.commands.Write(append(data, 0))
	p.check(err)
	p.check(p.replies.SetReadDeadline(time.Now().Add(patience)))
	var reply message
	for reply.ID != p.lastID {
		data, err := p.reader.ReadBytes(0)
		p.check(err)
		reply = message{}
		p.check(json.Unmarshal(data[:len(data)-1], &reply))
		switch reply.Method {
		case "Network.requestWillBeSent":
			p.Requests = append(p.Requests, reply.Params.Request.URL)
		case "Runtime.exceptionThrown":
			p.Errors = append(p.Errors, string(reply.Params.ExceptionDetails))
		}
	}
	if reply.Error != nil {
		p.t.Fatalf("%s: %s", method, reply.Error)
	}
	if result != nil {
		p.check(json.Unmarshal(reply.Result, result))
	}
}

// Eval returns an expression's value as text.
func (p *Page) Eval(expression string) string {
	p.t.Helper()
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	p.Call("Runtime.evaluate", Fields{"expression": "(async () => String(await (" + expression + ")))()", "awaitPromise": true}, &reply)
	if reply.ExceptionDetails != nil {
		p.t.Fatalf("%s: %s", expression, reply.ExceptionDetails)
	}
	return reply.Result.Value
}

func (p *Page) until(what string, holds func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatal("waited in vain for ", what)
		}
	}
}

// Visit loads an address afresh, even if it is the present one.
func (p *Page) Visit(address string) {
	p.t.Helper()
	for _, url := range []string{"about:blank", address} {
		p.Call("Page.navigate", Fields{"url": url}, nil)
		p.until(url, func() bool { return p.Eval("location.href + document.readyState") == url+"complete" })
	}
}

func element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// Text is what an element shows.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return p.Eval(element(selector) + ".innerText")
}

// See scrolls to an element, and waits until it has been drawn there.
func (p *Page) See(selector string) {
	p.t.Helper()
	p.Eval(element(selector) + ".scrollIntoView({block: 'center'}), new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
}

// Click presses the mouse on an element, which must be in sight and uncovered.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.See(selector)
	const locate = `(e => { const r = e.getBoundingClientRect(), x = r.x + r.width / 2, y = r.y + r.height / 2; return [x, y, e.contains(document.elementFromPoint(x, y))].join(' ') })`
	var x, y float64
	var isOnTop bool
	_, err := fmt.Sscan(p.Eval(locate+"("+element(selector)+")"), &x, &y, &isOnTop)
	if err != nil || !isOnTop {
		p.t.Fatalf("%s cannot be clicked (%v)", selector, err)
	}
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		p.Call("Input.dispatchMouseEvent", Fields{"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}, nil)
	}
}

// Press takes the names of keys: Tab, Enter, Home, End, ArrowLeft or ArrowDown.
func (p *Page) Press(keys ...string) {
	p.t.Helper()
	codes := map[string]int{"Tab": 9, "Enter": 13, "End": 35, "Home": 36, "ArrowLeft": 37, "ArrowDown": 40}
	for _, key := range keys {
		text := map[string]string{"Enter": "\r"}[key]
		p.Call("Input.dispatchKeyEvent", Fields{"type": "keyDown", "key": key, "windowsVirtualKeyCode": codes[key], "text": text}, nil)
		p.Call("Input.dispatchKeyEvent", Fields{"type": "keyUp", "key": key, "windowsVirtualKeyCode": codes[key]}, nil)
	}
}

// Type puts text where the focus is.
func (p *Page) Type(text string) { p.Call("Input.insertText", Fields{"text": text}, nil) }

// Download waits for the page to have saved a JSON file, and returns its path.
func (p *Page) Download() string {
	p.t.Helper()
	var files []string
	p.until("a download", func() bool {
		files, _ = filepath.Glob(filepath.Join(p.downloads, "*")) // the pattern is valid
		return len(files) > 0 && !slices.ContainsFunc(files, func(file string) bool { return filepath.Ext(file) != ".json" })
	})
	return files[0]
}
