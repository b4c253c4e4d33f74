// Package finding is what the tutor says of someone else's program, and in which order. No cgo.
package finding

import (
	"cmp"
	"fmt"
	"strings"

	"depthtutor/internal/mistake"
)

// Finding is one cause.
type Finding struct {
	// Certain means that the state or the message proves it. Otherwise it is likely.
	Certain bool   `json:"certain"`
	Cause   string `json:"cause"`
	Fix     string `json:"fix"`
	// Setting is the tutor's name for what is wrong, and Member Vulkan's.
	Setting   string  `json:"setting"`
	Member    string  `json:"member"`
	MessageID *string `json:"messageId"`
	// Settings make the same mistake from the defaults. There are none for one that the tutor cannot make.
	Settings []string `json:"settings"`
	Lesson   string   `json:"lesson"`
	// Set is the overrides with which tutor inspect can try the fix.
	Set []string `json:"set"`
	// Messages counts those folded under it, and FollowOns names the ones that are only its consequences.
	Messages  int      `json:"messages"`
	FollowOns []string `json:"followOns"`
	// Mistake is its entry in the catalogue. It is empty for a rule about depth that has none.
	Mistake mistake.ID `json:"mistake"`
	// ExplainsPicture is false of a finding that is true, but does no harm to the recorded picture. A log alone has no picture to explain.
	ExplainsPicture bool `json:"explainsPicture"`
	// At is nil where the program has no debug information.
	At *Place `json:"at"`
	// Evidence is lines of measurements, such as vertices or a matrix, that want a fixed-width font.
	Evidence []string `json:"evidence"`
}

// Of is a catalogue's entry in its own words.
func Of(id mistake.ID, isCertain bool) Finding {
	entry := id.Entry()
	setting, _, _ := strings.Cut(string(entry.Settings), "=")
	return Finding{
		Certain: isCertain, Cause: entry.Words + ".", Fix: entry.Fix, Setting: setting, Member: entry.Member, Lesson: entry.Lesson,
		Settings: entry.Settings.List(), Set: entry.Overrides.List(), FollowOns: []string{}, Evidence: []string{}, Mistake: id,
	}
}

// Command opens the same mistake in the tutor. It is empty if the tutor cannot make it.
func (f Finding) Command() string {
	if len(f.Settings) == 0 {
		return ""
	}
	return "tutor sandbox --set " + strings.Join(f.Settings, " --set ")
}

// Heading is how sure it is.
func (f Finding) Heading() string {
	switch {
	case f.Certain:
		return "Certain"
	case f.Mistake == "" && f.Lesson == "":
		return "Validation error"
	case f.Mistake == "":
		return "About depth"
	}
	return "Likely"
}

// Standing is what can be said of a message that has no finding.
type Standing string

// The standings. Elsewhere needs evidence: a rule that is about something else, or a message that names something else.
const (
	Elsewhere Standing = "elsewhere"
	Undecided Standing = "undecided"
	OfDepth   Standing = "depth"
)

// Other is a message that has no finding.
type Other struct {
	// MessageID is empty for a message without one, which goes by its Call.
	MessageID string `json:"messageId"`
	Call      string `json:"call"`
	Count     int    `json:"count"`
	// MentionsDepth marks one that may be about depth, but that the tutor cannot explain.
	MentionsDepth bool     `json:"mentionsDepth"`
	Standing      Standing `json:"standing"`
	// IsUnknown marks an id that is in no registry that the tutor has.
	IsUnknown bool `json:"unknown"`
	// Text and At are what the layer first said, and of which call. Only tutor inspect has them.
	Text string `json:"text"`
	At   *Place `json:"at"`
}

// Name stands for it in a sentence.
func (o Other) Name() string {
	return cmp.Or(o.MessageID, "A message with no id from "+cmp.Or(o.Call, "the layer"))
}

// Sentence names it, and says why it has no finding.
func (o Other) Sentence() string {
	times := fmt.Sprint(o.Count, " times")
	if o.Count == 1 {
		times = "1 time"
	}
	return fmt.Sprintf("%s (%s) %s.", o.Name(), times, o.Verdict())
}

// Verdict says why it has no finding.
func (o Other) Verdict() string {
	switch {
	case o.MentionsDepth && o.IsUnknown:
		return "is unknown to the tutor, and mentions depth"
	case o.MentionsDepth:
		return "mentions depth, but is not one that the tutor can explain"
	case o.Standing == Undecided && o.IsUnknown:
		return "is unknown to the tutor"
	case o.Standing == Undecided:
		return "names nothing of depth, though it could be about any image"
	case o.IsUnknown:
		return "is unknown to the tutor, but what it says is not about depth"
	}
	return "is not about depth"
}

// Explanation is what a log says, the likeliest cause first.
type Explanation struct {
	Findings []Finding `json:"findings"`
	Others   []Other   `json:"others"`
}

// IsEmpty reports whether the log had no validation message.
func (e Explanation) IsEmpty() bool { return len(e.Findings)+len(e.Others) == 0 }
