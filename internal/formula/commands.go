package formula

import (
	"strconv"
	"strings"
	"unicode"
)

// structures are the commands with a shape of their own. init fills it, since its readers refer back to it.
var structures map[string]func(*parser) node

func init() {
	structures = map[string]func(*parser) node{
		`\frac`:         (*parser).fraction,
		`\dfrac`:        func(p *parser) node { return styled{displayStyle, group{p.fraction()}} },
		`\cfrac`:        func(p *parser) node { return styled{displayStyle, group{p.fraction()}} },
		`\tfrac`:        func(p *parser) node { return styled{textStyle, group{p.fraction()}} },
		`\binom`:        func(p *parser) node { return fraction{p.argument(), p.argument(), true} },
		`\sqrt`:         (*parser).root,
		`\left`:         (*parser).fenced,
		`\middle`:       func(p *parser) node { return symbol{text: p.bracket(), class: relation} },
		`\begin`:        (*parser).environment,
		`\operatorname`: (*parser).operatorName,
		`\not`:          (*parser).negated,
		`\overset`:      func(p *parser) node { return scripts{above: p.argument(), base: p.soleArgument(), placement: stacked} },
		`\stackrel`:     func(p *parser) node { return scripts{above: p.argument(), base: p.soleArgument(), placement: stacked} },
		`\underset`:     func(p *parser) node { return scripts{below: p.argument(), base: p.soleArgument(), placement: stacked} },
		`\xrightarrow`:  (*parser).labelledArrow,
		`\phantom`:      func(p *parser) node { return phantom{p.argument()} },
		`\hspace`:       func(p *parser) node { return space{p.length(p.verbatim())} },
		`\tag`:          func(p *parser) node { return group{space{2}, words{"(" + p.text() + ")", upright}} },
		`\pmod`:         (*parser).modulus,
	}
}

func (p *parser) command(name string) node {
	if read := structures[name]; read != nil {
		return read(p)
	}
	if mark, isAccent := accents[name]; isAccent {
		return accented{mark, p.argument()}
	}
	if letters, isText := textAlphabets[name]; isText {
		return words{p.text(), letters}
	}
	if letters, isAlphabet := alphabets[name]; isAlphabet {
		defer func(outer alphabet) { p.alphabet = outer }(p.alphabet)
		p.alphabet = letters
		return p.argument()
	}
	for ending, sizedClass := range map[string]class{"": ordinary, "l": opening, "r": closing, "m": relation} {
		if size, hasEnding := strings.CutSuffix(name, ending); hasEnding && bracketHeights[size] > 0 {
			return p.sizedBracket(bracketHeights[size], sizedClass)
		}
	}
	if strings.TrimSpace(name) == `\` {
		p.fail(`a line ends in one backslash, where a row needs \\`)
	}
	p.fail("the tutor does not know %.30s", name)
	return group{}
}

func (p *parser) fraction() node { return fraction{above: p.argument(), below: p.argument()} }

// optional reads an argument in square brackets, and is nil without one.
func (p *parser) optional() node {
	if !p.accept("[") {
		return nil
	}
	began := p.last
	nodes := p.sequence("]")
	p.expect("]", began, "a [ is not closed")
	return nodes
}

func (p *parser) root() node { return root{index: p.optional(), body: p.argument()} }

func (p *parser) labelledArrow() node {
	return scripts{base: symbol{text: "⟶", class: relation}, below: p.optional(), above: p.argument(), placement: stacked}
}

func (p *parser) modulus() node {
	return group{space{0.5}, symbols()["("], words{"mod ", upright}, p.argument(), symbols()[")"]}
}

// soleArgument drops the braces around one sign, which so keeps its spacing.
func (p *parser) soleArgument() node { return sole(p.argument()) }

func (p *parser) operatorName() node {
	takesLimits := p.accept("*")
	return symbol{takesLimits: takesLimits, text: p.text(), class: operator, alphabet: upright}
}

func (p *parser) negated() node {
	sign := symbols()[p.take()]
	if negations[sign.text] == "" {
		p.fail(`the tutor cannot put \not on this sign`)
	}
	return symbol{text: negations[sign.text], class: relation}
}

// bracket is empty for the full stop, which stands for none.
func (p *parser) bracket() string {
	token := p.take()
	if sign, isSymbol := symbols()[token]; isSymbol {
		token = sign.text
	}
	switch {
	case token == ".":
	case token == "<":
		return "⟨"
	case token == ">":
		return "⟩"
	case token == "/" || token != "" && strings.Contains(brackets, token):
		return token
	default:
		p.fail("a bracket is missing after a command that sizes one")
	}
	return ""
}

func (p *parser) sizedBracket(height float32, sizedClass class) node {
	text := p.bracket()
	switch {
	case text == "":
		return group{}
	case sizedClass == ordinary && strings.Contains("([{⌊⌈⟨", text):
		sizedClass = opening
	}
	return symbol{text: text, class: sizedClass, height: height}
}

func (p *parser) fenced() node {
	began := p.last
	inner := fenced{left: p.bracket(), body: p.sequence("")}
	p.expect(`\right`, began, `a \left has no \right`)
	inner.right = p.bracket()
	return inner
}

// verbatim is an argument as it was typed, without its braces.
func (p *parser) verbatim() string {
	if endsSequence(p.peek()) {
		p.fail("an argument is missing")
	}
	if first := p.take(); first != "{" {
		return first
	}
	for end, depth := p.at, 1; end < len(p.source); end++ {
		switch p.source[end] {
		case '\\':
			end++
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			inside := p.source[p.at:end]
			p.at = end + 1
			return inside
		}
	}
	p.fail("a { is not closed")
	return ""
}

// text reads the argument of \text, which may hold spaces and single signs, but no formula.
func (p *parser) text() string {
	var text strings.Builder
	inner := parser{source: p.verbatim()}
	for inner.at < len(inner.source) {
		before := inner.at
		token := inner.take()
		if inner.last > before {
			text.WriteByte(' ')
		}
		sign, isSymbol := symbols()[token]
		switch {
		case token == "{" || token == "}" || token == `\mathrm` || token == `\rm`:
		case spaces[token] > 0:
			text.WriteByte(' ')
		case token == "$":
			p.fail("it has a formula inside its text")
		case !strings.HasPrefix(token, `\`):
			text.WriteString(token)
		case isSymbol:
			text.WriteString(sign.text)
		default:
			p.fail("the tutor cannot set %.30s inside text", token)
		}
	}
	return text.String()
}

var emsPerUnit = map[string]float64{"em": 1, "ex": 0.45, "pt": 0.1, "px": 0.075, "mm": 0.285, "cm": 2.85, "in": 7.2, "mu": 1.0 / 18}

// length converts to ems.
func (p *parser) length(text string) float32 {
	const longest = 20
	text = strings.TrimSpace(text)
	figure := strings.TrimRightFunc(text, unicode.IsLetter)
	number, err := strconv.ParseFloat(strings.TrimSpace(figure), 64)
	unit := emsPerUnit[text[len(figure):]]
	if err != nil || unit == 0 || number < 0 || number*unit > longest {
		p.fail("%.20q is not a length from 0 to %dem", text, longest)
		return 0
	}
	return float32(number * unit)
}
