package launch

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

// Outcome is what a run has left.
type Outcome struct {
	// Recording is empty if the program never called Vulkan.
	Recording *capture.Recording
	History   *recorded.History
	// Folder is where it ran.
	Folder string
	// HasEnded says that the program came to its end without the tutor. Failure says how, if that was badly: "crashed (…)".
	HasEnded bool
	Failure  string
	// Trouble is the failure, or else the limit that the program has passed: "ran for longer than 15s".
	Trouble string
	// Log is nil if the validation layer did not run.
	Log []byte
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending, Output string
	// IsEarly says that the recorded frame comes before the one that was asked for.
	IsEarly bool
}

func gather(folder string, end ending, output string, wantedFrame int) *Outcome {
	recording, history := bestRecording(folder)
	outcome := &Outcome{
		Recording: cmp.Or(recording, &capture.Recording{}), History: history, Log: readLog(folder),
		HasEnded: end.state != nil, Failure: end.failure(), Trouble: end.trouble(), Ending: end.words(recording, history.Phase),
	}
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
	if !outcome.Recording.IsWhole || outcome.Failure != "" {
		outcome.Output = output
	}
	return outcome
}

// bestRecording prefers the process that drew the most, where a script has run several. The history is never nil.
func bestRecording(folder string) (best *capture.Recording, history *recorded.History) {
	var bestPath string
	names, _ := fs.Glob(os.DirFS(folder), capture.Pattern)
	for _, name := range names {
		r, err := capture.Load(filepath.Join(folder, name))
		if err != nil || len(r.Notes) != len(r.Frame.Passes) || len(r.Notes) != len(r.Traces) {
			continue
		}
		if best == nil || cmp.Or(min(len(r.Notes), 1)-min(len(best.Notes), 1), r.Number-best.Number) > 0 {
			best, bestPath = r, filepath.Join(folder, name)
		}
	}
	history, err := recorded.Load[recorded.History](strings.TrimSuffix(bestPath, filepath.Ext(bestPath)) + recorded.HistoryExtension)
	if best == nil || err != nil {
		history = &recorded.History{}
	}
	return best, history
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

func (e ending) failure() string {
	switch {
	case e.state == nil || e.state.Success():
		return ""
	case e.isBoxed && e.state.ExitCode() > 128 && e.state.ExitCode() < 160:
		return fmt.Sprintf("crashed (signal: %v)", syscall.Signal(e.state.ExitCode()-128))
	case e.state.Exited():
		return fmt.Sprintf("failed with status %d", e.state.ExitCode())
	}
	return fmt.Sprintf("crashed (%v)", e.state)
}

func (e ending) trouble() string {
	if e.limit > 0 {
		return fmt.Sprintf("ran for longer than %v", e.limit)
	}
	return cmp.Or(e.excess, e.failure())
}

// PhaseWords say when something happened. They are empty for the time before the window was touched.
func PhaseWords(phase recorded.Phase) string {
	return map[recorded.Phase]string{
		recorded.Enlarging: " after its window was made larger", recorded.Shrinking: " after its window was made smaller", recorded.Closing: " when it was asked to close",
	}[phase]
}

func (e ending) words(r *capture.Recording, phase recorded.Phase) string {
	how := "The tutor ended the program"
	switch {
	case e.limit > 0:
		how = fmt.Sprintf("The program was ended after %v", e.limit)
	case e.state == nil && e.excess == "" && phase != recorded.Recording:
		how = "The program was still running after the tutor's trials, and was ended"
	case e.excess != "":
		how = "The program " + e.excess + ", and was ended"
	case e.state != nil:
		how = "The program " + cmp.Or(e.failure(), "exited") + PhaseWords(phase)
	}
	switch {
	case r == nil:
		return how + " without calling Vulkan through the layer. " + cmp.Or(whyLayerIsHidden(), "It may not use Vulkan, be 32-bit, or be started with its environment cleared.")
	case len(r.Notes) == 0:
		return how + ", before it had submitted a render pass."
	case !r.IsWhole:
		return how + " during its first frame, which is recorded as far as it went."
	}
	return fmt.Sprintf("%s. Its frame %d is recorded, on %s.", how, r.Number, finding.Printable(r.Device))
}
