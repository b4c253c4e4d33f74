package formula

// class is TeX's: it decides the space between neighbours.
type class uint8

const (
	ordinary class = iota
	operator
	binary
	relation
	opening
	closing
	punctuation
	// blank is a space, across which its neighbours see each other.
	blank
)

// Spaces, in ems.
const (
	thinSpace   = 3.0 / 18
	mediumSpace = 4.0 / 18
	thickSpace  = 5.0 / 18
	wordSpace   = 1.0 / 3
)

func classOf(n node) class {
	switch n := n.(type) {
	case symbol:
		return n.class
	case scripts:
		if base, isSymbol := n.base.(symbol); isSymbol {
			return base.class
		}
	case space:
		return blank
	}
	return ordinary
}

// classes makes a binary sign ordinary where it lacks an operand, as the minus of −1 does.
func (g group) classes() []class {
	classes, before, beforeAt := make([]class, len(g)), opening, 0
	for i, n := range g {
		now := classOf(n)
		switch {
		case now == binary && before != ordinary && before != closing:
			now = ordinary
		case before == binary && (now == relation || now == closing || now == punctuation):
			classes[beforeAt] = ordinary
		}
		classes[i] = now
		if now != blank {
			before, beforeAt = now, i
		}
	}
	if before == binary {
		classes[beforeAt] = ordinary
	}
	return classes
}

// gaps is the space before each node, in ems.
func (g group) gaps(s style) []float32 {
	gaps, before := make([]float32, len(g)), blank
	for i, now := range g.classes() {
		if now != blank {
			gaps[i] = gapBetween(before, now, s)
			before = now
		}
	}
	return gaps
}

func gapBetween(left, right class, s style) float32 {
	switch {
	case left == blank || left == opening || right == closing && left != punctuation || right == punctuation:
		return 0
	case left == operator && (right == ordinary || right == operator), right == operator && (left == ordinary || left == closing):
		return thinSpace
	case s >= scriptStyle, left == relation && right == relation:
		return 0
	case left == punctuation:
		return thinSpace
	case left == relation || right == relation:
		return thickSpace
	case left == binary || right == binary:
		return mediumSpace
	}
	return 0
}

// span is a range of a group's nodes.
type span struct{ from, to int }

// unbreakable cuts a group where a line may end: after a sign or a wide space, and between two matrices.
// What is in brackets stays together, unless it is long.
func (g group) unbreakable() (spans []span) {
	const longBracket = 12
	classes, from, depth := g.classes(), 0, 0
	for i := 1; i < len(g); i++ {
		switch classes[i-1] {
		case opening:
			depth++
		case closing:
			depth = max(depth-1, 0)
		}
		gap, isSpace := g[i-1].(space)
		isAfterSign := classes[i-1] == binary || classes[i-1] == relation && classes[i] != relation
		isJoint := isAfterSign || isSpace && gap.ems >= 1 || isMatrix(g[i-1]) && isMatrix(g[i])
		isLong := i-from >= longBracket
		if isJoint && (depth == 0 || isLong) || isLong && classes[i-1] == punctuation {
			spans = append(spans, span{from, i})
			from = i
		}
	}
	return append(spans, span{from, len(g)})
}

func isMatrix(n node) bool {
	switch n := n.(type) {
	case fenced:
		return isMatrix(sole(n.body))
	case table:
		return true
	}
	return false
}
