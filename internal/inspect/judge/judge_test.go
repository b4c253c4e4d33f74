package judge

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// recordingOf is the tutor's own frame, as if a layer had seen it.
func recordingOf(t *testing.T, assignments string) *capture.Recording {
	s, device := state.Defaults(), &state.Device{}
	device.Formats[state.D32].Optimal = state.AttachmentFeature
	for assignment := range strings.FieldsSeq(assignments) {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	picture, refusal := compile.New(s, assets.Set{}.Mesh(s), device, image.Pt(8, 6))
	if refusal != nil {
		t.Fatal(refusal)
	}
	r := &capture.Recording{Frame: picture.Frame, IsWhole: true}
	for _, pass := range picture.Passes {
		r.Notes = append(r.Notes, capture.Note{Guard: pass.Dependency})
	}
	return r
}

func verdicts(r *capture.Recording) (all []string) {
	diagnosis, _ := Diagnose(Run{Outcome: &launch.Outcome{Recording: r, History: &recorded.History{}}}) // only a replay can fail
	for _, f := range diagnosis.Findings {
		all = append(all, fmt.Sprint(f.Heading(), " ", f.Mistake))
	}
	return all
}

func TestAFrameGetsItsOwnMistakeAndNoOther(t *testing.T) {
	for assignments, want := range map[string][]string{
		"":                       nil,
		"depthWriteEnable=false": {"Certain writes-off"},
		"clearDepth=0":           {"Certain cleared-to-0"},
		"depthCompareOp=NEVER":   {"Certain never-passes"},
		"depthCompareOp=ALWAYS":  {"Likely always-passes"},
	} {
		if got := verdicts(recordingOf(t, assignments)); !slices.Equal(got, want) {
			t.Errorf("%q gave %q, want %q", assignments, got, want)
		}
	}
}

func TestHalfAFrameProvesNothing(t *testing.T) {
	r := recordingOf(t, "depthWriteEnable=false")
	r.IsWhole = false
	if got := verdicts(r); !slices.Equal(got, []string{"Likely writes-off"}) {
		t.Error(got)
	}
}
