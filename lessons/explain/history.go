package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Row is a fragment of a pixel's history, in words.
type Row struct {
	Source, Depth, Stored, Test, Verdict string
	// Number is Stored without its bits.
	Number string
	// Undefined means that the verdict rests on a value that Vulkan does not define.
	Undefined bool
}

const undefined = "undefined"

// Rows words a history's fragments, with as many digits as it takes to tell all its depths apart.
func Rows(h state.History, s state.Settings) []Row {
	rows, _ := narrate(h, s)
	return rows
}

// narrate also returns the final depth as text.
func narrate(h state.History, s state.Settings) (rows []Row, final string) {
	depths := []float64{h.FinalDepth.Value}
	for _, f := range h.Fragments {
		depths = append(depths, f.Depth.Value, f.Stored.Value)
	}
	digits := view.Digits(depths...)
	number := func(depth state.Depth, isUndefined bool) string {
		if isUndefined {
			return undefined
		}
		return strconv.FormatFloat(depth.Value, 'f', digits, 64)
	}
	storedUndefined, inSecondPass := h.UndefinedAtStart.Depth, false
	beginSecondPass := func() {
		if !inSecondPass {
			isKept := s.SecondLoadOp == state.Load && !s.OwnDepthImage
			storedUndefined, inSecondPass = h.UndefinedAtSecond.Depth || isKept && storedUndefined, true
		}
	}
	for _, f := range h.Fragments {
		if f.InSecondPass {
			beginSecondPass()
		}
		depth, stored := number(f.Depth, f.OutOfRange), number(f.Stored, storedUndefined)
		row := Row{Source: sourceOf(f, s), Depth: depth, Stored: stored, Number: stored, Test: testOf(f, h.Format, s, depth, stored), Verdict: verdictOf(f, h.Format)}
		if h.Format == state.Auto {
			row.Stored = "nothing"
		} else if !storedUndefined {
			row.Stored += " " + Bits(f.Stored, h.Format)
		}
		compares := f.Tested && !f.Masked && (f.Early || !f.Discarded) && f.Op != state.Always && f.Op != state.Never
		if row.Undefined = compares && (f.OutOfRange || storedUndefined) || s.BoundsTest && storedUndefined || h.UndefinedAtStart.Stencil && s.TestsStencil(h.Format); row.Undefined {
			row.Verdict += " on this driver"
		}
		switch {
		case row.Undefined:
			storedUndefined = storedUndefined || f.Writes
		case f.Passed && f.Writes:
			storedUndefined = f.OutOfRange
		}
		rows = append(rows, row)
	}
	if s.SecondPass != state.NoSecondPass {
		beginSecondPass()
	}
	return rows, number(h.FinalDepth, storedUndefined || !inSecondPass && s.DepthStoreOp == state.StoreDontCare)
}

func sourceOf(f state.Fragment, s state.Settings) string {
	source := fmt.Sprintf("%s, triangle %d", stepview.NameOnScreen(f.Object, s), f.Triangle)
	if f.Role == state.PrepassRole {
		source += " (pre-pass)"
	}
	if f.InSecondPass {
		source += " (second pass)"
	}
	return source
}

func testOf(f state.Fragment, format state.Format, s state.Settings, depth, stored string) string {
	switch {
	case f.Discarded && !f.Early:
		return "not tested"
	case f.Masked:
		return maskName(s, format) + " → false"
	case format == state.Auto:
		return "no attachment"
	case !f.Tested:
		return "test off"
	case f.Op == state.Never || f.Op == state.Always:
		return fmt.Sprintf("%s → %t", f.Op.Name(), f.Passed)
	}
	return fmt.Sprintf("%s %s %s → %t", depth, f.Op.Symbol(), stored, f.Passed)
}

func maskName(s state.Settings, format state.Format) string {
	switch stencil := s.TestsStencil(format); {
	case stencil && !s.BoundsTest:
		return "stencil test"
	case s.BoundsTest && !stencil:
		return "bounds test"
	}
	return "stencil or bounds"
}

func verdictOf(f state.Fragment, format state.Format) string {
	colour := "colour written"
	if f.Role == state.GlassRole {
		colour = "colour blended"
	}
	switch {
	case f.Discarded && f.Written:
		return "depth written, then discarded by the shader"
	case f.Discarded && (f.Passed || !f.Early):
		return "discarded by the shader"
	case !f.Passed:
		return "rejected"
	case format == state.Auto:
		return colour
	case f.Role == state.PrepassRole:
		return "depth written, colour unchanged"
	case f.Written:
		return colour + ", depth written"
	}
	return colour + ", depth unchanged"
}

// Bits is a stored depth in hexadecimal, as wide as its format.
func Bits(depth state.Depth, format state.Format) string {
	return fmt.Sprintf("0x%0*X", format.Bits()/4, depth.Bits)
}

