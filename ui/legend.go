package ui

import (
	"cmp"
	"image"
	"strings"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
)

func (a *app) drawLegend(area image.Rectangle) {
	if area.Empty() {
		return
	}
	var legend view.Legend
	var summaries []string
	undefined := ""
	for i, pane := range a.stage.panes {
		undefined = cmp.Or(undefined, a.stage.tiles[i].undefined)
		own := a.stage.tiles[i].legend
		if own.Keys == nil || a.shot().Gallery != nil && !pane.Current {
			continue
		}
		if legend = own; a.shot().Gallery == nil && (a.shot().Compare == view.SideBySide || a.shot().Compare == view.Wipe) {
			own.Summary = pane.Caption[:len("A: ")] + own.Summary
		}
		summaries = append(summaries, own.Summary)
	}
	pen, right := kit.V(float32(area.Min.X)+a.U(12), float32(area.Min.Y+area.Max.Y)/2+a.U(2)), float32(area.Max.X)-a.U(12)
	if undefined != "" {
		a.PutFitted(kit.Small, a.Bad, pen, right-pen.X, "Another driver may differ: "+undefined+".")
		return
	}
	label := func(text string, gap float32) {
		a.PutFitted(kit.Small, a.Muted, pen, right-pen.X, text)
		pen.X += a.Measure(kit.Small, text) + a.U(gap)
	}
	swatch := func(first, last view.Key, width float32) {
		from, to := pen.Sub(kit.V(0, a.U(6))), pen.Add(kit.V(a.U(width), a.U(6)))
		left, right := uint32(kit.FromRGBA(first.Color)), uint32(kit.FromRGBA(last.Color))
		kit.Canvas().AddRectFilledMultiColor(from, to, left, right, right, left)
		kit.Canvas().AddRect(from, to, uint32(a.Disabled))
		pen.X = to.X + a.U(5)
	}
	if legend.Gradient {
		label(legend.Keys[0].Label, 5)
		swatch(legend.Keys[0], legend.Keys[1], 60)
		label(legend.Keys[1].Label, 10)
	} else {
		for _, key := range legend.Keys {
			swatch(key, key, 12)
			label(key.Label, 10)
		}
	}
	face, summary := a.Fit(kit.Small, right-pen.X, strings.Join(summaries, "   "))
	a.PutFitted(face, a.Ink, kit.V(right-a.Measure(face, summary), pen.Y), right-pen.X, summary)
}
