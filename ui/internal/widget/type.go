package widget

import (
	"errors"
	"image"
	"math"
	"unsafe"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"eliasnaur.com/font/roboto/robotomedium"
	"eliasnaur.com/font/roboto/robotoregular"
	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/platform"
)

type family uint8

const (
	regular family = iota
	bold
	mono
)

// Face is a font at a size in design units.
type Face struct {
	family family
	size   float32
}

// The faces.
var (
	Banner     = Face{bold, 84}
	SlideTitle = Face{bold, 52}
	SlideBody  = Face{regular, 36}
	Lead       = Face{regular, 26}
	Display    = Face{bold, 38}
	Title      = Face{bold, 26}
	Body       = Face{regular, 18}
	Strong     = Face{bold, 18}
	Small      = Face{regular, 16}
	Heading    = Face{bold, 16}
	Label      = Face{bold, 14}
	Fine       = Face{regular, 14}
	Mono       = Face{mono, 15}
	SmallCode  = Face{mono, 14}
)

type measured struct {
	text   string
	family family
	pixels float32
}

// New loads Roboto and DejaVu Sans Mono. What they lack comes from the fallback, if any, and then from DejaVu Sans.
func New(fallback []byte) (*Toolkit, error) {
	k := &Toolkit{HasFallback: fallback != nil, widths: map[measured]float32{}, strokes: strokes{}}
	k.icons.ref = imgui.NewTextureRefTextureID(IconTexture)
	for i, data := range [][]byte{robotoregular.TTF, robotomedium.TTF, dejavusansmono.TTF} {
		k.fonts[i] = addBuiltinFont(data, false)
		if fallback != nil && addUsersFont(fallback).CData == nil {
			return nil, errors.New("the font has no outlines that the tutor can draw: use a plain .ttf or .otf file")
		}
		addBuiltinFont(dejavusans.TTF, true)
	}
	return k, nil
}

func addUsersFont(data []byte) *imgui.Font {
	owned := imgui.MemAlloc(uint64(len(data))) // the atlas frees it
	copy(platform.CBytes(owned, len(data)), data)
	return addFont(owned, len(data), true)
}

// addBuiltinFont lends ImGui the program's own bytes, which never move. It would copy a font that
// it was told beforehand not to free, so it is told afterwards.
func addBuiltinFont(data []byte, merge bool) *imgui.Font {
	font := addFont(uintptr(unsafe.Pointer(unsafe.SliceData(data))), len(data), merge)
	sources := imgui.CurrentIO().Fonts().Sources()
	first := sources.Data.CData
	imgui.NewFontConfigFromC(&unsafe.Slice(first, sources.Size)[sources.Size-1]).SetFontDataOwnedByAtlas(false)
	return font
}

func addFont(address uintptr, size int, merge bool) *imgui.Font {
	config := imgui.NewFontConfig()
	defer config.Destroy()
	config.SetMergeMode(merge)
	config.SetFlags(imgui.FontFlagsNoLoadError)
	return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(address, int32(size), 0, config, nil)
}

// ForgetWidths drops the widths of the texts that have been measured. Call it when the page has other texts.
func (k *Toolkit) ForgetWidths() { k.widths = map[measured]float32{} }

// Height is a line's, without leading.
func (k *Toolkit) Height(face Face) float32 {
	if k.Smallest > 0 { // little room is left for differences of size
		return max(k.U(15+(face.size-16)/2), k.Smallest)
	}
	return max(k.U(face.size), 6)
}

// ascent is from the top of a face's line to its baseline, rounded up as ImGui does.
func (k *Toolkit) ascent(face Face) float32 {
	share := [...]float32{regular: fontAscent, bold: fontAscent, mono: 0.7974}[face.family]
	return float32(math.Ceil(float64(share * k.Height(face))))
}

// LinePerEm is a face's height over its size as typesetters give it.
const LinePerEm = 1.172

// LineHeight is from one line of a paragraph to the next.
func (k *Toolkit) LineHeight(face Face) float32 {
	if k.Smallest > 0 {
		return float32(math.Round(float64(k.Height(face)) * 1.1))
	}
	return k.U(face.size * 1.25)
}

// Measure is the width of one line of text.
func (k *Toolkit) Measure(face Face, text string) float32 {
	key := measured{text, face.family, k.Height(face)}
	width, known := k.widths[key]
	if !known {
		if len(k.widths) > 8192 {
			clear(k.widths)
		}
		width = k.fonts[face.family].CalcTextSizeA(key.pixels, 1e9, 0, text).X
		k.widths[key] = width
	}
	return width
}

// Put draws one line with its top left corner at a point. Nothing shortens or shrinks it: text that
// may not fit is wrapped instead.
func (k *Toolkit) Put(face Face, color Color, at imgui.Vec2, text string) {
	if text == "" {
		return
	}
	if k.Audit != nil {
		k.Audit(Lettering{
			Text: text, Height: k.Height(face), Panel: k.panelID, Scrolls: k.scrolls, Pans: k.pans, Color: color,
			Box:  image.Rectangle{Min: Pixel(at), Max: Pixel(at.Add(V(k.Measure(face, text), k.Height(face))))},
			Clip: image.Rectangle{Min: Pixel(Canvas().ClipRectMin()), Max: Pixel(Canvas().ClipRectMax())},
		})
	}
	Canvas().AddTextFontPtr(k.fonts[face.family], k.Height(face), At(Pixel(at)), uint32(color), text)
}

// PutBeside draws one line whose middle is at a point's height. anchor is 0 to start there, and 1 to end there.
func (k *Toolkit) PutBeside(face Face, color Color, at imgui.Vec2, anchor float32, text string) {
	k.Put(face, color, V(at.X-anchor*k.Measure(face, text), at.Y-k.Height(face)/2), text)
}

// PutFigures writes a number that is part of a picture, and so is sized in pixels.
func (k *Toolkit) PutFigures(pixels float32, color Color, centre imgui.Vec2, text string) {
	corner := centre.Sub(V(FigureWidth*pixels*float32(len(text))/2, pixels/2))
	if k.Audit != nil && k.Smallest > 0 {
		k.Audit(Lettering{Text: text, Height: pixels, Panel: k.panelID})
	}
	Canvas().AddTextFontPtr(k.fonts[mono], pixels, At(Pixel(corner)), uint32(color), text)
}

// FigureWidth is a figure's width over its height.
const FigureWidth = 0.52

// Lettering is a piece of text as it was drawn.
type Lettering struct {
	Text, Panel string
	Height      float32
	Box, Clip   image.Rectangle
	// Scrolls means that what lies above or below the clip rectangle can be reached, and Pans the same of its sides.
	Scrolls, Pans bool
	Color         Color
}

// PushFace sets the face of ImGui's own widgets, until imgui.PopFont.
func (k *Toolkit) PushFace(face Face) { imgui.PushFont(k.fonts[face.family], k.Height(face)) }

// Enlarged draws with all text and measures larger by a factor.
func (k *Toolkit) Enlarged(factor float32, draw func()) {
	scale, smallest := k.scale, k.Smallest
	k.scale = scale * factor
	k.Smallest = float32(math.Round(float64(smallest * factor)))
	draw()
	k.scale = scale
	k.Smallest = smallest
}
