package widget

import "testing"

func TestAPlotLeavesOutOnlyLinesThatAddNothing(t *testing.T) {
	box, drawn := plot{Corner: V(10, 10), Size: V(100, 50)}, strokes{}
	for _, c := range []struct {
		name   string
		ends   [4]float32
		ink    Color
		isKept bool
	}{
		{"the first", [4]float32{20, 20, 30, 30}, 1, true},
		{"on the same pixels", [4]float32{20.4, 20.9, 30.2, 30}, 1, false},
		{"backwards", [4]float32{30, 30, 20, 20}, 1, false},
		{"in another colour", [4]float32{20, 20, 30, 30}, 2, true},
		{"a pixel longer", [4]float32{20, 20, 31, 30}, 1, true},
		{"across, with both ends outside", [4]float32{0, 0, 200, 100}, 1, true},
		{"left", [4]float32{0, 20, 9, 30}, 1, false},
		{"right", [4]float32{111, 20, 200, 30}, 1, false},
		{"above", [4]float32{20, 0, 30, 9}, 1, false},
		{"below", [4]float32{20, 61, 30, 90}, 1, false},
	} {
		isKept := drawn.admit(box, V(c.ends[0], c.ends[1]), V(c.ends[2], c.ends[3]), c.ink)
		if isKept != c.isKept {
			t.Errorf("%s: drawn is %t, want %t", c.name, isKept, c.isKept)
		}
	}
}
