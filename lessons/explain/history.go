package explain

import (
	"fmt"
	"math"
	"strconv"

	"depthtutor/vkcore/state"
)

// Row is a fragment of a pixel's history, in words.
type Row struct {
	Source, Depth, Stored, Test, Verdict string
}

// Fragment words one fragment, with as many digits as it takes to see why the test went as it did.
func Fragment(f state.Fragment, format state.Format) Row {
	digits := 4
	for f.Depth.Value > 0 && f.Depth.Value*math.Pow10(digits) < 1000 && digits < 12 { // reversed Z gives tiny depths
		digits++
	}
	for f.Depth.Value != f.Stored.Value && digits < 45 && fixed(f.Depth.Value, digits) == fixed(f.Stored.Value, digits) {
		digits++
	}
	row := Row{Source: fmt.Sprintf("%s, triangle %d", f.Object, f.Triangle), Depth: fixed(f.Depth.Value, digits), Stored: "nothing", Verdict: "rejected"}
	if f.Role == state.PrepassRole {
		row.Source += " (pre-pass)"
	}
	if format != state.Auto {
		row.Stored = fixed(f.Stored.Value, digits) + " " + Bits(f.Stored, format)
	}
	switch {
	case f.Masked:
		row.Test = "stencil or bounds → false"
	case format == state.Auto:
		row.Test = "no attachment"
	case !f.Tested:
		row.Test = "test off"
	case f.Op == state.Never || f.Op == state.Always:
		row.Test = fmt.Sprintf("%s → %t", f.Op.Name(), f.Passed)
	default:
		row.Test = fmt.Sprintf("%s %s %s → %t", row.Depth, f.Op.Symbol(), fixed(f.Stored.Value, digits), f.Passed)
	}
	if f.Written {
		row.Verdict = "passed, written"
	} else if f.Passed {
		row.Verdict = "passed, not written"
	}
	return row
}

func fixed(value float64, digits int) string { return strconv.FormatFloat(value, 'f', digits, 64) }

// Bits is a stored depth in hexadecimal, as wide as its format.
func Bits(depth state.Depth, format state.Format) string {
	return fmt.Sprintf("0x%0*X", format.Bits()/4, depth.Bits)
}

// Miss words why a triangle on the pixel's ray gave no fragment.
func Miss(m state.Miss, s state.Settings) string {
	cause := map[state.MissCause]string{
		state.Culled:             "was culled by " + s.CullMode.String(),
		state.TooNear:            fmt.Sprintf("was clipped: it is nearer than the near plane at %v", s.Near),
		state.TooFar:             fmt.Sprintf("was clipped: it is beyond the far plane at %v", s.Far),
		state.OutsideVulkanRange: "was clipped: OpenGL's range gives a negative Z to what is " + lostZone(s),
	}[m.Cause]
	return fmt.Sprintf("%s, triangle %d, at distance %.3f, %s.", m.Object, m.Triangle, m.Distance, cause)
}

// Outcome words what the pixel holds at the end of the frame.
func Outcome(h state.History, s state.Settings) string {
	text := "No fragment reached this pixel."
	if survivor, ok := h.Survivor(); ok {
		text = fmt.Sprintf("Last coloured by: %s.", survivor.Object)
	} else if len(h.Fragments) > 0 {
		text = "No fragment coloured this pixel."
	}
	if h.Format != state.Auto {
		text += fmt.Sprintf(" Final depth %.6g (%s in %s).", h.FinalDepth.Value, Bits(h.FinalDepth, h.Format), h.Format)
	}
	if s.UndefinedColor() || s.UndefinedDepth() {
		text += " DONT_CARE leaves contents undefined, so another driver may differ."
	}
	return text
}
