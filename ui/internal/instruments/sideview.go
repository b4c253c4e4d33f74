package instruments

import (
	"depthtutor/lessons/chart"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/room"
)

// sideView is the frustum and two plots of depth against distance.
type sideView struct{}

func (sideView) draw(r *room.Room) {
	picture, _ := view.Compile(r.GPU, r.Shot().Settings, r.Stage.Size())
	for _, c := range chart.SideView(picture, r.Shot().Pick, r.Session.Step.Plot) {
		r.Chart(c)
	}
}
