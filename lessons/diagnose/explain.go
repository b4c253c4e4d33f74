package diagnose

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// MostLogBytes is the limit of a log.
const MostLogBytes = 256 << 20

// mostOthers is how many identifiers that are not about depth are listed.
const mostOthers = 200

// sign is a way to know a cause by a message.
type sign struct {
	// ids are the ends of identifiers.
	ids []string
	// Each of when must hold: the text has one of its alternatives, or with a ! none of them.
	when []string
	// isGeneral marks a rule that is not about depth images alone.
	isGeneral bool
}

func depthOnly(ids string, when ...string) sign { return sign{strings.Fields(ids), when, false} }
func anyImage(ids string, when ...string) sign  { return sign{strings.Fields(ids), when, true} }

func hasAny(text, alternatives string) bool {
	for alternative := range strings.SplitSeq(alternatives, "|") {
		if strings.Contains(text, alternative) {
			return true
		}
	}
	return false
}

func (s sign) fits(text string) bool {
	return text == "" || !slices.ContainsFunc(s.when, func(condition string) bool {
		alternatives, isNegated := strings.CutPrefix(condition, "!")
		return hasAny(text, alternatives) == isNegated
	})
}

// depthUsage is the attachment's bit, as old layers print it.
var depthUsage = regexp.MustCompile(`usageflags0x[0-9a-f]*[2367abef][0-9a-f]\.`)

func namesDepth(text string) bool {
	for _, other := range []string{"extent.depth", "colorand/ordepth", "depthpitch"} {
		text = strings.ReplaceAll(text, other, "")
	}
	return hasAny(text, "depth|stencil|vk_format_d16|vk_format_d24|vk_format_d32|vk_format_x8_d|aspectmask0x2|aspectmask0x6|fragment_tests") ||
		strings.Contains(text, "usageflags0x") && depthUsage.MatchString(text)
}

func namesOtherThings(text string) bool {
	return hasAny(text, "color|vk_format_r|vk_format_b|vk_format_a|present_src|shader_read_only|transfer_dst|transfer_src_optimal|vkbuffer|vkcmdcopy|vkcmddispatch|aspectmask0x1")
}

// Other is a message that has no finding.
type Other struct {
	MessageID string `json:"messageId"`
	Count     int    `json:"count"`
	// MentionsDepth marks one that may be about depth, but that the tutor cannot explain.
	MentionsDepth bool `json:"mentionsDepth"`
}

// Verdict says why it has no finding.
func (o Other) Verdict() string {
	if o.MentionsDepth {
		return "mentions depth, but is not one that the tutor can explain"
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

// reading is one way to take a message: as one of some causes, and for sure or not.
type reading struct {
	id            string
	causes        []*cause
	isAboutDepth  bool
	mentionsDepth bool
	isConsequence bool
	format        string
	count         int
}

type candidate struct {
	*cause
	sign
}

func candidatesOf(id string) (candidates []candidate) {
	id = strings.ReplaceAll(id, "_AFTER_", "-AFTER-")
	for _, c := range invalid {
		for _, s := range c.signs {
			if slices.ContainsFunc(s.ids, func(end string) bool { return strings.HasSuffix(id, end) }) {
				candidates = append(candidates, candidate{c, s})
			}
		}
	}
	return candidates
}

func read(m message, candidates []candidate) reading {
	r := reading{id: m.id, mentionsDepth: namesDepth(strings.ToLower(m.id) + m.text), isConsequence: hasAny(m.text, "vk_null_handle|object0x0.|isnull")}
	for _, c := range candidates {
		isSure := !c.isGeneral || r.mentionsDepth
		if c.fits(m.text) && (isSure || !namesOtherThings(m.text)) && !slices.Contains(r.causes, c.cause) {
			r.causes, r.isAboutDepth = append(r.causes, c.cause), r.isAboutDepth || isSure
		}
	}
	for _, format := range state.Formats() {
		if len(r.causes) > 0 && strings.Contains(m.text, strings.ToLower("vk_format_"+format.String())) {
			r.format = format.String()
		}
	}
	return r
}

// Explain reads a log as a terminal or an editor saved it. It may reuse the log's memory.
func Explain(log []byte) (Explanation, error) {
	if len(log) > MostLogBytes {
		return Explanation{}, fmt.Errorf("the log is past the limit of %d MB: keep its beginning, where the cause is", MostLogBytes>>20)
	}
	if zeros := bytes.Count(log, []byte{0}); zeros > 0 && zeros < len(log)/100 { // a program's stray output, and too few for UTF-16
		log = bytes.ReplaceAll(log, []byte{0}, nil)
	}
	log, err := assets.DecodeText(log)
	if err != nil {
		return Explanation{}, err
	}
	var readings []*reading
	candidates, byID := map[string][]candidate{}, map[string][]*reading{}
	for m := range messages(log) {
		if _, known := byID[m.id]; !known {
			if candidates[m.id] = candidatesOf(m.id); len(byID) >= mostOthers && candidates[m.id] == nil || len(byID) >= 10*mostOthers {
				delete(candidates, m.id)
				continue
			}
		}
		r := read(m, candidates[m.id])
		at := slices.IndexFunc(byID[m.id], func(old *reading) bool {
			return old.isAboutDepth == r.isAboutDepth && slices.Equal(old.causes, r.causes)
		})
		if at < 0 {
			at, byID[m.id], readings = len(byID[m.id]), append(byID[m.id], &r), append(readings, &r)
		}
		byID[m.id][at].count++
	}
	return explained(readings), nil
}

func explained(readings []*reading) Explanation {
	e := Explanation{Others: []Other{}}
	var found []Finding
	for _, r := range readings {
		causes := narrowed(r.causes, readings)
		for i, c := range causes {
			f := r.finding(c, len(causes))
			if i == 0 {
				f.Messages = r.count
			}
			found = append(found, f)
		}
		switch {
		case len(causes) > 0:
		case r.isConsequence && len(found) > 0: // a call on something that could not be made
			found[0].Messages += r.count
			found[0].follow(Finding{MessageID: &r.id})
		default:
			e.Others = append(e.Others, Other{r.id, r.count, r.mentionsDepth})
		}
	}
	e.Findings = ranked(found)
	return e
}

// narrowed keeps the one of several causes that another message singles out.
func narrowed(causes []*cause, readings []*reading) []*cause {
	for _, other := range readings {
		if len(causes) > 1 && len(other.causes) == 1 && other.isAboutDepth && slices.Contains(causes, other.causes[0]) {
			return other.causes
		}
	}
	return causes
}

func (r *reading) finding(c *cause, rivals int) Finding {
	f := c.finding(r.isAboutDepth && rivals == 1)
	if f.MessageID = &r.id; f.Setting == "depthFormat" && r.format != "" {
		f.Settings = []string{"depthFormat=" + r.format}
	}
	if !r.isAboutDepth {
		f.Cause = "The message does not say which image it is about. If it is the depth image: " + f.Cause
	}
	if rivals > 1 { // rivals must not fold under one another
		f.cause = new(*c)
		f.cause.explains = ""
	}
	return f
}
