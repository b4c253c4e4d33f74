package explain

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/render"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore/state"
)

// This file says what a change did without any count. It takes a few of the pixels that changed, and asks the GPU
// which object each showed before and after.

const (
	sampledPixels = 9
	// mostSampledIndices leaves out models in which a pixel's history takes long to find.
	mostSampledIndices = 600_000
)

// counted returns a reason that has counts or a setting's name in it, and keeps the same in words, which may be none.
func (e *experiment) counted(inWords, format string, arguments ...any) string {
	e.reasonInWords = &inWords
	return fmt.Sprintf(format, arguments...)
}

func moreOrFewer(was, now int) string {
	if now > was {
		return "more"
	}
	return "fewer"
}

// wrongPixelsInWords calls a change of under a quarter no change, since rounding alone moves the count by that much.
func wrongPixelsInWords(was, now int) string {
	switch {
	case now == 0:
		return "every pixel now shows the nearest surface"
	case was == 0:
		return "some pixels now show the wrong surface"
	case 4*max(was, now) < 5*min(was, now):
		return "about as many pixels as before show the wrong surface"
	}
	return moreOrFewer(was, now) + " pixels now show the wrong surface"
}

func sentence(words string) string {
	if words == "" {
		return ""
	}
	return strings.ToUpper(words[:1]) + words[1:] + "."
}

// inWords is a note as it is said under the picture.
func (e *experiment) inWords(note Note) string {
	reason := sentence(*cmp.Or(e.reasonInWords, &note.Reason))
	what := sentence(note.Headline)
	switch {
	case !e.HasPicture(e.after):
		what = "There is no picture."
	case strings.Contains(note.Headline, "is empty"):
		what = "The picture is empty."
	case !e.HasPicture(e.before):
	case note.Changed == 0:
		what = "The picture is the same."
	case e.reasonStandsAlone:
		return reason
	default:
		var fate string
		what, fate = e.whatChanged()
		if e.reasonInWords != nil || reason == "" { // a count of rejected fragments says less
			reason = cmp.Or(fate, reason)
		}
	}
	return strings.TrimSpace(what + " " + reason)
}

// changedPixels returns a few, evenly spread over all those that changed.
func (e *experiment) changedPixels() (pixels []image.Point) {
	total, seen := e.Differing(e.before, e.after), 0
	for first, length := range e.Differences(e.before, e.after) {
		for i := first; i < first+length; i++ {
			if seen >= total*(2*len(pixels)+1)/(2*sampledPixels) && len(pixels) < sampledPixels {
				pixels = append(pixels, image.Pt(i%e.Size.X, i/e.Size.X))
			}
			seen++
		}
	}
	return pixels
}

// exchange is which objects have won the sampled pixels, and which have lost them.
type exchange struct {
	winners, losers []string
	// Of the pixels that had an object and have one now: how many there are, in how many the loser still makes a fragment, and in how many that fails the depth test.
	taken, covered, rejected int
}

func (x *exchange) add(was, now state.History, nameOf func(state.Fragment) string) {
	loser, wasShown := was.Survivor()
	winner, isShown := now.Survivor()
	if wasShown && !slices.Contains(x.losers, nameOf(loser)) {
		x.losers = append(x.losers, nameOf(loser))
	}
	if isShown && !slices.Contains(x.winners, nameOf(winner)) {
		x.winners = append(x.winners, nameOf(winner))
	}
	if !wasShown || !isShown {
		return
	}
	x.taken++
	ofLoser := slices.DeleteFunc(slices.Clone(now.Fragments), func(f state.Fragment) bool { return f.Object != loser.Object })
	if len(ofLoser) > 0 {
		x.covered++
	}
	if len(ofLoser) > 0 && !slices.ContainsFunc(ofLoser, func(f state.Fragment) bool { return f.Passed || f.Masked || !f.Tested }) {
		x.rejected++
	}
}

// whatChanged names the objects if it can. fate is a second sentence, on why one of them has lost its pixels.
func (e *experiment) whatChanged() (what, fate string) {
	const unnamed = "The picture has changed."
	isTraceable := e.after.Source().HasCode && e.isOpaque() && e.before.Samples() == 1 && e.after.Samples() == 1 && len(e.gpu.Mesh(e.after).Indices) <= mostSampledIndices
	if !isTraceable || e.undefined(e.before).Color != "" || e.undefined(e.after).Color != "" {
		return unnamed, ""
	}
	nameOf := func(f state.Fragment) string { return e.nameOf(f.Object) }
	var x exchange
	for _, pixel := range e.changedPixels() {
		was, err := e.gpu.History(e.before, e.Size, pixel)
		now, laterErr := e.gpu.History(e.after, e.Size, pixel)
		if err != nil || laterErr != nil { // some devices cannot copy a depth format
			return unnamed, ""
		}
		x.add(was, now, nameOf)
	}
	winners, losers := strings.Join(x.winners, " and "), strings.Join(x.losers, " and ")
	switch {
	case len(x.winners) > 2, len(x.losers) > 2, winners+losers == "", slices.ContainsFunc(x.winners, func(name string) bool { return slices.Contains(x.losers, name) }):
		return unnamed, ""
	case e.before.Lens != e.after.Lens, e.before.FOV != e.after.FOV: // the objects have only changed their sizes
		return unnamed, ""
	case losers == "":
		return "Pixels that were empty now show " + winners + ".", ""
	case x.covered == 0 || x.covered < x.taken || len(x.winners) > 1:
		return cmp.Or(e.whatHasGone(x.losers), unnamed), ""
	case x.rejected == x.taken:
		fate = "There, the fragments of " + losers + " fail the depth test."
	}
	return sentence(winners + " now covers part of " + losers), fate
}

// nameOf drops an object's number, since plane 1 and plane 2 are alike to a reader.
func (e *experiment) nameOf(object string) string {
	return "the " + strings.TrimRight(stepview.NameOnScreen(object, e.after), " 0123456789")
}

// whatHasGone tells the objects that have lost all their pixels from those that have lost some. It is empty if it cannot.
func (e *experiment) whatHasGone(losers []string) string {
	const mostObjects = 255
	renderer, err := render.Of(e.gpu)
	if err != nil || len(e.gpu.Mesh(e.after).Objects) >= mostObjects {
		return ""
	}
	shown, err := renderer.ObjectsShown(e.after, e.Size)
	if err != nil {
		return ""
	}
	var gone, cut, sentences []string
	for _, name := range losers {
		if slices.ContainsFunc(shown, func(object string) bool { return e.nameOf(object) == name }) {
			cut = append(cut, name)
		} else {
			gone = append(gone, name)
		}
	}
	if gone != nil {
		sentences = append(sentences, "The picture no longer shows "+strings.Join(gone, " or ")+".")
	}
	if cut != nil {
		sentences = append(sentences, "The picture has lost a part of "+strings.Join(cut, " and of ")+".")
	}
	return strings.Join(sentences, " ")
}
