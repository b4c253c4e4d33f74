package widget

import (
	"math"
	"testing"
)

// contrast is WCAG 2's ratio.
func contrast(a, b Color) float64 {
	luminance := func(c Color) (sum float64) {
		for i, weight := range [3]float64{0.2126, 0.7152, 0.0722} {
			channel := float64(c.Floats()[i])
			linear := channel / 12.92
			if channel > 0.04045 {
				linear = math.Pow((channel+0.055)/1.055, 2.4)
			}
			sum += weight * linear
		}
		return sum
	}
	return (max(luminance(a), luminance(b)) + 0.05) / (min(luminance(a), luminance(b)) + 0.05)
}

func TestContrastIsMeasuredAsWCAGDoes(t *testing.T) {
	if got := contrast(RGB(0x767676), RGB(0xffffff)); math.Abs(got-4.54) > 0.01 {
		t.Errorf("#767676 on white has %.2f", got)
	}
}

func TestBothThemesMeetWCAGAA(t *testing.T) {
	const forText, forControls = 4.5, 3
	for name, theme := range map[string]Theme{"dark": Dark, "light": Light} {
		atLeast := func(wanted float64, ink, surface Color) {
			if got := contrast(ink, surface); got < wanted {
				t.Errorf("%s: %v on %v has %.2f", name, ink.Floats(), surface.Floats(), got)
			}
		}
		surfaces := []Color{theme.Paper, theme.Sunken, theme.Raised, theme.Hovered}
		for _, tint := range []Color{theme.Accent, theme.Good, theme.Bad, theme.Warm} {
			surfaces = append(surfaces, theme.Wash(tint))
		}
		for _, surface := range surfaces {
			for _, ink := range []Color{theme.Ink, theme.Muted, theme.Code, theme.Accent, theme.Good, theme.Bad, theme.Warm, theme.Keyword} {
				atLeast(forText, ink, surface)
			}
			atLeast(forControls, theme.Outline, surface)
		}
		atLeast(forText, theme.OnAccent, theme.Accent)
		atLeast(forText, theme.OnAccent, theme.Accent.Over(theme.Ink, 0.8))
	}
}
