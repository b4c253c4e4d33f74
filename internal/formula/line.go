package formula

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	tighten = strings.NewReplacer("( ", "(", " )", ")", " ,", ",", " ]", "]", "[ ", "[")
	// oneFactor needs no brackets under a slash or a root.
	oneFactor    = regexp.MustCompile(`^([\d.]+|[Δ∂d]?\pL\p{Mn}*|\([^()]*\))[\p{No}\p{Lm}⁺⁻₊₋′]*$`)
	smallLetters = map[string]map[rune]rune{
		"^": letterPairs("0123456789+−=()niT∘′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵀ°′"),
		"_": letterPairs("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
	}
)

// Line is the formula as one line of Unicode, with the brackets that a line needs.
// Progress files name answers by it, so its spelling must not change.
func (f *Formula) Line() string { return Tidy(lineOf(f.body)) }

// Tidy leaves single spaces in a line, and none inside a bracket or before a comma.
func Tidy(line string) string { return tighten.Replace(strings.Join(strings.Fields(line), " ")) }

// Term is a piece of a line. A sign stands between spaces, and a fraction may need brackets.
type Term struct {
	Text                 string
	IsSign, IsFraction   bool
	isFunction, isScript bool
}

func lineOf(n node) string {
	nodes, isGroup := n.(group)
	if !isGroup {
		nodes = group{n}
	}
	return JoinTerms(appendTerms(nil, nodes...))
}

// JoinTerms writes terms in a row, with the spaces and brackets that their neighbours call for.
func JoinTerms(terms []Term) string {
	var line strings.Builder
	for i, t := range terms {
		var before, after Term
		if i > 0 {
			before = terms[i-1]
		}
		if i+1 < len(terms) {
			after = terms[i+1]
		}
		previous, next := strings.TrimSpace(before.Text), strings.TrimSpace(after.Text)
		isPrefix := i == 0 || before.IsSign || previous != "" && strings.Contains("([,", previous)
		switch {
		case t.IsSign && !isPrefix:
			line.WriteString(" " + t.Text + " ")
		case t.IsFraction && (i > 0 && !endsTerm(previous) || i+1 < len(terms) && !endsTerm(next)):
			line.WriteString("(" + t.Text + ")")
		case t.isFunction && (next == "(" || after.isScript):
			line.WriteString(" " + t.Text)
		case t.isFunction:
			line.WriteString(" " + t.Text + " ")
		default:
			line.WriteString(t.Text)
		}
	}
	return line.String()
}

// endsTerm reports whether a fraction can stand bare beside a piece of text.
func endsTerm(text string) bool {
	return text != "" && strings.Contains("+−±=<>≤≥≠≈∝∈→⇒⇔,.", text)
}

func appendTerms(terms []Term, nodes ...node) []Term {
	for _, n := range nodes {
		switch n := n.(type) {
		case scripts:
			terms = append(appendTerms(terms, n.base), n.terms()...)
		case styled:
			terms = appendTerms(terms, n.body...)
		case fenced:
			terms = appendTerms(terms, symbol{text: n.left})
			if inner, isTable := sole(n.body).(table); isTable {
				terms = append(terms, Term{Text: inner.line()})
			} else {
				terms = appendTerms(terms, n.body...)
			}
			terms = appendTerms(terms, symbol{text: n.right})
		default:
			if t := termOf(n); t.Text != "" {
				terms = append(terms, t)
			}
		}
	}
	return terms
}

func termOf(n node) Term {
	switch n := n.(type) {
	case group:
		text := lineOf(n)
		return Term{Text: text, IsFraction: strings.Contains(text, "/")}
	case symbol:
		return n.term()
	case words:
		return Term{Text: n.text}
	case space:
		if n.ems > 0 {
			return Term{Text: " "}
		}
	case table:
		if n.isEquations() {
			return Term{Text: n.line()}
		}
		return Term{Text: "[" + n.line() + "]"}
	case fraction:
		return n.term()
	case root:
		if n.index != nil {
			return Term{Text: "root(" + lineOf(n.index) + ", " + lineOf(n.body) + ")"}
		}
		return Term{Text: "√" + bracketed(lineOf(n.body))}
	case accented:
		body := strings.TrimSpace(lineOf(n.body))
		if utf8.RuneCountInString(body) == 1 {
			return Term{Text: body + n.accent.combining}
		}
		return Term{Text: n.accent.name + "(" + body + ")"}
	}
	return Term{}
}

func (s symbol) term() Term {
	switch {
	case s.text == ",":
		return Term{Text: ", "}
	case s.text == "*":
		return Term{Text: "·", IsSign: true}
	case s.alphabet == doubleStruck:
		return Term{Text: s.shown()}
	}
	isSign := s.class == binary || s.class == relation && s.text != ":"
	return Term{Text: s.text, IsSign: isSign, isFunction: s.isFunction()}
}

func (s symbol) isFunction() bool { return s.class == operator && s.alphabet == upright }

func (f fraction) term() Term {
	above, below := strings.TrimSpace(lineOf(f.above)), lineOf(f.below)
	if f.isBinomial {
		return Term{Text: "(" + bracketed(above) + " choose " + bracketed(below) + ")"}
	}
	if strings.ContainsAny(above, " /") {
		above = bracketed(above)
	}
	return Term{Text: above + "/" + bracketed(below), IsFraction: true}
}

func (s scripts) terms() []Term {
	var above, below []Term
	if s.primes != "" {
		above = append(above, Term{Text: s.primes, isScript: true})
	}
	if s.above != nil {
		above = append(above, Term{Text: ScriptLine("^", lineOf(s.above)), isScript: true})
	}
	if s.below != nil {
		below = append(below, Term{Text: ScriptLine("_", lineOf(s.below)), isScript: true})
	}
	if s.isAboveFirst {
		return append(above, below...)
	}
	return append(below, above...)
}

// line has commas between a matrix's cells, and semicolons between rows.
func (t table) line() string {
	var rows []string
	for _, row := range t.rows {
		if t.isEquations() {
			line := joined(row)
			if len(row[0]) == 0 { // it continues the row above, so its sign is no prefix
				line = append(group{space{1}}, line...)
			}
			rows = append(rows, strings.TrimSpace(lineOf(line)))
			continue
		}
		var cells []string
		for _, cell := range row {
			cells = append(cells, strings.TrimSuffix(strings.TrimSpace(lineOf(cell)), ","))
		}
		rows = append(rows, strings.Join(cells, ", "))
	}
	return strings.Join(rows, "; ")
}

// joined is a row of aligned cells as a single line.
func joined(row []group) (line group) {
	for column, cell := range row {
		if column > 0 && column%2 == 0 {
			line = append(line, space{1})
		}
		line = append(line, cell...)
	}
	return line
}

func bracketed(text string) string {
	text = strings.TrimSpace(text)
	if oneFactor.MatchString(text) {
		return text
	}
	return "(" + text + ")"
}

// ScriptLine writes the script that follows a ^ or a _. It uses small letters where Unicode has them all.
func ScriptLine(mark, text string) string {
	tight, small := strings.ReplaceAll(text, " ", ""), smallLetters[mark]
	if !strings.ContainsFunc(tight, func(char rune) bool { return small[char] == 0 }) {
		return strings.Map(func(char rune) rune { return small[char] }, tight)
	}
	if mark == "_" && !strings.ContainsFunc(text, func(char rune) bool { return !unicode.IsLetter(char) }) {
		return mark + text + " "
	}
	return mark + "(" + strings.TrimSpace(text) + ")"
}
