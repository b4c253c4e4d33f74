package instruments

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// resizeLog is the calls that the last resize really made.
type resizeLog struct{}

// resizeRow is neighbouring calls that all create, or all destroy, parts of one object.
type resizeRow struct {
	title string
	calls []string
}

func resizeRows(calls []state.Call) (rows []resizeRow) {
	for _, call := range calls {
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

func (resizeLog) draw(r *room.Room) {
	if len(r.Resize.Calls) == 0 {
		r.Write(kit.Small, r.Muted, "Resize the window, or press F5 twice. The calls that the tutor really makes appear here.")
		return
	}
	r.Write(kit.Label, r.Muted, fmt.Sprintf("From %d×%d to %d×%d", r.Resize.From.X, r.Resize.From.Y, r.Resize.To.X, r.Resize.To.Y))
	for i, row := range resizeRows(r.Resize.Calls) {
		r.Tight(func() { r.Write(kit.Small, r.Ink, fmt.Sprintf("%d. %s", i+1, row.title)) })
		r.Write(kit.SmallCode, r.Muted, strings.Join(row.calls, ", "))
	}
}
