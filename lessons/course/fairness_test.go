package course

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func words(text string) []string {
	all := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.DeleteFunc(all, func(word string) bool { return len(word) < 4 && word != "not" })
}

// habit scores an answer without knowing anything about depth. The student picks among the best.
type habit func(step *Step, position int, text string) int

func flag(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

var habits = map[string]habit{
	"first":      func(_ *Step, position int, _ string) int { return -position },
	"second":     func(_ *Step, position int, _ string) int { return flag(position == 1) },
	"last":       func(_ *Step, position int, _ string) int { return position },
	"never Yes":  func(_ *Step, _ int, text string) int { return -flag(strings.HasPrefix(text, "Yes")) },
	"always Yes": func(_ *Step, _ int, text string) int { return flag(strings.HasPrefix(text, "Yes")) },
	"longest":    func(_ *Step, _ int, text string) int { return len(text) },
	"shortest":   func(_ *Step, _ int, text string) int { return -len(text) },
	"the title's words": func(step *Step, _ int, text string) int {
		return len(slices.DeleteFunc(words(text), func(word string) bool { return !slices.Contains(words(step.Title), word) }))
	},
}

// advantage is how many standard deviations a habit scores above guessing, where it decides anything.
func advantage(steps []*Step, score habit) float64 {
	var gain, variance float64
	for _, step := range steps {
		var scores []int
		for position, answer := range step.Question.Answers {
			scores = append(scores, score(step, position, answer.Text.Plain()))
		}
		best, right := slices.Max(scores), slices.IndexFunc(step.Question.Answers, func(a Answer) bool { return a.Right })
		picks := float64(len(slices.DeleteFunc(slices.Clone(scores), func(s int) bool { return s != best })))
		chance := 1 / float64(len(scores))
		gain += float64(flag(scores[right] == best))/picks - chance
		variance += chance/picks - chance*chance
	}
	return gain / cmp.Or(math.Sqrt(variance), 1)
}

func TestNoHabitBeatsChance(t *testing.T) {
	for kind, isCase := range map[string]bool{"predictions": false, "diagnoses": true} {
		steps := slices.DeleteFunc(slices.Clone(Builtin().Steps()), func(s *Step) bool { return s.Question == nil || s.IsCase() != isCase })
		for name, score := range habits {
			if got := advantage(steps, score); got > 1 || len(steps) < 20 {
				t.Errorf("in %d %s, picking %s scores %.1f standard deviations above chance", len(steps), kind, name, got)
			}
		}
	}
}
