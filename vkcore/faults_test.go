package vkcore

import (
	"errors"
	"image"
	"strings"
	"testing"

	"depthtutor/assets"
)

var errInjected = errors.New("injected failure")

// everyKindOfWork makes each kind of object at least once.
func everyKindOfWork(t *testing.T, g *GPU) []func() error {
	size := image.Pt(16, 12)
	s := settings(t, "distance=2 stencilMask=inside depthBarrier=true formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT")
	texture := assets.Set{Texture: image.NewNRGBA(image.Rect(0, 0, 2, 2))}
	return []func() error{
		func() error { return g.SetAssets(texture) },
		func() error { return g.Show(1, s, size) },
		func() error { return g.Upload(2, make([]byte, 16), image.Pt(2, 2), true) },
		func() error { return g.UploadPart(2, image.NewRGBA(image.Rect(1, 1, 3, 3)), image.Pt(4, 4)) },
		func() error { _, err := g.Depth(s, size.Mul(4)); return err },
		func() error { _, err := g.Counts(s, size); return err },
		func() error { _, err := g.History(s, size, size.Div(2)); return err },
		func() error { _, err := g.Color(settings(t, "shadows=true"), size); return err },
		func() error { _, err := g.Capture(&Panels{Size: size}); return err },
	}
}

func TestEachFailedCallIsReportedLeaksNothingAndCanBeRetried(t *testing.T) {
	for failing := 1; ; failing++ {
		calls, failed := 0, ""
		g, err := Open(Options{OnMessage: failOnMessage(t), Intercept: func(call string) error {
			if calls++; calls != failing {
				return nil
			}
			failed = call
			return errInjected
		}})
		if err == nil { // when Open fails, the layer itself reports what was left
			for _, work := range everyKindOfWork(t, g) {
				if first := work(); first != nil {
					if err = first; work() != nil {
						t.Fatalf("after %s failed, the work cannot be repeated", failed)
					}
				}
			}
			if g.Close(); g.LiveObjects() != 0 {
				t.Fatalf("after %s failed, %d objects leaked", failed, g.LiveObjects())
			}
		}
		if failed == "" {
			if err != nil || calls < 100 {
				t.Fatalf("an undisturbed run made %d calls and gave %v", calls, err)
			}
			return
		}
		if !errors.Is(err, errInjected) || !strings.Contains(err.Error(), failed) {
			t.Fatalf("call %d, %s, failed and gave %v", failing, failed, err)
		}
	}
}

func TestLossIsToldFromOtherFailures(t *testing.T) {
	const outOfDeviceMemory, deviceLost, surfaceLost, suboptimal = -2, -4, -1000000000, 1000001003
	if !errors.Is(check("call", deviceLost), ErrLost) || !errors.Is(check("call", surfaceLost), ErrLost) {
		t.Error("a loss is not ErrLost")
	}
	if err := check("call", outOfDeviceMemory); err == nil || errors.Is(err, ErrLost) || check("call", suboptimal) != nil {
		t.Errorf("got %v", err)
	}
}
