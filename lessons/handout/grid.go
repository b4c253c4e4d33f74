package handout

import (
	"fmt"
	"html/template"
	"image"
	"slices"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
)

// grid is the attachments as a table, with a line on the fragment that came last or comes next.
type grid struct {
	Rows [][]cell
	Line string
}

type cell struct {
	Number   string
	Style    template.CSS
	IsMarked bool
}

func (f *frames) grid(content view.Content) (*grid, error) {
	board, err := content.Board(f.GPU)
	if err != nil {
		return nil, err
	}
	g := gridOf(board)
	if last := content.Playhead.Arrived - 1; content.Playhead.Stopped && last >= 0 && f.step.Task == nil {
		replay, err := view.ReadReplay(f.GPU, content.Settings)
		if err != nil || last >= len(replay.Arrivals) {
			return g, err
		}
		arrival := replay.Arrivals[last]
		g.marking(arrival.History.Pixel).Line = explain.Arrival(arrival, content.Settings)
	}
	return g, nil
}

func gridOf(board view.Board) *grid {
	cells := make([]cell, len(board.Cells))
	for i, c := range board.Cells {
		if c.Color != [3]uint8{} {
			ink := map[bool]string{true: "#000", false: "#fff"}[view.IsLight(c.Color)]
			cells[i].Style = template.CSS(fmt.Sprintf("background:#%x;color:%s", c.Color[:], ink))
		}
		if board.HasDepth {
			cells[i].Number = view.CellNumber(c.Depth, 2)
		}
	}
	return &grid{Rows: slices.Collect(slices.Chunk(cells, view.GridSize.X))}
}

func (g *grid) marking(pixel image.Point) *grid {
	g.Rows[pixel.Y][pixel.X].IsMarked = true
	return g
}
