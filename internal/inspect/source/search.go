package source

import (
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/recorded"
)

// Query says which line is wanted. All of its text is Squeezed, and all but Stack may be empty.
type Query struct {
	// Stack is the call that took the structure.
	Stack recorded.StackID
	// Members are the member's names. Structure is the name of its type, for one that is filled in by position.
	Members   []string
	Structure string
	Value     Value
	// Owner is a word that the assignment must have, for a member whose name other structures share.
	Owner string
	// Topic picks among several lines that fit, as "depth" does between two attachments.
	Topic string
	// PrefersFirst takes the first of several lines that the topic cannot choose among. Otherwise the last is taken, since it overrides the others.
	PrefersFirst bool
	// Patterns find what is no member, such as a call of glm::perspective. They are tried in order.
	Patterns []*regexp.Regexp
	// Nth picks among a pattern's lines by their order, from 1.
	Nth int
	// InShader finds a line in the source of a shader, which must have all of ShaderNames.
	InShader    *regexp.Regexp
	ShaderNames []string
}

// Value is what a member was seen to hold.
type Value struct {
	// Family begins all of the member's enumerators, as compareop does. Name ends this one, and is empty if it is not known.
	Family, Name string
}

// The values of a VkBool32.
var (
	False = Value{"bool", "false"}
	True  = Value{"bool", "true"}
)

// fit is how a piece of code stands to a value.
type fit uint8

const (
	contradicts fit = iota
	// isIndirect is a variable, or a parameter.
	isIndirect
	agrees
)

var (
	falseWords = regexp.MustCompile(`^[({]?((vk|vk::)?false|0u?)([;,)}]|$)`)
	trueWords  = regexp.MustCompile(`^[({]?((vk|vk::)?true|1u?)([;,)}]|$)`)
)

func (v Value) fitOf(code string) fit {
	switch {
	case v == Value{}, v == False && falseWords.MatchString(code), v == True && trueWords.MatchString(code):
		return agrees
	case v.Family == False.Family && (falseWords.MatchString(code) || trueWords.MatchString(code)):
		return contradicts
	case v.isIn(code):
		return agrees
	case strings.Contains(code, "vk"+v.Family) || strings.Contains(code, "::"+v.Family):
		return contradicts
	}
	return isIndirect
}

// isIn reports whether code spells out the enumerator, or any of its family if it has no name.
func (v Value) isIn(code string) bool {
	if v.Family == "" || v.Family == False.Family {
		return false
	}
	end := `(bit)?([^a-z0-9]|$)`
	if v.Name == "" {
		end = `[a-z0-9]+([|,;)}]|$)`
	}
	return regexp.MustCompile(`(vk|::)` + regexp.QuoteMeta(v.Family+v.Name) + end).MatchString(code)
}

// Find returns the line that sets a member, or else the student's own call. It is nil without debug information.
func (p *Program) Find(q Query) *finding.Place {
	calls := p.callsOf(q.Stack)
	if len(calls) == 0 {
		return nil
	}
	return (&search{Program: p, Query: q, calls: calls}).find()
}

func (s *search) find() *finding.Place {
	for _, way := range []func() []place{s.inShader, s.assignedOnStack, s.valueOnStack, s.assignedAnywhere, s.byPattern, s.byStructure, s.leftZeroed} {
		if found := way(); len(found) > 0 {
			return s.preferred(found).throughVariable().describe(false)
		}
	}
	return s.ownCall().describe(true)
}

// search has the ways to find a line. Each returns the lines that fit, the likeliest first.
type search struct {
	*Program
	Query
	calls []place
}

// ownCall is the innermost call from a function that names the structure, since a helper only passes it on.
// Without a structure, it is the innermost that names the topic. Otherwise it is the innermost of all.
func (s *search) ownCall() place {
	isOwn := func(call place) bool {
		lines, word := call.functionUpTo(call.line), s.Structure
		if word == "" {
			lines, word = call.statementAt(call.line), s.Topic
		}
		return word != "" && linesOf(lines, func(code string) bool { return strings.Contains(code, word) }) != nil
	}
	return s.calls[max(slices.IndexFunc(s.calls, isOwn), 0)]
}

func (s *search) preferred(found []place) place {
	at := slices.IndexFunc(found, func(p place) bool { return s.Topic != "" && p.isAbout(p.line, s.Topic) })
	if at < 0 && s.PrefersFirst {
		return slices.MinFunc(found, func(a, b place) int { return a.line - b.line })
	}
	return found[max(at, 0)]
}

// linesOf lists the lines of a span that fit, the last first, since a later assignment overrides an earlier.
func linesOf(lines span, fits func(code string) bool) (found []place) {
	for at := lines.last; at >= lines.first; at-- {
		if fits(lines.code[at]) {
			found = append(found, place{lines.file, at})
		}
	}
	return found
}

// assignments lists the lines that give the member a value which fits as asked.
func (s *search) assignments(lines span, wanted fit) []place {
	if s.Members == nil {
		return nil
	}
	names := strings.Join(s.Members, "|")
	assignment := regexp.MustCompile(`(?:\.|->)(?:(?:` + names + `)(?:\.\w+)?\|?=|set(?:` + names + `)\()([^=].*|$)`)
	found := linesOf(lines, func(code string) bool { return assignment.MatchString(code) && strings.Contains(code, s.Owner) })
	return slices.DeleteFunc(found, func(p place) bool {
		value := assignment.FindStringSubmatch(p.code[p.line])[1]
		if value == "" && p.line+1 < len(p.code) {
			value = p.code[p.line+1]
		}
		return s.Value.fitOf(value) != wanted
	})
}

