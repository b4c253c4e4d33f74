package panel

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/draw"

	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
)

// The first textures of the pages that show photos. They are past the viewer's and the wall's.
const (
	MyBugTextures vkcore.TextureID = 1 << 17
	LabTextures                    = MyBugTextures + 16
)

// Photo is a finished picture, such as one that a student's program has drawn.
type Photo struct {
	source *image.RGBA
	id     vkcore.TextureID
	ref    imgui.TextureRef
	// size is that at which it was last uploaded.
	size image.Point
}

// Set changes the picture, which may be nil.
func (p *Photo) Set(ui *Context, source *image.RGBA, id vkcore.TextureID) {
	if source == p.source {
		return
	}
	if p.source != nil {
		ui.GPU.Forget(p.id)
	}
	*p = Photo{source: source, id: id}
	if source != nil {
		p.ref = *imgui.NewTextureRefTextureID(imgui.TextureID(id))
	}
}

// Captioned is the place of a picture in an area, with its caption written above it.
func (ui *Context) Captioned(area image.Rectangle, shape image.Point, caption string) image.Rectangle {
	text := ui.WrapPlain(widget.Small, caption, float32(area.Dx())-ui.U(10))
	widget.CutTop(&area, int(text.Size.Y)+ui.Px(6))
	area = area.Inset(ui.Px(2))
	scale := min(float64(area.Dx())/float64(shape.X), float64(area.Dy())/float64(shape.Y))
	place := widget.Centred(area, image.Pt(max(int(scale*float64(shape.X)), 1), max(int(scale*float64(shape.Y)), 1)))
	ui.Draw(text, ui.Ink, widget.V(float32(area.Min.X)+(float32(area.Dx())-text.Size.X)/2, float32(place.Min.Y)-text.Size.Y-ui.U(3)))
	return place
}

// Draw scales it on the CPU, since panels sample pixel for pixel. Tests find it by its name.
func (p *Photo) Draw(ui *Context, name string, area image.Rectangle, caption string) {
	widget.Fill(area, ui.Sunken)
	if p.source == nil {
		ui.Captioned(area, image.Pt(100, 1), caption+": there is none")
		return
	}
	place := ui.Captioned(area, p.source.Rect.Size(), caption)
	if size := place.Size(); size != p.size {
		scaled := image.NewRGBA(image.Rectangle{Max: size})
		draw.ApproxBiLinear.Scale(scaled, scaled.Rect, p.source, p.source.Rect, draw.Src, nil)
		ui.Succeeded(ui.GPU.Upload(p.id, scaled.Pix, size, true))
		p.size = size
	}
	widget.Canvas().AddImage(p.ref, widget.At(place.Min), widget.At(place.Max))
	widget.Canvas().AddRect(widget.At(place.Min), widget.At(place.Max), uint32(ui.Theme.Line)) // an empty picture may have the panel's own colour
	ui.MarkArea(name, place)
}
