//go:build linux

package inspect

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"depthtutor/internal/mistake"
	"depthtutor/vkcore/frame"
)

func useOwnDisplay(t *testing.T) {
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset")
	announced, err := server.StdoutPipe()
	if err != nil || server.Start() != nil {
		t.Skip("Xvfb is not installed")
	}
	t.Cleanup(func() { _ = errors.Join(server.Process.Signal(os.Interrupt), server.Wait()) })
	number, err := bufio.NewReader(announced).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
}

func TestTheWindowIsResizedAndClosedWithNoFlag(t *testing.T) {
	useOwnDisplay(t)
	report := inspected(t, learner("window"))
	isResized := says(report.Seen, "new depth image of 400×300") && says(report.Seen, "new depth image of 240×180")
	if !isResized || len(report.Findings)+len(report.NotTried) > 0 || !strings.Contains(report.Ending, "asked to close") {
		t.Errorf("%+v, %q, %q. %s", report.Findings, report.Seen, report.NotTried, report.Ending)
	}
	// The program leaves objects of several kinds at its exit, and all break one rule.
	if len(report.Others) != 1 || !strings.Contains(report.Others[0].Text, "not been destroyed") || !strings.Contains(lineAt(t, report.Others[0].At), "vkDestroyDevice") {
		t.Errorf("%+v", report.Others)
	}
	for ways, id := range map[string]mistake.ID{"keptdepth": mistake.ViewTooSmall, "fixedsize": mistake.ViewTooSmall, "notremade": mistake.DestroyedView, "leak": mistake.LeakedOnResize, "leakatexit": mistake.LeakedAtExit} {
		if f := requireOnly(t, inspected(t, learner("window "+ways)), id); !f.Certain || f.ExplainsPicture {
			t.Errorf("%s: %+v", ways, f)
		}
	}
}

func TestWhatCouldNotBeTriedIsListed(t *testing.T) {
	useOwnDisplay(t)
	for ways, reason := range map[string]string{
		"": "the program has no window", "window fixedwindow keptdepth": "a fixed size", "window stubborn": "did not end when its window was asked to close",
	} {
		if report := inspected(t, learner(ways)); len(report.Findings) > 0 || !says(report.NotTried, reason) {
			t.Errorf("%q: %+v, %q", ways, report.Findings, report.NotTried)
		}
	}
}

func TestAHiddenFormatIsHiddenFromTheProgram(t *testing.T) {
	request := learner("")
	request.Hidden = []frame.Format{frame.D32}
	if report := inspected(t, request); !report.IsEmpty() || !says(report.Seen, "D16_UNORM") {
		t.Errorf("%+v, %q", report.Explanation, report.Seen)
	}
	request.Command = learner("oneformat").Command
	requireOnly(t, inspected(t, request), mistake.UnsupportedFormat)
}

func TestACrashAtAResizeIsAFactButItsCauseIsOnlyLikely(t *testing.T) {
	useOwnDisplay(t)
	if f := requireOnly(t, inspected(t, learner("window abort")), mistake.FailsOnResize); f.Certain || !strings.Contains(f.Cause, "crashed") {
		t.Errorf("%+v", f)
	}
}

func TestAWaitThatCannotEndIsNamedAndOneThatEndsIsNot(t *testing.T) {
	useOwnDisplay(t)
	for ways, line := range map[string]string{"unsignalled": "VkFenceCreateInfo", "resetfence": "vkResetFences"} {
		t.Run(ways, func(t *testing.T) {
			request := learner("window " + ways)
			request.Limit = 5 * time.Second
			if f := requireOnly(t, inspected(t, request), mistake.EndlessWait); !f.ExplainsPicture || !strings.Contains(lineAt(t, f.At), line) {
				t.Errorf("%+v at %s", f, lineAt(t, f.At))
			}
		})
	}
	if report := inspected(t, learner("window patient")); len(report.Findings) > 0 || !strings.Contains(report.Ending, "asked to close") {
		t.Errorf("%+v. %s", report.Findings, report.Ending)
	}
}

func TestTheLayersOwnWaitingHidesNoMissingWait(t *testing.T) {
	useOwnDisplay(t)
	if f := requireOnly(t, inspected(t, learner("window unawaited")), mistake.UnawaitedFence); !strings.Contains(lineAt(t, f.At), "unawaited") {
		t.Errorf("%+v", f)
	}
}
