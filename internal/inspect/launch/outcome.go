package launch

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

// Outcome is what a run has left.
type Outcome struct {
	// Recording is empty if the program never called Vulkan.
	Recording *capture.Recording
	// Log is nil if the validation layer did not run.
	Log []byte
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending, Output string
	// IsEarly says that the recorded frame comes before the one that was asked for.
	IsEarly bool
}

func gather(folder string, end ending, output string, wantedFrame int) *Outcome {
	recording := bestRecording(folder)
	outcome := &Outcome{Recording: cmp.Or(recording, &capture.Recording{}), Log: readLog(folder), Ending: end.words(recording)}
	if _, err := os.Stat(filepath.Join(folder, recorded.ForkFile)); err == nil {
		outcome.Ending += " It called Vulkan in a process that it had forked, where the layer only passes calls on."
	}
	outcome.IsEarly = outcome.Recording.IsWhole && outcome.Recording.Number < wantedFrame && wantedFrame > DefaultFrame
	if outcome.IsEarly {
		outcome.Ending += fmt.Sprintf(" Frame %d was asked for, and never came.", wantedFrame)
	}
	if outcome.IsEarly && end.limit > 0 {
		outcome.Ending += " --timeout waits longer."
	}
	if !outcome.Recording.IsWhole || end.state != nil && !end.state.Success() {
		outcome.Output = output
	}
	return outcome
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

func readLog(folder string) []byte {
	const mostBytes = 16 << 20
	file, err := os.Open(filepath.Join(folder, validationLog))
	if err != nil {
		return nil
	}
	defer file.Close() //nolint:errcheck // it was only read
	log, _ := io.ReadAll(io.LimitReader(file, mostBytes))
	return slices.DeleteFunc(log, func(b byte) bool { return b == 0 }) // two processes may have written it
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
		return how + " without calling Vulkan through the layer. " + cmp.Or(whyLayerIsHidden(), "It may not use Vulkan, be 32-bit, or be started with its environment cleared.")
	case len(r.Notes) == 0:
		return how + ", before it had submitted a render pass."
	case !r.IsWhole:
		return how + " during its first frame, which is recorded as far as it went."
	}
	return fmt.Sprintf("%s. Its frame %d is recorded, on %s.", how, r.Number, Printable(r.Device))
}
