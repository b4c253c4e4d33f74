package widget

import (
	"image/color"

	"depthtutor/internal/teaching/stepview"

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

// Over is an opaque colour: a share of c on a background.
func (c Color) Over(background Color, share float32) Color {
	var mixed [3]uint8
	for i, channel := range c.Floats() {
		mixed[i] = uint8(255*(share*channel+(1-share)*background.Floats()[i]) + 0.5)
	}
	return FromBytes(mixed)
}

// Theme is a set of colours. Every ink meets WCAG AA on every surface and wash, and so does Outline for a control's edge.
type Theme struct {
	// The surfaces: Paper is the lesson's, and Sunken lies around the viewer.
	Paper, Sunken, Raised, Hovered Color
	// Line divides panels. Outline draws controls, and whatever is disabled.
	Line, Outline    Color
	Ink, Muted, Code Color
	Accent, OnAccent Color
	Good, Bad        Color
	// Warm is for what is neither good nor bad, and for literals in code. Keyword is for keywords.
	Warm, Keyword Color
	// These are for the words that name things of their colours.
	Orange, Pink, Yellow Color
}

// Shade is the theme's for a hue. It is 0 for none.
func (t Theme) Shade(hue stepview.Hue) Color {
	shades := [...]Color{
		stepview.Grey: t.Muted, stepview.Blue: t.Accent, stepview.Orange: t.Orange, stepview.Green: t.Good,
		stepview.Pink: t.Pink, stepview.Yellow: t.Yellow, stepview.Violet: t.Keyword, stepview.Red: t.Bad,
	}
	return shades[hue]
}

// Wash is a surface that is tinted with an ink.
func (t Theme) Wash(ink Color) Color { return ink.Over(t.Paper, 0.13) }

// The themes. Light has the contrast that a projector in a lit room needs.
var (
	Dark = Theme{
		Paper: RGB(0x1a1e26), Sunken: RGB(0x12151b), Raised: RGB(0x272d39), Hovered: RGB(0x333b4a),
		Line: RGB(0x2e3542), Outline: RGB(0x7f8a9d), Ink: RGB(0xe9ecf2), Muted: RGB(0xabb4c4), Code: RGB(0xb9d6ff),
		Accent: RGB(0x78b6ff), OnAccent: RGB(0x0a1322), Good: RGB(0x6bdb9e), Bad: RGB(0xff978d),
		Warm: RGB(0xf2c374), Keyword: RGB(0xd3a6f5),
		Orange: RGB(0xffab52), Pink: RGB(0xf79bd2), Yellow: RGB(0xeadc6a),
	}
	Light = Theme{
		Paper: RGB(0xffffff), Sunken: RGB(0xf1f3f7), Raised: RGB(0xe6eaf0), Hovered: RGB(0xd5dce7),
		Line: RGB(0xc9d0db), Outline: RGB(0x6c7687), Ink: RGB(0x0b0e14), Muted: RGB(0x414a5a), Code: RGB(0x06377f),
		Accent: RGB(0x0b4fb3), OnAccent: RGB(0xffffff), Good: RGB(0x04602e), Bad: RGB(0xa50f0f),
		Warm: RGB(0x7d4500), Keyword: RGB(0x6a1b9a),
		Orange: RGB(0xa34700), Pink: RGB(0xa3196f), Yellow: RGB(0x6b5d00),
	}
)

// Use sets the theme and the scale for the widgets that follow.
func (k *Toolkit) Use(theme Theme, scale float32) {
	if theme == k.Theme && scale == k.scale {
		return
	}
	k.Theme, k.scale = theme, scale
	style := imgui.CurrentStyle()
	colors := style.Colors()
	for color, uses := range map[*Color][]imgui.Col{
		&k.Ink:     {imgui.ColText, imgui.ColNavCursor, imgui.ColInputTextCursor},
		&k.Muted:   {imgui.ColTextDisabled},
		&k.Outline: {imgui.ColBorder, imgui.ColScrollbarGrab, imgui.ColScrollbarGrabHovered, imgui.ColScrollbarGrabActive},
		&k.Paper:   {imgui.ColPopupBg},
		&k.Line:    {imgui.ColSeparator},
		&k.Raised:  {imgui.ColFrameBg},
		&k.Hovered: {imgui.ColFrameBgHovered, imgui.ColFrameBgActive},
		&k.Accent:  {imgui.ColSliderGrab, imgui.ColSliderGrabActive},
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
	style.SetScrollbarSize(k.U(9))
	style.SetWindowMinSize(V(1, 1))
	style.SetWindowBorderSize(0)
	style.SetAntiAliasedLinesUseTex(false) // that needs a filtering sampler
	style.SetHoverFlagsForTooltipMouse(imgui.HoveredFlagsDelayNormal | imgui.HoveredFlagsStationary | imgui.HoveredFlagsNoSharedDelay)
}
