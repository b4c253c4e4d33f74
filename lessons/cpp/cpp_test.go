package cpp_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/vkcore/state"
)

func testDevice() *state.Device {
	device := &state.Device{DepthBounds: true}
	for _, format := range []state.Format{state.D16, state.D32, state.D24S8} {
		device.Formats[format].Optimal = state.AttachmentFeature
	}
	return device
}

func compile(t *testing.T, source string, flags ...string) {
	t.Helper()
	compiler := exec.Command("g++", append([]string{"-std=c++17", "-Wall", "-Wno-unused-function", "-Werror", "-x", "c++", "-"}, flags...)...)
	compiler.Stdin = strings.NewReader(source)
	if output, err := compiler.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%.3000s", err, output)
	}
}

func TestTheCodeOfEveryStepCompilesInBothForms(t *testing.T) {
	device := testDevice()
	// Listings with the same includes share a translation unit, each in a namespace.
	bodies := map[string][]string{}
	for _, step := range course.Builtin().Steps() {
		changes := []course.Change{nil}
		if step.Question != nil {
			changes = append(changes, step.Question.Change)
		}
		if step.Task != nil {
			changes = append(changes, step.Task.Solution)
		}
		for _, change := range changes {
			for _, form := range []cpp.Form{cpp.RenderPass, cpp.DynamicRendering} {
				code := cpp.Generate(change.Apply(step.Start(device)).Settings, device, 1.5, form).String()
				includes, body, _ := strings.Cut(code, "// From the rest of your program.")
				if body == "" {
					t.Fatal("the listing has no body")
				}
				if !slices.Contains(bodies[includes], body) {
					bodies[includes] = append(bodies[includes], body)
				}
			}
		}
	}
	for includes, list := range bodies {
		for i, body := range list {
			includes += fmt.Sprintf("namespace listing%d {%s}\n", i, body)
		}
		compile(t, includes, "-fsyntax-only")
	}
}

func TestTheProjectionIsGLMs(t *testing.T) {
	for _, zeroToOne := range []bool{true, false} {
		s := state.Defaults()
		s.ZeroToOne, s.ReversedZ, s.FlipY, s.Near, s.FOV = zeroToOne, !zeroToOne, zeroToOne, 0.3, 60
		source := "#include <cstdio>\n"
		for _, line := range cpp.Generate(s, testDevice(), 1.5, cpp.RenderPass) {
			if line.Section == "setup" || line.Section == "projection" {
				source += line.Text + "\n"
			}
		}
		program := filepath.Join(t.TempDir(), "projection")
		compile(t, source+`int main() { for (int i = 0; i < 16; i++) printf("%.9g ", projection(1.5f)[i / 4][i % 4]); }`, "-o", program)
		run := exec.Command(program)
		run.Stderr = os.Stderr
		output, err := run.Output()
		if err != nil {
			t.Fatal(err)
		}
		ours, printed := s.Projection(1.5), strings.NewReader(string(output))
		for i := range 16 {
			var glm float64
			if _, err := fmt.Fscan(printed, &glm); err != nil || math.Abs(glm-ours[i/4][i%4]) > 1e-6 {
				t.Errorf("zeroToOne=%t: entry %d is %v, and GLM's is %v (%v)", zeroToOne, i, ours[i/4][i%4], glm, err)
			}
		}
	}
}

func TestJustTheChangedLineIsMarked(t *testing.T) {
	s := state.Defaults()
	before := cpp.Generate(s, testDevice(), 1, cpp.DynamicRendering)
	s.DepthWrite = false
	after := cpp.Generate(s, testDevice(), 1, cpp.DynamicRendering)
	after.MarkChanges(before)
	marked := slices.DeleteFunc(after, func(line cpp.Line) bool { return !line.Changed })
	if got := strings.TrimSpace(marked.String()); got != "depthStencil.depthWriteEnable = VK_FALSE;" {
		t.Errorf("marked %q", got)
	}
}
