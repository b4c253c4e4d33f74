package layout

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
)

func benchWithLesson(t *testing.T, size image.Point, markup string) *bench {
	t.Helper()
	path := filepath.Join(t.TempDir(), "notes.md")
	if err := os.WriteFile(path, []byte("## Step\n\n"+markup), 0o600); err != nil {
		t.Fatal(err)
	}
	notes, err := course.Load(path)
	if err != nil || notes.Warnings() != nil {
		t.Fatal(err, notes.Warnings())
	}
	b := newBench(t, size)
	b.Session = lessons.NewSession(notes, nil, b.GPU.Device(), b.Progress)
	b.open(notes.Steps()[0])
	return b
}

func TestFormulasOverlapNothingAndKeepTheirEnds(t *testing.T) {
	markup := strings.Repeat(`Some words, $\dfrac{f}{f-n} + \sqrt{\dfrac{1}{z}}$. `, 4) + "$$" + strings.Repeat("a + ", 30) + "777$$ after\n\n- $\\dfrac12$\n- 888"
	for _, size := range []image.Point{{683, 728}, {1920, 1080}} {
		t.Run(size.String(), func(t *testing.T) {
			b := benchWithLesson(t, size, markup)
			var shown strings.Builder
			for _, text := range b.lettering() {
				shown.WriteString(text.Text + " ")
			}
			if found := faults(b.lettering(), 0); found != nil || !strings.Contains(shown.String(), "777 after") {
				t.Errorf("%q in %s", found, shown.String())
			}
		})
	}
}

func TestDraggingAWideAnswerShowsItsEndAndDoesNotChooseIt(t *testing.T) {
	wide := `$\begin{bmatrix}` + strings.Repeat("12345 &", 15) + `0\end{bmatrix}$`
	b := benchWithLesson(t, image.Pt(1366, 768), "```tutor\n[question]\nask = '?'\nanswers = [{ text = '"+wide+"', right = true }, { text = 'b' }]\n```")
	b.lettering()
	bar, io := b.Spots["formula bar"], imgui.CurrentIO()
	if b.Spots["wide formula"].Max.X <= bar.Max.X {
		t.Fatalf("%v fits over %v", b.Spots["wide formula"], bar)
	}
	for _, isDown := range []bool{true, false} {
		io.AddMousePosEvent(float32(bar.Max.X-2), float32(bar.Min.Y+2))
		b.lettering()
		io.AddMouseButtonEvent(0, isDown)
		b.lettering()
	}
	if end := b.Spots["wide formula"].Max.X; end > bar.Max.X || b.Session.Chosen >= 0 {
		t.Errorf("it ends at %d over %v, and answer %d is chosen", end, bar, b.Session.Chosen)
	}
}
