// Package explain puts measurements into words. It gives a reason only after a render has borne it out.
package explain

import (
	"errors"
	"image"
	"slices"

	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Note says what a change did.
type Note struct {
	Changed  int
	Headline string
	// Reason is empty when no check confirmed one.
	Reason string
	// Offer is NAME=VALUE pairs under which the same change does alter the picture.
	Offer []string
	// InWords says the same as String does, without the counts, and names the objects where it can.
	InWords string
}

const noPicture = "No picture"

func (n Note) String() string {
	switch {
	case n.Headline == "":
		return ""
	case n.Reason == "":
		return n.Headline + "."
	}
	return n.Headline + ": " + n.Reason + "."
}

// Change measures the step from before to after, both seen with after's camera and clock.
func Change(gpu view.GPU, before, after state.Settings, size image.Point) (Note, error) {
	before = before.WithCameraOf(after)
	e := &experiment{Comparison: render.Compare(gpu, size), gpu: gpu, before: before, after: after, fields: state.Differences(before, after)}
	note := e.note()
	note.InWords = e.inWords(note)
	return note, e.Err
}

// Emptiness says why a picture is empty, and reports false when it is not.
func Emptiness(gpu view.GPU, s state.Settings, size image.Point) (Note, bool, error) {
	e := &experiment{Comparison: render.Compare(gpu, size), gpu: gpu, before: s, after: s}
	if picture, err := e.Colors(s); err != nil || !s.Source().HasCode || e.undefined(s).Color != "" || !view.IsBare(picture, gpu.Mesh(s)) {
		return Note{}, false, e.Err
	}
	note := Note{Headline: "The picture is empty", Reason: e.whyEmpty()}
	note.InWords = e.inWords(note)
	return note, true, e.Err
}

// experiment is one change, and the means to try variations of it.
type experiment struct {
	*render.Comparison
	gpu           view.GPU
	before, after state.Settings
	fields        []*state.Field
	// reasonInWords is nil unless the reason has counts in it.
	reasonInWords *string
	// reasonStandsAlone says that those words also tell what has changed.
	reasonStandsAlone bool
}

func (e *experiment) note() Note {
	err := e.Draw(e.after)
	if refusal, refused := errors.AsType[*state.Refusal](err); refused {
		if refusal.Invalid() {
			return Note{Headline: noPicture, Reason: "the program is invalid, so this app does not run it"}
		}
		return Note{Headline: noPicture, Reason: "the program gives up before it draws"}
	}
	err = e.Draw(e.before)
	note := Note{Headline: "The program runs again"}
	if err == nil {
		note.Changed = e.Differing(e.before, e.after)
		note.Headline = view.Count(note.Changed, "pixel") + " changed"
	}
	undefined := e.undefined(e.after).Color
	switch {
	case undefined != "":
		note.Reason = undefined + ", so this is only what one driver happened to leave"
	case !e.after.Source().HasCode: // the other reasons are of the tutor's own programs
		note.Reason = e.whyAtWork(note.Changed)
		return note
	case e.isBare(e.after):
		note.Headline += ", and the picture is empty"
		note.Reason = e.whyEmpty()
	case err != nil || e.undefined(e.before).Color != "":
	case e.before.MatrixMistakes() != e.after.MatrixMistakes() && e.before.AsMeant() == e.after.AsMeant():
		note.Reason = e.whyMoved(note.Changed)
	case e.hasOwnStates():
		note.Reason = e.whyAtWork(note.Changed)
	case note.Changed == 0:
		note.Reason = e.whyUnchanged()
	default:
		note.Reason = e.whyChanged()
	}
	if err == nil && note.Changed == 0 && len(e.fields) > 0 && undefined == "" {
		note.Offer = e.findOffer()
	}
	return note
}

// hasOwnStates reports whether objects overrule the settings that the other reasons speak of, or the
// frame goes beyond the chapter's.
func (e *experiment) hasOwnStates() bool {
	isSpecial := func(o assets.Object) bool { return o.Own != nil || o.Cutout }
	isMiscalculated := e.before.MatrixMistakes().Any() || e.after.MatrixMistakes().Any()
	return isMiscalculated || !e.before.IsPlain() || !e.after.IsPlain() || slices.ContainsFunc(e.gpu.Mesh(e.after).Objects, isSpecial)
}

// only reports whether the change touches nothing but the named settings.
func (e *experiment) only(names ...string) bool {
	undone := e.after
	for _, name := range names {
		undone = with(undone, state.Named(name).Assignment(e.before))
	}
	return len(e.fields) > 0 && undone == e.before
}

// with applies assignments that this package wrote.
func with(s state.Settings, assignments ...string) state.Settings {
	for _, assignment := range assignments {
		if err := s.Assign(assignment); err != nil {
			panic(err)
		}
	}
	return s
}
