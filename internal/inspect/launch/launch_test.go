package launch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

func TestOnlyWhatALayerCanOverruleIsAnOverride(t *testing.T) {
	overrides, err := ParseOverrides([]string{"depthTestEnable=false", "clearDepth=0.5"})
	if err != nil || *overrides.DepthTest || *overrides.ClearDepth != 0.5 || overrides.DepthWrite != nil {
		t.Error(overrides, err)
	}
	if _, err := ParseOverrides([]string{"fov=30"}); err == nil || !strings.Contains(err.Error(), "cannot overrule fov") {
		t.Error(err)
	}
}

func TestOnlyTheEndOfTheOutputIsKeptAndItCannotDriveATerminal(t *testing.T) {
	var output transcript
	for line := range 1000 {
		fmt.Fprintf(&output, "\x1b[31m%d\a\n", line)
	}
	if got := output.String(); got != "992\n993\n994\n995\n996\n997\n998\n999" {
		t.Errorf("%q", got)
	}
}

func TestARecordingIsReadBackWithTheOutputOfAProgramThatStoppedShort(t *testing.T) {
	folder := t.TempDir()
	if err := (&capture.Recording{Number: 1}).Save(folder); err != nil {
		t.Fatal(err)
	}
	got := gather(folder, ending{}, "its last words", DefaultFrame)
	if got.Recording.Number != 1 || got.Log != nil || got.Output != "its last words" || !strings.Contains(got.Ending, "before it had submitted") {
		t.Errorf("%+v", got)
	}
}

func TestALoaderOverrideIsNamedWhenTheLayerWasNeverLoaded(t *testing.T) {
	data := t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	override := filepath.Join(data, "vulkan", "implicit_layer.d", "VkLayer_override.json")
	if got := (ending{}).words(nil, recorded.Recording); !strings.Contains(got, "may not use Vulkan") {
		t.Error(got)
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(override), 0o700), os.WriteFile(override, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	if got := (ending{}).words(nil, recorded.Recording); !strings.Contains(got, override) {
		t.Error(got)
	}
}
