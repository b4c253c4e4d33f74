package browser

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// Page is the tab that a browser has in front.
type Page struct {
	t                  *testing.T
	engine             Engine
	address, downloads string
	width, height      int
}

func (p *Page) check(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// try sends one command, and decodes its value into result if that is not nil.
func (p *Page) try(method, path string, parameters object, result any) error {
	var body io.Reader
	if parameters != nil {
		data, err := json.Marshal(parameters)
		if err != nil {
			return err
		}
		body = bytes.NewReader(data)
	}
	request, err := http.NewRequest(method, p.address+path, body)
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := (&http.Client{Timeout: patience, Transport: &http.Transport{DisableKeepAlives: true}}).Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	var reply struct{ Value json.RawMessage }
	err = json.NewDecoder(response.Body).Decode(&reply)
	switch {
	case err != nil:
		return err
	case response.StatusCode != http.StatusOK:
		return fmt.Errorf("%s %.300v: %.500s", path, parameters, reply.Value)
	case result != nil:
		return json.Unmarshal(reply.Value, result)
	}
	return nil
}

func (p *Page) post(path string, parameters object, result any) {
	p.t.Helper()
	p.check(p.try("POST", path, parameters, result))
}

func (p *Page) until(what string, holds func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatal("waited in vain for ", what)
		}
	}
}

// Eval returns an expression's value as text.
func (p *Page) Eval(expression string) (value string) {
	p.t.Helper()
	p.post("/execute/sync", object{"script": "return (async () => String(await (" + expression + ")))()", "args": []string{}}, &value)
	return value
}

// Until waits for an expression to be true.
func (p *Page) Until(expression string) {
	p.t.Helper()
	p.until(expression, func() bool { return p.Eval(expression) == "true" })
}

// Resize gives the page a size. WebKit and Firefox have a least width for their windows, of about 500.
func (p *Page) Resize(width, height int) {
	p.t.Helper()
	p.width, p.height = width, height
	if p.engine.Name == Chromium.Name {
		p.devTools("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false})
		return
	}
	const toolbars = 90
	p.post("/window/rect", object{"width": width, "height": height + toolbars}, nil)
}

// Visit loads an address, or reloads it if it is the present one.
func (p *Page) Visit(address string) {
	p.t.Helper()
	if p.Eval("location.href") == address {
		p.post("/refresh", object{}, nil)
	} else {
		p.post("/url", object{"url": address}, nil)
	}
	p.Eval(`(window.thrown = [], addEventListener('error', (event) => thrown.push(event.message)))`)
}

// Errors are the exceptions that the page's scripts have thrown since it finished loading.
func (p *Page) Errors() string { return p.Eval("window.thrown") }

// Tab names one of the browser's tabs.
type Tab string

// Front is the tab that the page's methods work on.
func (p *Page) Front() (tab Tab) {
	p.check(p.try("GET", "/window", nil, &tab))
	return tab
}

// NewTab opens an empty tab and brings it to the front. It has a window of its own, since WebKit draws only the first tab of each.
func (p *Page) NewTab() Tab {
	var opened struct{ Handle Tab }
	p.post("/window/new", object{"type": "window"}, &opened)
	p.SwitchTo(opened.Handle)
	p.Resize(p.width, p.height)
	return opened.Handle
}

// SwitchTo brings a tab to the front.
func (p *Page) SwitchTo(tab Tab) { p.post("/window", object{"handle": tab}, nil) }

// Element is an expression for the first element that a selector finds.
func Element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// Text is what an element shows.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return p.Eval(Element(selector) + ".innerText")
}

const nextFrame = "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))"

// See scrolls an element to the lower part of the screen, below a picture that stays at the top, and waits until it has been drawn there.
func (p *Page) See(selector string) {
	p.t.Helper()
	p.Eval("scrollBy(0, " + Element(selector) + ".getBoundingClientRect().top - 0.8 * innerHeight), " + nextFrame)
}

// Spot is the middle of an element, which must be in sight and uncovered.
func (p *Page) Spot(selector string) (x, y int) {
	p.t.Helper()
	const locate = `((e) => {
		const r = e.getBoundingClientRect(), x = Math.round(r.x + r.width / 2), y = Math.round(r.y + r.height / 2);
		return [x, y, e.contains(document.elementFromPoint(x, y))].join(' ');
	})`
	var isOnTop bool
	_, err := fmt.Sscan(p.Eval(locate+"("+Element(selector)+")"), &x, &y, &isOnTop)
	if err != nil || !isOnTop {
		p.t.Fatalf("%s cannot be clicked at %d, %d (%v)", selector, x, y, err)
	}
	return x, y
}

// Click scrolls to an element, and presses the mouse on it.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.See(selector)
	p.ClickAt(p.Spot(selector))
}

// ClickAt presses the mouse at a place on the screen, whatever is there.
func (p *Page) ClickAt(x, y int) {
	p.t.Helper()
	steps := []object{{"type": "pointerMove", "x": x, "y": y, "duration": 0}, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}}
	p.post("/actions", object{"actions": []object{{"type": "pointer", "id": "mouse", "actions": steps}}}, nil)
}

// The keys that have no character, as WebDriver writes them.
const (
	TabKey, Enter, Escape = "\ue004", "\ue007", "\ue00c"
	End, Home             = "\ue010", "\ue011"
	Left, Right           = "\ue012", "\ue014"
)

// Type presses a key for each character, where the focus is.
func (p *Page) Type(keys string) {
	p.t.Helper()
	var steps []object
	for _, key := range keys {
		steps = append(steps, object{"type": "keyDown", "value": string(key)}, object{"type": "keyUp", "value": string(key)})
	}
	p.post("/actions", object{"actions": []object{{"type": "key", "id": "keyboard", "actions": steps}}}, nil)
}

// Download waits for the page to have saved a JSON file, and returns its path in a folder of the test's.
func (p *Page) Download() string {
	p.t.Helper()
	var files []string
	p.until("a download", func() bool {
		files, _ = filepath.Glob(filepath.Join(p.downloads, "*")) // the pattern is valid
		isUnfinished := func(file string) bool {
			data, _ := os.ReadFile(file)
			return filepath.Ext(file) != ".json" || !json.Valid(data)
		}
		return len(files) > 0 && !slices.ContainsFunc(files, isUnfinished)
	})
	moved := filepath.Join(p.t.TempDir(), filepath.Base(files[0]))
	p.check(os.Rename(files[0], moved))
	return moved
}

// Print is a PDF of the page on A4. WebKit's driver cannot print.
func (p *Page) Print() (pdf []byte) {
	p.post("/print", object{"page": object{"width": 21, "height": 29.7}}, &pdf)
	return pdf
}

// Emulate makes Chromium show the page as for a medium, print or screen, and a system that is light or dark.
func (p *Page) Emulate(medium, scheme string) {
	p.devTools("Emulation.setEmulatedMedia", object{"media": medium, "features": []object{{"name": "prefers-color-scheme", "value": scheme}}})
}

func (p *Page) devTools(command string, parameters object) {
	p.t.Helper()
	p.post("/goog/cdp/execute", object{"cmd": command, "params": parameters}, nil)
}
