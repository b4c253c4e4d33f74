//go:build linux

package inspect

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore"
)

// built has testdata's programs, their shaders and the layer.
var built string

func TestMain(m *testing.M) {
	built, _ = os.MkdirTemp("", "ways")
	const script = `
		g++ -std=c++20 testdata/ways.cpp -lvulkan -o "$0/ways" & program=$!
		g++ -g -std=c++20 testdata/learner.cpp -lvulkan -lglfw -o "$0/learner" & learner=$!
		for shader in ways.vert ways.frag ways.geom learner.vert learner.frag; do glslangValidator -V --target-env vulkan1.3 testdata/$shader -o "$0/$shader.spv"; done
		glslangValidator -V -DDISCARDS testdata/ways.frag -o "$0/discards.frag.spv"
		glslangValidator -V --target-env vulkan1.1 -DDRAW_ID testdata/ways.vert -o "$0/drawid.vert.spv"
		glslangValidator -V -DOPENGL_RANGE testdata/ways.vert -o "$0/opengl.vert.spv"
		for variant in padded:PADDED wzero:W_OF_ZERO constantdepth:CONSTANT_DEPTH zerodepth:ZERO_DEPTH basevertex:BASE_VERTEX; do
			glslangValidator -V --target-env vulkan1.1 -D${variant#*:} testdata/learner.vert -o "$0/${variant%:*}.vert.spv"
		done
		go build -buildmode=c-shared -o "$0/layer.so" depthtutor/cmd/tutorlayer
		wait $program
		wait $learner`
	status := 1
	if output, err := exec.Command("sh", "-ec", script, built).CombinedOutput(); err != nil {
		fmt.Printf("%v: %s", err, output)
	} else if os.Setenv(launch.LayerVariable, filepath.Join(built, "layer.so")) == nil {
		status = m.Run()
	}
	_ = os.RemoveAll(built)
	os.Exit(status)
}

func openDevice() (*vkcore.GPU, error) { return vkcore.Open(vkcore.Options{}) }

func requestFor(ways string, set ...string) launch.Request {
	return launch.Request{Command: append([]string{filepath.Join(built, "ways")}, strings.Fields(ways)...), Folder: built, Set: set}
}

func inspected(t testing.TB, request launch.Request) *Report {
	t.Helper()
	report, err := Run(t.Context(), request, openDevice)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func says(lines []string, words string) bool {
	return slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, words) })
}

// takePicture is the one that the program has just written.
func takePicture(t *testing.T) []byte {
	t.Helper()
	path := filepath.Join(built, "picture.raw")
	picture, err := os.ReadFile(path)
	if err != nil || os.Remove(path) != nil {
		t.Fatal("the program wrote no picture: ", err)
	}
	return picture
}

// pictureAlone is nil for the ways that SwiftShader lacks a feature for, on a driver that does.
func pictureAlone(t *testing.T, ways string) []byte {
	t.Helper()
	const featureMissing, extensionMissing = "failed with -8", "failed with -7"
	run := exec.Command(filepath.Join(built, "ways"), strings.Fields(ways)...)
	run.Dir = built
	output, err := run.CombinedOutput()
	isLacking := bytes.Contains(output, []byte(featureMissing)) || bytes.Contains(output, []byte(extensionMissing))
	if isLacking && slices.Contains([]string{"indirect drawid", "counted", "geometry", "libraries", "openglrange"}, ways) {
		t.Logf("this driver cannot draw %q", ways)
		return nil
	}
	if err != nil {
		t.Fatalf("%s: %v: %s", ways, err, output)
	}
	return takePicture(t)
}

const nothingWrong = "Nothing was found wrong with its depth."

func TestEachWayToDrawIsCapturedWholeAndChangesNoPixel(t *testing.T) {
	t.Setenv("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true")
	t.Setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")
	for ways, triangles := range map[string]int{
		"": 4, "short": 4, "strip": 4, "strip short": 4, "fan": 4, "instanced": 12, "indirect": 12, "indirect drawid": 12, "counted": 4, "strip unindexed": 4,
		"flipped": 4, "scissor": 4, "stride": 4, "clamp d16": 4, "depthonly": 4, "openglrange": 4, "twobindings": 8, "halves": 8, "clearedhalves": 8,
	} {
		alone := pictureAlone(t, ways)
		if alone == nil {
			continue
		}
		report := inspected(t, requestFor(ways))
		isWhole := says(report.Seen, fmt.Sprintf("Captured %d triangles", triangles)) && says(report.Seen, "own depth in all 76,800 pixels")
		if !isWhole || !report.IsEmpty() || report.Summary != nothingWrong || !bytes.Equal(takePicture(t), alone) {
			t.Errorf("%q: %+v, %q", ways, report.Explanation, slices.Concat(report.Seen, report.Unseen))
		}
		if p := report.Projection; p == nil || p.Near == nil || p.Far == nil || *p.Near != 0.5 || *p.Far != 20 || p.IsReversed {
			t.Errorf("%q: %q", ways, report.Seen)
		}
	}
}

