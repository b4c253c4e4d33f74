package layout

import "testing"

func TestPlainWordsFindTheirKindOfCaseAndNoOther(t *testing.T) {
	cases := [][2]string{{"As in the book", "It went black."}, {"Patches of orange", "It should be black."}, {"Trees in front", ""}}
	for description, want := range map[string]int{"My screen is BLACK!": 0, "I see nothing": 0, "z-fighting": 1, "the far one is on top": 2, "help": -1, "": -1} {
		for i, text := range cases {
			if matchesSymptom(description, text[0], text[1]) != (i == want) {
				t.Errorf("%q and %q: got %v", description, text, i != want)
			}
		}
	}
}
