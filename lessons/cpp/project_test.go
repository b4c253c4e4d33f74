//go:build linux

package cpp_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"depthtutor/assets"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

const stencil = " formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT "

// spread is steps with changes. Between them they take every branch of the templates.
var spread = []string{
	"flat-quads/2", "escher/2", "precision/1 depthBiasConstant=-1 depthBiasSlope=-0.01", "clinic/18 colorLoadOp=LOAD",
	"test-and-write/5 drawOrder=sorted depthPrepass=true depthCompareOp=LESS_OR_EQUAL stencilMask=inside stencilBackFaces=false depthBarrier=true" + stencil,
	"other-tests/4 fragDepth=inverted zeroToOne=false flipY=false frontFace=CLOCKWISE near=1.2",
	"render-pass/6 clearValues=swapped fragDepth=unchanged", "other-tests/5 depthBoundsTestEnable=true", "depth-buffer/4", "clinic/12", "clinic/15", "clinic/13",
	"multisampling/3 colorLoadOp=LOAD secondPass=objects secondDepthImage=true dynamicDepthState=true", "shadows/3 secondPass=tool heldTool=true samples=4",
	"reading-depth/7 depthLoadOp=LOAD stencilMask=outside" + stencil, "reading-depth/3",
}

// oneForm has the branches that need not be built twice.
var oneForm = []string{
	"formats/4 searchByUsageBit=true tiling=LINEAR", "clinic/16", "sandbox pipelineDepthFormat=UNDEFINED",
	"clinic/11 depthImageExtent=zero bindDepthMemory=false depthStencilSType=false", "clinic/19", "other-tests/2", "sandbox scene=objects",
	"sky/5 skyDepth=0 skyCompareOp=GREATER_OR_EQUAL projection=infinite", "projections/1 projection=orthographic heldTool=true depthClampEnable=true flipY=false",
	"early-z/5 earlyFragmentTests=true", "two-passes/4 secondDepthLoadOp=CLEAR",
	"clinic/32", "clinic/34", "clinic/31 distance=1.05 handedness=left transposed=product glPosition=remappedZ", "clinic/31 distance=1.05 fov=90",
}

const objects = `clearColor = "#203040"
[[object]]
name = 'a cube */ \'
shape = "cube"
texture = "card"
[[object]]
shape = "sphere"
position = [0, 0, -1]
maxDepth = 0.1`

type exported struct {
	name    string
	picture *compile.Picture
	refusal *state.Refusal
	want    *image.RGBA
	set     assets.Set
}

var frameSize = image.Pt(800, 600)

func export(t *testing.T, gpu *vkcore.GPU, entry string, form state.API) exported {
	t.Helper()
	words := strings.Fields(entry)
	step, err := course.Builtin().In(form).Find(words[0])
	if err != nil {
		t.Fatal(err)
	}
	s := step.Start(gpu.Device()).Settings
	s.API = max(s.API, form)
	for _, assignment := range words[1:] {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	e := exported{name: words[0] + " " + s.API.String()}
	if e.set.Scene, err = assets.ParseScene(objects); err != nil || gpu.SetAssets(e.set) != nil {
		t.Fatal(err)
	}
	e.picture, e.refusal = view.Compile(gpu, s, frameSize)
	e.want, _ = gpu.Color(s, frameSize)
	return e
}

func openGPU(t *testing.T) *vkcore.GPU {
	t.Helper()
	// This also puts synchronization validation into the environment, for the programs.
	gpu, err := vkcore.Open(vkcore.Options{OnMessage: func(m state.Message) { t.Error(m.Text) }})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(gpu.Close)
	return gpu
}

// bounded returns a command that is killed if it hangs, so that one test fails and names it.
func bounded(t *testing.T, folder string, arguments ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, arguments[0], arguments[1:]...)
	command.Dir = folder
	command.WaitDelay = 10 * time.Second // a child that outlives it may hold its output open
	return command
}

func execute(t *testing.T, folder string, arguments ...string) string {
	t.Helper()
	output, err := bounded(t, folder, arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%.3000s", arguments, err, output)
	}
	return string(output)
}

func (e exported) write(t *testing.T) (folder string) {
	folder = filepath.Join(t.TempDir(), "my project")
	if _, err := assets.WriteNewFolder(folder, cpp.Project(e.picture, e.set)); err != nil {
		t.Fatal(err)
	}
	return folder
}

