package source

import (
	"regexp"
	"strings"
)

// This file follows an assignment back to the local variable that its value comes from.

var (
	fromVariable = regexp.MustCompile(`\.\w+=([a-z]\w*);$`)
	fromLength   = regexp.MustCompile(`count=(?:\w+<\w+>\(|\(\w+\))?([a-z]\w*)\.size\(\)\)?;$`)
)

// throughVariable returns the line that gives a member's variable a Vulkan constant, or that lists the array whose length the member is.
// It returns the place itself if there is no such line, or more than one.
func (p place) throughVariable() place {
	code := p.code[p.line]
	if match := fromLength.FindStringSubmatch(code); match != nil {
		return p.onlyEarlier(`>`+match[1]+`=?\{`, `\{`)
	}
	if match := fromVariable.FindStringSubmatch(code); match != nil && !strings.HasPrefix(match[1], "vk") {
		return p.onlyEarlier(match[1]+`=`, match[1]+`=vk[\w:]+;`)
	}
	return p
}

// onlyEarlier returns the one line of the function that gives a variable its value, if that line has a wanted form.
func (p place) onlyEarlier(gives, wanted string) place {
	earlier := linesOf(p.functionUpTo(p.line), regexp.MustCompile(gives).MatchString)
	if len(earlier) == 1 && regexp.MustCompile(wanted).MatchString(p.code[earlier[0].line]) {
		return earlier[0]
	}
	return p
}
