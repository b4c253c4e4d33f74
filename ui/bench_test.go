//go:build linux

package ui

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"depthtutor/assets"
	"depthtutor/internal/heap"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

const (
	tutorCommand  = "../build/tutor --size 1280x720 "
	vkcubeCommand = "vkcube --width 1280 --height 720 "
)

var benchSize = image.Pt(1280, 720)

// bench measures each target beside its baseline. Times are in milliseconds.
type bench struct {
	*testing.B
	table *tabwriter.Writer
}

// BenchmarkTargets prints one table. A part runs alone with -bench Targets/NAME.
func BenchmarkTargets(b *testing.B) {
	heap.Tune() // as in the tutor's own process
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nwhat\tdrawn at\ttutor\tbaseline\tratio\ttarget\t")
	for _, part := range []struct {
		name    string
		measure func(bench)
	}{
		{"start", bench.startUp}, {"inspect", bench.inspection}, {"triangles", bench.inspectedTriangles}, {"save", bench.labSave}, {"marking", bench.marking}, {"still", bench.stillWindow}, {"toggles", bench.toggles},
		{"frames", bench.frames}, {"steps", bench.movingSteps}, {"views", bench.views}, {"outside", bench.draggingOutside},
		{"models", bench.models}, {"memory", bench.memory},
	} {
		b.Run(part.name, func(b *testing.B) { part.measure(bench{b, table}) })
	}
	if err := table.Flush(); err != nil {
		b.Fatal(err)
	}
}

func (m bench) check(err error) {
	if m.Helper(); err != nil {
		m.Fatal(err)
	}
}

// noTarget marks a row that is only reported.
const noTarget = 0

// row is for a measurement that draws no picture of a size worth telling.
func (m bench) row(what, unit string, ours, baseline, target float64) {
	m.sizedRow(what, "", unit, ours, baseline, target)
}

func (m bench) sizedRow(what, drawnAt, unit string, ours, baseline, target float64) {
	verdict := fmt.Sprintf("%.2f\tmet", target)
	switch {
	case target == noTarget:
		verdict = "none\t"
	case ours > target*baseline:
		verdict = fmt.Sprintf("%.2f\tMISSED", target)
		m.Fail()
	}
	fmt.Fprintf(m.table, "%s\t%s\t%.2f %s\t%.2f %s\t%.2f\t%s\n", what, drawnAt, ours, unit, baseline, unit, ours/baseline, verdict)
}

func dimensions(size image.Point) string { return fmt.Sprintf("%d×%d", size.X, size.Y) }

// drawnSizes gives the size of each picture on screen, and of its pane if that is larger.
func drawnSizes(a *app) string {
	var sizes []string
	for i, pane := range a.Pictures.Panes {
		size := dimensions(a.layout.Viewer.Drawn(i))
		if a.layout.Viewer.Drawn(i) != pane.Bounds.Size() {
			size += " for " + dimensions(pane.Bounds.Size())
		}
		sizes = append(sizes, size)
	}
	if len(sizes) > 2 {
		return fmt.Sprintf("%d of %s", len(sizes), sizes[0])
	}
	return strings.Join(sizes, ", ")
}

// sizesWhileSpinning opens a step in a window of the benchmark's own, to see what the tutor's does.
func (m bench) sizesWhileSpinning(address string) string {
	d := open(m, address, sized(benchSize), withoutValidation)
	defer d.close()
	spin := spinning(address, func(*app) {})
	cpu := m.cpuWhileMoving(d, 1, spin)()
	return spin.drawnAt[cpu]
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// alternating takes turns, so that a drift in the machine's speed touches every median alike.
func alternating(runs int, measures ...func() float64) (medians []float64) {
	values := make([][]float64, len(measures))
	for range runs {
		for i, measure := range measures {
			values[i] = append(values[i], measure())
		}
	}
	for _, list := range values {
		slices.Sort(list)
		medians = append(medians, list[runs/2])
	}
	return medians
}

func median(runs int, measure func() float64) float64 { return alternating(runs, measure)[0] }

func timed(work func()) float64 {
	start := time.Now()
	work()
	return milliseconds(time.Since(start))
}

func ownCPU() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail with these arguments
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e6
}

func command(line string) *exec.Cmd {
	words := strings.Fields(line)
	return exec.Command(words[0], words[1:]...)
}

func (m bench) run(line string) *os.ProcessState {
	process := command(line)
	m.check(process.Run())
	return process.ProcessState
}

func (m bench) wall(line string) func() float64 {
	return func() float64 { return timed(func() { m.run(line) }) }
}

func (m bench) startUp() {
	times := alternating(21, m.wall(tutorCommand+"--frames 1 flat-quads"), m.wall(vkcubeCommand+"--c 1"))
	m.sizedRow("start to first frame", m.sizesWhileSpinning("flat-quads"), "ms", times[0], times[1], 2)
}

