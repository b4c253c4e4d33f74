package instruments

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/point"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// pointNumbers is the projection, and the way of the picked pixel's surface through it.
type pointNumbers struct {
	pixel
	point   point.Point
	isShown bool
}

func (p *pointNumbers) measure(r *room.Room) {
	key, at := p.key, p.history.Pixel
	p.pixel.measure(r)
	if p.key == key && p.history.Pixel == at {
		return
	}
	p.isShown = false
	if picture, refusal := view.Compile(r.GPU, p.key.settings, p.key.size); refusal == nil && p.err == nil {
		p.point, p.isShown = point.ShownOrClipped(picture, p.history)
	}
}

func (p *pointNumbers) draw(r *room.Room) {
	pane, _ := r.Stage.Pane(r.Stage.PickedPinned)
	size := pane.Resolution()
	r.Write(kit.Label, r.Muted, "The projection")
	drawProjection(r, pane.Settings, float64(max(size.X, 1))/float64(max(size.Y, 1)))
	r.Write(kit.Small, r.Muted, "zeroToOne picks the formulas of the two marked entries.")
	r.Gap(4)
	switch {
	case !r.Shot().Pick.Set:
		r.Write(kit.Small, r.Muted, platform.KeyNames("Click a pixel of the picture, or press Ctrl with an arrow key, to follow its point through the matrices."))
	case !p.isShown:
		r.Write(kit.Small, r.Muted, "The picked pixel shows no surface.")
	default:
		p.drawStages(r)
	}
}

func (p *pointNumbers) drawStages(r *room.Room) {
	r.Write(kit.Label, r.Muted, fmt.Sprintf("Pixel %d, %d: %s", p.history.Pixel.X, p.history.Pixel.Y, p.point.Fragment.Object))
	stages := p.point.Stages()
	for i, stage := range stages {
		ink := r.Ink
		if i == len(stages)-1 {
			ink = r.Accent
		}
		r.Tight(func() {
			r.Write(kit.Label, r.Ink, stage.Name)
			if r.Measure(kit.Label, stage.Name)+r.Measure(kit.Fine, stage.How)+r.U(12) < r.Width() {
				imgui.SameLineV(0, r.U(8))
			}
			r.Write(kit.Fine, r.Muted, stage.How)
			r.Write(kit.Mono, ink, strings.Join(stage.Numbers, "  "))
			r.Gap(6)
		})
	}
	r.Write(kit.Fine, r.Muted, strings.Join(p.point.Remarks(), " "))
}

func drawProjection(r *room.Room, s state.Settings, aspect float64) {
	corner, canvas := imgui.CursorScreenPos(), kit.Canvas()
	margin := r.U(6)
	cell := kit.V(min((r.Width()-2*margin)/4, r.U(84)), r.LineHeight(kit.SmallCode)+r.U(4))
	size := kit.V(4*cell.X+2*margin, 4*cell.Y)
	for row, entries := range point.MatrixRows(s.Projection(aspect)) {
		for column, entry := range entries {
			from, ink := corner.Add(kit.V(margin+float32(column)*cell.X, float32(row)*cell.Y)), r.Ink
			if entry == "0" {
				ink = r.Muted
			}
			if point.DependsOnDefine(s, column, row) {
				canvas.AddRectFilledV(from.Add(kit.V(1, 0)), from.Add(cell).Sub(kit.V(1, 0)), uint32(r.Wash(r.Accent)), r.U(4), 0)
				canvas.AddRectV(from.Add(kit.V(1, 0)), from.Add(cell).Sub(kit.V(1, 0)), uint32(r.Accent), r.U(4), 0, r.U(1))
			}
			r.PutBeside(kit.SmallCode, ink, from.Add(cell.Div(2)), 0.5, entry)
		}
	}
	for _, bracket := range [][2]float32{{corner.X, margin}, {corner.X + size.X - 1, -margin}} {
		x, serif := bracket[0], bracket[1]
		for _, at := range []imgui.Vec2{kit.V(x+serif, corner.Y), kit.V(x, corner.Y), kit.V(x, corner.Y+size.Y), kit.V(x+serif, corner.Y+size.Y)} {
			canvas.PathLineTo(at)
		}
		canvas.PathStrokeV(uint32(r.Muted), 0, r.U(1.5))
	}
	imgui.Dummy(size.Sub(kit.V(1, 0)))
}
