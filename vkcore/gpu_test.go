package vkcore

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

func failOnMessage(t testing.TB) func(state.Message) {
	return func(message state.Message) { t.Errorf("validation: %s", message.Text) }
}

// openGPU validates everything, and checks at the end that nothing is left.
func openGPU(t testing.TB) *GPU {
	t.Helper()
	g, err := Open(Options{OnMessage: failOnMessage(t)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if g.Close(); g.LiveObjects() != 0 {
			t.Errorf("%d objects outlive Close", g.LiveObjects())
		}
	})
	return g
}

func settings(t testing.TB, assignments string) state.Settings {
	t.Helper()
	s := state.Defaults()
	for assignment := range strings.FieldsSeq(assignments) {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func useWhiteTexture(t testing.TB, g *GPU) {
	t.Helper()
	white := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	draw.Draw(white, white.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	if err := g.SetAssets(assets.Set{Texture: white}); err != nil {
		t.Fatal(err)
	}
}

func TestInvalidProgramsNeverReachTheDriver(t *testing.T) {
	g := openGPU(t)
	size := image.Pt(32, 32)
	for _, broken := range []string{
		"framebufferDepth=false", "depthImage=false", "viewAspect=COLOR", "clearValues=colorOnly", "depthStencilState=false",
		"resizeDepthImage=false", "dependency=colorOnly", "dependency=noSrcAccess", "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
		"depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL colorLoadOp=LOAD",
		"formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT depthBarrier=true barrierStencilAspect=false",
	} {
		s := settings(t, broken)
		_, colorErr := g.Color(s, size)
		_, depthErr := g.Depth(s, size)
		_, countsErr := g.Counts(s, size)
		_, historyErr := g.History(s, size, image.Point{})
		for _, err := range []error{colorErr, depthErr, countsErr, historyErr, g.Show(1, s, size), g.Warm(s)} {
			if refusal, refused := errors.AsType[*state.Refusal](err); !refused || !refusal.Invalid() {
				t.Errorf("%s: got %v, want a refusal", broken, err)
			}
		}
	}
}

func TestProvokeMakesNoCallWithoutTheLayer(t *testing.T) {
	err := Provoke(Options{Intercept: func(call string) error { t.Error("called", call); return nil }}, settings(t, "viewAspect=COLOR"))
	if !errors.Is(err, state.ErrNoValidation) {
		t.Errorf("got %v", err)
	}
}

func TestTheLayerIsListeningWhateverTheUserHasSet(t *testing.T) {
	t.Setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_DEBUG_PRINTF_EXT")
	t.Setenv("VK_LAYER_DISABLES", "VK_VALIDATION_FEATURE_DISABLE_ALL_EXT")
	t.Setenv("VK_LAYER_MESSAGE_ID_FILTER", "SYNC-HAZARD-WRITE-AFTER-WRITE")
	var heard []state.Message
	s := settings(t, "dependency=noSrcAccess") // a hazard between submissions, which no driver crashes on
	if err := Provoke(Options{OnMessage: func(m state.Message) { heard = append(heard, m) }}, s); err != nil {
		t.Fatal(err)
	}
	if len(heard) == 0 || !strings.Contains(heard[0].ID, "WRITE-AFTER-WRITE") {
		t.Errorf("heard %v", heard)
	}
}

func TestAFrameOfTheSceneAllocatesNothing(t *testing.T) {
	g := openGPU(t)
	for _, scene := range []string{"scene=quads", "scene=glass drawOrder=sorted", "scene=mesh depthPrepass=true", "api=dynamicRendering stencilMask=inside", "depthLoadOp=LOAD"} {
		s := settings(t, scene)
		allocations := testing.AllocsPerRun(10, func() {
			s.Angle++
			if err := g.Show(1, s, image.Pt(64, 48)); err != nil {
				t.Fatal(err)
			}
		})
		if allocations != 0 {
			t.Errorf("%s: %v allocations a frame", scene, allocations)
		}
	}
}

func TestResizingRecreatesAttachmentsInOrderAndNoPipeline(t *testing.T) {
	g := openGPU(t)
	must(g.Color(state.Defaults(), image.Pt(64, 48)))
	g.TakeJournal()
	must(g.Color(state.Defaults(), image.Pt(32, 24)))
	var calls []string
	for _, call := range g.TakeJournal() {
		if call.Object != "colour image" {
			calls = append(calls, call.Name)
		}
	}
	want := "vkDestroyFramebuffer vkDestroyImageView vkFreeMemory vkDestroyImage vkCreateImage vkAllocateMemory vkCreateImageView vkCreateFramebuffer"
	if got := strings.Join(calls, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCachesAreBounded(t *testing.T) {
	g := openGPU(t)
	g.pipelines.limit = 6
	s, peak := state.Defaults(), 0
	for i := range 60 {
		s.FirstZ, s.CompareOp = float32(i)/100, state.CompareOp(i%8)
		must(g.Color(s, image.Pt(8, 8)))
		if i == 20 {
			peak = g.LiveObjects()
		}
	}
	if g.LiveObjects() != peak {
		t.Errorf("live objects went from %d to %d", peak, g.LiveObjects())
	}
}

func TestImpossibleSizesAndDevicesAreNamed(t *testing.T) {
	g := openGPU(t)
	for size, want := range map[image.Point]string{{0, 5}: "0x5", {1 << 20, 5}: "1048576x5", {4000, 16000}: "4000x16000"} {
		if _, err := g.Color(state.Defaults(), size); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v", size, err)
		}
	}
	if _, err := Open(Options{GPU: "abacus"}); err == nil || !strings.Contains(err.Error(), g.Device().Name) {
		t.Errorf("got %v, want a list of devices", err)
	}
}

func TestACacheNeverEvictsWhatTheFrameUses(t *testing.T) {
	g := openGPU(t)
	s := settings(t, "scene=glass stencilMask=inside depthPrepass=true depthCompareOp=LESS_OR_EQUAL depthLoadOp=LOAD")
	want := must(g.Color(s, oracleSize))
	g.pipelines.limit, g.passes.limit, g.geometries.limit = 1, 1, 1
	must(g.History(s, oracleSize, oracleSize.Div(2)))
	must(g.Color(state.Defaults(), oracleSize))
	if got := must(g.Color(s, oracleSize)); string(got.Pix) != string(want.Pix) {
		t.Error("small caches gave another picture")
	}
}