// inspectedTriangles goes from a tenth of the limit to the limit. The memory is the larger of the tutor's and the program's.
func (m bench) inspectedTriangles() {
	const build = `g++ -std=c++20 "$0/ways.cpp" -lvulkan -o ways && for shader in ways.vert ways.frag; do glslangValidator -V "$0/$shader" -o $shader.spv; done`
	folder := m.TempDir()
	sources, _ := filepath.Abs("../internal/inspect/testdata")
	tutor, _ := filepath.Abs("../build/tutor")
	inFolder := func(words ...string) (output []byte, peak float64) {
		process := exec.Command(words[0], words[1:]...)
		process.Dir = folder
		output, err := process.Output()
		m.check(err)
		return output, float64(process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	}
	inFolder("sh", "-ec", build, sources)
	var peaks [2]float64
	inspect := func(which, cells int) func() float64 {
		return func() float64 {
			var output []byte
			time := timed(func() {
				output, peaks[which] = inFolder("env", fmt.Sprint("CELLS=", cells), tutor, "inspect", "--timeout", "2m", "--", "./ways")
			})
			if !bytes.Contains(output, []byte("Captured "+view.Count(4*cells*cells, "triangle"))) {
				m.Fatalf("%s", output)
			}
			return time
		}
	}
	times := alternating(3, inspect(0, 707), inspect(1, 223))
	m.row("inspecting 2 million triangles, against a tenth", "ms", times[0], times[1], 12)
	m.row("the same, peak memory", "MB", peaks[0], peaks[1], 12)
}

// cpuPerFrame takes a short run from a long one, which leaves out starting and warming.
func (m bench) cpuPerFrame(line string, frames int) func() float64 {
	const short = 60
	cpu := func(frames int) float64 {
		state := m.run(fmt.Sprint(line, " ", frames))
		return milliseconds(state.UserTime() + state.SystemTime())
	}
	return func() float64 { return (cpu(short+frames) - cpu(short)) / float64(frames) }
}

// spinningSteps are the two that spin as they open, and the step of the path that shows a working depth buffer beside its code.
var spinningSteps = []string{"flat-quads/1", "depth-buffer/12", "depth-buffer/6"}

func (m bench) frames() {
	const capped, uncapped = 150, 600
	m.withGPU(func(gpu *vkcore.GPU) {
		s := state.Defaults()
		sceneAlone := func() float64 {
			start := ownCPU()
			for range uncapped {
				s.Angle += 1.5
				m.check(gpu.Show(1, s, benchSize))
			}
			return (ownCPU() - start) / uncapped
		}
		measures := []func() float64{m.cpuPerFrame(vkcubeCommand+"--c", uncapped), sceneAlone}
		for _, address := range spinningSteps {
			measures = append(measures, m.cpuPerFrame(tutorCommand+address+" --set spin=true --frames", capped))
		}
		times := alternating(5, measures...)
		vkcube := times[0]
		for i, address := range spinningSteps {
			m.sizedRow(address+" spinning, CPU a frame", m.sizesWhileSpinning(address), "ms", times[i+2], vkcube, 3)
		}
		m.sizedRow("scene alone, CPU a frame", dimensions(benchSize), "ms", times[1], vkcube, 1.1)
		m.history(gpu, "pixel history, squares", state.Defaults(), image.Pt(640, 414))
	})
}

func (m bench) withGPU(work func(*vkcore.GPU)) {
	gpu, err := vkcore.Open(vkcore.Options{})
	m.check(err)
	defer gpu.Close()
	work(gpu)
}

func (m bench) history(gpu *vkcore.GPU, what string, s state.Settings, pixel image.Point) {
	times := alternating(31, func() float64 {
		return timed(func() {
			history, err := gpu.History(s, benchSize, pixel)
			m.check(err)
			if len(history.Fragments) == 0 {
				m.Fatal("the pixel is empty")
			}
		})
	}, func() float64 { return timed(func() { m.check(gpu.Show(1, s, benchSize)) }) })
	m.sizedRow(what, dimensions(benchSize), "ms", times[0], times[1], 3)
}

func withoutValidation(o *Options) { o.Device.OnMessage = nil }

func (m bench) stillWindow() {
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	load := func() float64 {
		time.Sleep(3 * time.Second)
		start := ownCPU()
		time.Sleep(5 * time.Second)
		return (ownCPU() - start) / 50
	}
	m.row("still window, of a core", "%", load(), 1, 1)
	d.key("space")
	d.xdotool("windowminimize", d.id)
	m.row("minimised while spinning, of a core", "%", load(), 1, 1)
}

// toggles times the first use of each key in new windows, with the driver's disk cache off.
func (m bench) toggles() {
	m.check(os.Setenv("MESA_SHADER_CACHE_DISABLE", "true"))
	defer func() { m.check(os.Unsetenv("MESA_SHADER_CACHE_DISABLE")) }()
	for _, key := range "TWOFZ" {
		m.toggle(key, true)
		m.toggle(key, false)
	}
}

// toggle times a key after the window has warmed its likely pipelines, or else before it has had the time.
// A cold use is mostly the driver's compiler, so it has no target.
func (m bench) toggle(key rune, isWarmed bool) {
	var steadies []float64
	var drawnAt string
	first := median(5, func() (first float64) {
		d := open(m, "sandbox", sized(benchSize), withoutValidation)
		defer d.close()
		d.until("warm pipelines", func(a *app) bool { a.warmOne(); return len(a.review.warm) == 0 })
		d.do(func(a *app) {
			if !isWarmed { // the picture is the same, but none of the warmed pipelines has this culling
				m.check(a.Shot().Settings.Assign("cullMode=NONE"))
			}
			steadies = append(steadies, median(15, func() float64 {
				a.Shot().Settings.Angle++
				return timed(func() { m.check(a.drawAndPresent()) })
			}))
			a.press(platform.Chord{Key: glfw.Key(key)})
			first = timed(func() { m.check(a.drawAndPresent()) })
			drawnAt = drawnSizes(a)
		})
		return first
	})
	slices.Sort(steadies)
	if isWarmed {
		m.sizedRow(fmt.Sprintf("first use of key %c, warmed, to new pixels", key), drawnAt, "ms", first, steadies[2], 2)
	} else {
		m.sizedRow(fmt.Sprintf("first use of key %c, cold, to new pixels", key), drawnAt, "ms", first, steadies[2], noTarget)
	}
}

// writeModel writes a rippled sheet with texture coordinates and normals, as an exporter would.
func (m bench) writeModel(triangles int) string {
	var text bytes.Buffer
	side := int(math.Ceil(math.Sqrt(float64(triangles)/2))) + 1
	for i := range side * side {
		x, z := float64(i%side)/float64(side), float64(i/side)/float64(side)
		fmt.Fprintf(&text, "v %f %f %f\nvt %f %f\nvn %f 1.000000 %f\n", x, 0.05*math.Sin(20*x)*math.Cos(20*z), z, x, z, -math.Cos(20*x), math.Sin(20*z))
	}
	for i := 1; i <= side*(side-1); i++ {
		if i%side != 0 {
			fmt.Fprintf(&text, "f %[1]d/%[1]d/%[1]d %[3]d/%[3]d/%[3]d %[2]d/%[2]d/%[2]d\nf %[2]d/%[2]d/%[2]d %[3]d/%[3]d/%[3]d %[4]d/%[4]d/%[4]d\n", i, i+1, i+side, i+side+1)
		}
	}
	return save(m, filepath.Join(m.TempDir(), "sheet.obj"), text.String())
}

func (m bench) models() {
	small, large, baseline := m.writeModel(100_000), m.writeModel(1_000_000), filepath.Join(m.TempDir(), "tinyobj")
	m.run("g++ -O2 testdata/tinyobj.cpp -ltinyobjloader -o " + baseline)
	var model *assets.Model
	load := func(path string) func() float64 {
		return func() float64 {
			var err error
			model = nil
			debug.FreeOSMemory() // as in a tutor that has just started
			defer func() { m.check(err) }()
			return timed(func() { model, err = assets.LoadModel(m.Context(), path, nil) })
		}
	}
	times := alternating(7, func() (seconds float64) {
		output, _ := command(baseline + " " + large).Output()
		_, err := fmt.Sscan(string(output), &seconds)
		m.check(err)
		return 1000 * seconds
	}, load(large), load(small))
	ours := times[1]
	m.row("loading 1,000,000 triangles", "ms", ours, times[0], 1)
	m.row("the same, against 10 × a tenth", "ms", ours, 10*times[2], 1.25)
	m.withGPU(func(gpu *vkcore.GPU) {
		m.check(gpu.SetAssets(assets.Set{Model: model}))
		s := state.Defaults()
		s.Scene = state.Mesh
		m.history(gpu, "pixel history, 100,000 triangles", s, benchSize.Div(2))
	})
	m.row("longest pause while it loads, against the load", "ms", m.longestPause(large), ours, 0.5)
}

func (m bench) longestPause(model string) (longest float64) {
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	d.until("warm pipelines", func(a *app) bool { a.warmOne(); return len(a.review.warm) == 0 })
	d.do(func(a *app) { a.openDropped(model) })
	for {
		loaded := false
		pause := timed(func() { d.do(func(a *app) { loaded = a.files.loaded.Model == model }) })
		if loaded {
			return longest
		}
		longest = max(longest, pause)
		time.Sleep(5 * time.Millisecond)
	}
}

// peakMB runs a program while keys are pressed in its window. Children do not count.
func (m bench) peakMB(line string, keys []string) float64 {
	process := command(line)
	m.check(process.Start())
	time.Sleep(2 * time.Second)
	for _, key := range keys {
		m.run("xdotool key --delay 60 " + key)
	}
	time.Sleep(time.Second) // for the last keys to be served
	peak := memoryKB(m, process.Process.Pid, "VmHWM")
	m.check(process.Process.Kill())
	_ = process.Wait() // it reports the kill
	return float64(peak) / 1024
}

func (m bench) memory() {
	tour := slices.Repeat([]string{"1 Return h Next"}, len(course.Builtin().Steps()))
	before, ours, after := m.peakMB(vkcubeCommand, nil), m.peakMB(tutorCommand+"flat-quads", tour), m.peakMB(vkcubeCommand, nil)
	m.row("peak memory over the course", "MB", ours, (before+after)/2, 2)
}
