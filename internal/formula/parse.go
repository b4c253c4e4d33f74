package formula

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error says why a formula cannot be set, in words that can follow "because".
type Error struct {
	// Offset is in bytes from the formula's start.
	Offset int
	Reason string
}

func (e *Error) Error() string { return e.Reason }

// Offset is where in its formula an error of Parse lies.
func Offset(err error) int {
	if fault, isFault := errors.AsType[*Error](err); isFault {
		return fault.Offset
	}
	return 0
}

type parser struct {
	source string
	// at is the next byte, and last is the start of the token that was taken last.
	at, last int
	depth    int
	alphabet alphabet
	err      *Error
}

// Parse reads what stood between dollar signs.
func Parse(source string, isDisplay bool) (*Formula, error) {
	if len(source) > MaxBytes {
		return nil, &Error{Reason: fmt.Sprintf("it is longer than %d bytes, which is the limit", MaxBytes)}
	}
	if at := strings.IndexFunc(source, isUnprintable); at >= 0 {
		return nil, &Error{at, "it holds a character that cannot be printed"}
	}
	p := &parser{source: source}
	lines := p.rows(table{kind: gatheredTable})
	if stray := p.take(); stray != "" {
		p.failOnStray(stray)
	}
	switch {
	case p.err != nil:
		return nil, p.err
	case len(lines.rows) == 1:
		return &Formula{source, isDisplay, lines.rows[0][0]}, nil
	}
	return &Formula{source, isDisplay, group{lines}}, nil
}

func isUnprintable(char rune) bool {
	return char == utf8.RuneError || unicode.IsControl(char) && !unicode.IsSpace(char)
}

func (p *parser) fail(format string, values ...any) { p.failAt(p.last, format, values...) }

// failAt skips the rest of the source, which ends every loop.
func (p *parser) failAt(offset int, format string, values ...any) {
	if p.err == nil {
		p.err = &Error{offset, fmt.Sprintf(format, values...)}
	}
	p.at = len(p.source)
}

func (p *parser) failOnStray(token string) {
	switch token {
	case "}":
		p.fail("it has a } too many")
	case `\right`:
		p.fail(`a \right has no \left`)
	case `\end`:
		p.fail(`an \end has no \begin`)
	default:
		p.fail("%s stands outside a matrix or aligned lines", token)
	}
}

