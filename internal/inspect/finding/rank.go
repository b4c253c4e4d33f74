package finding

import (
	"cmp"
	"slices"

	"depthtutor/internal/recorded"
)

// Candidate is a finding before it is ranked.
type Candidate struct {
	Finding
	// IsRival marks one of several readings of a message. Rivals explain nothing away.
	IsRival bool
	// Doubt is said before the cause, unless another finding settles it.
	Doubt string
	// Effect is the share of the picture that it spoils. Harm orders those that spoil none.
	Effect, Harm float64
	// Call is the draw that it is about, and Stack any other call, where one is known.
	Call  *recorded.Call
	Stack recorded.StackID
	// Subject is the shader's name for the matrix that it is about, if it is about one.
	Subject string
}

// Rank folds some candidates, and returns their findings in order.
func Rank(candidates []Candidate) []Finding { return FindingsOf(Sort(Fold(candidates))) }

// Fold merges the candidates of one mistake, and folds each under another that explains it.
func Fold(candidates []Candidate) []Candidate {
	kept := merged(candidates)
	for i := 0; i < len(kept); {
		root := rootOf(kept, i)
		if root < 0 {
			i++
			continue
		}
		kept[root].absorb(kept[i])
		kept[min(root, i)] = kept[root] // a layer may report a consequence first
		kept = slices.Delete(kept, max(root, i), max(root, i)+1)
		i = 0
	}
	return kept
}

// Sort puts the greatest effect on the picture first, and then the certain.
// Otherwise they keep their order, since a log's first message is the likeliest cause.
func Sort(candidates []Candidate) []Candidate {
	slices.SortStableFunc(candidates, func(a, b Candidate) int {
		return cmp.Or(cmp.Compare(b.Effect, a.Effect), cmp.Compare(b.Harm, a.Harm), cmp.Compare(weight(b.Finding), weight(a.Finding)))
	})
	return candidates
}

// FindingsOf is never nil.
func FindingsOf(candidates []Candidate) []Finding {
	findings := []Finding{}
	for _, c := range candidates {
		c.Cause = c.Doubt + c.Cause
		c.ExplainsPicture = c.Effect > 0
		findings = append(findings, c.Finding)
	}
	return findings
}

func weight(f Finding) int {
	switch {
	case f.Certain:
		return 2
	case f.Mistake != "":
		return 1
	}
	return 0
}

func merged(candidates []Candidate) (kept []Candidate) {
	for _, c := range candidates {
		same := slices.IndexFunc(kept, func(k Candidate) bool { return k.Mistake == c.Mistake && (c.Mistake != "" || k.Cause == c.Cause) })
		if same < 0 {
			kept = append(kept, c)
			continue
		}
		if c.Certain && !kept[same].Certain {
			kept[same], c = c, kept[same]
		}
		kept[same].IsRival = kept[same].IsRival && c.IsRival
		kept[same].MessageID = cmp.Or(kept[same].MessageID, c.MessageID)
		kept[same].Follow(c.Finding)
		kept[same].takeEvidence(c)
	}
	return kept
}

// rootOf is the index of a candidate that explains another, or -1. Of two that explain each other, the earlier does.
func rootOf(all []Candidate, index int) int {
	c := all[index]
	for i, root := range all {
		isMutual := c.Mistake.Brings(root.Mistake) && !c.IsRival
		mayOverrule := root.Certain || !c.Certain || i < index || root.Doubt != ""
		if i != index && !root.IsRival && root.Mistake.Brings(c.Mistake) && mayOverrule && (!isMutual || i < index) {
			return i
		}
	}
	return -1
}

// absorb lets a consequence that is surely about depth settle the doubt of which image is meant.
func (c *Candidate) absorb(consequence Candidate) {
	if c.Doubt != "" && consequence.Certain {
		c.Certain, c.Doubt = true, ""
	}
	c.Follow(consequence.Finding)
	c.takeEvidence(consequence)
}

func (c *Candidate) takeEvidence(other Candidate) {
	c.Effect = max(c.Effect, other.Effect)
	c.Harm = max(c.Harm, other.Harm)
	c.Call = cmp.Or(c.Call, other.Call)
}

// Follow counts another finding's messages as this one's.
func (f *Finding) Follow(other Finding) {
	f.Messages += other.Messages
	ids := other.FollowOns
	if other.MessageID != nil {
		ids = append([]string{*other.MessageID}, ids...)
	}
	for _, id := range ids {
		if (f.MessageID == nil || id != *f.MessageID) && !slices.Contains(f.FollowOns, id) {
			f.FollowOns = append(slices.Clip(f.FollowOns), id)
		}
	}
}