// assignedOnStack looks in the functions that led to the call. If a helper sets the member from a parameter, it follows that to the caller.
func (s *search) assignedOnStack() []place {
	for depth, call := range s.calls {
		function := call.functionUpTo(call.line)
		direct := s.assignments(function, agrees)
		indirect := s.assignments(function, isIndirect)
		if len(direct) > 0 {
			return append(direct, indirect...)
		}
		if len(indirect) == 0 {
			continue
		}
		for _, caller := range s.calls[depth+1:] {
			if passed := linesOf(caller.statementAt(caller.line), s.Value.isIn); len(passed) > 0 {
				return passed
			}
		}
		for _, way := range []func() []place{s.valueOnStack, s.valueAnywhere} {
			if found := way(); len(found) == 1 {
				return found
			}
		}
		return indirect
	}
	return nil
}

// valueOnStack finds an enumerator that is given by position, to a constructor or a helper.
func (s *search) valueOnStack() []place {
	for _, call := range s.calls {
		if found := linesOf(call.functionUpTo(call.line), s.Value.isIn); len(found) > 0 && s.Value.Name != "" {
			return found
		}
	}
	return nil
}

// everywhere gathers what a search finds in each of the student's files, in the order in which it is written.
func (s *search) everywhere(find func(span) []place) (found []place) {
	for _, f := range s.allFiles(s.calls) {
		inFile := find(f.whole())
		slices.Reverse(inFile)
		found = append(found, inFile...)
	}
	return found
}

func (s *search) valueAnywhere() []place {
	if s.Value.Name == "" {
		return nil
	}
	return s.everywhere(func(lines span) []place { return linesOf(lines, s.Value.isIn) })
}

// assignedAnywhere is for a structure that another function has filled in. Among several lines, only the value or the topic can choose.
func (s *search) assignedAnywhere() []place {
	found := s.everywhere(func(lines span) []place { return s.assignments(lines, agrees) })
	if len(found) > 1 && s.Value.Name == "" {
		found = slices.DeleteFunc(found, func(p place) bool { return s.Topic == "" || !p.isAbout(p.line, s.Topic) })
	}
	isFromParameter := len(found) > 0 && fromVariable.MatchString(found[0].code[found[0].line]) && s.Value.Name == ""
	if isFromParameter { // a helper fills the structure in, from what its caller gives it
		if caller := s.byStructure(); len(caller) > 0 {
			return caller
		}
	}
	if len(found) > 0 {
		return found
	}
	byValue := s.valueAnywhere()
	if len(byValue) > 1 && s.Topic != "" {
		byValue = slices.DeleteFunc(byValue, func(p place) bool { return !strings.Contains(p.code[p.line], s.Topic) })
	}
	if len(byValue) == 1 {
		return byValue
	}
	return nil
}

func (s *search) byPattern() []place {
	for _, pattern := range s.Patterns {
		all := s.everywhere(func(lines span) []place { return linesOf(lines, pattern.MatchString) })
		if s.Nth > 0 && s.Nth <= len(all) {
			return all[s.Nth-1 : s.Nth]
		}
		for _, call := range s.calls {
			if found := linesOf(call.functionUpTo(call.line), pattern.MatchString); len(found) > 0 {
				return found
			}
		}
		if len(all) > 0 {
			return all
		}
	}
	return nil
}

// byStructure finds an initializer that gives the members by position, such as VkViewport viewport{0, 0, w, h, 0, 0}.
func (s *search) byStructure() []place {
	if s.Structure == "" {
		return nil
	}
	initializer := regexp.MustCompile(`(vk|::)` + regexp.QuoteMeta(s.Structure) + `\w*=?[({]([^)}.]|$)[^;]*(,|$)`)
	for _, call := range s.calls {
		if found := linesOf(call.functionUpTo(call.line), initializer.MatchString); len(found) > 0 {
			return found
		}
	}
	return nil
}

// leftZeroed finds the declaration of a structure whose member is never set. That line gives the member its 0, and the missing one belongs below it.
func (s *search) leftZeroed() []place {
	if s.Structure == "" {
		return nil
	}
	declaration := regexp.MustCompile(`(vk|::)` + regexp.QuoteMeta(s.Structure) + `\w+=?(\{(0|(\.stype=)?vkstructuretype\w+)?\})?;`)
	declared := func(lines span) []place { return linesOf(lines, declaration.MatchString) }
	for _, call := range s.calls {
		function := call.functionUpTo(call.line)
		if found := declared(function); len(found) > 0 && len(s.anyAssignments(function)) == 0 {
			return found
		}
	}
	if found := s.everywhere(declared); len(found) == 1 && s.everywhere(s.anyAssignments) == nil {
		return found
	}
	return nil
}

func (s *search) anyAssignments(lines span) []place {
	return slices.Concat(s.assignments(lines, agrees), s.assignments(lines, isIndirect), s.assignments(lines, contradicts))
}

// describe returns a place with the lines around it.
func (p place) describe(isCall bool) *finding.Place {
	const around, longestLine = 2, 200
	described := &finding.Place{File: p.path, Line: p.line + 1, IsCall: isCall}
	for at := max(p.line-around, 0); at <= min(p.line+around, len(p.lines)-1); at++ {
		text := []rune(strings.ReplaceAll(strings.TrimRight(p.lines[at], " \t"), "\t", "    "))
		described.Excerpt = append(described.Excerpt, finding.Line{Number: at + 1, Text: finding.Printable(string(text[:min(len(text), longestLine)]))})
	}
	return described
}
