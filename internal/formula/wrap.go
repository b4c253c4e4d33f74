package formula

const (
	// smallestShare is how far type shrinks to fit a column. Beyond it, scrolling reads better.
	smallestShare = 0.75
	// unbrokenShare is how far it shrinks to keep a display formula on one line.
	unbrokenShare = 0.85
)

// Piece is a line of a display formula, or a part of an inline one that a line may end after.
type Piece struct {
	Box
	// Gap precedes it, unless it starts a line.
	Gap float32
	// Text is its one-line form.
	Text string
}

// Layout sets a formula for a column, at a size in pixels to the em. It wraps, and shrinks what cannot wrap.
// A piece that is still wider than the column has to scroll.
func (f *Formula) Layout(metrics Metrics, size, column float32) []Piece {
	s := setter{metrics, round(size), textStyle}
	if f.IsDisplay {
		s.style = displayStyle
	}
	pieces := s.fitted(f.body, column, f.IsDisplay)
	if equations, isTable := soleEquations(f.body); isTable && f.IsDisplay && widest(pieces) > column {
		pieces = nil // whole lines matter more than their alignment
		for _, row := range equations.rows {
			pieces = append(pieces, s.fitted(joined(row), column, true)...)
		}
	}
	return pieces
}

// soleEquations looks through an equation that only holds aligned lines.
func soleEquations(body group) (table, bool) {
	t, isTable := sole(body).(table)
	if isTable && len(t.rows) == 1 {
		if inner, isNested := soleEquations(joined(t.rows[0])); isNested && t.isEquations() {
			return inner, true
		}
	}
	return t, isTable && t.isEquations()
}

func widest(pieces []Piece) (width float32) {
	for _, piece := range pieces {
		width = max(width, piece.Width)
	}
	return width
}

func (s setter) fitted(body group, column float32, fillsLines bool) []Piece {
	pieces, fullSize := s.pieces(body), s.size
	for widest(pieces) > column && s.size-1 >= fullSize*smallestShare {
		s.size--
		pieces = s.pieces(body)
	}
	if !fillsLines {
		return pieces
	}
	lines := filledLines(pieces, column)
	for s.size--; len(lines) > 1 && s.size >= fullSize*unbrokenShare; s.size-- {
		if smaller := filledLines(s.pieces(body), column); len(smaller) == 1 {
			return smaller
		}
	}
	return lines
}

func filledLines(pieces []Piece, column float32) []Piece {
	lines := []Piece{pieces[0]}
	for _, piece := range pieces[1:] {
		line := &lines[len(lines)-1]
		if line.Width+piece.Gap+piece.Width > column {
			lines = append(lines, piece)
			continue
		}
		line.extend(piece.Box, piece.Gap)
		line.Text += " " + piece.Text
	}
	return lines
}

func (s setter) pieces(body group) (pieces []Piece) {
	if whole, isStyled := sole(body).(styled); isStyled {
		return s.in(whole.style).pieces(whole.body)
	}
	gaps := body.gaps(s.style)
	for _, part := range body.unbreakable() {
		piece := Piece{Text: Tidy(lineOf(body[part.from:part.to]))}
		if part.from > 0 {
			piece.Gap = s.em(gaps[part.from])
			gaps[part.from] = 0
		}
		piece.Box = s.spaced(body[part.from:part.to], gaps[part.from:part.to])
		pieces = append(pieces, piece)
	}
	return pieces
}
