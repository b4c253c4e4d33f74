// Package registry knows what each of Vulkan's valid usage rules is about, by its id. It has none of their sentences. No cgo.
package registry

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// table has a line for each rule and each structure: its key, its Reach, and then perhaps a topic and a member. A numbered
// rule's key is the end of its id, which all commands that share it have in common. A key that ends in :: lists a structure's members.
//
//go:embed rules.txt
var table string

// Reach is how near to depth a rule comes.
type Reach byte

// The reaches. AnyImage is a rule that a depth image could break, like any other.
const (
	Depth     Reach = 'D'
	AnyImage  Reach = 'I'
	Elsewhere Reach = 'O'
)

// Rule is what an id says, and what the registry adds.
type Rule struct {
	// Structure is a structure or a command. Member is empty where the rule has none.
	Structure, Member string
	Reach             Reach
	Topic             Topic
}

var lines = sync.OnceValue(func() map[string]string {
	all := make(map[string]string, strings.Count(table, "\n"))
	for line := range strings.Lines(table) {
		key, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		all[key] = rest
	}
	return all
})

// ReachOf is a structure's or a command's, as far as its name tells. It is AnyImage for one that is not known.
func ReachOf(structure string) Reach {
	if line, found := lines()[structure]; found {
		return Reach(line[0])
	}
	return AnyImage
}

// Look finds a whole id, such as VUID-VkImageViewCreateInfo-image-01020.
func Look(id string) (Rule, bool) {
	rest, isVUID := strings.CutPrefix(id, "VUID-")
	structure, end, _ := strings.Cut(rest, "-")
	line, found := lines()[structure]
	if !isVUID || !found || end == "" {
		return Rule{}, false
	}
	if IsNumbered(end) {
		line, found = lines()[end]
	} else if own, isListed := lines()[rest]; isListed {
		line = own
	}
	if !found {
		return Rule{}, false
	}
	fields := append(strings.Fields(line), "", "")
	rule := Rule{Structure: structure, Member: fields[2], Reach: Reach(line[0]), Topic: topicNamed(fields[1])}
	if member, _, hasMember := strings.Cut(end, "-"); hasMember && member != "None" && rule.Member == "" {
		rule.Member = member
	}
	return rule, true
}

// HasMember reports whether the rule's Member is really one of its structure. An id may name a feature instead, or a member of something else.
func (r Rule) HasMember() bool {
	return slices.Contains(strings.Fields(lines()[r.Structure+"::"]), r.Member)
}

// IsNumbered tells an id that the specification spells out from one that is implied by a type.
func IsNumbered(id string) bool { return id != "" && id[len(id)-1] >= '0' && id[len(id)-1] <= '9' }
