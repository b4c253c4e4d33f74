package ui

import (
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
)

func (a *app) drawPassDiagram() {
	picture, _ := view.Compile(a.gpu, a.shot().Settings, a.stage.pictureSize())
	for _, box := range explain.Diagram(picture) {
		a.Card(box.Title, a.Muted, func() {
			for _, member := range box.Members {
				ink := a.Ink
				if member.Broken {
					ink = a.Bad
				}
				a.Write(kit.SmallCode, ink, member.Name+": "+member.Value)
			}
		})
	}
}
