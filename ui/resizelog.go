package ui

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// resizeLog is the Vulkan calls of the last frame in which the window's size changed.
type resizeLog struct {
	from, to  image.Point
	recording bool
	calls     []state.Call
}

func (r *resizeLog) begin(a *app, size image.Point) {
	a.gpu.TakeJournal()
	if r.recording = size != a.size && a.frames > 0; r.recording {
		r.from, r.to = a.size, size
		a.succeeded(a.gpu.Resize(size)) // the swapchain first, as in a program that draws straight into it
	}
	a.size = size
}

func (r *resizeLog) end(a *app) {
	if r.recording {
		r.calls = a.gpu.TakeJournal()
	}
}

// resizeRow is neighbouring calls that all create, or all destroy, parts of one object.
type resizeRow struct {
	title string
	calls []string
}

func (r *resizeLog) rows() (rows []resizeRow) {
	for _, call := range r.calls {
		title := "created " + call.Object
		if strings.HasPrefix(call.Name, "vkDestroy") || strings.HasPrefix(call.Name, "vkFree") {
			title = "destroyed " + call.Object
		}
		if len(rows) == 0 || rows[len(rows)-1].title != title {
			rows = append(rows, resizeRow{title: title})
		}
		if row := &rows[len(rows)-1]; !slices.Contains(row.calls, call.Name) {
			row.calls = append(row.calls, call.Name)
		}
	}
	return rows
}

func (a *app) drawResizeLog() {
	r := &a.resizes
	if len(r.calls) == 0 {
		a.Write(kit.Small, a.Muted, "Resize the window, or press F5 twice. The calls that the tutor really makes appear here.")
		return
	}
	a.Write(kit.Label, a.Muted, fmt.Sprintf("From %d×%d to %d×%d", r.from.X, r.from.Y, r.to.X, r.to.Y))
	for i, row := range r.rows() {
		at, calls, indent := imgui.CursorScreenPos().Add(kit.V(0, a.U(8))), strings.Join(row.calls, ", "), a.U(190)
		a.PutFitted(kit.Small, a.Ink, at, indent, fmt.Sprintf("%d. %s", i+1, row.title))
		a.PutFitted(kit.SmallCode, a.Muted, at.Add(kit.V(indent, 0)), a.Width()-indent, calls)
		imgui.InvisibleButton(fmt.Sprint("calls ", i), kit.V(a.Width(), a.U(16)))
		a.Tip("", calls)
	}
}
