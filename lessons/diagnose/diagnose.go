// Package diagnose finds what is wrong with the depth of someone else's program, from its validation
// messages or from a recorded frame. No cgo.
package diagnose

import (
	"slices"
	"strings"

	"depthtutor/vkcore/state"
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
	// Settings make the same mistake from the defaults.
	Settings []string `json:"settings"`
	Lesson   string   `json:"lesson"`
	// Set is the overrides with which tutor inspect can try the fix.
	Set []string `json:"set"`
	// Messages counts those folded under it, and FollowOns names the ones that are only its consequences.
	Messages  int      `json:"messages"`
	FollowOns []string `json:"followOns"`

	cause *cause
}

// Command opens the same mistake in the tutor.
func (f Finding) Command() string {
	return "tutor sandbox --set " + strings.Join(f.Settings, " --set ")
}

// Heading is how sure it is.
func (f Finding) Heading() string {
	if f.Certain {
		return "Certain"
	}
	return "Likely"
}

// cause is a mistake that the tutor can make too.
type cause struct {
	// settings makes it. The first is what is wrong, and the rest its surroundings.
	settings string
	// words is empty where the broken rule's own will do.
	words, fix, lesson string
	// set is for Finding.Set.
	set string
	// signs are the messages that report it.
	signs []sign
	// explains has the first settings of the causes whose messages it also brings about.
	explains string
}

func (c *cause) key() string { return strings.Fields(c.settings)[0] }

// anyDevice has everything but one format, so that each cause is refused for its own reason.
var anyDevice = func() *state.Device {
	device := &state.Device{DepthBounds: true, DepthClamp: true, DynamicRendering: true, SampleCounts: 4}
	for _, format := range []state.Format{state.D16, state.D32, state.D32S8} {
		device.Formats[format].Optimal = state.AttachmentFeature
	}
	return device
}()

// refusal is nil for a mistake that is valid Vulkan.
func (c *cause) refusal() *state.Refusal {
	s := state.Defaults()
	for assignment := range strings.FieldsSeq(c.settings) {
		if err := s.Assign(assignment); err != nil {
			panic(err) // the causes are part of the program
		}
	}
	_, refusal := state.Describe(s, anyDevice)
	return refusal
}

func (c *cause) finding(isCertain bool) Finding {
	name, _, _ := strings.Cut(c.key(), "=")
	f := Finding{
		Certain: isCertain, Cause: c.words, Fix: c.fix, Setting: name, Member: state.Named(name).Vulkan, Lesson: c.lesson,
		Settings: strings.Fields(c.settings), Set: append([]string{}, strings.Fields(c.set)...), FollowOns: []string{}, cause: c,
	}
	if f.Cause == "" {
		f.Cause = c.refusal().Rule + "."
	}
	return f
}

func (c *cause) brings(other *cause) bool {
	return slices.Contains(strings.Fields(c.explains), other.key())
}

// ranked folds each finding under another that explains it, and puts the certain first.
func ranked(found []Finding) []Finding {
	for i, f := range found { // a layer may report a consequence first
		if root := slices.IndexFunc(found[i:], func(k Finding) bool { return k.Certain && k.cause.brings(f.cause) && !f.cause.brings(k.cause) }); root > 0 {
			found[i], found[i+root] = found[i+root], f
		}
	}
	kept := []Finding{}
	for _, f := range found {
		same := slices.IndexFunc(kept, func(k Finding) bool { return k.cause.key() == f.cause.key() })
		root := slices.IndexFunc(kept, func(k Finding) bool { return k.cause.brings(f.cause) })
		switch {
		case same >= 0:
			k := &kept[same]
			if k.Messages += f.Messages; f.Certain && !k.Certain {
				k.Certain, k.Cause = true, f.Cause
			}
			k.follow(f)
		case root >= 0:
			kept[root].Messages += f.Messages
			kept[root].follow(f)
		default:
			kept = append(kept, f)
		}
	}
	slices.SortStableFunc(kept, func(a, b Finding) int { return strings.Compare(a.Heading(), b.Heading()) })
	return kept
}

func (f *Finding) follow(other Finding) {
	ids := other.FollowOns
	if other.MessageID != nil {
		ids = append([]string{*other.MessageID}, ids...)
	}
	for _, id := range ids {
		if (f.MessageID == nil || id != *f.MessageID) && !slices.Contains(f.FollowOns, id) {
			f.FollowOns = append(f.FollowOns, id)
		}
	}
}