// checkMessage ends an invalid program as soon as the validation layer has named its mistake. What the
// driver does after that is undefined: with a depth image that is too small, lavapipe corrupts the heap and may hang.
func (e exported) checkMessage(t *testing.T, run *exec.Cmd) {
	output, err := run.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	run.Stderr = run.Stdout
	err = run.Start()
	if err != nil {
		t.Fatal(err)
	}
	said, isNamed := "", false
	lines := bufio.NewScanner(output)
	for !isNamed && lines.Scan() {
		said += lines.Text() + "\n"
		isNamed = e.refusal.Matches(state.Message{ID: said})
	}
	_ = run.Process.Kill() // it may have crashed already
	_ = run.Wait()
	if !isNamed {
		t.Errorf("want %v, got %.600s", e.refusal.MessageIDs, said)
	}
}

func (e exported) checkRun(t *testing.T, folder, program string) {
	run := bounded(t, folder, program, "-o", "frame.ppm")
	run.Env = append(os.Environ(), "DISPLAY=")
	if e.refusal != nil && e.refusal.Invalid() {
		e.checkMessage(t, run)
		return
	}
	output, err := run.CombinedOutput()
	switch said := string(output); {
	case e.refusal != nil:
		if err == nil {
			t.Errorf("it ran, though %v", e.refusal)
		}
	case err != nil || said != "":
		t.Errorf("%v: %.900s", err, said)
	default:
		e.checkFrame(t, folder)
	}
}

func (e exported) checkFrame(t *testing.T, folder string) {
	data, _ := os.ReadFile(filepath.Join(folder, "frame.ppm"))
	pixels, got := bytes.TrimPrefix(data, []byte("P6\n800 600\n255\n")), image.NewRGBA(e.want.Rect)
	for i := range len(pixels) / 3 {
		copy(got.Pix[4*i:], pixels[3*i:3*i+3])
	}
	if off := view.Differing(got, e.want); off > 0 {
		t.Errorf("%d pixels are not the tutor's", off)
	}
}

func TestProjectsDrawTheTutorsPixelsOrGetTheStepsMessage(t *testing.T) {
	gpu := openGPU(t)
	var all []exported
	for _, entry := range spread {
		all = append(all, export(t, gpu, entry, state.RenderPassAPI), export(t, gpu, entry, state.DynamicRenderingAPI))
	}
	for _, entry := range oneForm {
		all = append(all, export(t, gpu, entry, state.RenderPassAPI))
	}
	var pictures []*compile.Picture
	for _, e := range all {
		pictures = append(pictures, e.picture)
	}
	if missed := cpp.BranchesMissedBy(pictures); missed != nil {
		t.Errorf("no project takes %v", missed)
	}
	for _, e := range all {
		t.Run(e.name, func(t *testing.T) {
			t.Parallel()
			e.checkRun(t, e.build(t), "./depth")
		})
	}
}

// resizing gives the window three sizes, and closes it.
const resizing = `
openbox --sm-disable >/dev/null 2>&1 &
until xdotool get_num_desktops >/dev/null 2>&1; do sleep 0.05; done
build/depth & program=$!
window=$(xdotool search --sync --onlyvisible --name '^depth$')
for size in "1100 900" "300 200" "900 700"; do
	xdotool windowsize --sync $window $size
	sleep 0.4
done
xdotool windowactivate --sync $window keydown Escape
wait $program
`

func TestAProjectBuildsWithCMakeAndSurvivesResizing(t *testing.T) {
	gpu := openGPU(t)
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		e := export(t, gpu, "depth-buffer/12 colorLoadOp=LOAD depthLoadOp=LOAD shadows=true", form)
		t.Run(e.name, func(t *testing.T) {
			t.Parallel()
			folder := e.write(t)
			execute(t, folder, "cmake", "-S", ".", "-B", "build")
			execute(t, folder, "cmake", "--build", "build")
			e.checkRun(t, folder, "build/depth")
			if said := execute(t, folder, "timeout", "120", "xvfb-run", "-n", fmt.Sprint(140+20*int(form)), "-a", "-s", "-screen 0 1280x1024x24 -noreset", "sh", "-ec", resizing); strings.Contains(said, "Validation") {
				t.Errorf("%.900s", said)
			}
		})
	}
}
