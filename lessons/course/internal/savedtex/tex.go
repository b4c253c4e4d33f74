// Package savedtex spells a formula as release 2 did in progress and hand-ins, so that those answers are still
// recognised. Nothing shows it. Its output must not change.
package savedtex

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/formula"
)

const deepest = 20

var (
	token     = regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|\s+|.`)
	fractions = []string{`\frac`, `\dfrac`, `\tfrac`}
	words     = []string{`\text`, `\textrm`, `\texttt`, `\mathrm`, `\mathit`, `\mathbf`, `\mathtt`, `\operatorname`}
	spaces    = []string{`\,`, `\;`, `\:`, `\ `, "~", `\quad`, `\qquad`}
	ignored   = []string{`\left`, `\right`, `\big`, `\Big`, `\displaystyle`, `\!`}
	// oneFactor needs no brackets under a slash or a root.
	oneFactor = regexp.MustCompile(`^([\d.]+|[Δ∂d]?\pL|\([^()]*\))[\p{No}\p{Lm}⁺⁻₊₋′]*$`)
)

type reader struct {
	tokens []string
	depth  int
	err    error
}

// Line fails on what one line cannot show, such as a matrix.
func Line(tex string) (string, error) {
	r := &reader{tokens: token.FindAllString(tex, -1)}
	line := r.sequence()
	if len(r.tokens) > 0 {
		r.fail(errors.New("it has a } too many"))
	}
	return formula.Tidy(line), r.err
}

func (r *reader) fail(err error) {
	if r.tokens = nil; r.err == nil {
		r.err = err
	}
}

// peek skips white space, and is empty at the end.
func (r *reader) peek() string {
	for ; len(r.tokens) > 0; r.tokens = r.tokens[1:] {
		if strings.TrimSpace(r.tokens[0]) != "" {
			return r.tokens[0]
		}
	}
	return ""
}

func (r *reader) take() string {
	next := r.peek()
	r.tokens = r.tokens[min(1, len(r.tokens)):]
	return next
}

// sequence reads up to a closing brace.
func (r *reader) sequence() string {
	var terms []formula.Term
	for r.peek() != "" && r.peek() != "}" {
		if next := r.term(); next.Text != "" {
			terms = append(terms, next)
		}
	}
	return formula.JoinTerms(terms)
}

func (r *reader) term() formula.Term {
	if r.depth++; r.depth > deepest {
		r.fail(errors.New("it is nested too deeply"))
	}
	defer func() { r.depth-- }()
	switch next := r.take(); {
	case next == "" || next == "}":
		r.fail(errors.New("an argument is missing"))
	case next == "{":
		group := r.sequence()
		if r.take() != "}" {
			r.fail(errors.New("a { is not closed"))
		}
		return formula.Term{Text: group, IsFraction: strings.Contains(group, "/")}
	case next == "^" || next == "_":
		return formula.Term{Text: formula.ScriptLine(next, r.term().Text)}
	case strings.Contains("+-=<>*", next):
		return formula.Term{Text: strings.NewReplacer("-", "−", "*", "·").Replace(next), IsSign: true}
	case next == ",":
		return formula.Term{Text: ", "}
	case next == "'":
		return formula.Term{Text: "′"}
	case next[0] == '\\' || next == "~" || next == "&":
		return r.command(next)
	default:
		return formula.Term{Text: next}
	}
	return formula.Term{}
}

func (r *reader) command(name string) formula.Term {
	switch {
	case symbols[name] != "":
		return formula.Term{Text: symbols[name]}
	case operators[name] != "":
		return formula.Term{Text: operators[name], IsSign: true}
	case functions[name] != "" && slices.Contains([]string{"(", `\left`, "_", "^"}, r.peek()):
		return formula.Term{Text: " " + functions[name]}
	case functions[name] != "":
		return formula.Term{Text: " " + functions[name] + " "}
	case slices.Contains(fractions, name):
		above, below := strings.TrimSpace(r.term().Text), r.term().Text
		if strings.ContainsAny(above, " /") {
			above = bracketed(above)
		}
		return formula.Term{Text: above + "/" + bracketed(below), IsFraction: true}
	case name == `\sqrt` && r.peek() != "[":
		return formula.Term{Text: "√" + bracketed(r.term().Text)}
	case name == `\mathbb`:
		letter := r.term().Text
		return formula.Term{Text: cmp.Or(numberSets[letter], letter)}
	case slices.Contains(words, name):
		return formula.Term{Text: r.word()}
	case slices.Contains(spaces, name):
		return formula.Term{Text: " "}
	case !slices.Contains(ignored, name):
		r.fail(fmt.Errorf("%.30s does not fit on one line of text", name))
	}
	return formula.Term{}
}

// word keeps the spaces and hyphens in its braces.
func (r *reader) word() string {
	opens := r.peek() == "{"
	end := slices.Index(r.tokens, "}")
	if !opens || end < 0 || strings.ContainsAny(strings.Join(r.tokens[1:end], ""), `{\`) {
		return r.term().Text
	}
	text := strings.Join(r.tokens[1:end], "")
	r.tokens = r.tokens[end+1:]
	return text
}

func bracketed(text string) string {
	if text = strings.TrimSpace(text); oneFactor.MatchString(text) {
		return text
	}
	return "(" + text + ")"
}
