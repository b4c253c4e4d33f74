package layout

import (
	"context"
	"fmt"
	"image"
	"runtime"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// bench is a layout without a window.
type bench struct {
	*panel.Context
	Layout
	t       *testing.T
	painter *platform.Painter
	size    image.Point
	pending []func()
	panels  *vkcore.Panels
	shelf   lessons.Shelf
}

type host struct {
	panel.Host
	b *bench
}

func (h host) Succeeded(err error) bool {
	if err != nil {
		h.b.t.Errorf("%s: %v", h.b.Session.Command(), err)
	}
	return err == nil
}

func (host) Redraw() {}

func (h host) Background(work func(context.Context) func()) {
	h.b.pending = append(h.b.pending, work(h.b.t.Context()))
}

func newBench(t *testing.T, size image.Point) *bench {
	runtime.LockOSThread()
	gpu, err := vkcore.Open(vkcore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{t: t, painter: platform.NewPainter(), size: size}
	t.Cleanup(func() { b.painter.Close(); gpu.Close() })
	b.Context = &panel.Context{Host: host{b: b}, GPU: gpu, Progress: &progress.Store{}}
	b.Provoke = func(context.Context, state.Settings) ([]state.Message, error) { return nil, state.ErrNoValidation }
	b.Toolkit, err = widget.New(nil)
	if err != nil {
		t.Fatal(err)
	}
	b.Spots = map[string]image.Rectangle{}
	b.Session = lessons.NewSession(course.Builtin(), nil, gpu.Device(), b.Progress)
	return b
}

func (b *bench) open(step *course.Step) {
	b.Session.Go(step)
	b.BeginStep(b.Context)
	b.Line = explain.NewLine(b.Shot().Settings, true)
}

// lettering draws until the layout is steady, and returns the last frame's text.
func (b *bench) lettering() (all []widget.Lettering) {
	if !b.shelf.Holds(b.Shot().Files) {
		b.Succeeded(b.shelf.Use(b.GPU, b.Shot().Files))
		b.Pictures.Assets++
	}
	b.Audit = func(text widget.Lettering) { all = append(all, text) }
	for frame := 0; frame < 3 || b.Animating && b.Presenting && frame < 12; frame++ {
		all = nil
		ApplyTheme(b.Context, b.size, 1)
		b.Succeeded(b.ServeIcons())
		b.Elapsed = 0.1
		b.painter.Begin(b.size, b.Elapsed)
		b.Draw(b.Context, b.size, func() {})
		var err error
		b.panels, err = b.painter.End(b.GPU)
		b.Succeeded(err)
		for _, finish := range b.pending {
			finish()
		}
		b.pending, b.Fresh = nil, false
	}
	return all
}

func (b *bench) text() string {
	var words []string
	for _, text := range b.lettering() {
		if text.Box.Overlaps(text.Clip) {
			words = append(words, strings.Fields(text.Text)...)
		}
	}
	return strings.Join(words, " ")
}

// faults finds text that is cut off, overlaps, or is smaller than the smallest face.
func faults(all []widget.Lettering, smallest float32) (found []string) {
	all = slices.DeleteFunc(all, func(text widget.Lettering) bool { return strings.TrimSpace(text.Text) == "" })
	for i, text := range all {
		reach := text.Clip
		if text.Scrolls {
			reach.Min.Y, reach.Max.Y = text.Box.Min.Y, text.Box.Max.Y
		}
		if text.Pans {
			reach.Max.X = max(reach.Max.X, text.Box.Max.X)
		}
		if !text.Box.Inset(1).In(reach) {
			found = append(found, fmt.Sprintf("%q is cut off in %s", text.Text, text.Panel))
		}
		if text.Height < smallest {
			found = append(found, fmt.Sprintf("%q is shrunk", text.Text))
		}
		for _, other := range all[:i] {
			if text.Box.Inset(2).Intersect(text.Clip).Overlaps(other.Box.Inset(2).Intersect(other.Clip)) {
				found = append(found, fmt.Sprintf("%q overlaps %q in %s", text.Text, other.Text, text.Panel))
			}
		}
	}
	return found
}

func TestTheAuditFindsEachFault(t *testing.T) {
	clip := image.Rect(0, 0, 100, 100)
	found := faults([]widget.Lettering{
		{Text: "wide", Height: 12, Box: image.Rect(50, 0, 120, 12), Clip: clip, Scrolls: true},
		{Text: "tiny", Height: 8, Box: image.Rect(0, 20, 30, 28), Clip: clip},
		{Text: "over", Height: 12, Box: image.Rect(10, 20, 40, 32), Clip: clip},
		{Text: "further down", Height: 12, Box: image.Rect(0, 200, 40, 212), Clip: clip, Scrolls: true},
	}, 12)
	if want := `"wide" is cut off in ;"tiny" is shrunk;"over" overlaps "tiny" in `; strings.Join(found, ";") != want {
		t.Errorf("found %q", found)
	}
}

func TestEveryStepIsLaidOutWhole(t *testing.T) {
	for _, size := range []image.Point{{683, 728}, {1024, 768}, {1366, 768}, {1920, 1080}} {
		t.Run(size.String(), func(t *testing.T) {
			b, reported := newBench(t, size), map[string]bool{}
			audit := func() {
				for _, fault := range b.layoutFaults() {
					if !reported[fault] {
						t.Errorf("%s at %v times: %s", b.Session.Command(), b.TextScale(), fault)
					}
					reported[fault] = true
				}
			}
			for _, step := range course.Builtin().Steps() {
				b.open(step)
				for _, scale := range []float32{1, 1.5} {
					b.Progress.File.Preferences.TextScale = scale
					audit()
					if step.AllControls && !step.IsCase() {
						for range b.Instruments.Tabs {
							b.Instruments.OpenNext(b.Context)
							audit()
						}
					}
					if step.IsCase() && step.Number == 1 {
						b.Show(b.Context, WallPage)
						audit()
					}
					b.ShowLesson(b.Context)
				}
				if _, presses := b.Session.Presses(); size.X < 1000 && presses > 1 { // the longest texts are the answers and the endings
					for range presses - 1 {
						b.Session.Advance()
					}
					audit()
				}
			}
		})
	}
}

func TestCodeOpensOnTheLinesThatTheStepIsAbout(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for address, line := range map[string]string{"depth-buffer/2": "Nodepthimage", "flat-quads/2": "glm::vec2pos", "clinic/27": "secondDepth=createAttachment", "clinic/29": "vkCmdSetDepthBias", "render-pass/8": "vkCmdPipelineBarrier", "resize/2": "recreate"} {
		step, _ := course.Builtin().Find(address)
		b.open(step)
		if b.Shot().Instrument = view.Code; !strings.Contains(strings.ReplaceAll(b.text(), " ", ""), line) {
			t.Errorf("%s does not show %s:\n%s", address, line, b.text())
		}
	}
}

func TestACaseGivesNothingAwayBeforeItsCauseIsNamed(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for _, step := range course.Builtin().Steps() {
		if !step.IsCase() {
			continue
		}
		b.open(step)
		shown := b.text()
		secrets := []string{step.Task.Done.Plain()}
		if _, refusal := state.Describe(b.Shot().Settings, b.GPU.Device()); refusal != nil {
			secrets = append(secrets, refusal.Rule, refusal.Fix)
		}
		for _, secret := range secrets {
			if strings.Contains(strings.ReplaceAll(shown, " ", ""), strings.ReplaceAll(secret, " ", "")) || !strings.Contains(shown, "Wanted") {
				t.Errorf("%s shows: %s", step.Address(), shown)
			}
		}
	}
}
