package course

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"depthtutor/vkcore/state"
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
	"first":                func(_ *Step, position int, _ string) int { return -position },
	"second":               func(_ *Step, position int, _ string) int { return flag(position == 1) },
	"never Yes":            func(_ *Step, _ int, text string) int { return -flag(strings.HasPrefix(text, "Yes")) },
	"longest":              func(_ *Step, _ int, text string) int { return len(text) },
	"the title's words":    func(step *Step, _ int, text string) int { return shared(text, step.Title) },
	"the story's words":    func(step *Step, _ int, text string) int { return shared(text, step.Text.Plain()) },
	"the question's words": func(step *Step, _ int, text string) int { return shared(text, step.Question.Ask.Plain()) },
}

// phrases can be sought out, or shunned.
var phrases = []string{`invalid|validation`, `(black|empty) picture|vanish`, `since|because`, `same|as before|o change|othing changes`, `^No\b`, `^Only`, `,|:`}

func shared(text, other string) int {
	return len(slices.DeleteFunc(words(text), func(word string) bool { return !slices.Contains(words(other), word) }))
}

func seeking(pattern string, sign int) habit {
	expression := regexp.MustCompile(pattern)
	return func(_ *Step, _ int, text string) int { return sign * flag(expression.MatchString(text)) }
}

// learnt has seen how every word fared in all the other questions. In the clinic, it does not learn from the very cause that it scores:
// each cause is right in one case alone, so a student who has solved that case rightly rules the cause out in the others.
func learnt(steps []*Step) habit {
	return func(asked *Step, _ int, text string) (score int) {
		for _, step := range steps {
			for _, answer := range step.Question.Answers {
				if step != asked && (!asked.IsCase() || answer.Text.Plain() != text) {
					score += shared(text, answer.Text.Plain()) * (12*flag(answer.Right) - 12/len(step.Question.Answers))
				}
			}
		}
		return score
	}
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

func TestTheMeasureFindsAHabitThatWins(t *testing.T) {
	var steps []*Step
	for range 9 {
		steps = append(steps, &Step{Question: &Question{Answers: []Answer{{Text: Sentence("It is invalid"), Right: true}, {Text: Sentence("Blue")}, {Text: Sentence("Orange")}}}})
	}
	if named, found := advantage(steps, seeking("invalid", 1)), advantage(steps, learnt(steps)); named < 4 || found < 4 {
		t.Errorf("a sure sign scores %.1f, and %.1f when it is learnt", named, found)
	}
}

// mostAdvantage is in standard deviations, either way. Chance alone takes a habit that far about once in eighty times.
// One new question moves a habit of the course by less than 0.2, so it takes several that lean the same way to fail the test.
const mostAdvantage = 2.5

// leanings lists the habits that win, or lose, more often than chance explains. A habit that loses is as good to a student as
// one that wins, since its opposite can be learnt too. So each habit's opposite is tried as well.
func leanings(steps []*Step) (found []string) {
	tried := maps.Clone(habits)
	for _, phrase := range phrases {
		tried["with "+phrase] = seeking(phrase, +1)
	}
	tried["the words that won elsewhere"] = learnt(steps)
	for name, score := range maps.Clone(tried) {
		tried["the opposite of "+name] = func(step *Step, position int, text string) int { return -score(step, position, text) }
	}
	for _, name := range slices.Sorted(maps.Keys(tried)) {
		if got := advantage(steps, tried[name]); math.Abs(got) > mostAdvantage {
			found = append(found, fmt.Sprintf("picking %s scores %+.1f standard deviations from chance", name, got))
		}
	}
	return found
}

func TestTheMeasureLooksBothWays(t *testing.T) {
	var steps []*Step
	for i := range 30 {
		answers := []Answer{{Text: Sentence("Orange"), Right: i%2 == 0}, {Text: Sentence("Yellow"), Right: i%2 == 1}, {Text: Sentence("Purple")}}
		steps = append(steps, &Step{Title: "Purple", Question: &Question{Answers: answers}})
	}
	if found := strings.Join(leanings(steps), "\n"); !strings.Contains(found, "picking the opposite of the title's words scores +") {
		t.Errorf("the answer in the title is never right, and the measure finds:\n%s", found)
	}
}

func TestNoHabitBeatsChance(t *testing.T) {
	lecture, err := LoadPlan(LecturePlan, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		sets := map[string][]*Step{}
		for _, step := range Builtin().In(form).Steps() {
			kind := map[bool]string{false: "predictions", true: "diagnoses"}[step.IsCase()]
			sets[kind] = append(sets[kind], step)
		}
		sets["questions of the lecture"] = lecture.In(form).Stops[0].Step.Lesson.Steps
		for kind, steps := range sets {
			steps = slices.DeleteFunc(slices.Clone(steps), func(step *Step) bool { return step.Question == nil })
			if len(steps) < 12 {
				t.Errorf("%d %s are too few to measure", len(steps), kind)
			}
			for _, leaning := range leanings(steps) {
				t.Errorf("in %d %s for %s, %s", len(steps), kind, form, leaning)
			}
			for _, step := range steps {
				if len(step.Question.Answers) < 3 {
					t.Errorf("%s can be won by tossing a coin", step.Address())
				}
			}
		}
	}
}