// peek is the next command or character after any white space, and is empty at the end.
func (p *parser) peek() string {
	rest := strings.TrimLeftFunc(p.source[p.at:], unicode.IsSpace)
	p.at = len(p.source) - len(rest)
	_, size := utf8.DecodeRuneInString(rest)
	if !strings.HasPrefix(rest, `\`) {
		return rest[:size]
	}
	if after := strings.TrimLeftFunc(rest[1:], isLatin); len(after) < len(rest)-1 {
		return rest[:len(rest)-len(after)]
	}
	_, size = utf8.DecodeRuneInString(rest[1:])
	return rest[:1+size]
}

func isLatin(char rune) bool { return char >= 'a' && char <= 'z' || char >= 'A' && char <= 'Z' }

func (p *parser) take() string {
	token := p.peek()
	p.last = p.at
	p.at += len(token)
	return token
}

func (p *parser) accept(token string) bool {
	isNext := p.peek() == token
	if isNext {
		p.take()
	}
	return isNext
}

// expect takes the token that ends what began at an offset.
func (p *parser) expect(token string, began int, unclosed string) {
	switch next := p.take(); next {
	case token:
	case "&", `\\`:
		p.failOnStray(next)
	default:
		p.failAt(began, "%s", unclosed)
	}
}

func endsSequence(token string) bool {
	return token == "" || token == "}" || token == "&" || token == `\\` || token == `\right` || token == `\end`
}

func (p *parser) descend() {
	p.depth++
	if p.depth > MaxDepth {
		p.fail("it is nested more than %d deep, which is the limit", MaxDepth)
	}
}

// sequence reads up to the end of a group or a cell, or to a further closer.
func (p *parser) sequence(closer string) group {
	defer func(outer alphabet) { p.alphabet = outer }(p.alphabet)
	nodes := group{}
	for next := p.peek(); !endsSequence(next) && next != closer; next = p.peek() {
		newStyle, isStyle := styles[next]
		newAlphabet, isSwitch := alphabetSwitches[next]
		switch {
		case isSwitch:
			p.take()
			p.alphabet = newAlphabet
		case isStyle:
			return append(nodes, styled{newStyle, p.remainder(closer)})
		case next == `\over` && hasOver(p.source[p.at+len(next):]):
			p.failAt(p.at, `a second \over is ambiguous`)
		case next == `\over`:
			return group{fraction{above: nodes, below: p.remainder(closer)}}
		case next == `\nonumber` || next == `\notag`:
			p.take()
		case next == `\label`:
			p.take()
			p.verbatim()
		default:
			nodes = append(nodes, p.scripted())
		}
	}
	return nodes
}

// hasOver looks for an \over in the rest of the present group or cell.
func hasOver(rest string) bool {
	ahead, depth := parser{source: rest}, 0
	for token := ahead.take(); token != ""; token = ahead.take() {
		switch {
		case token == "{" || token == `\left` || token == `\begin`:
			depth++
		case depth == 0 && (token == `\over` || endsSequence(token)):
			return token == `\over`
		case token == "}" || token == `\right` || token == `\end`:
			depth--
		}
	}
	return false
}

// remainder is all that follows a command such as \displaystyle.
func (p *parser) remainder(closer string) group {
	p.take()
	p.descend()
	defer func() { p.depth-- }()
	return p.sequence(closer)
}

// scripted reads an atom with its primes and scripts.
func (p *parser) scripted() node {
	s := scripts{base: group{}}
	if next := p.peek(); next != "^" && next != "_" && next != "'" {
		s = scriptsOn(p.lengthened(p.atom()))
	}
	for p.addScript(&s) {
	}
	if s.above == nil && s.below == nil && s.primes == "" {
		return s.base
	}
	return s
}

func scriptsOn(base node) scripts {
	if sign, isSymbol := base.(symbol); isSymbol && sign.takesLimits {
		return scripts{base: base, placement: stackedInDisplay}
	}
	if braced, isAccented := base.(accented); isAccented && braced.accent.isBrace() {
		return scripts{base: base, placement: stacked}
	}
	return scripts{base: base}
}

func (p *parser) addScript(s *scripts) bool {
	switch {
	case p.accept(`\limits`):
		s.placement = stacked
	case p.accept(`\nolimits`):
		s.placement = beside
	case p.accept("'"):
		if s.above != nil {
			p.fail("a prime follows a superscript, with no braces to say whose it is")
		}
		s.primes += "′"
	case p.accept("^"):
		if s.above != nil {
			p.fail("it has two superscripts in a row, with no braces to group them")
		}
		s.above, s.isAboveFirst = p.argument(), s.below == nil
		if isPrime(s.above) {
			s.above, s.primes = nil, s.primes+"′"
		}
	case p.accept("_"):
		if s.below != nil {
			p.fail("it has two subscripts in a row, with no braces to group them")
		}
		s.below = p.argument()
	default:
		return false
	}
	if s.primes != "" {
		s.placement, s.isAboveFirst = beside, s.isAboveFirst || s.below == nil
	}
	return true
}

func isPrime(n node) bool {
	sign, isSymbol := sole(n).(symbol)
	return isSymbol && sign.text == "′"
}

func isDigit(char rune) bool { return char >= '0' && char <= '9' }

// lengthened adds the rest of a number, or of an upright word, to its first character.
func (p *parser) lengthened(first node) node {
	sign, isSymbol := first.(symbol)
	if !isSymbol || sign.text == "" || sign.text != p.source[p.last:p.at] {
		return first
	}
	after := p.source[p.at:]
	switch char := rune(sign.text[0]); {
	case isDigit(char):
		after = strings.TrimLeftFunc(after, isDigit)
		if len(after) > 1 && after[0] == '.' && isDigit(rune(after[1])) {
			after = strings.TrimLeftFunc(after[1:], isDigit)
		}
	case isLatin(char) && sign.alphabet == upright:
		after = strings.TrimLeftFunc(after, isLatin)
	default:
		return first
	}
	p.at = len(p.source) - len(after)
	sign.text = p.source[p.last:p.at]
	return sign
}

func (p *parser) argument() node {
	if next := p.peek(); endsSequence(next) || next == "^" || next == "_" {
		p.fail("an argument is missing")
		return group{}
	}
	return p.atom()
}

func (p *parser) atom() node {
	p.descend()
	defer func() { p.depth-- }()
	token := p.take()
	began := p.last
	sign, isSymbol := symbols()[token]
	ems, isSpace := spaces[token]
	switch {
	case token == "":
	case token == "{":
		nodes := p.sequence("")
		p.expect("}", began, "a { is not closed")
		return nodes
	case isSpace:
		return space{ems}
	case isSymbol:
		if sign.class == ordinary {
			sign.alphabet = p.alphabet
		}
		return sign
	case token[0] == '\\':
		return p.command(token)
	case token == "'":
		return symbol{text: "′"}
	case token == "$":
		p.fail("it has a $ inside it")
	case token == "%" && strings.Contains(p.source[p.at:], "\n"):
		p.fail(`a %% starts a comment in TeX, and \%% is a percent sign`)
	default:
		return symbol{text: token, class: map[string]class{"[": opening, "]": closing}[token], alphabet: p.alphabet}
	}
	return group{}
}
