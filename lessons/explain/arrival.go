package explain

import (
	"fmt"
	"math"
	"strings"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Meeting words a fragment that is about to be tested, without its verdict.
func Meeting(a view.Arrival, s state.Settings) string {
	row := Rows(*a.History, s)[a.Index]
	return fmt.Sprintf("A fragment of %s brings %s. Its cell holds %s.", definite(stepview.NameOnScreen(a.Fragment().Object, s), s), row.Depth, row.Number)
}

// definite has no article for another program's draws, which go by their numbers.
func definite(object string, s state.Settings) string {
	if !s.Source().HasCode {
		return object
	}
	return "the " + object
}

// Comparison is the test alone, short enough to stand beside its cell.
func Comparison(a view.Arrival, s state.Settings, isTested bool) string {
	f, row := a.Fragment(), Rows(*a.History, s)[a.Index]
	if test, _, _ := strings.Cut(row.Test, " → "); isTested || !f.Masked {
		return test
	}
	return row.Depth
}

// Arrival words a fragment's test, and what became of its cell.
func Arrival(a view.Arrival, s state.Settings) string {
	f, row := a.Fragment(), Rows(*a.History, s)[a.Index]
	result := "The cell takes its colour and its number."
	switch {
	case a.History.Format == state.Auto && !f.Discarded:
		return fmt.Sprintf("A fragment of %s arrives, and the cell takes its colour.", definite(stepview.NameOnScreen(f.Object, s), s))
	case f.Discarded && f.Written:
		result = "The cell takes its number, and then the shader discards it."
	case f.Discarded && (f.Passed || !f.Early):
		result = "The shader discards it, and the cell keeps what it had."
	case !f.Passed:
		result = "This fragment is rejected, and the cell keeps what it had."
	case f.Role == state.PrepassRole:
		result = "The cell takes its number alone."
	case !f.Written:
		result = "The cell takes its colour, and keeps its own number."
	}
	if row.Undefined {
		result += " Another driver may differ."
	}
	return fmt.Sprintf("The test for %s is %s. %s", definite(stepview.NameOnScreen(f.Object, s), s), row.Test, result)
}

// Snap is the two closest surfaces at a pixel, among the values that the format can store. Positions
// are in steps of the format, from the smaller stored depth.
type Snap struct {
	Objects [2]string
	// Stored was read from the GPU, and Exact is calculated from the geometry.
	Stored, Exact [2]float64
	// Origin is the depth at position 0, and Step the depth that one position adds.
	Origin, Step float64
}

// ClosestPair reports false for a history without two surfaces that have a defined depth.
func ClosestPair(h state.History, s state.Settings) (snap Snap, found bool) {
	var pair [2]state.Fragment
	apart := func(a, b state.Fragment) float64 { return math.Abs(a.Distance - b.Distance) }
	isPlain := func(f state.Fragment) bool {
		return !f.OutOfRange && f.Role != state.PrepassRole && h.Format != state.Auto && h.Samples == nil && !f.IsSky
	}
	for i, a := range h.Fragments {
		for _, b := range h.Fragments[i+1:] {
			if isPlain(a) && isPlain(b) && (!found || apart(a, b) < apart(pair[0], pair[1])) {
				pair, found = [2]state.Fragment{a, b}, true
			}
		}
	}
	if !found || !s.FollowsCamera() {
		return snap, false
	}
	snap.Origin = min(pair[0].Depth.Value, pair[1].Depth.Value)
	snap.Step = h.Format.Step(snap.Origin)
	for i, f := range pair {
		snap.Objects[i] = stepview.NameOnScreen(f.Object, s)
		snap.Stored[i] = math.Abs(float64(f.Depth.Bits) - float64(min(pair[0].Depth.Bits, pair[1].Depth.Bits)))
		snap.Exact[i] = (s.TestedDepthAt(f.Distance) - snap.Origin) / snap.Step
	}
	return snap, true
}

// Apart is the number of steps between the stored depths.
func (s Snap) Apart() int { return int(max(s.Stored[0], s.Stored[1])) }

func (s Snap) String() string {
	if s.Apart() == 0 {
		return "Both surfaces land on one tick, so the test cannot tell them apart."
	}
	return fmt.Sprintf("The two surfaces land %s apart.", view.Count(s.Apart(), "tick"))
}
