package widget

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Table is short facts in ruled columns. Nothing in it wraps.
type Table struct {
	Columns []Column
	Rows    [][]Cell
	// Marked is the index of the row that stands out, or -1.
	Marked int
}

// Column gives way, where the table is too wide, in the order of Spare. One with a Spare of 0 stays.
type Column struct {
	Heading string
	Spare   int
}

// Cell is an icon, words, or both.
type Cell struct {
	Icon Icon
	Text string
	Face Face
	Ink  Color
}

// fit has a width of 0 for each column that is left out.
func (k *Toolkit) fit(t Table, gap float32) (widths []float32, total float32) {
	for i, column := range t.Columns {
		width := k.Measure(Label, column.Heading)
		for _, row := range t.Rows {
			width = max(width, k.iconRoom(row[i].Icon)+k.Measure(cmp.Or(row[i].Face, Small), row[i].Text))
		}
		widths = append(widths, width+gap)
		total += width + gap
	}
	for spare := 1; total > k.Width(); spare++ {
		at := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Spare == spare })
		if at < 0 {
			break
		}
		total -= widths[at]
		widths[at] = 0
	}
	return widths, total
}

// Table fills the panel's width. Give it a WidePanel, in case it needs more.
func (k *Toolkit) Table(t Table) {
	gap, height, corner := k.U(16), k.LineHeight(Small)+k.U(11), imgui.CursorScreenPos()
	widths, total := k.fit(t, gap)
	stretch := max(k.Width()/total, 1)
	var headings []Cell
	for _, column := range t.Columns {
		headings = append(headings, Cell{Text: column.Heading, Face: Label, Ink: k.Muted})
	}
	for i, row := range append([][]Cell{headings}, t.Rows...) {
		from := corner.Add(V(0, float32(i)*height))
		to := from.Add(V(total*stretch, height))
		if i > 0 && i == t.Marked+1 {
			Canvas().AddRectFilled(from, to, uint32(k.Wash(k.Accent)))
		}
		Canvas().AddRectFilled(V(from.X, to.Y-k.U(1)), to, uint32(k.Line))
		pen := from.Add(V(gap/2, height/2))
		for column, cell := range row {
			if widths[column] > 0 {
				k.Icon(cell.Icon, cmp.Or(cell.Ink, k.Ink), pen.Add(V(k.U(iconUnits/2), 0)))
				k.PutBeside(cmp.Or(cell.Face, Small), cmp.Or(cell.Ink, k.Ink), pen.Add(V(k.iconRoom(cell.Icon), 0)), 0, cell.Text)
			}
			pen.X += widths[column] * stretch
		}
	}
	imgui.Dummy(V(total*stretch-1, height*float32(len(t.Rows)+1)))
}
