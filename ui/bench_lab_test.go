//go:build linux

package ui

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"depthtutor/internal/lab"
)

// labSave edits the finished lab, which has the most to check, while tutor lab watches it.
func (m bench) labSave() {
	watched, bare := newLab(m.B, 10), newLab(m.B, 10)
	watching := command("../build/tutor lab --terminal " + watched)
	watching.Env = append(os.Environ(), "XDG_CACHE_HOME="+m.TempDir(), "XDG_CONFIG_HOME="+m.TempDir())
	output, err := watching.StdoutPipe()
	m.check(err)
	m.check(watching.Start())
	defer watching.Wait()                       //nolint:errcheck // it has been interrupted
	defer watching.Process.Signal(os.Interrupt) //nolint:errcheck // it is still there
	lines := bufio.NewScanner(output)
	awaitVerdict := func() {
		for lines.Scan() && !strings.Contains(lines.Text(), " of 10") {
		}
		if !strings.Contains(lines.Text(), "10 of 10") {
			m.Fatal("the verdict is ", lines.Text())
		}
	}
	edits := 0
	edit := func(folder string) {
		edits++
		save(m.B, filepath.Join(folder, lab.MainFile), solvedLab(m.B, 10)[lab.MainFile]+fmt.Sprintf("int edit = %d;\n", edits))
	}
	rebuildAndRun := func() {
		m.run("cmake --build " + bare + "/build")
		m.run(bare + "/build/lab -o " + bare + "/frame.ppm")
	}
	m.run("cmake -S " + bare + " -B " + bare + "/build")
	rebuildAndRun()
	awaitVerdict()
	afterEdit := func(folder string, work func()) func() float64 {
		return func() float64 {
			edit(folder)
			return timed(work)
		}
	}
	times := alternating(9, afterEdit(watched, awaitVerdict), afterEdit(bare, rebuildAndRun))
	m.row("a save in the lab, to its verdict", "ms", times[0], times[1], 2)
}

// marking has students at every stage, and no two alike.
func (m bench) marking() {
	mark := func(students int) float64 {
		class := m.TempDir()
		for student := range students {
			folder := filepath.Join(class, fmt.Sprint(student))
			m.check(os.Mkdir(folder, 0o755))
			for name, text := range solvedLab(m.B, min(student%12, 10)) {
				save(m.B, filepath.Join(folder, name), text+fmt.Sprintf("// %d\n", student))
			}
		}
		return m.wall("../build/tutor lab mark " + class + " -o " + filepath.Join(m.TempDir(), "marks.csv"))()
	}
	m.row("marking 120 labs, against 12", "ms", mark(120), mark(12), 12)
}
