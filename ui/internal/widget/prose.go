package widget

import (
	"cmp"
	"image"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
)

// Span is text in one style. Ink, if set, overrules the paragraph's colour.
type Span struct {
	course.Span
	Ink Color
}

// Plain is text without styles.
func Plain(text string) []Span { return []Span{{Span: course.Span{Text: text}}} }

// Styled is a lesson's text.
func Styled(spans []course.Span) []Span {
	styled := make([]Span, len(spans))
	for i, span := range spans {
		styled[i].Span = span
	}
	return styled
}

// run is a piece of a paragraph that lies on one line, in one style.
type run struct {
	span  *Span
	face  Face
	text  string
	at    imgui.Vec2
	width float32
	// piece is set if the run is part of a formula.
	piece *setPiece
}

// Paragraph is text that has been broken into lines.
type Paragraph struct {
	Size             imgui.Vec2
	runs             []run
	lineHeight, hang float32
	// baseline is from the top of a line, and is shared by all its faces.
	baseline float32
	// firstLineDrop is how far a tall formula has pushed the first line down.
	firstLineDrop float32
}

func (p *Paragraph) add(r run) {
	p.runs = append(p.runs, r)
	p.Size = V(max(p.Size.X, r.at.X+r.width), r.at.Y+p.lineHeight)
}

func (k *Toolkit) newParagraph(base Face) Paragraph {
	height := k.LineHeight(base)
	return Paragraph{lineHeight: height, baseline: (height-k.Height(base))/2 + 0.5 + k.ascent(base)}
}

func faceOf(base Face, span *Span) Face {
	switch {
	case span.Code && base.family != mono:
		return Face{mono, max(base.size-3, SmallCode.size)}
	case span.Strong:
		return Face{bold, base.size}
	}
	return base
}

// Wrap breaks spans into lines at spaces, and inside a word that is wider than a line.
func (k *Toolkit) Wrap(base Face, spans []Span, width float32) Paragraph {
	return k.WrapHanging(base, spans, width, 0)
}

// WrapHanging indents every line but the first.
func (k *Toolkit) WrapHanging(base Face, spans []Span, width, hang float32) Paragraph {
	p := k.newParagraph(base)
	p.hang = hang
	p.runs = make([]run, 0, wordsIn(spans))
	var pen imgui.Vec2
	wordStart := 0 // punctuation after a styled word moves down with it
	followsDisplay := false
	for i := range spans {
		span, face := &spans[i], faceOf(base, &spans[i])
		rest := span.Text
		switch {
		case span.Formula != nil && span.Formula.IsDisplay:
			pen, rest = k.addDisplay(&p, span, face, pen, width), ""
			wordStart = len(p.runs)
		case span.Formula != nil:
			pen, wordStart = k.addInline(&p, span, face, pen, width, wordStart)
			rest = ""
		case followsDisplay:
			rest = strings.TrimLeft(rest, " \n")
		}
		followsDisplay = span.Formula != nil && span.Formula.IsDisplay
		for rest != "" {
			word := k.nextPiece(face, rest, width-hang)
			rest = rest[len(word):]
			visible := strings.TrimRight(word, " \n")
			needed := k.Measure(face, visible)
			if pen.X > hang && pen.X+needed > width && needed > 0 {
				pen = p.breakLine(wordStart, pen, width-needed-hang)
			}
			p.add(run{span: span, face: face, text: visible, at: pen, width: needed})
			if pen.X += k.Measure(face, word); len(visible) < len(word) {
				pen.X, wordStart = float32(math.Ceil(float64(pen.X)-0.1)), len(p.runs) // words start on whole pixels
			}
			if strings.HasSuffix(word, "\n") {
				pen = V(0, pen.Y+p.lineHeight)
			}
		}
	}
	p.spreadLines()
	return p
}

// wordsIn is about how many runs some spans will have.
func wordsIn(spans []Span) (words int) {
	for i := range spans {
		words += 1 + strings.Count(spans[i].Text, " ")
	}
	return words
}

// breakLine starts a new line, and takes the runs from wordStart along if they leave enough room.
func (p *Paragraph) breakLine(wordStart int, pen imgui.Vec2, room float32) imgui.Vec2 {
	carried, next := p.runs[wordStart:], V(p.hang, pen.Y+p.lineHeight)
	if len(carried) == 0 || carried[0].at.Y != pen.Y || pen.X-carried[0].at.X > room {
		return next
	}
	shift := carried[0].at.X - p.hang
	for i := range carried {
		carried[i].at = V(carried[i].at.X-shift, next.Y)
	}
	return V(pen.X-shift, next.Y)
}

// nextPiece is a word with the space after it, or as much of a long word as a line holds.
func (k *Toolkit) nextPiece(face Face, text string, width float32) string {
	if end := strings.IndexAny(text, " \n"); end >= 0 {
		text = text[:end+1]
	}
	if k.Measure(face, strings.TrimRight(text, " \n")) <= width {
		return text
	}
	end, joint, used := 0, 0, float32(0)
	for end < len(text) {
		letter, size := utf8.DecodeRuneInString(text[end:])
		if used += k.Measure(face, text[end:end+size]); used > width && end > 0 {
			break
		}
		if letter >= 'A' && letter <= 'Z' && end > 0 && text[end-1] >= 'a' {
			joint = end
		}
		if end += size; strings.ContainsRune("_:/,-", letter) {
			joint = end
		}
	}
	if joint > end/2 {
		end = joint
	}
	return text[:end]
}

