package stepview

import (
	"math"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

func settings(t *testing.T, assignments string) state.Settings {
	t.Helper()
	s := state.Defaults()
	for assignment := range strings.FieldsSeq(assignments) {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestTheChecklistIsFullExactlyWhenTheProgramIsWhole(t *testing.T) {
	device := &state.Device{DynamicRendering: true}
	device.Formats[state.D32].Optimal = state.AttachmentFeature
	missing := func(s state.Settings) (names []string) {
		for _, piece := range Checklist(s, device) {
			if !piece.IsThere {
				names = append(names, piece.Name)
			}
		}
		return names
	}
	for assignments, want := range map[string]string{
		"":                                       "",
		"framebufferDepth=false":                 "Framebuffer",
		"clearValues=colorOnly":                  "Clear value",
		"depthStencilState=false":                "State, Test, Write",
		"depthImage=false depthAttachment=false": "Image, Attachment, Framebuffer, Clear value, State, Test, Write",
		"api=dynamicRendering frameBarrier=false":            "Barrier",
		"api=dynamicRendering pipelineDepthFormat=UNDEFINED": "Pipeline, State, Test, Write",
	} {
		s := settings(t, assignments)
		if got := strings.Join(missing(s), ", "); got != want {
			t.Errorf("%s lacks %q, not %q", assignments, got, want)
		}
		if _, refusal := state.Describe(WithDepthBuffer(s), device); refusal != nil || missing(WithDepthBuffer(s)) != nil {
			t.Errorf("%s with a depth buffer added: %v, %v", assignments, refusal, missing(WithDepthBuffer(s)))
		}
	}
}

func TestALabelFollowsItsObject(t *testing.T) {
	s := settings(t, "lookAtZ=-0.5")
	labels := []Label{{Text: "low", Object: "Second Square"}, {Text: "high", Object: "first square"}, {Text: "absent", Object: "crate"}, {Text: "behind", At: assets.Vec3{9, 9, 9}}}
	spots := Place(labels, assets.Set{}.Mesh(s), s, 1.5)
	if len(spots) != 2 || math.Hypot(spots[0].X-0.5, spots[0].Y-0.5) > 1e-5 || spots[1].Y > 0.4 {
		t.Errorf("placed at %+v", spots)
	}
}
