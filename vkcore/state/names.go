package state

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Pick finds text among names in any letter case. Its error suggests the nearest name.
func Pick(what, text string, names []string) (int, error) {
	text = strings.TrimSpace(text)
	for i, name := range names {
		if strings.EqualFold(name, text) {
			return i, nil
		}
	}
	return 0, unknown(what, text, text, names)
}

func unknown(what, typed, compared string, names []string) error {
	const fewNames = 16
	message := fmt.Sprintf("unknown %s %s", what, quoted(typed))
	if len(names) == 0 {
		return fmt.Errorf("%s: there are none", message)
	}
	best, isClose := nearest(compared, names)
	switch {
	case len(names) > fewNames && isClose:
		return fmt.Errorf("%s: did you mean %s?", message, best)
	case len(names) > fewNames:
		return fmt.Errorf("%s: the nearest is %s", message, best)
	case isClose:
		return fmt.Errorf("%s: did you mean %s? (one of: %s)", message, best, strings.Join(names, ", "))
	}
	return fmt.Errorf("%s: use one of %s", message, strings.Join(names, ", "))
}

func nearest(text string, names []string) (best string, isClose bool) {
	text = strings.ToLower(shortened(text))
	bestDistance := 0
	for i, name := range names {
		lower := strings.ToLower(name)
		distance := 2 * levenshtein.ComputeDistance(text, lower)
		if len(text) >= 3 && strings.Contains(lower, text) {
			distance = min(distance, 3) // a part of a name beats two typing mistakes
		}
		if i == 0 || distance < bestDistance {
			best, bestDistance = name, distance
		}
	}
	return best, bestDistance <= max(4, len(text))
}

// quoted keeps control characters and very long input out of messages.
func quoted(text string) string { return strconv.Quote(shortened(text)) }

func shortened(text string) string {
	const longest = 60
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}
