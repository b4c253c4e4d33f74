package view

import (
	"image"
	"strings"

	"depthtutor/internal/outside"
	"depthtutor/vkcore/state"
)

// Content says what one picture shows, whatever its size.
type Content struct {
	Settings state.Settings
	View     View
	// Playhead matters to the grid alone.
	Playhead Playhead
	// For a difference: the other side, and the view in which the two are compared.
	against  state.Settings
	compared View
	// These matter to the view from outside alone.
	stance outside.Stance
	pick   Pick
	// omitsMargin is set during BorrowPart.
	omitsMargin bool
}

// WithCameraOf returns the content as another's camera sees it.
func (c Content) WithCameraOf(other Content) Content {
	c.Settings, c.against = c.Settings.WithCameraOf(other.Settings), c.against.WithCameraOf(other.against)
	c.stance = other.stance
	return c
}

// Pane is one picture's place on the viewer.
type Pane struct {
	Content
	// Bounds is the whole picture, and Visible the part that a wipe leaves.
	Bounds, Visible image.Rectangle
	Caption         string
	CaptionBounds   image.Rectangle
	IsPinned        bool
	// Current marks the gallery tile that has the current value.
	Current bool
}

// Resolution is the size of the attachments that a pane shows.
func (p Pane) Resolution() image.Point {
	if p.View == Grid || p.compared == Grid {
		return GridSize
	}
	return p.Bounds.Size()
}

// Panes lays a shot out in an area, with a strip of captionHeight above each labelled picture.
func (s Shot) Panes(area image.Rectangle, captionHeight int) []Pane {
	cells := s.cells()
	for _, cell := range cells {
		for i := range cell {
			if s.View == Grid {
				cell[i].Playhead = s.Playhead
			}
			if cell[i].View == Outside || cell[i].compared == Outside {
				cell[i].stance, cell[i].pick = s.Stance, s.Pick
			}
		}
	}
	if len(cells) == 1 && cells[0][0].Caption == "" {
		pane := cells[0][0]
		pane.Bounds, pane.Visible = area, area
		return []Pane{pane}
	}
	var panes []Pane
	mostColumns := len(cells)
	if s.View.IsPair() && s.Gallery == nil { // A stays beside B
		mostColumns = 2
	}
	for i, bounds := range grid(len(cells), mostColumns, area, captionHeight, s.shape(), s.narrowestCell()) {
		for _, pane := range cells[i] {
			pane.Bounds, pane.Visible = bounds, bounds
			pane.CaptionBounds = image.Rect(bounds.Min.X, bounds.Min.Y-captionHeight, bounds.Max.X, bounds.Min.Y)
			if len(cells[i]) == 2 {
				pane.cropToWipe(s.Wipe)
			}
			panes = append(panes, pane)
		}
	}
	return panes
}

func (p *Pane) cropToWipe(wipe float32) {
	edge, middle := p.Bounds.Min.X+int(wipe*float32(p.Bounds.Dx())), p.Bounds.Min.X+p.Bounds.Dx()/2
	if p.IsPinned {
		p.Visible.Max.X, p.CaptionBounds.Max.X = edge, middle
	} else {
		p.Visible.Min.X, p.CaptionBounds.Min.X = edge, middle
	}
}

// cells lists the pictures. A wipe puts two in one cell.
func (s Shot) cells() (cells [][]Pane) {
	views := []View{s.View}
	switch s.View {
	case ColorAndDepth:
		views = []View{Color, LinearDepth}
	case ColorAndShadow:
		views = []View{Color, ShadowMap}
	case ColorAndOutside:
		views = []View{Color, Outside}
	}
	if s.Gallery != nil {
		for _, value := range s.Gallery.Values() {
			tile := Pane{Content: Content{Settings: s.Settings, View: views[0]}, Caption: value, Current: value == s.Gallery.Get(s.Settings)}
			if s.Gallery.Set(&tile.Settings, value) == nil {
				cells = append(cells, []Pane{tile})
			}
		}
		return cells
	}
	var labelA, labelB string
	if s.Compare != Alone {
		labelA, labelB = s.Labels()
	}
	for _, view := range views {
		a := Pane{Content: Content{Settings: s.A(), View: view}, Caption: "A: " + labelA, IsPinned: true}
		b := Pane{Content: Content{Settings: s.Settings, View: view}, Caption: "B: " + labelB}
		switch s.Compare {
		case Alone:
			if b.Caption = ""; len(views) > 1 {
				b.Caption = map[View]string{Color: "Colour attachment", LinearDepth: "Depth attachment", ShadowMap: "Shadow map", Outside: "From outside"}[view]
			}
			cells = append(cells, []Pane{b})
		case SideBySide:
			cells = append(cells, []Pane{a}, []Pane{b})
		case Wipe:
			cells = append(cells, []Pane{a, b})
		case Difference:
			b.Content = Content{Settings: s.Settings, View: changedPixels, against: s.A(), compared: view}
			b.Caption = a.Caption + "   against   " + b.Caption
			cells = append(cells, []Pane{b})
		}
	}
	return cells
}

// Labels names the two sides by the settings in which they differ.
func (s Shot) Labels() (a, b string) {
	a = strings.Join(s.A().AssignmentsFrom(s.Settings), " ")
	if a == "" {
		return "pinned", "the same so far"
	}
	return a, strings.Join(s.Settings.AssignmentsFrom(s.A()), " ")
}

// shape is the one that a picture must have, since another program's projection cannot be changed. It is zero if any will do.
func (s Shot) shape() image.Point {
	if s.View == Grid {
		return image.Point{}
	}
	return s.Settings.Source().Shape
}

// narrowestCell is the least width over height that crops no more than the margins of the scene.
func (s Shot) narrowestCell() float64 {
	if scene := s.Settings.Scene; scene == state.Planes || scene > state.Objects {
		return 4.0 / 3
	}
	return 0.88
}

// grid picks the number of columns that shows the scene largest.
func grid(count, mostColumns int, area image.Rectangle, captionHeight int, shape image.Point, narrowest float64) []image.Rectangle {
	gap := max(captionHeight/6, 1)
	var best image.Point
	columns := 1
	for tried := mostColumns; tried >= 1; tried-- {
		rows := (count + tried - 1) / tried
		width := (area.Dx() - gap*(tried-1)) / tried
		height := min((area.Dy()-gap*(rows-1))/rows-captionHeight, int(float64(width)/narrowest))
		if shape.Y > 0 {
			height = min(height, width*shape.Y/shape.X)
			width = height * shape.X / shape.Y
		}
		if min(width, height) > min(best.X, best.Y) {
			best, columns = image.Pt(width, height), tried
		}
	}
	best = image.Pt(max(best.X, 1), max(best.Y, 1))
	pitch, rows := best.Add(image.Pt(gap, gap+captionHeight)), (count+columns-1)/columns
	origin := area.Min.Add(image.Pt(0, captionHeight+(area.Dy()+gap-rows*pitch.Y)/2))
	if shape.Y > 0 {
		origin.X += (area.Dx() + gap - columns*pitch.X) / 2
	}
	cells := make([]image.Rectangle, count)
	for i := range cells {
		corner := origin.Add(image.Pt(i%columns*pitch.X, i/columns*pitch.Y))
		cells[i] = image.Rectangle{corner, corner.Add(best)}
	}
	return cells
}
