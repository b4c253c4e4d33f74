package judge

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
)

// This file joins what the log of validation messages means to when each was raised, and by which call.

// heard returns the first message with an id, or a zero one.
func (run *Run) heard(id *string) recorded.Message {
	at := slices.IndexFunc(run.History.Messages, func(m recorded.Message) bool { return id != nil && m.ID == *id })
	if at < 0 {
		return recorded.Message{}
	}
	return run.History.Messages[at]
}

func (run *Run) fromMessages() (all []finding.Candidate) {
	if run.Said == nil {
		return nil
	}
	for _, f := range run.Said.Findings {
		message := run.heard(f.MessageID)
		c := finding.Candidate{Finding: f, Stack: message.Stack, IsRival: f.MessageID != nil && !f.Certain && hasRival(f, run.Said.Findings)}
		if message.Phase != recorded.Recording {
			c.Harm = harmOfFailure
			c.Cause += " This came" + launch.PhaseWords(message.Phase) + "."
		}
		if f.Mistake == "" && message.Text != "" {
			c.Cause += " The layer says: " + plainText(message.Text)
		}
		all = append(all, c)
	}
	return all
}

func hasRival(f finding.Finding, all []finding.Finding) bool {
	return slices.ContainsFunc(all, func(other finding.Finding) bool {
		return other.Mistake != f.Mistake && other.MessageID != nil && *other.MessageID == *f.MessageID
	})
}

var (
	heading = regexp.MustCompile(`(?s)^Validation Error: \[.*?MessageID = \w+( \|)?`)
	link    = regexp.MustCompile(`\s*\(https?://\S*\)`)
)

// plainText drops a message's list of handles and its link, and puts it on one line.
func plainText(message string) string {
	const longest = 700
	text := []rune(finding.Printable(strings.Join(strings.Fields(link.ReplaceAllString(heading.ReplaceAllString(message, ""), "")), " ")))
	if len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return string(text)
}

// otherMessages gives each message without a finding its text and its line. It folds those that a finding accounts for.
func (run *Run) otherMessages(candidates []finding.Candidate) []finding.Other {
	others := []finding.Other{}
	if run.Said == nil {
		return others
	}
	for _, other := range run.Said.Others {
		isEcho := func(c finding.Candidate) bool {
			entry, exists := mistake.Find(c.Mistake)
			return exists && !entry.IsRace() && slices.ContainsFunc(entry.Echoes.List(), func(end string) bool { return strings.HasSuffix(other.MessageID, end) })
		}
		if at := slices.IndexFunc(candidates, isEcho); at >= 0 {
			candidates[at].MessageID = cmp.Or(candidates[at].MessageID, &other.MessageID)
			candidates[at].Follow(finding.Finding{MessageID: &other.MessageID, Messages: other.Count})
			continue
		}
		isItsOwnFinding := func(c finding.Candidate) bool { return c.MessageID != nil && *c.MessageID == other.MessageID }
		if slices.ContainsFunc(candidates, isItsOwnFinding) {
			continue
		}
		// One rule may be broken by several kinds of object, which the log's reader tells apart.
		if at := slices.IndexFunc(others, func(o finding.Other) bool { return o.Name() == other.Name() }); at >= 0 {
			others[at].Count += other.Count
			others[at].MentionsDepth = others[at].MentionsDepth || other.MentionsDepth
			continue
		}
		message := run.heard(&other.MessageID)
		other.Text = plainText(message.Text)
		other.At = run.find(source.Query{Stack: message.Stack})
		others = append(others, other)
	}
	return others
}

// unexplained returns the first message from before the window was touched that has no finding, is no race, and fits.
func (run *Run) unexplained(fits func(finding.Other) bool) *finding.Candidate {
	if run.Said == nil {
		return nil
	}
	for _, other := range run.Said.Others {
		message := run.heard(&other.MessageID)
		if message.Text == "" || message.Phase != recorded.Recording || strings.HasPrefix(other.MessageID, "SYNC-") || !fits(other) {
			continue
		}
		f := finding.Finding{
			Cause: plainText(message.Text), Fix: "Fix this error first: what a driver does after it is undefined.", Member: other.Call,
			MessageID: &other.MessageID, Messages: other.Count, Settings: []string{}, Set: []string{}, FollowOns: []string{}, Evidence: []string{},
		}
		if unboundSet.MatchString(message.Text) {
			f.Cause = "The shaders of this draw use a descriptor set that is not bound. The layer says: " + f.Cause
			f.Fix = "Call vkCmdBindDescriptorSets before the draw."
		}
		return &finding.Candidate{Finding: f, Effect: allOfIt, Harm: harmOfMisfit, Stack: message.Stack}
	}
	return nil
}

// unboundSet has the words of an older validation layer, which names a null layout, and those of a newer one.
var unboundSet = regexp.MustCompile(`pipeline layout \(VkPipelineLayout 0x0\[|set[^.]* (is not|was never) bound`)

var feedsADraw = regexp.MustCompile(`vkCmd(Draw|Bind|Push|Set)|vkUpdateDescriptor|VkWriteDescriptor|VkDescriptorBufferInfo|vkCmdCopyBuffer|InputNotProduced|Input-07904`)

// errorInDrawing is the first objection to a draw, or to what it reads.
func (run *Run) errorInDrawing() *finding.Candidate {
	return run.unexplained(func(other finding.Other) bool { return feedsADraw.MatchString(other.Call + " " + other.MessageID) })
}

// firstError prefers an objection to a draw, since a program may have run for long with others.
func (run *Run) firstError() *finding.Candidate {
	if run.Failure == "" {
		return nil
	}
	return cmp.Or(run.errorInDrawing(), run.unexplained(func(finding.Other) bool { return true }))
}
