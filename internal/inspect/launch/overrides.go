package launch

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/transform"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Toggle is a setting that can overrule a program's own.
type Toggle struct {
	*state.Field
	// Offered is the values worth a click.
	Offered []string
	// IsReplayed is false of what a replay cannot change: it starts from a clear of its own.
	IsReplayed bool
	apply      func(*capture.Overrides, state.Settings)
}

func toggle(name, offered string, apply func(*capture.Overrides, state.Settings)) Toggle {
	t := Toggle{state.Named(name), strings.Fields(offered), !slices.Contains([]string{"depthLoadOp", "clearValues", "projection"}, name), apply}
	if offered == "" {
		t.Offered = t.Values()
	}
	return t
}

// Toggles lists them, the commonest first.
var Toggles = []Toggle{
	toggle("depthTestEnable", "", func(o *capture.Overrides, s state.Settings) { o.DepthTest = &s.DepthTest }),
	toggle("depthWriteEnable", "", func(o *capture.Overrides, s state.Settings) { o.DepthWrite = &s.DepthWrite }),
	toggle("depthCompareOp", "", func(o *capture.Overrides, s state.Settings) { o.CompareOp = new(frame.CompareOp(s.CompareOp)) }),
	toggle("zeroToOne", "", func(o *capture.Overrides, s state.Settings) {
		o.Correction.Range = transform.ToOpenGL
		if s.ZeroToOne {
			o.Correction.Range = transform.ToVulkan
		}
	}),
	toggle("flipY", "", func(o *capture.Overrides, _ state.Settings) { o.Correction.FlipsY = true }), // adding a flip and taking one out are the same
	toggle("clearDepth", "0 1", func(o *capture.Overrides, s state.Settings) { o.ClearDepth = &s.ClearDepth }),
	toggle("depthFormat", "", func(o *capture.Overrides, s state.Settings) {
		o.Formats = []frame.Format{s.DepthFormat.Vulkan()}
		if s.DepthFormat == state.Auto {
			o.Formats = []frame.Format{frame.D32, frame.D32S8, frame.D24S8, frame.D16}
		}
	}),
	toggle("minDepth", "0 1", func(o *capture.Overrides, s state.Settings) { o.MinDepth = &s.MinDepth }),
	toggle("maxDepth", "0 1", func(o *capture.Overrides, s state.Settings) { o.MaxDepth = &s.MaxDepth }),
	toggle("depthLoadOp", "", func(o *capture.Overrides, s state.Settings) { o.Load = new(frame.LoadOp(s.DepthLoadOp)) }),
	toggle("cullMode", "", func(o *capture.Overrides, s state.Settings) { o.Cull = new(frame.CullMode(s.CullMode)) }),
	toggle("frontFace", "", func(o *capture.Overrides, s state.Settings) {
		o.Clockwise = new(state.Named("frontFace").Get(s) == "CLOCKWISE")
	}),
	toggle("projection", "perspective", func(o *capture.Overrides, s state.Settings) { o.Correction.SparesW1 = s.Lens != state.Orthographic }),
	toggle("clearValues", "swapped", func(o *capture.Overrides, s state.Settings) {
		o.SwapClears = state.Named("clearValues").Get(s) == "swapped"
	}),
}

// ParseOverrides reads NAME=VALUE pairs.
func ParseOverrides(assignments []string) (overrides capture.Overrides, err error) {
	for _, assignment := range assignments {
		s := state.Defaults()
		if err := s.Assign(assignment); err != nil {
			return overrides, err
		}
		name, _, _ := strings.Cut(assignment, "=")
		at := slices.IndexFunc(Toggles, func(t Toggle) bool { return t.Field == state.Named(name) })
		if at < 0 {
			var names []string
			for _, t := range Toggles {
				names = append(names, t.Name)
			}
			return overrides, fmt.Errorf("a layer cannot overrule %s in another program: use %s", state.Named(name).Name, strings.Join(names, ", "))
		}
		Toggles[at].apply(&overrides, s)
	}
	return overrides, nil
}
