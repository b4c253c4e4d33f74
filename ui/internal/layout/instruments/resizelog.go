package instruments

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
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

func (resizeLog) draw(ui *panel.Context) {
	if len(ui.Resize.Calls) == 0 {
		ui.Write(widget.Small, ui.Muted, "Resize the window, or press F5 twice. The calls that the tutor really makes appear here.")
		return
	}
	ui.Write(widget.Label, ui.Muted, fmt.Sprintf("From %d×%d to %d×%d", ui.Resize.From.X, ui.Resize.From.Y, ui.Resize.To.X, ui.Resize.To.Y))
	for i, row := range resizeRows(ui.Resize.Calls) {
		ui.Tight(func() { ui.Write(widget.Small, ui.Ink, fmt.Sprintf("%d. %s", i+1, row.title)) })
		ui.Write(widget.SmallCode, ui.Muted, strings.Join(row.calls, ", "))
	}
}
