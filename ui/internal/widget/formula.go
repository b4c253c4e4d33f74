package widget

import (
	"image"
	"math"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/formula"
)

// formulas is what the toolkit keeps of them between frames.
type formulas struct {
	font    *mathFont
	layouts map[formulaInColumn][]formula.Piece
	// scrolled has the share of its way that each wide piece has gone.
	scrolled map[pieceID]float32
	dragged  pieceID
}

type formulaInColumn struct {
	*formula.Formula
	size, column float32
}

type pieceID struct {
	*formula.Formula
	index int
}

// setPiece is a run's part of a formula.
type setPiece struct {
	*formula.Piece
	id pieceID
	// above and below are the room that it takes from the baseline.
	above, below float32
}

func ceil(x float32) float32 { return float32(math.Ceil(float64(x))) }

func nearest(v imgui.Vec2) imgui.Vec2 { return At(Pixel(v.Add(V(0.5, 0.5)))) }

func (k *Toolkit) layOut(f *formula.Formula, face Face, column float32) []formula.Piece {
	const mostLayouts = 1024
	if k.formulas.font == nil {
		k.formulas = formulas{font: k.loadMathFont(), layouts: map[formulaInColumn][]formula.Piece{}, scrolled: map[pieceID]float32{}}
	}
	key := formulaInColumn{f, k.Height(face) / LinePerEm * mathScale, column}
	pieces, isKnown := k.formulas.layouts[key]
	if !isKnown {
		if len(k.formulas.layouts) > mostLayouts {
			clear(k.formulas.layouts)
		}
		pieces = f.Layout(k.formulas.font, key.size, column)
		k.formulas.layouts[key] = pieces
	}
	return pieces
}

// formulaRun is no wider than its column. What is left over scrolls.
func (k *Toolkit) formulaRun(span *Span, face Face, pieces []formula.Piece, index int, column float32) run {
	piece, margin := &pieces[index], k.U(1)
	if span.Formula.IsDisplay {
		margin = k.U(4)
	}
	set := &setPiece{piece, pieceID{span.Formula, index}, ceil(piece.Ascent) + margin, ceil(piece.Descent) + margin}
	if piece.Width > column {
		set.below += k.U(scrollBarUnits)
	}
	return run{span: span, face: face, text: piece.Text, width: min(ceil(piece.Width), column), piece: set}
}

// addDisplay centres each line of a formula on one of its own, and returns the start of the next.
func (k *Toolkit) addDisplay(p *Paragraph, span *Span, face Face, pen imgui.Vec2, width float32) imgui.Vec2 {
	const unbounded = 1e6
	if pen.X > p.hang {
		pen = V(p.hang, pen.Y+p.lineHeight)
	}
	column := width - p.hang
	lines := k.layOut(span.Formula, face, column)
	for i := range lines {
		line := k.formulaRun(span, face, lines, i, column)
		line.at = V(p.hang, pen.Y)
		if column < unbounded {
			line.at.X += float32(int((column - line.width) / 2))
		}
		p.add(line)
		pen = V(p.hang, pen.Y+p.lineHeight)
	}
	return pen
}

// addInline sets a formula among the words, and returns the pen and the first run of the last word.
func (k *Toolkit) addInline(p *Paragraph, span *Span, face Face, pen imgui.Vec2, width float32, wordStart int) (imgui.Vec2, int) {
	pieces := k.layOut(span.Formula, face, width-p.hang)
	for i, piece := range pieces {
		if i > 0 {
			pen.X, wordStart = pen.X+piece.Gap, len(p.runs)
		}
		next := k.formulaRun(span, face, pieces, i, width-p.hang)
		if pen.X > p.hang && pen.X+next.width > width {
			pen = p.breakLine(wordStart, pen, width-next.width-p.hang)
		}
		next.at = pen
		p.add(next)
		pen.X += next.width
	}
	return pen, wordStart
}

// spreadLines moves lines apart where a formula is taller than the text.
func (p *Paragraph) spreadLines() {
	var shift float32
	for from, to := 0, 0; from < len(p.runs); from = to {
		var above, below float32
		for ; to < len(p.runs) && p.runs[to].at.Y == p.runs[from].at.Y; to++ {
			if piece := p.runs[to].piece; piece != nil {
				above, below = max(above, ceil(piece.above-p.baseline)), max(below, ceil(piece.below-p.lineHeight+p.baseline))
			}
		}
		if from == 0 {
			p.firstLineDrop = above
		}
		for i := from; i < to; i++ {
			p.runs[i].at.Y += shift + above
		}
		shift += above + below
	}
	p.Size.Y += shift
}

