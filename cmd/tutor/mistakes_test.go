package main

import (
	"context"
	"image"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/diagnose"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

const stencilFormats = "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT"

// workMistakes are those that need more than one setting, and some of their valid neighbours.
var workMistakes = []string{
	"samples=4", "samples=4 depthSamples=1", "samples=4 depthSamples=imageOnly1", "samples=4 rasterizationSamples=1", "samples=4 depthAttachment=false",
	"samples=4 colorLoadOp=LOAD secondPass=objects shadows=true", "secondPass=objects secondDepthImage=true", "secondPass=objects depthAttachment=false",
	"shadows=true", "shadows=true shadowMapSampled=false", "shadows=true shadowBarrier=missing", "shadows=true shadowBarrier=layoutOnly", "shadows=true shadowCompareEnable=false",
	"dynamicDepthState=true", "dynamicDepthState=true setDepthState=false", "depthClampEnable=true enableFeatures=false",
}

// everyMistake tries each value of each setting that is about Vulkan's structures, in both forms and
// in the surroundings that make it matter.
func everyMistake(t *testing.T) (all []state.Settings) {
	for _, api := range state.Named("api").Choices {
		for _, surroundings := range []string{"", stencilFormats + " stencilMask=inside depthBarrier=true", "depthLoadOp=LOAD depthWriteEnable=false"} {
			base := assigned(t, state.Defaults(), "distance=2 api="+api+" "+surroundings)
			for _, field := range state.Fields() {
				for _, value := range field.Values() {
					if s := assigned(t, base, field.Name+"="+value); (field.Rare || field.Group == "Render pass" || field.Group == "Depth image") && !slices.Contains(all, s) {
						all = append(all, s)
					}
				}
			}
			for _, mistake := range workMistakes {
				all = append(all, assigned(t, base, mistake))
			}
			all = append(all, assigned(t, base, "depthStencilState=false"), assigned(t, base, "depthBoundsTestEnable=true enableFeatures=false"),
				assigned(t, base, "depthBoundsTestEnable=true minDepthBounds=0.9 maxDepthBounds=0.1"), assigned(t, base, "depthBarrier=true frameBarrier=false"))
		}
	}
	return all
}

// unreported is the rules that a layer lets go, though the specification has them. Version 1.3.239
// also follows neither layouts nor hazards through dynamic rendering.
func unreported(layer string, api state.API) []string {
	rules := []string{"waiting for the early ones"}
	if api == state.DynamicRenderingAPI {
		rules = append(rules, "with no barrier", "sType", "distance of the far plane", "cannot be cleared")
	}
	if strings.HasPrefix(layer, "1.3.") {
		rules = append(rules, "minDepthBounds", "declares dynamic")
	}
	if strings.HasPrefix(layer, "1.3.") && api == state.DynamicRenderingAPI {
		rules = append(rules, "must have an image view", "moves no image", "colour stage alone", "srcAccessMask", "The load op")
	}
	return rules
}

// unnamed is the mistakes whose first message, from some layer, has no word of depth.
var unnamed = []string{"enableFeatures=false", "depthImageFormat=color", "rasterizationSamples=1", "depthReference=2", "attachmentViews=swapped"}

// checkExplanation wants a finding whose settings break the rule that the message is about.
func checkExplanation(t *testing.T, name string, message state.Message, device *state.Device, refusal *state.Refusal) {
	said := must(diagnose.Explain([]byte(message.ID + " " + message.Text)))
	if slices.ContainsFunc(said.Findings, func(f diagnose.Finding) bool {
		_, again := state.Describe(assigned(t, state.Defaults(), strings.Join(f.Settings, " ")), device)
		return slices.Contains(strings.Fields(name), f.Settings[0]) || again != nil && (again.Matches(message) || refusal.About(message).Rule == again.Rule)
	}) {
		return
	}
	if len(said.Findings) > 0 || !slices.ContainsFunc(unnamed, func(mistake string) bool { return strings.Contains(name, mistake) }) {
		t.Errorf("%s: %.400s is explained as %+v", name, message.Text, said)
	}
}

func TestEveryMistakeGetsItsMessageAndTheRestNone(t *testing.T) {
	t.Setenv(asCommand, "1")
	gpu, size := validatedGPU(t), image.Pt(40, 30)
	_, layer, _ := vkcore.Survey()
	provoked := map[string]bool{}
	for _, s := range everyMistake(t) {
		name := strings.Join(s.AssignmentsFrom(state.Defaults()), " ")
		_, refusal := state.Describe(s, gpu.Device())
		if refusal == nil {
			failed := t.Failed()
			must(gpu.Counts(s, size))
			if must(gpu.History(s, size, size.Div(2))); t.Failed() && !failed {
				t.Errorf("%s is called valid", name)
			}
			continue
		}
		kind := s.API.String() + refusal.Rule
		if !refusal.Invalid() || provoked[kind] {
			continue
		}
		provoked[kind] = true
		messages, err := new(invocation).provoke(context.Background(), s)
		excused := slices.ContainsFunc(unreported(layer, s.API), func(rule string) bool { return strings.Contains(refusal.Rule, rule) })
		if !slices.ContainsFunc(messages, refusal.Matches) && (len(messages) > 0 || !excused) {
			t.Errorf("%s: %s. The layer said %.250v (%v)", name, refusal.Rule, messages, err)
		}
		if len(messages) > 0 {
			checkExplanation(t, name, messages[0], gpu.Device(), refusal)
		}
	}
	if len(provoked) < 65 {
		t.Errorf("only %d kinds of mistake were made", len(provoked))
	}
}
