package main

import (
	"context"
	"encoding/json"
	"image"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

const stencilFormats = "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT"

// compoundMistakes are those that need more than one setting, and some of their valid neighbours.
var compoundMistakes = []string{
	"samples=4", "samples=4 depthSamples=1", "samples=4 depthSamples=imageOnly1", "samples=4 rasterizationSamples=1", "samples=4 depthAttachment=false",
	"samples=4 colorLoadOp=LOAD secondPass=objects shadows=true", "secondPass=objects secondDepthImage=true", "secondPass=objects depthAttachment=false",
	"shadows=true", "shadows=true shadowMapSampled=false", "shadows=true shadowBarrier=missing", "shadows=true shadowBarrier=layoutOnly", "shadows=true shadowCompareEnable=false",
	"fog=true", "fog=true samples=4", "fog=true secondPass=objects secondDepthImage=true", "fog=true shadows=true depthLoadOp=DONT_CARE", "fog=true depthImageSampled=false",
	"fog=true sampledAspect=DEPTH_AND_STENCIL", "fog=true descriptorLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "fog=true descriptorLayout=SHADER_READ_ONLY_OPTIMAL",
	"fog=true fogBarrier=missing", "fog=true fogBarrier=layoutOnly", "fog=true fogAttachesDepth=true", "fog=true depthBarrier=true depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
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
			for _, assignments := range compoundMistakes {
				all = append(all, assigned(t, base, assignments))
			}
			all = append(all, assigned(t, base, "depthStencilState=false"), assigned(t, base, "depthBoundsTestEnable=true enableFeatures=false"),
				assigned(t, base, "depthBoundsTestEnable=true minDepthBounds=0.9 maxDepthBounds=0.1"), assigned(t, base, "depthBarrier=true frameBarrier=false"))
		}
		for _, entry := range mistake.All() { // so that a new entry is tried with no change to this test
			if !entry.IsValid && entry.Settings != "" {
				all = append(all, assigned(t, state.Defaults(), "distance=2 api="+api+" "+string(entry.Settings)))
			}
		}
	}
	return all
}

// unreported is the mistakes that a layer lets go, though the specification forbids them.
func unreported(layer string, api state.API) []mistake.ID {
	isOld, isDynamic := strings.HasPrefix(layer, "1.3."), api == state.DynamicRenderingAPI
	ids := []mistake.ID{mistake.WaitsForEarlyTests} // the layers take the early tests to cover the store op
	if isDynamic {                                  // they check these for render passes alone
		ids = append(ids, mistake.NoFrameBarrier, mistake.StateUntyped, mistake.ClearOutOfRange, mistake.ClearsReadOnly)
	}
	if isOld { // the rules are newer than version 1.3.239
		ids = append(ids, mistake.BoundsSwapped, mistake.DepthStateUnset)
	}
	if isOld && isDynamic { // it follows neither layouts nor hazards through dynamic rendering
		ids = append(ids, mistake.RenderingWithoutView, mistake.UnmovedImage, mistake.FramesRace, mistake.WritesNotFlushed, mistake.LoadNotCovered, mistake.StoredWhileSampled, mistake.WritesReadOnly)
	}
	return ids
}

// logsOf runs a broken program to its end or its crash. It returns the layer's own output, and what vulkan-tutorial.com's callback prints.
func logsOf(t *testing.T, s state.Settings) (full, messagesAlone string) {
	folder := t.TempDir()
	log := filepath.Join(folder, "log")
	layerSettings := writeFile(t, filepath.Join(folder, "vk_layer_settings.txt"),
		"khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG\nkhronos_validation.report_flags = error\nkhronos_validation.log_filename = "+log+"\n")
	arguments := []string{"internal-provoke", "--go-on"}
	for _, assignment := range s.AssignmentsFrom(state.Defaults()) {
		arguments = append(arguments, "--set="+assignment)
	}
	for line := range strings.Lines(tutorWith(t, []string{"VK_LAYER_SETTINGS_PATH=" + layerSettings}, arguments...).stdout) {
		var message state.Message
		if json.Unmarshal([]byte(line), &message) == nil && !message.Warning {
			messagesAlone += "validation layer: " + message.Text + "\n"
		}
	}
	return readFile(t, log), messagesAlone
}

var (
	specification = regexp.MustCompile(`(?s)The Vulkan spec states.*?\)\n`)
	idsAndHandles = regexp.MustCompile(`Validation Error: \[.*?MessageID = \w+ \| `)
)

func firstCause(log string) finding.Finding {
	return append(must(readlog.Explain([]byte(log))).Findings, finding.Finding{})[0]
}

// checkLogs wants one first cause however the messages were printed, and never a wrong one that is certain.
func checkLogs(t *testing.T, name string, s state.Settings, refusal *state.Refusal) {
	full, alone := logsOf(t, s)
	isTrue := func(f finding.Finding) bool {
		return slices.ContainsFunc(append([]*state.Refusal{refusal}, refusal.Others...), func(r *state.Refusal) bool {
			return r.Mistake == f.Mistake || slices.Contains(readAs[r.Mistake], f.Mistake)
		})
	}
	cause := firstCause(full)
	if got := firstCause(alone); got.Mistake != cause.Mistake || got.Certain != cause.Certain {
		t.Errorf("%s: the layer's output gives %q, and its messages alone %q", name, cause.Mistake, got.Mistake)
	}
	said := must(readlog.Explain([]byte(full)))
	if cause.Certain && !isTrue(cause) || !slices.ContainsFunc(said.Findings, isTrue) {
		t.Errorf("%s: %s is read as %q (%s) from %.900s", name, refusal.Mistake, cause.Mistake, cause.Heading(), alone)
	}
	withoutIDs := idsAndHandles.ReplaceAllString(specification.ReplaceAllString(alone, "\n"), "")
	if got := firstCause(withoutIDs); got.Certain && !isTrue(got) {
		t.Errorf("%s: with no ids, %s is read as certainly %q from %.900s", name, refusal.Mistake, got.Mistake, withoutIDs)
	}
}

// readAs is where a message cannot tell two mistakes apart, and the reader names the wider one.
var readAs = map[mistake.ID][]mistake.ID{
	mistake.NoFrameBarrier: {mistake.FramesRace}, mistake.WritesNotFlushed: {mistake.FramesRace}, mistake.LoadNotCovered: {mistake.FramesRace},
	mistake.WaitsForEarlyTests: {mistake.FramesRace}, mistake.SampledTooSoon: {mistake.FramesRace},
	mistake.UnmovedImage: {mistake.PromisedLayout}, mistake.BarrierFromElsewhere: {mistake.PromisedLayout},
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
			must(gpu.History(s, size, size.Div(2)))
			if t.Failed() && !failed {
				t.Errorf("%s is called valid", name)
			}
			continue
		}
		kind := s.API.String() + string(refusal.Mistake)
		if !refusal.Invalid() || provoked[kind] {
			continue
		}
		provoked[kind] = true
		messages, err := new(invocation).provoke(context.Background(), s)
		excused := slices.Contains(unreported(layer, s.API), refusal.Mistake)
		if !slices.ContainsFunc(messages, refusal.Matches) && (len(messages) > 0 || !excused) {
			t.Errorf("%s: %s. The layer said %.250v (%v)", name, refusal.Rule, messages, err)
		}
		if len(messages) > 0 {
			checkLogs(t, name, s, refusal)
		}
	}
	if len(provoked) < 65 {
		t.Errorf("only %d kinds of mistake were made", len(provoked))
	}
}
