package cpp_test

import (
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/cpp"
	"depthtutor/vkcore/state"
)

func deviceWith(format state.Format) *state.Device {
	device := &state.Device{DynamicRendering: true}
	device.Formats[format].Optimal = state.AttachmentFeature | state.SampledFeature
	return device
}

func TestJustTheChangedLineIsMarked(t *testing.T) {
	s := state.Defaults()
	before := cpp.Generate(s, deviceWith(state.D32), 1, cpp.DynamicRendering)
	s.DepthWrite = false
	after := cpp.Generate(s, deviceWith(state.D32), 1, cpp.DynamicRendering)
	after.MarkChanges(before)
	marked := slices.DeleteFunc(after, func(line cpp.Line) bool { return !line.Changed })
	if got := strings.TrimSpace(marked.String()); got != "depthStencil.depthWriteEnable = VK_FALSE;" {
		t.Errorf("marked %q", got)
	}
}

func TestTheProgramDoesNotDependOnWhatThisDeviceFound(t *testing.T) {
	for _, form := range []cpp.Form{cpp.RenderPass, cpp.DynamicRendering} {
		s := state.Defaults()
		s.DepthBarrier, s.StencilMask, s.DepthLoadOp = true, state.InsideMask, state.Load
		if cpp.Generate(s, deviceWith(state.D32), 1, form).String() != cpp.Generate(s, deviceWith(state.D24S8), 1, form).String() {
			t.Errorf("form %d differs between a format with stencil and one without", form)
		}
	}
}