// Miss words why a triangle on the pixel's ray gave no fragment.
func Miss(m state.Miss, s state.Settings) string {
	cause := map[state.MissCause]string{
		state.Culled:             "was culled by " + cmp.Or(m.Cull, s.CullMode).String(),
		state.TooNear:            fmt.Sprintf("was clipped: it is nearer than the near plane at %v", s.Near),
		state.TooFar:             fmt.Sprintf("was clipped: it is beyond the far plane at %v", s.Far),
		state.OutsideClipVolume:  "was clipped: its z is not between 0 and its w",
		state.OutsideVulkanRange: "was clipped: with OpenGL's range, Vulkan clips whatever is " + lostZone(s),
	}[m.Cause]
	if !s.Source().HasDistances {
		return fmt.Sprintf("%s, triangle %d, %s.", stepview.NameOnScreen(m.Object, s), m.Triangle, cause)
	}
	return fmt.Sprintf("%s, triangle %d, at distance %.3f, %s.", stepview.NameOnScreen(m.Object, s), m.Triangle, m.Distance, cause)
}

// Outcome words what the pixel holds at the end of the frame, with the bits of its depth.
func Outcome(h state.History, s state.Settings) string { return outcome(h, s, true) }

// OutcomeInWords is Outcome without the bits.
func OutcomeInWords(h state.History, s state.Settings) string { return outcome(h, s, false) }

func outcome(h state.History, s state.Settings, withBits bool) string {
	if h.Samples != nil {
		return resolved(h, s)
	}
	text := "No fragment reached this pixel."
	if survivor, ok := h.Survivor(); ok {
		text = fmt.Sprintf("Last coloured by: %s.", stepview.NameOnScreen(survivor.Object, s))
	} else if len(h.Fragments) > 0 {
		text = "No fragment coloured this pixel."
	}
	rows, final := narrate(h, s)
	if final == undefined && h.Format != state.Auto {
		text += " The final depth is undefined."
	} else if h.Format != state.Auto && withBits {
		text += fmt.Sprintf(" Final depth %s (%s in %s).", final, Bits(h.FinalDepth, h.Format), h.Format)
	} else if h.Format != state.Auto {
		text += fmt.Sprintf(" The pixel ends with the depth %s.", final)
	}
	if s.Fog.IsOn {
		text += fmt.Sprintf(" The fog pass samples that depth, and leaves the colour %d, %d, %d.", h.FinalColor[0], h.FinalColor[1], h.FinalColor[2])
	}
	if slices.ContainsFunc(h.Fragments, func(f state.Fragment) bool { return f.OutOfRange }) {
		text += fmt.Sprintf(" A depth outside the viewport's range, %v to %v, is undefined.", s.MinDepth, s.MaxDepth)
	}
	if s.UndefinedColor() || s.UndefinedDepth() || h.UndefinedAtSecond.Depth || h.UndefinedAtStart.Stencil && s.TestsStencil(h.Format) {
		text += " DONT_CARE, or a transition from UNDEFINED, leaves contents undefined."
	}
	if s.UndefinedColor() || slices.ContainsFunc(rows, func(row Row) bool { return row.Undefined }) {
		text += " Another driver may give another colour."
	}
	if s.Shadows && !s.ShadowCompare {
		text += " Without compareEnable, the shadow that it got is undefined."
	}
	if s.StencilMask != state.NoMask && !s.TestsStencil(h.Format) {
		text += " The stencil test is skipped: the pass has no stencil component."
		if !s.BoundsTest && slices.ContainsFunc(h.Fragments, func(f state.Fragment) bool { return f.Masked }) {
			text += " This driver runs it all the same, against the specification."
		}
	}
	if s.BoundsTest && h.Format == state.Auto {
		text += " The bounds test is skipped: it needs an attachment."
	}
	return text
}

// Part is the history of a pixel, or of one of its samples.
type Part struct {
	// Title is empty for a whole pixel.
	Title string
	state.History
}

// Parts lists a pixel's samples, or else the pixel itself.
func Parts(h state.History) (parts []Part) {
	if h.Samples == nil {
		return []Part{{History: h}}
	}
	for i, sample := range h.Samples {
		parts = append(parts, Part{fmt.Sprint("Sample ", i), sample})
	}
	return parts
}

func resolved(h state.History, s state.Settings) string {
	var winners []string
	for _, sample := range h.Samples {
		survivor, _ := sample.Survivor()
		winners = append(winners, cmp.Or(survivor.Object, "nothing"))
	}
	text := fmt.Sprintf("The samples were last coloured by: %s.", strings.Join(winners, ", "))
	if s.Fog.IsOn {
		text += " Fog is then blended into each."
	}
	text += fmt.Sprintf(" The resolve blends them into %d, %d, %d.", h.FinalColor[0], h.FinalColor[1], h.FinalColor[2])
	if s.UndefinedColor() || s.Shadows && !s.ShadowCompare {
		text += " That colour is undefined, and another driver may give another."
	}
	return text
}
