package mybug

import (
	"cmp"
	"fmt"
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/draw"

	"depthtutor/internal/inspect"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
)

// firstTexture is past the viewer's and the wall's.
const firstTexture = 1 << 17

// run is a report with its two pictures.
type run struct {
	*inspect.Report
	pictures [2]picture
	// set is what it was overruled with, beyond the first run.
	set []string
}

type picture struct {
	source *image.RGBA
	id     vkcore.TextureID
	ref    imgui.TextureRef
	// size is that at which it was last uploaded.
	size image.Point
}

func (u *run) forget(ui *panel.Context) {
	for _, p := range u.pictures {
		if p.source != nil {
			ui.GPU.Forget(p.id)
		}
	}
	*u = run{}
}

func (u *run) show(ui *panel.Context, report *inspect.Report, first vkcore.TextureID) {
	u.forget(ui)
	u.Report = report
	for i, source := range []*image.RGBA{report.Color, report.Depth} {
		id := first + vkcore.TextureID(i)
		u.pictures[i] = picture{source: source, id: id, ref: *imgui.NewTextureRefTextureID(imgui.TextureID(id))}
	}
}

// drawBothPictures is for a program whose triangles were not captured.
func (p *Page) drawBothPictures(ui *panel.Context, area image.Rectangle) {
	first := widget.CutLeft(&area, area.Dx()/2)
	legend, _, _ := strings.Cut(cmp.Or(p.asWritten.DepthLegend, "Its depth image"), ". ")
	p.asWritten.pictures[0].draw(ui, first, "Your program's picture")
	p.asWritten.pictures[1].draw(ui, area, legend)
}

// DrawOwnPicture shows what the program itself drew, beside the replay.
func (p *Page) DrawOwnPicture(ui *panel.Context, area image.Rectangle) {
	shown, caption := p.shown(ui), "Your program"
	if shown == &p.overruled {
		caption = "Your program, with these changes"
	}
	shown.pictures[0].draw(ui, area, caption)
}

// Captioned is the place of a picture in an area, with its caption written above it.
func Captioned(ui *panel.Context, area image.Rectangle, shape image.Point, caption string) image.Rectangle {
	text := ui.WrapPlain(widget.SmallCode, caption, float32(area.Dx())-ui.U(10))
	widget.CutTop(&area, int(text.Size.Y)+ui.Px(6))
	area = area.Inset(ui.Px(2))
	scale := min(float64(area.Dx())/float64(shape.X), float64(area.Dy())/float64(shape.Y))
	place := widget.Centred(area, image.Pt(max(int(scale*float64(shape.X)), 1), max(int(scale*float64(shape.Y)), 1)))
	ui.Draw(text, ui.Ink, widget.V(float32(area.Min.X)+(float32(area.Dx())-text.Size.X)/2, float32(place.Min.Y)-text.Size.Y-ui.U(3)))
	return place
}

// draw scales it on the CPU, since panels sample pixel for pixel.
func (p *picture) draw(ui *panel.Context, area image.Rectangle, caption string) {
	widget.Fill(area, ui.Sunken)
	if p.source == nil {
		Captioned(ui, area, image.Pt(100, 1), caption+": there is none")
		return
	}
	place := Captioned(ui, area, p.source.Rect.Size(), caption)
	if size := place.Size(); size != p.size {
		scaled := image.NewRGBA(image.Rectangle{Max: size})
		draw.ApproxBiLinear.Scale(scaled, scaled.Rect, p.source, p.source.Rect, draw.Src, nil)
		ui.Succeeded(ui.GPU.Upload(p.id, scaled.Pix, size, true))
		p.size = size
	}
	widget.Canvas().AddImage(p.ref, widget.At(place.Min), widget.At(place.Max))
	ui.MarkArea(fmt.Sprint("shown ", int(p.id-firstTexture)), place)
}