// drawFormula takes the left end of the baseline.
func (k *Toolkit) drawFormula(r run, ink Color, origin imgui.Vec2) {
	origin = At(Pixel(origin))
	piece := r.piece
	from, to := origin.Sub(V(0, piece.above)), origin.Add(V(r.width, piece.below))
	clip := image.Rectangle{Min: Pixel(Canvas().ClipRectMin()), Max: Pixel(Canvas().ClipRectMax())}
	if k.Audit != nil && strings.TrimSpace(r.text) != "" {
		box := image.Rectangle{Min: Pixel(from), Max: Pixel(to)}
		k.Audit(Lettering{Text: r.text, Height: k.Height(r.face), Panel: k.panelID, Scrolls: k.scrolls, Pans: k.pans, Color: ink, Box: box, Clip: clip})
	}
	if int(to.Y) < clip.Min.Y || int(from.Y) > clip.Max.Y {
		return
	}
	if piece.Width <= r.width {
		k.paint(piece.Box, ink, origin)
		return
	}
	hidden := ceil(piece.Width - r.width)
	scrolled := k.scrollFormula(piece.id, from, to, hidden)
	Canvas().PushClipRectV(from, to, true)
	origin = nearest(origin.Sub(V(scrolled*hidden, 0)))
	k.paint(piece.Box, ink, origin)
	Canvas().PopClipRect()
	k.MarkArea("wide formula", image.Rect(int(origin.X), int(from.Y), int(origin.X+piece.Width), int(to.Y)))
}

const scrollBarUnits = 10

// scrollFormula draws a bar along the bottom of an area, and returns the share of the way that it has gone.
// It is no ImGui item, since text is also drawn on top of items.
func (k *Toolkit) scrollFormula(id pieceID, from, to imgui.Vec2, hidden float32) float32 {
	width, bar := to.X-from.X, V(from.X, to.Y-k.U(scrollBarUnits))
	thumb, share := min(max(width*width/(width+hidden), k.U(20)), width/1.1), k.formulas.scrolled[id]
	if imgui.IsWindowHovered() && imgui.IsMouseHoveringRect(from, to) {
		wheel := imgui.CurrentIO().MouseWheelH()
		if imgui.CurrentIO().KeyShift() {
			wheel += imgui.CurrentIO().MouseWheel()
		}
		share -= wheel * k.U(44) / hidden
	}
	isHovered := imgui.IsWindowHoveredV(imgui.HoveredFlagsAllowWhenBlockedByActiveItem) && imgui.IsMouseHoveringRect(bar, to)
	if isHovered && imgui.IsMouseClickedBool(imgui.MouseButtonLeft) {
		k.formulas.dragged = id
	}
	if k.formulas.dragged == id {
		share = (imgui.MousePos().X - from.X - thumb/2) / (width - thumb)
	}
	share = min(max(share, 0), 1)
	k.formulas.scrolled[id] = share
	k.MarkArea("formula bar", image.Rectangle{Min: Pixel(bar), Max: Pixel(to)})
	track, thickness := bar.Add(V(0, k.U(3))), k.U(4)
	start := track.Add(V(share*(width-thumb), 0))
	Canvas().AddRectFilledV(track, track.Add(V(width, thickness)), uint32(k.Line), thickness/2, 0)
	Canvas().AddRectFilledV(start, start.Add(V(thumb, thickness)), uint32(k.Muted), thickness/2, 0)
	return share
}

// endFrame keeps a drag through the frame of its release, which must not press the row under it.
func (f *formulas) endFrame() {
	if !imgui.IsMouseDown(imgui.MouseButtonLeft) {
		f.dragged = pieceID{}
	}
}

func (k *Toolkit) paint(box formula.Box, ink Color, origin imgui.Vec2) {
	placed := func(p formula.Point) imgui.Vec2 { return origin.Add(V(p.X, p.Y)) }
	for _, glyph := range box.Glyphs {
		k.formulas.font.put(glyph.Text, glyph.Size, ink, nearest(placed(glyph.At)))
	}
	for _, rule := range box.Rules {
		corner := placed(rule.Corner)
		Canvas().AddRectFilled(nearest(corner), nearest(corner.Add(V(rule.Size.X, rule.Size.Y))), uint32(ink))
	}
	for _, stroke := range box.Strokes {
		for _, point := range stroke.Points {
			Canvas().PathLineToMergeDuplicate(placed(point))
		}
		Canvas().PathStrokeV(uint32(ink), 0, stroke.Thickness)
	}
}
