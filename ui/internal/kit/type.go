package kit

import (
	"errors"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"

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
	Body      = Face{regular, 17}
	Strong    = Face{bold, 17}
	Small     = Face{regular, 15}
	Label     = Face{bold, 14}
	Title     = Face{bold, 23}
	Mono      = Face{mono, 16}
	SmallCode = Face{mono, 14}
)

type measured struct {
	text   string
	family family
	pixels float32
}

// New loads the Go fonts. The fallback, if any, supplies the characters that they lack.
func New(fallback []byte) (*Kit, error) {
	k := &Kit{widths: map[measured]float32{}}
	for i, data := range [][]byte{goregular.TTF, gobold.TTF, gomono.TTF} {
		k.fonts[i] = addFont(data, false)
		if fallback != nil && addFont(fallback, true).CData == nil {
			return nil, errors.New("the font has no outlines that the tutor can draw: use a plain .ttf or .otf file")
		}
	}
	return k, nil
}

func addFont(data []byte, merge bool) *imgui.Font {
	owned := imgui.MemAlloc(uint64(len(data))) // the atlas frees it
	copy(platform.CBytes(owned, len(data)), data)
	config := imgui.NewFontConfig()
	defer config.Destroy()
	config.SetMergeMode(merge)
	config.SetFlags(imgui.FontFlagsNoLoadError)
	return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(owned, int32(len(data)), 0, config, nil)
}

// Height is a line's, without leading.
func (k *Kit) Height(face Face) float32 { return max(k.U(face.size), 6) }

// Measure is the width of one line of text.
func (k *Kit) Measure(face Face, text string) float32 {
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

// Put draws one line with its top left corner at a point.
func (k *Kit) Put(face Face, color Color, at imgui.Vec2, text string) {
	if text != "" {
		Canvas().AddTextFontPtr(k.fonts[face.family], k.Height(face), At(Pixel(at)), uint32(color), text)
	}
}

// PutFitted draws one line, centred on at.Y, that shrinks and then shortens to fit a width.
func (k *Kit) PutFitted(face Face, color Color, at imgui.Vec2, width float32, text string) {
	face, text = k.Fit(face, width, text)
	k.Put(face, color, V(at.X, at.Y-k.Height(face)/2), text)
}

// Fit returns the face and the text that PutFitted would draw.
func (k *Kit) Fit(face Face, width float32, text string) (Face, string) {
	for smallest := max(face.size*0.72, 10); face.size-1 >= smallest && k.Measure(face, text) > width; {
		face.size--
	}
	for letters := []rune(text); len(letters) > 1 && k.Measure(face, text) > width; {
		letters = letters[:len(letters)-max(len(letters)/16, 1)]
		text = strings.TrimRight(string(letters), " ") + "…"
	}
	return face, text
}

// PushFace sets the face of ImGui's own widgets, until imgui.PopFont.
func (k *Kit) PushFace(face Face) { imgui.PushFont(k.fonts[face.family], k.Height(face)) }
