package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const asCommand = "TUTOR_TEST_AS_COMMAND"

// TestMain lets this binary stand in for tutor, for the tests and for the children that it starts.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	m.Run()
}

type outcome struct {
	stdout, stderr string
	status         int
}

// tutorCommand has no display, and keeps progress in a folder of the test's.
func tutorCommand(t *testing.T, environment []string, arguments ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), self, arguments...)
	command.Env = append(append(os.Environ(), asCommand+"=1", "DISPLAY=", "XDG_CONFIG_HOME="+t.TempDir(), "XDG_RUNTIME_DIR="+t.TempDir()), environment...)
	return command
}

func tutorWith(t *testing.T, environment []string, arguments ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	command := tutorCommand(t, environment, arguments...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

func tutor(t *testing.T, arguments ...string) string {
	t.Helper()
	result := tutorWith(t, nil, arguments...)
	if result.status != 0 {
		t.Fatalf("tutor %v exited with %d:\n%s%s", arguments, result.status, result.stdout, result.stderr)
	}
	return result.stdout
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func readPNG(t *testing.T, path string) image.Image {
	t.Helper()
	picture, err := png.Decode(strings.NewReader(readFile(t, path)))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func render(t *testing.T, arguments ...string) image.Image {
	t.Helper()
	path := filepath.Join(t.TempDir(), "frame.png")
	tutor(t, append([]string{"render", "--validate", "-o", path}, arguments...)...)
	return readPNG(t, path)
}

// pixelsOff counts those that differ by more than 5 in 255.
func pixelsOff(a, b image.Image) (count int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			if max(max(r1, r2)-min(r1, r2), max(g1, g2)-min(g1, g2), max(b1, b2)-min(b1, b2)) > 5*257 {
				count++
			}
		}
	}
	return count
}

func TestReferenceFrames(t *testing.T) {
	const folder = "../../../shared/reference/"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the reference frames are not beside this checkout")
	}
	mostOff := 100
	if !strings.HasPrefix(validatedGPU(t).Device().Name, "llvmpipe") {
		mostOff = 150 // lavapipe drew them, and other rasterizers snap edges to a coarser grid
	}
	rows := strings.Split(strings.TrimSpace(readFile(t, folder+"frames.tsv")), "\n")[1:]
	for _, row := range rows {
		rows = append(rows, row+" api=dynamicRendering")
	}
	for _, row := range rows {
		columns := strings.Split(row, "\t")
		arguments := []string{"--texture", folder + "card.png", "--size", columns[1]}
		for assignment := range strings.FieldsSeq(columns[2]) {
			arguments = append(arguments, "--set", assignment)
		}
		if off := pixelsOff(readPNG(t, folder+columns[0]), render(t, arguments...)); off > mostOff {
			t.Errorf("%s: %d pixels are off", columns[0], off)
		}
	}
}

func TestRenderDrawsEveryArrangement(t *testing.T) {
	var earlier []image.Image
	for _, flags := range []string{
		"", "--view depth", "--view linear", "--view both", "--view rejected", "--view overdraw", "--view wrong", "--gallery depthFormat", "--gallery depthCompareOp",
		"--compare depthTestEnable=false", "--compare depthTestEnable=false --compare-mode wipe", "--compare depthTestEnable=false --compare-mode difference",
	} {
		picture := render(t, append(strings.Fields(flags), "sandbox", "--size", "320x240")...)
		for _, other := range earlier {
			if picture.Bounds().Size() != image.Pt(320, 240) || pixelsOff(picture, other) < 100 {
				t.Errorf("%q looks like an earlier picture, or has the wrong size", flags)
			}
		}
		earlier = append(earlier, picture)
	}
}

func TestRenderAllWritesEveryStep(t *testing.T) {
	folder := t.TempDir()
	tutor(t, "render", "--all", "depth-buffer", "-o", folder, "--size", "160x120")
	if files, _ := os.ReadDir(folder); len(files) != 13 {
		t.Errorf("wrote %d files", len(files))
	}
}

func TestProbePrintsTheContractsFields(t *testing.T) {
	var report struct {
		Fragments []struct {
			Triangle        int
			Depth, Stored   float64
			Passed, Written bool
		}
		FinalDepth float64
	}
	if err := json.Unmarshal([]byte(tutor(t, "probe", "400,345", "--json", "--validate")), &report); err != nil {
		t.Fatal(err)
	}
	f := report.Fragments
	if len(f) != 2 || !f[0].Passed || !f[0].Written || f[0].Stored != 1 || f[1].Passed || f[1].Written || f[1].Triangle < 2 ||
		f[1].Stored != f[0].Depth || report.FinalDepth != f[0].Depth || math.Abs(f[0].Depth-0.978) > 0.002 {
		t.Errorf("got %+v", report)
	}
	if table := tutor(t, "probe", "400,345"); !strings.Contains(table, "→ false") || !strings.Contains(table, "0x3F800000") {
		t.Errorf("got %s", table)
	}
}

func TestCommandsThatPrint(t *testing.T) {
	for command, want := range map[string]string{
		"list": "\nescher ", "doctor": "D16_UNORM", "--version": "tutor version", "progress": "escher", "progress --json --reset": `"lessons"`,
		"code --set depthCompareOp=GREATER": "= VK_COMPARE_OP_GREATER;", "code depth-buffer/6 --dynamic": "vkCmdBeginRendering",
		"completion bash": "__start_tutor", "__complete render esc": "escher", "__complete --set depthCompareOp=": "depthCompareOp=LESS_OR_EQUAL",
	} {
		if got := tutor(t, strings.Fields(command)...); !strings.Contains(got, want) {
			t.Errorf("tutor %s lacks %q:\n%s", command, want, got)
		}
	}
}

func TestFailuresNameTheCauseAndLeaveNoFile(t *testing.T) {
	folder := t.TempDir()
	model := writeFile(t, filepath.Join(t.TempDir(), "bad.obj"), "v 0 0 0\nf 1 2 3\n")
	const noDriver = "VK_ICD_FILENAMES=none.json VK_DRIVER_FILES=none.json"
	for _, c := range []struct {
		command     string
		status      int
		want        string
		environment string
	}{
		{"", 1, "no display", ""},
		{"render -o OUT", 1, "mesa-vulkan-drivers", noDriver},
		{"doctor", 1, "no Vulkan driver", noDriver},
		{"render -o OUT --validate", 1, "vulkan-validationlayers", "VK_LAYER_PATH=" + folder},
		{"render -o OUT clinic/11", 1, "layer is not installed", "VK_LAYER_PATH=" + folder},
		{"render -o OUT --set depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL --set colorLoadOp=LOAD", 1, "InvalidImageLayout", ""},
		{"render -o OUT clinic/13", 1, "clearValueCount-00902", ""},
		{"esher", 2, "did you mean escher?", ""},
		{"rendr", 2, "did you mean tutor render?", ""},
		{"escher/99", 2, "from 1 to 5", ""},
		{"--frames 0", 2, "1 or more", ""},
		{"render", 2, "-o FILE.png", ""},
		{"render -o OUT --set depthTest=off", 2, "did you mean depthTestEnable?", ""},
		{"render -o OUT --set clearDepth=2", 2, "from 0 to 1", ""},
		{"render -o OUT --set near=NaN", 2, "NaN", ""},
		{"render -o OUT --set near=10", 2, "near (10) must be less than far (10)", ""},
		{"render -o OUT --textur x", 2, "did you mean --texture?", ""},
		{"render -o OUT near=1", 2, "--set near=1", ""},
		{"render -o OUT --view dept", 2, "did you mean depth?", ""},
		{"render -o OUT --size big", 2, "800x600", ""},
		{"--size 9000x9000", 2, "40 megapixels", ""},
		{"render -o OUT --size 99999x99999", 2, "99999x99999", ""},
		{"render -o OUT --without-format D16_UNORM --set depthFormat=D16_UNORM", 1, "depthFormat=auto", ""},
		{"render -o OUT --gpu 9", 1, "no device matches", ""},
		{"render -o OUT --texture none.png", 1, "none.png does not exist", ""},
		{"render -o OUT --model " + model, 1, "bad.obj:2: vertex 2 does not exist", ""},
		{"render -o OUT escher --view depth", 1, "no depth attachment", ""},
		{"render -o " + folder + "/none/a.png", 1, "folder does not exist", ""},
		{"probe 800,0", 2, "799,599", ""},
		{"new " + filepath.Dir(model), 1, "not empty", ""},
	} {
		got := tutorWith(t, strings.Fields(c.environment), strings.Fields(strings.Replace(c.command, "OUT", folder+"/out.png", 1))...)
		if left, _ := os.ReadDir(folder); got.status != c.status || !strings.Contains(got.stderr, c.want) || strings.Contains(got.stderr, "goroutine") || len(left) > 0 {
			t.Errorf("tutor %s: status %d, left %v, said %s; want %d and %q", c.command, got.status, left, got.stderr, c.status, c.want)
		}
	}
}

func TestAProjectHoldsThePrintedCodeAndOverwritesNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "home")
	tutor(t, "code", "depth-buffer/6", "--dynamic", "--project", folder)
	source := readFile(t, filepath.Join(folder, "main.cpp"))
	if _, body, _ := strings.Cut(source, `"support.hpp"`); !strings.HasSuffix(tutor(t, "code", "depth-buffer/6", "--dynamic"), body) || !strings.Contains(body, "vkCmdBeginRendering") {
		t.Error("main.cpp is not what tutor code prints")
	}
	if got := tutorWith(t, nil, "code", "--project", folder); got.status != 1 || !strings.Contains(got.stderr, "not empty") || readFile(t, filepath.Join(folder, "main.cpp")) != source {
		t.Errorf("got %+v", got)
	}
}
