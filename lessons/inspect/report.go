package inspect

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"depthtutor/lessons/diagnose"
	"depthtutor/vkcore/capture"
)

// Report is what a run has shown.
type Report struct {
	diagnose.Explanation
	// Inspected means that there was a frame or a validation message to go by.
	Inspected bool `json:"inspected"`
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending string `json:"ending"`
	Output string `json:"output"`
	// Seen is the frame in words, and Unseen what the layer cannot or could not see.
	Seen   []string `json:"seen"`
	Unseen []string `json:"unseen"`

	// Color and Depth are nil where there is none. DepthLegend reads the greys.
	Color       *image.RGBA `json:"-"`
	Depth       *image.RGBA `json:"-"`
	DepthLegend string      `json:"depthLegend"`
}

func newReport(folder string, end ending, output string) *Report {
	recording, said := bestRecording(folder), readLog(folder)
	report := &Report{Explanation: diagnose.Explanation{Others: []diagnose.Other{}}, Ending: end.words(recording), Seen: []string{}, Unseen: []string{}}
	recording = cmp.Or(recording, &capture.Recording{})
	if said != nil {
		report.Others = said.Others
	}
	report.Findings = diagnose.Judge(recording, said)
	report.Inspected = len(recording.Notes) > 0 || !report.IsEmpty()
	if !recording.IsWhole || end.state != nil && !end.state.Success() {
		report.Output = output
	}
	if len(recording.Notes) > 0 {
		report.Color = recording.Color.Picture()
		report.Depth, report.DepthLegend = depthPicture(recording.Depth.Depths())
		report.Seen, report.Unseen = seen(recording), unseen(recording, said != nil)
	}
	return report
}

// bestRecording prefers the process that drew the most, where a script has run several.
func bestRecording(folder string) *capture.Recording {
	var recordings []*capture.Recording
	names, _ := fs.Glob(os.DirFS(folder), capture.Pattern)
	for _, name := range names {
		if r, err := capture.Load(filepath.Join(folder, name)); err == nil && len(r.Notes) == len(r.Frame.Passes) {
			recordings = append(recordings, r)
		}
	}
	if recordings == nil {
		return nil
	}
	return slices.MaxFunc(recordings, func(a, b *capture.Recording) int {
		return cmp.Or(min(len(a.Notes), 1)-min(len(b.Notes), 1), a.Number-b.Number)
	})
}

// readLog is nil if the validation layer did not run.
func readLog(folder string) *diagnose.Explanation {
	const mostBytes = 16 << 20
	file, err := os.Open(filepath.Join(folder, validationLog))
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // it was only read
	log, _ := io.ReadAll(io.LimitReader(file, mostBytes))
	said, err := diagnose.Explain(slices.DeleteFunc(log, func(b byte) bool { return b == 0 })) // two processes may have written it
	if err != nil {
		return nil
	}
	return &said
}

func (e ending) words(r *capture.Recording) string {
	how := "The tutor ended the program"
	switch {
	case e.limit > 0:
		how = fmt.Sprintf("The program was ended after %v", e.limit)
	case e.state == nil:
	case e.state.Success():
		how = "The program exited"
	case e.state.Exited():
		how = fmt.Sprintf("The program failed with status %d", e.state.ExitCode())
	default:
		how = fmt.Sprintf("The program crashed (%v)", e.state)
	}
	switch {
	case r == nil:
		return how + " without calling Vulkan through the layer. It may not use Vulkan, be 32-bit, or be started with its environment cleared."
	case len(r.Notes) == 0:
		return how + ", before it had submitted a render pass."
	case !r.IsWhole:
		return how + " during its first frame, which is recorded as far as it went."
	}
	return fmt.Sprintf("%s. Its frame %d is recorded, on %s.", how, r.Number, printable(r.Device))
}
