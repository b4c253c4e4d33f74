package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
)

// Prose adds a lesson's text to the panel.
func (k *Toolkit) Prose(face Face, color Color, text course.Text) {
	if k.Marked != nil {
		text = k.Marked(text)
	}
	k.blocks(face, color, text.For(course.Window))
}

func (k *Toolkit) blocks(face Face, color Color, text course.Text) {
	for i, block := range text {
		if i > 0 && (block.Marker == "" || text[i-1].Marker == "") && k.Smallest == 0 {
			k.Gap(1)
		}
		switch {
		case block.Table != nil:
			k.table(color, block.Table)
		case block.Figure != "":
			k.Figure(block.Figure)
			k.spans(Small, k.Muted, block.Spans)
		case block.IsQuote:
			k.barred(k.Accent, func() { k.blocks(face, k.Muted, block.Inner) })
		case block.IsListing:
			k.barred(k.Line, func() { k.spans(SmallCode, color, block.Spans) })
		case block.Marker != "":
			marker := k.WrapPlain(face, block.Marker, 1e9)
			corner := imgui.CursorScreenPos()
			k.indented(max(k.U(22), marker.Size.X+k.U(5)), func() {
				first := k.spans(face, color, block.Spans)
				k.Draw(marker, k.Muted, corner.Add(V(0, first.firstLineDrop)))
				if block.Spans == nil {
					imgui.Dummy(marker.Size)
				}
				k.blocks(face, color, block.Inner)
			})
		default:
			k.spans(face, color, block.Spans)
		}
	}
}

func (k *Toolkit) spans(face Face, color Color, spans []course.Span) (p Paragraph) {
	if len(spans) > 0 {
		p = k.Wrap(face, Styled(spans), k.Width())
		k.Draw(p, color, imgui.CursorScreenPos())
		imgui.Dummy(p.Size)
	}
	return p
}

// indented stops indenting where no room would be left for words.
func (k *Toolkit) indented(by float32, draw func()) {
	if k.Width()-by < k.U(60) {
		imgui.Dummy(V(1, k.Height(Body)))
		draw()
		return
	}
	imgui.IndentV(by)
	draw()
	imgui.UnindentV(by)
}

func (k *Toolkit) barred(ink Color, draw func()) {
	corner := imgui.CursorScreenPos()
	k.indented(k.U(12), draw)
	Canvas().AddRectFilled(corner, V(corner.X+k.U(2), max(imgui.ItemRectMax().Y, corner.Y)), uint32(ink))
}

// table keeps words whole. One that is too wide for that becomes a list of its rows.
func (k *Toolkit) table(color Color, table *course.Table) {
	gap := k.U(12)
	widths, fits := k.columnWidths(table, k.Width()-gap*float32(len(table.Columns)-1))
	if !fits {
		k.tableAsRows(color, table)
		return
	}
	for row, cells := range table.Rows {
		corner, size := imgui.CursorScreenPos(), V(-gap, k.LineHeight(Small))
		wrapped, drop := make([]Paragraph, len(cells)), float32(0)
		for column, cell := range cells {
			wrapped[column] = k.Wrap(cellFace(row), Styled(cell), widths[column])
			drop = max(drop, wrapped[column].firstLineDrop)
		}
		for column, p := range wrapped {
			slack := (widths[column] - p.Size.X) * float32(table.Columns[column]) / float32(course.Right)
			top := drop - p.firstLineDrop // the cells share a baseline
			k.Draw(p, color, corner.Add(V(size.X+gap+slack, top)))
			size = V(size.X+gap+widths[column], max(size.Y, top+p.Size.Y))
		}
		imgui.Dummy(size)
		k.Rule(Pixel(corner.Add(V(0, size.Y+k.U(2)))), Pixel(corner.Add(size).Add(V(0, k.U(2)))))
	}
}

func cellFace(row int) Face {
	if row == 0 {
		return Face{bold, Small.size}
	}
	return Small
}

// columnWidths gives each its longest word, and shares out the rest among those that would wrap.
func (k *Toolkit) columnWidths(table *course.Table, room float32) (widths []float32, fits bool) {
	widths, wanted := make([]float32, len(table.Columns)), make([]float32, len(table.Columns))
	for row, cells := range table.Rows {
		for column, cell := range cells {
			p := k.Wrap(cellFace(row), Styled(cell), 1e9)
			wanted[column] = max(wanted[column], p.Size.X+1)
			for _, word := range p.runs {
				widths[column] = max(widths[column], word.width+1)
			}
		}
	}
	var lacking float32
	for column, width := range widths {
		room, lacking = room-width, lacking+wanted[column]-width
	}
	for column, width := range widths {
		widths[column] += (wanted[column] - width) * min(room/max(lacking, 1), 1)
	}
	return widths, room >= 0
}

func (k *Toolkit) tableAsRows(color Color, table *course.Table) {
	headings, rows := table.Rows[0], table.Rows[1:]
	if len(rows) == 0 {
		rows = [][][]course.Span{make([][]course.Span, len(headings))}
	}
	for _, cells := range rows {
		k.barred(k.Line, func() {
			k.Tight(func() {
				for column, cell := range cells {
					spans := append(Styled(headings[column]), Plain(": ")...)
					for i := range spans {
						spans[i].Ink = k.Muted
					}
					p := k.WrapHanging(Small, append(spans, Styled(cell)...), k.Width(), k.U(12))
					k.Draw(p, color, imgui.CursorScreenPos())
					imgui.Dummy(p.Size)
				}
			})
		})
		k.Gap(3)
	}
}
