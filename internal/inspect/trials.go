package inspect

import (
	"fmt"
	"path/filepath"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/recorded"
)

// tried says what the program did when its window was resized and closed.
func tried(outcome *launch.Outcome) (lines []string) {
	h := outcome.History
	for _, resize := range h.Resizes {
		if resize.Drawn != resize.Window {
			continue
		}
		line := fmt.Sprintf("Its window was made %d×%d, and it drew at that size", resize.Window.X, resize.Window.Y)
		at := slices.IndexFunc(h.DepthImages, func(i *recorded.DepthImage) bool { return i.Phase == resize.Phase && i.Area == resize.Window })
		if at >= 0 {
			line += fmt.Sprintf(", with a new depth image of %d×%d", h.DepthImages[at].Size.X, h.DepthImages[at].Size.Y)
		}
		lines = append(lines, line+".")
	}
	if h.DestroyedDevice && len(h.DepthImages) > 0 {
		lines = append(lines, "It destroyed its device as it ended, so its depth images were checked for leaks.")
	}
	return lines
}

func notTried(outcome *launch.Outcome) []string {
	lines := []string{}
	if why := whyNotResized(outcome); why != "" {
		lines = append(lines, "Whether the depth image follows the window's size, since "+finding.Printable(why)+".")
	}
	h := outcome.History
	why := h.NotClosed
	switch {
	case h.DestroyedDevice:
		return lines
	case outcome.Failure != "" || h.Misfit != nil:
		why = "the program did not get as far as its clean-up"
	case outcome.HasEnded:
		why = "the program ends without destroying its device"
	case why == "":
		why = "the tutor had to end the program"
	}
	return append(lines, "What it leaks at its exit, since "+finding.Printable(why)+".")
}

// whyNotResized is empty if both sizes were tried, or if the first has shown a mistake.
func whyNotResized(outcome *launch.Outcome) string {
	h := outcome.History
	switch {
	case !h.HasWindow:
		return "the program has no window"
	case h.NotResized != "":
		return h.NotResized
	case h.Phase == recorded.Recording:
		return "the program did not go on drawing for long enough"
	case h.Misfit != nil || outcome.Failure != "" && h.Phase != recorded.Closing:
		return ""
	}
	for _, resize := range h.Resizes {
		if resize.Drawn != resize.Window {
			return fmt.Sprintf("the program drew nothing of the window's new size after that was made %d×%d. It may be slow or stalled, or it may not make its swapchain again", resize.Window.X, resize.Window.Y)
		}
	}
	if len(h.Resizes) < 2 {
		return "the program ended first"
	}
	return ""
}

// adviceOnLines is for a program that has no lines, or whose lines are out of date.
func adviceOnLines(findings []finding.Finding, program *source.Program) string {
	hasLines := program.HasOwnLines()
	if changed := program.ChangedFile(); changed != "" {
		return finding.Printable(filepath.Base(changed)) + " has been saved since the program was built. This report is of the old build, so rebuild and inspect again."
	}
	if len(findings) == 0 || hasLines {
		return ""
	}
	return "To see the line of each finding, build the program with debug information, and keep its source where it was built: " +
		"add -g for GCC and Clang, or configure CMake with -DCMAKE_BUILD_TYPE=Debug. The tutor cannot read Visual Studio's PDB files."
}
