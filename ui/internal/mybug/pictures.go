package mybug

import (
	"cmp"
	"image"
	"strings"

	"depthtutor/internal/inspect"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
)

// run is a report with its two pictures.
type run struct {
	*inspect.Report
	pictures [2]panel.Photo
	// set is what it was overruled with, beyond the first run.
	set []string
}

func (u *run) forget(ui *panel.Context) {
	for i := range u.pictures {
		u.pictures[i].Set(ui, nil, 0)
	}
	*u = run{}
}

func (u *run) show(ui *panel.Context, report *inspect.Report, first vkcore.TextureID) {
	u.forget(ui)
	u.Report = report
	u.pictures[0].Set(ui, report.Color, first)
	u.pictures[1].Set(ui, report.Depth, first+1)
}

// drawBothPictures is for a program whose triangles were not captured.
func (p *Page) drawBothPictures(ui *panel.Context, area image.Rectangle) {
	first := widget.CutLeft(&area, area.Dx()/2)
	legend, _, _ := strings.Cut(cmp.Or(p.asWritten.DepthLegend, "Its depth image"), ". ")
	p.asWritten.pictures[0].Draw(ui, "shown 0", first, "Your program's picture")
	p.asWritten.pictures[1].Draw(ui, "shown 1", area, legend)
}

// DrawOwnPicture shows what the program itself drew, beside the replay.
func (p *Page) DrawOwnPicture(ui *panel.Context, area image.Rectangle) {
	shown, name, caption := p.shown(ui), "shown 0", "Your program"
	if shown == &p.overruled {
		name = "shown 2"
		caption = "Your program, with these changes"
	}
	shown.pictures[0].Draw(ui, name, area, caption)
}
