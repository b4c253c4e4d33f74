package readlog

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/message"
	"depthtutor/internal/inspect/readlog/registry"
	"depthtutor/internal/mistake"
)

// reading is what one message is taken to mean.
type reading struct {
	id, call string
	facts    message.Facts
	hasText  bool
	// rule is zero for an id that is in no registry.
	rule    registry.Rule
	matches []match
	count   int
}

// match is an entry that fits. isSure says that the message shows it to be about depth.
type match struct {
	id             mistake.ID
	isSure, isHint bool
}

// kind is the same for readings that get the same words.
type kind struct {
	id, call, matches string
	standing          finding.Standing
}

func (r *reading) kind() kind {
	k := kind{id: r.id, standing: r.standing()}
	if r.id == "" {
		k.call = r.call
	}
	for _, m := range r.matches {
		k.matches += string(m.id) + " "
	}
	return k
}

// sign is the catalogue's, ready to be matched.
type sign struct {
	mistake.Sign
	entry   mistake.ID
	ids     []string
	phrases []message.Phrase
}

var signs = sync.OnceValue(func() (all []sign) {
	for _, entry := range mistake.All() {
		for _, own := range entry.Signs {
			s := sign{Sign: own, entry: entry.ID, ids: own.IDs.List()}
			for _, wording := range own.Phrases {
				s.phrases = append(s.phrases, message.NewPhrase(wording))
			}
			all = append(all, s)
		}
	}
	return all
})

func (s *sign) hasID(id string) bool {
	return slices.ContainsFunc(s.ids, func(end string) bool { return strings.HasSuffix(id, end) })
}

// read is nil for a program's own output.
func read(m message.Message, text message.Text) *reading {
	r := &reading{id: cmp.Or(string(m.ID), text.Hazard()), call: string(message.CallIn(m.Text)), facts: text.Facts()}
	r.hasText = text.Has("vk", "hazard") || r.id == "" // or else it is a sentence that an id was mentioned in
	r.rule, _ = registry.Look(r.id)
	id := strings.ReplaceAll(r.id, "_AFTER_", "-AFTER-")
	r.matchWhere(func(s *sign) bool { return s.hasID(id) })
	if r.matches == nil {
		r.matchByWording(text)
	}
	if r.id == "" && r.matches == nil && (!m.IsMarked || r.call == "" && !r.facts.Has(mistake.NamesDepth)) {
		return nil
	}
	return r
}

// matchByWording is never certain against the id of a numbered rule, though layers have printed wrong ones.
func (r *reading) matchByWording(text message.Text) {
	isOfOtherRule := r.rule.Reach != 0 && registry.IsNumbered(r.id)
	r.matchWhere(func(s *sign) bool {
		return (!isOfOtherRule || !s.IsForAnyImage) && slices.ContainsFunc(s.phrases, text.Says)
	})
	for i := range r.matches {
		r.matches[i].isHint = r.matches[i].isHint || isOfOtherRule
	}
}

func (r *reading) matchWhere(isFor func(*sign) bool) {
	for i := range signs() {
		s := &signs()[i]
		if isFor(s) && r.fits(s) && !slices.ContainsFunc(r.matches, func(m match) bool { return m.id == s.entry }) {
			isSure := !s.IsForAnyImage || r.facts.Has(mistake.NamesDepth)
			r.matches = append(r.matches, match{s.entry, isSure, s.IsHint})
		}
	}
}

func (r *reading) fits(s *sign) bool {
	if !r.hasText {
		return !s.NeedsText
	}
	return r.facts.Has(s.With) && r.facts.Clues&s.Without == 0 && (!s.IsForAnyImage || !r.facts.NamesOtherThing)
}

func (r *reading) messageID() *string {
	if r.id == "" {
		return nil
	}
	return &r.id
}

// isConsequence reports a call on something that could not be made.
func (r *reading) isConsequence() bool { return r.facts.Has(mistake.NullObject) }

// standing goes by the message where that shows anything, and otherwise by the rule or the call.
func (r *reading) standing() finding.Standing {
	switch {
	case r.hasText && r.facts.Has(mistake.NamesDepth):
		return finding.OfDepth
	case r.rule.Reach == registry.Elsewhere, r.hasText && r.facts.NamesOtherThing && !r.isOfDepthAlone():
		return finding.Elsewhere
	case r.rule.Reach == registry.Depth:
		return finding.OfDepth
	case r.rule.Reach == 0 && registry.ReachOf(r.call) == registry.Elsewhere && r.call != "vkQueueSubmit" && r.call != "vkQueueSubmit2":
		return finding.Elsewhere
	}
	return finding.Undecided
}

// isOfDepthAlone reports a rule whose very id says so.
func (r *reading) isOfDepthAlone() bool {
	id := strings.ToLower(r.id)
	return r.rule.Reach == registry.Depth && (strings.Contains(id, "depth") || strings.Contains(id, "stencil"))
}

func (r *reading) hasOutline() bool { return r.rule.Reach != 0 && r.standing() == finding.OfDepth }

func (r *reading) other() finding.Other {
	standing := r.standing()
	isHazard := strings.HasPrefix(r.id, "SYNC-HAZARD-")
	isMarked := slices.ContainsFunc((mistake.LayerIDs + " " + mistake.RetiredIDs).List(), func(end string) bool { return strings.HasSuffix(r.id, end) })
	return finding.Other{
		MessageID: r.id, Call: r.call, Count: r.count, Standing: standing, MentionsDepth: standing == finding.OfDepth,
		IsUnknown: r.id != "" && r.rule.Reach == 0 && !isHazard && !isMarked,
	}
}
