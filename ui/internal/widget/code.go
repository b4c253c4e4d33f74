package widget

import "strings"

// codeJoints end the pieces of a line of code. None is part of a name or a number.
const codeJoints = " ({[,"

// WrapCode breaks a line between names and never inside one, so a name that is wider than the room runs past it.
// Lines after the first hang further in, where there is room for that.
func (k *Toolkit) WrapCode(face Face, spans []Span, width, indent, hang float32) Paragraph {
	p := k.newParagraph(face)
	pen, isLineEmpty := V(indent, 0), true
	for _, piece := range k.codePieces(face, spans) {
		if pen.X+piece.width > width {
			start := indent + hang
			if isLineEmpty {
				start = indent
			} else {
				pen.Y += p.lineHeight
			}
			pen.X = max(min(start, width-piece.width), 0)
		}
		p.Size = V(max(p.Size.X, pen.X+piece.width), pen.Y+p.lineHeight)
		for _, r := range piece.runs {
			r.at = pen
			p.runs = append(p.runs, r)
			pen.X += r.width
		}
		isLineEmpty = false
	}
	return p
}

// codePiece stays on one line. Its width leaves out a space at its end.
type codePiece struct {
	runs  []run
	width float32
}

func (k *Toolkit) codePieces(face Face, spans []Span) []codePiece {
	pieces := []codePiece{{}}
	for i := range spans {
		for rest := spans[i].Text; rest != ""; {
			text, piece := rest, &pieces[len(pieces)-1]
			joint := strings.IndexAny(rest, codeJoints)
			if joint >= 0 {
				text = rest[:joint+1]
			}
			rest = rest[len(text):]
			visible := strings.TrimRight(text, " ")
			piece.runs = append(piece.runs, run{span: &spans[i], face: face, text: visible, width: k.Measure(face, text)})
			piece.width += k.Measure(face, visible)
			if joint >= 0 && !strings.HasPrefix(rest, " ") {
				pieces = append(pieces, codePiece{})
			}
		}
	}
	return pieces
}
