package course

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"depthtutor/internal/mistake"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// diagnosis makes a step a case: a symptom, whose cause is to be picked from among other cases' causes.
type diagnosis struct {
	cause, sign Text
	// formerly has the cause's earlier words.
	formerly []string
	// suspects are step numbers in the same lesson, its own among them.
	suspects []int
	line     int
}

func (b block) readDiagnosis(table *tomltree.Node) {
	d := &diagnosis{line: b.fenceLine + table.Line}
	isSound := b.readTable(table, keys{
		"cause": func(node *tomltree.Node) { d.cause = b.parseLine(b.value(node), b.lineOf(node)) },
		"mistake": func(node *tomltree.Node) {
			index, err := state.Pick("mistake", b.value(node), mistakeNames())
			if !b.check(node, err) {
				return
			}
			b.step.Mistake = mistake.ID(mistakeNames()[index])
			if d.cause == nil {
				d.cause = b.parseLine(b.step.Mistake.Entry().Name, b.lineOf(node))
			}
		},
		"sign":     b.into(&d.sign),
		"formerly": b.intoFormerly(&d.formerly),
		"suspects": func(node *tomltree.Node) {
			for _, text := range b.values(node) {
				if number, err := (state.Range{Min: 1, Max: maxSteps, Whole: true}).Parse("suspects", text); b.check(node, err) {
					d.suspects = append(d.suspects, int(number))
				}
			}
		},
	})
	if isSound && (d.cause == nil || d.sign == nil || len(d.suspects) < 2 || len(d.suspects) > 9 || !slices.Contains(d.suspects, b.step.Number)) {
		b.failAt(table, `a diagnosis needs cause = "…" or mistake = "…", sign = "…", and as suspects the numbers of 2 to 9 steps, this one among them`)
	}
	b.step.diagnosis = d
}

var mistakeNames = sync.OnceValue(func() (names []string) {
	for _, entry := range mistake.All() {
		names = append(names, string(entry.ID))
	}
	return names
})

// askForCauses gives each case its question, once all the causes are known.
func (r *reader) askForCauses() {
	for _, step := range r.lesson.Steps {
		r.askForCause(step, func(other *Step) *Step { return other })
		if step.variant != nil {
			r.askForCause(step.variant, func(other *Step) *Step { return cmp.Or(other.variant, other) })
		}
	}
}

func (r *reader) askForCause(step *Step, inForm func(*Step) *Step) {
	d := step.diagnosis
	if d == nil || len(r.mistakes) > 0 {
		return
	}
	if step.Task == nil || step.Question != nil && !step.Question.IsDiagnosis {
		r.fail(d.line, "a step with a diagnosis needs a [task] that fixes it, and cannot have a [question]")
		return
	}
	step.Question = &Question{Ask: Sentence("What is the cause?"), IsDiagnosis: true}
	for _, number := range d.suspects {
		if number > len(r.lesson.Steps) || inForm(r.lesson.Steps[number-1]).diagnosis == nil {
			r.fail(d.line, fmt.Sprintf("suspect %d is not a step with a diagnosis: name the number of one", number))
			return
		}
		suspect := inForm(r.lesson.Steps[number-1]).diagnosis
		step.Question.Answers = append(step.Question.Answers, Answer{Text: suspect.cause, Why: suspect.sign, Right: number == step.Number, formerly: suspect.formerly})
	}
	r.tellAnswersApart(step.Question, d.line)
}

// IsCase reports whether the step is a symptom to diagnose.
func (s *Step) IsCase() bool { return s.Question != nil && s.Question.IsDiagnosis }

// BesideWanted pins a case's solved start beside a shot, unless that is already several pictures.
func (s *Step) BesideWanted(start, shot view.Shot) (_ view.Shot, isPinned bool) {
	if !s.IsCase() || shot.Compare != view.Alone || shot.Gallery != nil || shot.View.IsPair() {
		return shot, false
	}
	shot.Compare, shot.Pinned = view.SideBySide, s.Task.Solution.Apply(start).Settings
	return shot, true
}

// CaseCaption names a pane of such a shot.
func CaseCaption(pane view.Pane) string {
	if pane.IsPinned {
		return "Wanted"
	}
	return "Got"
}

// Suspects are the settings that would mend a case if each cause on offer were the true one.
func (s *Step) Suspects() (fields []*state.Field) {
	if !s.IsCase() {
		return nil
	}
	for _, number := range s.diagnosis.suspects {
		for _, assignment := range s.Lesson.Steps[number-1].Task.Solution {
			if field, err := state.Lookup(assignment.Name); err == nil && !slices.Contains(fields, field) {
				fields = append(fields, field)
			}
		}
	}
	if reversed := state.Named("reversedZ"); s.shot.Settings.ReversedZ && !slices.Contains(fields, reversed) { // it changes what the others should be
		fields = append(fields, reversed)
	}
	return fields
}

// IsClinic reports whether the lesson is several cases and nothing else.
func (l *Lesson) IsClinic() bool {
	return len(l.Steps) > 1 && !slices.ContainsFunc(l.Steps, func(step *Step) bool { return !step.IsCase() })
}
