package kit

import (
	"image/color"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Color is packed as ImGui packs it.
type Color uint32

// RGB takes 0xRRGGBB.
func RGB(hex uint32) Color { return Color(0xff<<24 | hex&0xff<<16 | hex&0xff00 | hex>>16) }

// FromRGBA converts an opaque colour.
func FromRGBA(c color.RGBA) Color { return RGB(uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B)) }

// FromBytes converts red, green and blue.
func FromBytes(c [3]uint8) Color { return FromRGBA(color.RGBA{c[0], c[1], c[2], 255}) }

// Faded keeps a fraction of the colour's opacity.
func (c Color) Faded(opacity float32) Color { return c&0xffffff | Color(opacity*255)<<24 }

// Floats is red, green and blue from 0 to 1.
func (c Color) Floats() [3]float32 {
	return [3]float32{float32(c&0xff) / 255, float32(c>>8&0xff) / 255, float32(c>>16&0xff) / 255}
}

// Theme is a set of colours.
type Theme struct {
	Paper, Raised, Hovered, Line Color
	Ink, Muted, Disabled, Code   Color
	Accent, OnAccent             Color
	Good, Bad                    Color
	// Warm is for what is neither good nor bad, and for literals in code. Keyword is for keywords.
	Warm, Keyword Color
}

// The themes. Light has the contrast that a projector in a lit room needs.
var (
	Dark = Theme{
		Paper: RGB(0x171a21), Raised: RGB(0x262b36), Hovered: RGB(0x343b4a), Line: RGB(0x343a47),
		Ink: RGB(0xe6e9ef), Muted: RGB(0xa2abbb), Disabled: RGB(0x687182), Code: RGB(0xb4d4ff),
		Accent: RGB(0x6aaeff), OnAccent: RGB(0x0a1322), Good: RGB(0x66d99a), Bad: RGB(0xff8f85),
		Warm: RGB(0xf2c374), Keyword: RGB(0xd3a6f5),
	}
	Light = Theme{
		Paper: RGB(0xffffff), Raised: RGB(0xe7ebf1), Hovered: RGB(0xd2d9e4), Line: RGB(0x9aa3b2),
		Ink: RGB(0x000000), Muted: RGB(0x3a4250), Disabled: RGB(0x858d9b), Code: RGB(0x06377f),
		Accent: RGB(0x0848a8), OnAccent: RGB(0xffffff), Good: RGB(0x04602e), Bad: RGB(0xa50f0f),
		Warm: RGB(0x7d4500), Keyword: RGB(0x6a1b9a),
	}
)

// Use sets the theme and the scale for the widgets that follow.
func (k *Kit) Use(theme Theme, scale float32) {
	if theme == k.Theme && scale == k.scale {
		return
	}
	k.Theme, k.scale = theme, scale
	style := imgui.CurrentStyle()
	colors := style.Colors()
	for color, uses := range map[*Color][]imgui.Col{
		&k.Ink:      {imgui.ColText, imgui.ColNavCursor, imgui.ColInputTextCursor},
		&k.Muted:    {imgui.ColTextDisabled},
		&k.Disabled: {imgui.ColScrollbarGrabHovered, imgui.ColScrollbarGrabActive},
		&k.Paper:    {imgui.ColPopupBg},
		&k.Line:     {imgui.ColBorder, imgui.ColScrollbarGrab, imgui.ColSeparator},
		&k.Raised:   {imgui.ColFrameBg},
		&k.Hovered:  {imgui.ColFrameBgHovered, imgui.ColFrameBgActive},
		&k.Accent:   {imgui.ColSliderGrab, imgui.ColSliderGrabActive},
	} {
		for _, use := range uses {
			colors[use] = imgui.ColorConvertU32ToFloat4(uint32(*color))
		}
	}
	colors[imgui.ColScrollbarBg] = imgui.Vec4{}
	style.SetColors(&colors)
	style.SetWindowPadding(V(k.U(12), k.U(10)))
	style.SetItemSpacing(V(k.U(6), k.U(6)))
	style.SetFramePadding(V(k.U(6), k.U(3)))
	style.SetFrameRounding(k.U(6))
	style.SetGrabRounding(k.U(6))
	style.SetGrabMinSize(k.U(14))
	style.SetPopupRounding(k.U(8))
	style.SetWindowRounding(k.U(8))
	style.SetScrollbarSize(k.U(11))
	style.SetWindowMinSize(V(1, 1))
	style.SetWindowBorderSize(0)
	style.SetAntiAliasedLinesUseTex(false) // that needs a filtering sampler
	style.SetHoverFlagsForTooltipMouse(imgui.HoveredFlagsDelayNormal | imgui.HoveredFlagsStationary | imgui.HoveredFlagsNoSharedDelay)
}
