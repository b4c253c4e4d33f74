package mybug

import (
	"cmp"
	"fmt"
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/draw"

	"depthtutor/internal/inspect"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore"
)

// firstTexture is past the stage's and the wall's.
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

func (u *run) forget(r *room.Room) {
	for _, p := range u.pictures {
		if p.source != nil {
			r.GPU.Forget(p.id)
		}
	}
	*u = run{}
}

func (u *run) show(r *room.Room, report *inspect.Report, first vkcore.TextureID) {
	u.forget(r)
	u.Report = report
	for i, source := range []*image.RGBA{report.Color, report.Depth} {
		id := first + vkcore.TextureID(i)
		u.pictures[i] = picture{source: source, id: id, ref: *imgui.NewTextureRefTextureID(imgui.TextureID(id))}
	}
}

// drawBothPictures is for a program whose triangles were not captured.
func (p *Page) drawBothPictures(r *room.Room, area image.Rectangle) {
	first := kit.CutLeft(&area, area.Dx()/2)
	legend, _, _ := strings.Cut(cmp.Or(p.asWritten.DepthLegend, "Its depth image"), ". ")
	p.asWritten.pictures[0].draw(r, first, "Your program's picture")
	p.asWritten.pictures[1].draw(r, area, legend)
}

// DrawOwnPicture shows what the program itself drew, beside the replay.
func (p *Page) DrawOwnPicture(r *room.Room, area image.Rectangle) {
	shown, caption := p.shown(r), "Your program"
	if shown == &p.overruled {
		caption = "Your program, with these changes"
	}
	shown.pictures[0].draw(r, area, caption)
}

// Captioned is the place of a picture in an area, with its caption written above it.
func Captioned(r *room.Room, area image.Rectangle, shape image.Point, caption string) image.Rectangle {
	text := r.WrapPlain(kit.SmallCode, caption, float32(area.Dx())-r.U(10))
	kit.CutTop(&area, int(text.Size.Y)+r.Px(6))
	area = area.Inset(r.Px(2))
	scale := min(float64(area.Dx())/float64(shape.X), float64(area.Dy())/float64(shape.Y))
	place := kit.Centred(area, image.Pt(max(int(scale*float64(shape.X)), 1), max(int(scale*float64(shape.Y)), 1)))
	r.Draw(text, r.Ink, kit.V(float32(area.Min.X)+(float32(area.Dx())-text.Size.X)/2, float32(place.Min.Y)-text.Size.Y-r.U(3)))
	return place
}

// draw scales it on the CPU, since panels sample pixel for pixel.
func (p *picture) draw(r *room.Room, area image.Rectangle, caption string) {
	kit.Fill(area, r.Sunken)
	if p.source == nil {
		Captioned(r, area, image.Pt(100, 1), caption+": there is none")
		return
	}
	place := Captioned(r, area, p.source.Rect.Size(), caption)
	if size := place.Size(); size != p.size {
		scaled := image.NewRGBA(image.Rectangle{Max: size})
		draw.ApproxBiLinear.Scale(scaled, scaled.Rect, p.source, p.source.Rect, draw.Src, nil)
		r.Succeeded(r.GPU.Upload(p.id, scaled.Pix, size, true))
		p.size = size
	}
	kit.Canvas().AddImage(p.ref, kit.At(place.Min), kit.At(place.Max))
	r.MarkArea(fmt.Sprint("shown ", int(p.id-firstTexture)), place)
}