// Draw paints a paragraph with its top left corner at a point.
func (k *Toolkit) Draw(p Paragraph, color Color, at imgui.Vec2) {
	top, bottom := Canvas().ClipRectMin().Y-p.lineHeight, Canvas().ClipRectMax().Y
	for _, r := range p.runs {
		corner, ink := at.Add(r.at), color
		if (corner.Y < top || corner.Y > bottom) && k.Audit == nil && r.piece == nil {
			continue
		}
		if r.span.Code && color == k.Ink {
			ink = k.Code
		}
		ink = cmp.Or(k.Shade(r.span.Hue), ink)
		if r.span.Term != "" && k.Smallest == 0 && r.text != "" {
			k.term(r, corner, p.lineHeight)
		}
		if r.span.Link != "" {
			ink = k.Accent
			k.link(r, corner, p.lineHeight)
		}
		if r.piece != nil {
			k.drawFormula(r, cmp.Or(r.span.Ink, ink), V(corner.X, corner.Y+p.baseline))
			continue
		}
		k.Put(r.face, cmp.Or(r.span.Ink, ink), V(corner.X, corner.Y+p.baseline-k.ascent(r.face)), r.text)
	}
}

func (k *Toolkit) link(r run, corner imgui.Vec2, height float32) {
	end := corner.Add(V(r.width, height))
	if k.Controls != nil && imgui.IsRectVisibleVec2(corner, end) {
		k.Controls[r.span.Link] = true
	}
	Canvas().AddRectFilled(V(corner.X, end.Y-k.U(2)-1), V(end.X, end.Y-k.U(2)), uint32(k.Accent.Faded(0.5)))
	if imgui.IsWindowHovered() && imgui.IsMouseHoveringRect(corner, end) && imgui.IsMouseClickedBool(imgui.MouseButtonLeft) {
		k.Followed = r.span.Link
	}
}

// term underlines a word of the glossary with dots, and notes whether the pointer is on it.
func (k *Toolkit) term(r run, corner imgui.Vec2, height float32) {
	end, dot := corner.Add(V(r.width, height)), k.U(1)
	for x := float32(int(corner.X)); x < end.X; x += 3 * dot {
		y := float32(int(end.Y - k.U(3)))
		Canvas().AddRectFilled(V(x, y), V(x+dot, y+dot), uint32(k.Muted))
	}
	if imgui.IsRectVisibleVec2(corner, end) {
		k.MarkArea("term "+r.span.Term, image.Rectangle{Min: Pixel(corner), Max: Pixel(end)})
	}
	if imgui.IsWindowHovered() && imgui.IsMouseHoveringRect(corner, end.Add(V(k.U(5), 0))) {
		k.Pointed = r.span.Term
		k.PointedAt = V(corner.X, end.Y)
	}
}

// WrapPlain is Wrap for text without styles.
func (k *Toolkit) WrapPlain(face Face, text string, width float32) Paragraph {
	return k.Wrap(face, Plain(text), width)
}

// Write adds plain text to the panel, wrapped to its width.
func (k *Toolkit) Write(face Face, color Color, text string) {
	k.WriteWithin(face, color, text, k.Width())
}

// WriteWithin wraps to a width of its own.
func (k *Toolkit) WriteWithin(face Face, color Color, text string, width float32) {
	if text == "" {
		return
	}
	p := k.WrapPlain(face, text, width)
	k.Draw(p, color, imgui.CursorScreenPos())
	imgui.Dummy(p.Size)
}

// WriteWithIcon hangs an icon, if there is one, before the text.
func (k *Toolkit) WriteWithIcon(icon Icon, face Face, color Color, text string) {
	corner, indent := imgui.CursorScreenPos(), k.iconRoom(icon)
	p := k.WrapPlain(face, text, k.Width()-indent)
	k.Icon(icon, color, corner.Add(V(k.U(iconUnits/2), p.lineHeight/2)))
	k.Draw(p, color, corner.Add(V(indent, 0)))
	imgui.Dummy(p.Size.Add(V(indent, 0)))
}

// Pair writes a name on the left and its value on the right, or under it where they would meet.
func (k *Toolkit) Pair(face Face, nameInk Color, name string, valueInk Color, value string) {
	corner, width := imgui.CursorScreenPos(), k.Width()
	left, right := k.WrapPlain(face, name, width), k.WrapPlain(face, value, width-k.U(14))
	at := V(width-right.Size.X, 0)
	if left.Size.X+k.U(10) > at.X || left.Size.Y > left.lineHeight {
		at = V(k.U(14), left.Size.Y)
	}
	k.Draw(left, nameInk, corner)
	k.Draw(right, valueInk, corner.Add(at))
	imgui.Dummy(V(width, max(left.Size.Y, at.Y+right.Size.Y)))
}

// Tight draws with little space between widgets.
func (k *Toolkit) Tight(draw func()) {
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, k.U(1))
	draw()
	imgui.PopStyleVar()
}
