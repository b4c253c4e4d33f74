// Package mistake is the catalogue: one entry for each thing that a program can get wrong about depth. The frame's
// rules, the log reader, inspect, the clinic and the reference all name an entry by its ID. It imports nothing that draws.
package mistake

import (
	"slices"
	"strings"
)

// ID names an entry, in lesson files and in JSON too.
type ID string

// Entry is one mistake.
type Entry struct {
	ID ID
	// Name is a short sentence, as the clinic offers it. Words say what is wrong and why, with no full stop at the end.
	Name, Words string
	// Fix is for the student's own program, and Member is where in it to look.
	Fix, Member string
	Lesson      string
	// IsValid marks a mistake that breaks no rule of Vulkan, so that no layer reports it.
	IsValid bool

	// Settings make it from the defaults: first what is wrong, and then its surroundings. It is empty if the tutor cannot.
	Settings Assignments
	// Remedy mends it in the tutor. Overrides let inspect try the fix in another program.
	Remedy, Overrides Assignments

	// Signs are the messages that betray it. Echoes are further ids that a layer may report for it, and that point elsewhere.
	Signs  []Sign
	Echoes MessageIDs
	// Brings are the mistakes that it also shows up as.
	Brings []ID
}

// Assignments are NAME=VALUE pairs, with spaces between them.
type Assignments string

// List is never nil.
func (a Assignments) List() []string { return append([]string{}, strings.Fields(string(a))...) }

// all has the commonest first among entries that share a message.
var all = slices.Concat(imageEntries, attachmentEntries, barrierEntries, pipelineEntries, readingEntries, validEntries, matrixEntries, positionEntries, lostEntries, lifetimeEntries)

// All lists the catalogue.
func All() []*Entry { return slices.Clone(all) }

// Find is for an ID that a user has written.
func Find(id ID) (*Entry, bool) {
	at := slices.IndexFunc(all, func(e *Entry) bool { return e.ID == id })
	if at < 0 {
		return nil, false
	}
	return all[at], true
}

// Entry is for the IDs that this package declares.
func (id ID) Entry() *Entry {
	entry, found := Find(id)
	if !found {
		panic("mistake: no entry for " + string(id))
	}
	return entry
}

// Brings reports whether another mistake may be only a consequence of this one.
func (id ID) Brings(other ID) bool {
	entry, found := Find(id)
	return found && slices.Contains(entry.Brings, other)
}

// MessageIDs are all under which some version of the layer reports it.
func (e *Entry) MessageIDs() []string {
	var ids []string
	for _, sign := range e.Signs {
		ids = append(ids, sign.IDs.List()...)
	}
	ids = append(ids, e.Echoes.List()...)
	slices.Sort(ids)
	return slices.Compact(ids)
}

// IsRace marks a synchronization hazard, which breaks none of the numbered rules of valid usage.
func (e *Entry) IsRace() bool {
	ids := e.MessageIDs()
	return ids != nil && !slices.ContainsFunc(ids, func(id string) bool { return !slices.Contains(hazards.List(), id) })
}

// withStencil makes the search pick a format that has stencil.
const withStencil = " formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT"