func TestWhatCannotBeCapturedIsSaidAndTheRestIsJudged(t *testing.T) {
	for ways, reason := range map[string]string{"geometry": "geometry shader moves its vertices", "libraries": "linked from libraries"} {
		if pictureAlone(t, ways) == nil {
			continue
		}
		report := inspected(t, requestFor(ways))
		if len(report.Findings) > 0 || !says(report.Unseen, reason) || !strings.Contains(report.Summary, "matrices were not judged") || report.Projection != nil {
			t.Errorf("%s: %+v, %q, %s", ways, report.Findings, report.Unseen, report.Summary)
		}
		broken := inspected(t, requestFor(ways, "clearDepth=0")).Findings
		if len(broken) != 1 || broken[0].Mistake != mistake.ClearedToNearest || len(broken[0].Set) > 0 {
			t.Errorf("%s, cleared to 0, must be found and have no untried fix: %+v", ways, broken)
		}
	}
}

func TestTheReplaySaysWhereAShaderMakesItDiffer(t *testing.T) {
	seen := inspected(t, requestFor("discard")).Seen
	if !says(seen, "and 159,") || !says(seen, "draw 1 has a shader that can discard") {
		t.Errorf("%q", seen)
	}
}

func TestAClearInMidPassAndADepthClampAreShownAndTheClearIsJudged(t *testing.T) {
	report := inspected(t, requestFor("midclear clamp"))
	isShown := says(report.Seen, "cleared in mid-pass to 1") && says(report.Seen, "depth clamped") && says(report.Seen, "own depth in all")
	if !isShown || len(report.Findings) != 1 || report.Findings[0].Mistake != mistake.ClearedMidFrame {
		t.Errorf("%+v, %q", report.Findings, report.Seen)
	}
}

func TestAProgramWaitsAndTakesSignalsAsItDoesAlone(t *testing.T) {
	for _, ways := range []string{"handler", "ticks", "timeline", "poll", "splash"} {
		report := inspected(t, requestFor(ways))
		if !strings.HasPrefix(report.Ending, "The program exited. Its frame") || report.Summary != nothingWrong || len(report.Findings) > 0 {
			t.Errorf("%s: %s %s %s %+v", ways, report.Ending, report.Summary, report.Output, report.Findings)
		}
	}
}

func TestACrashInTheDriverKeepsItsSignalItsWordsAndItsHandler(t *testing.T) {
	for ways, want := range map[string][2]string{
		"crash":         {"crashed (signal: segmentation fault", "about to make a pipeline"},
		"crash handler": {"failed with status 42", "about to make a pipeline\nits own handler ran"},
	} {
		if report := inspected(t, requestFor(ways)); !strings.Contains(report.Ending, want[0]) || report.Output != want[1] {
			t.Errorf("%s: %s %q", ways, report.Ending, report.Output)
		}
	}
}

func TestAForkedProgramRunsToItsEndAndTheReportSaysWhatItMissed(t *testing.T) {
	alone := pictureAlone(t, "fork")
	report := inspected(t, requestFor("fork"))
	if !strings.HasPrefix(report.Ending, "The program exited") || !strings.Contains(report.Ending, "forked") || report.Summary != "" || !bytes.Equal(takePicture(t), alone) {
		t.Errorf("%s %s", report.Ending, report.Summary)
	}
}

func TestAFrameThatNeverComesIsNotReplacedInSilence(t *testing.T) {
	request := requestFor("")
	request.Frame = 29
	if report := inspected(t, request); !strings.Contains(report.Ending, "Frame 29 was asked for") || strings.Contains(report.Summary, "Nothing was found") {
		t.Errorf("%s %s", report.Ending, report.Summary)
	}
}

func TestAnotherFormatWorksOrIsRefusedWithTheReason(t *testing.T) {
	for _, ways := range []string{"d16", "d16 depthonly"} {
		if report := inspected(t, requestFor(ways, "depthFormat=D32_SFLOAT")); !report.IsEmpty() || !says(report.Seen, "D32_SFLOAT") {
			t.Errorf("%s: %+v, %q", ways, report.Explanation, report.Seen)
		}
	}
	_, err := Run(t.Context(), requestFor("depthonly", "depthFormat=D32_SFLOAT_S8_UINT"), openDevice)
	if err == nil || !strings.Contains(err.Error(), "choose a format without stencil") {
		t.Error(err)
	}
}

func TestTheRangeAndTheFlipOverruleTheRealProgram(t *testing.T) {
	if p := inspected(t, requestFor("", "zeroToOne=false")).Projection; p == nil || *p.Near != 0.9756 { // 2nf / (n + f)
		t.Errorf("%+v", p)
	}
	flipped := inspected(t, requestFor("instanced", "flipY=true"))
	if len(flipped.Findings) != 2 || flipped.Findings[1].Mistake != mistake.WrongWinding || flipped.Findings[0].Mistake != mistake.NoYFlip {
		t.Errorf("%+v", flipped.Findings)
	}
	inspected(t, requestFor("instanced", "flipY=true", "frontFace=CLOCKWISE"))
	if overruled := takePicture(t); !bytes.Equal(overruled, pictureAlone(t, "instanced flipped")) {
		t.Error("a flip in the shader is not that of a viewport")
	}
}

func TestWithoutADeviceOfItsOwnTheTutorStillJudgesTheState(t *testing.T) {
	report, err := Run(t.Context(), requestFor("", "clearDepth=0"), func() (*vkcore.GPU, error) { return vkcore.Open(vkcore.Options{GPU: "no such device"}) })
	if err != nil || len(report.Findings) != 1 || !says(report.Unseen, "could not replay") {
		t.Errorf("%+v, %v", report, err)
	}
}
