package symptoms

import "testing"

func TestPlainWordsFindTheirKindOfCaseAndNoOther(t *testing.T) {
	cases := []string{"Black since the depth buffer", "Patches of orange", "Trees in front"}
	for description, want := range map[string]int{"My screen is BLACK!": 0, "I see nothing": 0, "z-fighting": 1, "the far one is on top": 2, "help": -1, "": -1} {
		for i, text := range cases {
			if Match(description, text) != (i == want) {
				t.Errorf("%q and %q: got %v", description, text, i != want)
			}
		}
	}
}
