package ui

import (
	"cmp"
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
)

// status is a message that takes the place of the line under the picture: what was just done, or what went wrong.
type status struct {
	text      string
	isProblem bool
	// justFailed keeps a problem from being replaced by the note on the change that caused it.
	justFailed bool
}

func (a *app) note() explain.Note { return a.review.line.About(a.subject()) }

func (a *app) statusText() string { return cmp.Or(a.status.text, a.note().String()) }

func (a *app) offer() []string {
	if a.status.text != "" {
		return nil
	}
	return a.note().Offer
}

func (a *app) say(text string) {
	a.status = status{text: text}
	a.window.Touch()
}

func (a *app) complain(text string) {
	if a.status.text != text {
		a.window.Touch()
	}
	a.status = status{text: text, isProblem: true, justFailed: true}
}

func (a *app) showProgressWarnings() {
	for _, warning := range a.options.Progress.TakeWarnings() {
		a.complain(warning)
		a.options.Warn(warning)
	}
}

func (a *app) offerButton() kit.Button {
	return kit.Button{ID: "offer", Label: "Show it with " + strings.Join(a.offer(), " "), Tip: "Compare before and after, with these settings on both sides."}
}

// statusHeight has room for any usual note, so that the picture keeps its size when one appears.
func (a *app) statusHeight(width int) int {
	usual := a.U(56)
	if float32(width) < a.U(660) {
		usual = a.U(82)
	}
	needed := a.WrapPlain(kit.Small, a.status.text, float32(width)-a.U(48)).Size.Y + a.U(14)
	return int(max(usual, min(needed, float32(a.size.Y)/4)))
}

func (a *app) drawStatus(area image.Rectangle) {
	a.Panel("status", area, kit.V(12, 5), func() {
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, a.U(1))
		defer imgui.PopStyleVar()
		switch {
		case a.files.loading():
			a.drawLoading()
		case a.status.isProblem:
			a.Icon(kit.Cross, a.Bad, imgui.CursorScreenPos().Add(kit.V(a.U(6), a.U(10))))
			imgui.SetCursorPosX(imgui.CursorPosX() + a.U(20))
			a.Write(kit.Small, a.Bad, a.status.text)
		case a.statusText() == "" && !a.presenter.on:
			a.Write(kit.Small, a.Muted, a.idleAdvice())
		default:
			a.drawNote()
		}
	})
}

func (a *app) idleAdvice() string {
	if len(a.stage.tiles) == 1 && a.stage.tiles[0].err != nil {
		return ""
	}
	if a.shot().Gallery != nil {
		return "Click a tile to pick its value."
	}
	return "Drag to orbit, scroll to zoom, click a pixel for its history."
}

func (a *app) drawNote() {
	width, offer := a.Width(), a.offerButton()
	beside := a.offer() != nil && width > a.U(630)
	if beside {
		offer.Width = min(a.ButtonWidth(offer), width/2)
		width -= offer.Width + a.U(12)
	}
	a.WriteWithin(kit.Small, a.Ink, a.statusText(), width)
	if beside {
		a.AlignRight(offer)
	}
	if a.offer() != nil && a.Button(offer) {
		a.takeOffer()
	}
}

func (a *app) takeOffer() {
	shot, offer := a.shot(), a.offer()
	shot.SetCompare(view.SideBySide)
	shot.Pinned, shot.Gallery = a.review.line.Before.WithCameraOf(shot.Settings), nil
	for _, assignment := range offer {
		a.succeeded(shot.Settings.Assign(assignment))
		a.succeeded(shot.Pinned.Assign(assignment))
	}
	a.review.line.Rebase(shot.Pinned)
}
