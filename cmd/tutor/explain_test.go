package main

import (
	"image"
	"strings"
	"testing"

	"depthtutor/lessons/explain"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// These tests need both lessons and vkcore, which meet only here and in the window.

func validatedGPU(t *testing.T) *vkcore.GPU {
	t.Helper()
	gpu, err := vkcore.Open(vkcore.Options{OnMessage: func(m state.Message) { t.Error(m.Text) }})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(gpu.Close)
	return gpu
}

func assigned(t *testing.T, s state.Settings, assignments string) state.Settings {
	t.Helper()
	for assignment := range strings.FieldsSeq(assignments) {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

// noteOn takes "settings before > the change".
func noteOn(t *testing.T, gpu *vkcore.GPU, scenario string) explain.Note {
	t.Helper()
	start, change, _ := strings.Cut(scenario, ">")
	before := assigned(t, state.Defaults(), "angle=30 tint=true "+start)
	note, err := explain.Change(gpu, before, assigned(t, before, change), image.Pt(320, 240))
	if err != nil {
		t.Fatal(err)
	}
	return note
}

func TestAClippedSceneIsBlamedOnThePlaneThatClipsIt(t *testing.T) {
	gpu := validatedGPU(t)
	for _, scene := range []string{"scene=quads", "scene=mesh"} {
		for _, projection := range []string{"", "projection=orthographic", "reversedZ=true depthCompareOp=GREATER clearDepth=0", "reversedZ=true depthCompareOp=GREATER clearDepth=0 projection=orthographic"} {
			for change, want := range map[string]string{"distance=15": "beyond the far", "distance=23": "beyond the far", "distance=40": "beyond the far", "near=6": "nearer than the near"} {
				scenario := scene + " " + projection + " > " + change
				if note := noteOn(t, gpu, scenario); !strings.Contains(note.Reason, want) {
					t.Errorf("%s: got %q, want %q", scenario, note, want)
				}
			}
		}
	}
}

func TestEachExplanationAppearsOnlyWhereItHolds(t *testing.T) {
	const stencil = "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT "
	gpu := validatedGPU(t)
	for _, c := range []struct{ reason, applies, nearMiss string }{
		{"writes are ignored while the test is off", "depthTestEnable=false > depthWriteEnable=false", "scene=quad > depthWriteEnable=false"},
		{"nothing is compared", "depthTestEnable=false > depthCompareOp=NEVER", "> depthCompareOp=LESS_OR_EQUAL"},
		{"no depth attachment", "depthAttachment=false > depthTestEnable=false", "scene=quad > depthTestEnable=false"},
		{"until it is used as an attachment", "depthAttachment=false > depthImage=false", "depthAttachment=false > depthBarrier=true"},
		{"clips only what is nearer than 0.198", "> zeroToOne=false", "near=2 > zeroToOne=false"},
		{"clips only what is farther than 9.474", "reversedZ=true near=9 distance=9.2 scene=quad pitch=89 depthTestEnable=false > zeroToOne=false", "near=9 distance=9.7 scene=quad pitch=89 > zeroToOne=false"},
		{"every vertex has Z = 0", "scene=quad > vertexPosition=vec2", "> vertexPosition=vec2"},
		{"both choices give", "formatCandidates=D16_UNORM > depthFormat=D16_UNORM", "> depthFormat=D16_UNORM"},
		{"too coarse to tell the formats apart", "> depthFormat=D16_UNORM", "scene=planes depthCompareOp=ALWAYS drawOrder=reversed > depthFormat=D16_UNORM"},
		{"keeps the nearest fragment in either order", "> drawOrder=reversed", "depthCompareOp=GREATER clearDepth=0 > drawOrder=reversed"},
		{"no pixel gets a second fragment", "scene=quad > depthTestEnable=false", "drawOrder=reversed > depthTestEnable=false"},
		{"tested against the clear value", "depthWriteEnable=false depthTestEnable=false > depthTestEnable=true", "depthWriteEnable=false > depthTestEnable=false"},
		{"nothing is tested now", "depthWriteEnable=false > depthTestEnable=false", "drawOrder=reversed > depthWriteEnable=false"},
		{"glass is blended over", "scene=glass glassDepthWrite=false > depthTestEnable=false", "> depthTestEnable=false"},
		{"nearer surface is drawn last", "drawOrder=reversed > depthTestEnable=false", "depthCompareOp=ALWAYS > depthTestEnable=false"},
		{"no fragment is rejected either way", "depthCompareOp=ALWAYS > depthWriteEnable=false", "> depthWriteEnable=false"},
		{"no fragment ties", "> depthCompareOp=LESS_OR_EQUAL", "secondZ=0 tint=false > depthCompareOp=LESS_OR_EQUAL"},
		{"holds other values now", "> far=20", "> depthBarrier=true"},
		{"pass, as before", "> depthBarrier=true", "scene=mesh > cullMode=NONE"},
		{"each pixel ends with the same colour", "secondZ=0 tint=false > depthCompareOp=LESS_OR_EQUAL", "secondZ=0 > depthCompareOp=LESS_OR_EQUAL"},

		{"nothing is greater than a clear value of 1", "> depthCompareOp=GREATER", "clearDepth=0.999 > depthCompareOp=GREATER"},
		{"nothing is less than a clear value of 0", "> clearDepth=0", "near=5 > clearDepth=0"},
		{"against the clear value of 0.5", "> clearDepth=0.5", "near=2 > clearDepth=0.5"},
		{"against the depth already stored", "> depthPrepass=true", "> depthCompareOp=EQUAL"},
		{"NEVER rejects every", "> depthCompareOp=NEVER", "pitch=-40 > depthCompareOp=NEVER"},
		{"stencil or depth bounds test rejects", stencil + "distance=8 > stencilMask=outside", stencil + "stencilMask=inside > depthCompareOp=GREATER"},
		{"drawLimit stops", "> drawLimit=0", "pitch=-40 > drawLimit=1"},
		{"Vulkan clips everything nearer", "near=2.9 > zeroToOne=false", "near=5 > zeroToOne=false"},
		{"without the Y flip", "> flipY=false", "near=5 > flipY=false"},
		{"every triangle in view is culled", "> cullMode=FRONT", "far=1 > cullMode=FRONT"},
		{"nearer than the near plane", "> near=5", "> far=1"},
		{"beyond the far plane", "> far=1", "> near=5"},
		{"no triangle is rasterized", "scene=quad > firstZ=-10 fov=5", "> far=1"},

		{"the vertices are different", "> secondZ=-0.2", "> secondZ=-0.2 depthTestEnable=false"},
		{"shader's colours", "> tint=false", "scene=cycle > tint=false"},
		{"puts the vertices elsewhere", "> fov=30", "> near=3.3"},
		{"LOAD keeps", "> colorLoadOp=LOAD", "scene=mesh > depthLoadOp=LOAD"},
		{"CLEAR wipes", "colorLoadOp=LOAD > colorLoadOp=CLEAR", "colorLoadOp=DONT_CARE > colorLoadOp=CLEAR"},
		{"Vulkan clips what is nearer than 3.333", "near=2 > zeroToOne=false", "> zeroToOne=false"},
		{"no longer clipped", "near=2 zeroToOne=false > zeroToOne=true", "zeroToOne=false > zeroToOne=true"},
		{"clipping removes", "> far=3.5", "> far=9"},
		{"clipping lets", "far=3.5 > far=9", "> far=3.5"},
		{"culling removes", "scene=mesh cullMode=NONE > cullMode=FRONT", "pitch=-40 > cullMode=NONE"},
		{"are rasterized, against", "> drawLimit=2", "> drawLimit=4"},
		{"last triangle drawn wins", "> depthTestEnable=false", "> depthWriteEnable=false"},
		{"nothing is written", "> depthWriteEnable=false", "near=2 clearDepth=0.6 > depthWriteEnable=false"},
		{"order the surfaces differently", "scene=planes angle=0 > depthFormat=D16_UNORM", stencil + "distance=2 stencilMask=inside > depthFormat=D16_UNORM"},
		{"only in a format with a stencil", stencil + "distance=2 stencilMask=inside > depthFormat=D16_UNORM", stencil + "scene=planes angle=0 > depthFormat=D16_UNORM"},
		{"got the other's clear value", "> clearValues=swapped", "clearValues=swapped > clearValues=matching"},
		{"ALWAYS rejects 0 of", "> depthCompareOp=ALWAYS", "scene=quad > depthCompareOp=ALWAYS"},
		{"order of drawing decides", "depthTestEnable=false > drawOrder=reversed", "> drawOrder=reversed"},
		{"contents are undefined", "> depthLoadOp=DONT_CARE", "> depthStoreOp=DONT_CARE"},
		{"the program is invalid", "> viewAspect=COLOR", "> searchByUsageBit=true"},
		{"the program gives up", "> searchByUsageBit=true", "searchByUsageBit=true > searchByUsageBit=false"},
	} {
		if note := noteOn(t, gpu, c.applies); !strings.Contains(note.Reason, c.reason) {
			t.Errorf("%s: got %q, want %q", c.applies, note, c.reason)
		}
		if note := noteOn(t, gpu, c.nearMiss); strings.Contains(note.Reason, c.reason) {
			t.Errorf("%s: %q must not appear", c.nearMiss, note)
		}
	}
}

func TestAnOfferShowsTheEffect(t *testing.T) {
	gpu := validatedGPU(t)
	for scenario, want := range map[string]string{
		"> zeroToOne=false": "near=2", "> depthFormat=D16_UNORM": "scene=planes", "> maxDepth=0": "drawOrder=reversed",
		"depthTestEnable=false > depthWriteEnable=false": "depthTestEnable=true", "> depthBarrier=true": "", "> depthTestEnable=false": "",
	} {
		offer := strings.Join(noteOn(t, gpu, scenario).Offer, " ")
		if offer != want || offer != "" && noteOn(t, gpu, strings.Replace(scenario, ">", offer+" >", 1)).Changed == 0 {
			t.Errorf("%s offers %q, want %q", scenario, offer, want)
		}
	}
}

func TestAChangeIsMeasuredAtOneInstant(t *testing.T) {
	gpu := validatedGPU(t)
	if still, turning := noteOn(t, gpu, "angle=50 > depthTestEnable=false"), noteOn(t, gpu, "> angle=50 depthTestEnable=false"); still.Changed != turning.Changed {
		t.Errorf("%q, but while turning %q", still, turning)
	}
}

func TestTheLineTellsAnObjectThatHasGoneFromOneThatIsCut(t *testing.T) {
	gpu := validatedGPU(t)
	for scenario, want := range map[string]string{
		"tint=true > near=3.1":                   "The picture has lost a part of the blue square",
		"tint=true secondZ=-2 fov=100 > far=3.9": "The picture no longer shows the orange square.",
		"scene=planes > depthFormat=D16_UNORM":   "Some pixels now show the wrong surface.",
	} {
		if got := noteOn(t, gpu, scenario).InWords; !strings.HasPrefix(got, want) {
			t.Errorf("%s: %q", scenario, got)
		}
	}
}
