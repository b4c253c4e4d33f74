package course

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"depthtutor/vkcore/state"
)

// builtinPrefix reaches a built-in lesson whose name the instructor's course has too.
const builtinPrefix = "built-in:"

var (
	rangeMark  = regexp.MustCompile(`\s*(?:\.\.+|[-–—−…])\s*|\s+to\s+`)
	typography = strings.NewReplacer("’", "'", "‘", "'", "“", `"`, "”", `"`, "–", "-", "—", "-", "‑", "-", "−", "-", "`", "", `\`, "/", " /", "/", "/ ", "/")
)

// finder reads the ways in which a plan names steps.
type finder struct {
	courses []*Course
	// lessons has each under its folded name and title, and titled each step under its folded title.
	lessons map[string]*Lesson
	titled  map[string][]*Step
	titles  map[*Step][]string
}

// folded is the same however a name was typed.
func folded(text string) string {
	return strings.ToLower(typography.Replace(unquoted(strings.Join(strings.Fields(text), " "))))
}

func newFinder(courses []*Course) *finder {
	f := &finder{courses: courses, lessons: map[string]*Lesson{}, titled: map[string][]*Step{}, titles: map[*Step][]string{}}
	for _, c := range slices.Backward(courses) { // so that the instructor's own win
		titled := map[string][]*Step{}
		for _, lesson := range c.Own() {
			for _, name := range []string{lesson.Title, lesson.Name} {
				if f.lessons[folded(name)] = lesson; c.Path == "" {
					f.lessons[builtinPrefix+folded(name)] = lesson
				}
			}
			for _, step := range lesson.Steps {
				f.titles[step] = slices.Compact([]string{folded(step.Title), folded(step.savedTitle()), folded(cmp.Or(step.variant, step).Title)})
				titled[folded(step.Title)] = append(titled[folded(step.Title)], step)
			}
		}
		maps.Copy(f.titled, titled)
	}
	return f
}

// line tries the whole text first, since a title may have any sign in it.
func (f *finder) line(line string) (steps []*Step, err error) {
	const longest = 300
	if len(line) > longest {
		return nil, fmt.Errorf("the line is longer than %d characters: write one step, range or lesson on each", longest)
	}
	bare := listMarker.ReplaceAllString(line, "")
	for _, text := range []string{line, bare, lineComment.ReplaceAllString(bare, "")} {
		if steps, err = f.list(strings.Replace(folded(text), builtinPrefix+" ", builtinPrefix, 1)); err == nil {
			break
		}
	}
	return steps, err
}

// list reads "clinic/2, 4-6". An item without a lesson is in that of the item before it.
func (f *finder) list(text string) (steps []*Step, err error) {
	if steps, err = f.item(text, nil); err == nil || !strings.Contains(text, ",") {
		return steps, err
	}
	var lesson *Lesson
	for item := range strings.SplitSeq(strings.TrimRight(text, ", "), ",") {
		more, err := f.item(unquoted(item), lesson)
		if err != nil {
			return nil, err
		}
		steps, lesson = append(steps, more...), more[len(more)-1].Lesson
	}
	return steps, nil
}

func (f *finder) item(text string, lesson *Lesson) ([]*Step, error) {
	steps, err := f.single(text, lesson)
	if err == nil {
		return steps, nil
	}
	for _, mark := range rangeMark.FindAllStringIndex(text, -1) {
		first, notFirst := f.single(text[:mark[0]], lesson)
		if notFirst != nil {
			continue
		}
		last := first[0].Lesson.Steps
		if rest := text[mark[1]:]; rest != "" {
			last, notFirst = f.single(rest, first[0].Lesson)
		}
		if notFirst == nil {
			return f.between(first[0], last[len(last)-1])
		}
		if len(first) == 1 { // or the dash may be part of a lesson's name
			err = notFirst
		}
	}
	return nil, err
}

func (f *finder) between(first, last *Step) ([]*Step, error) {
	for _, c := range f.courses {
		steps := c.Steps()
		switch from, to := slices.Index(steps, first), slices.Index(steps, last); {
		case from >= 0 && to >= from:
			return steps[from : to+1], nil
		case from >= 0 && to >= 0:
			return nil, fmt.Errorf("the range runs backwards: write %s to %s", last.Address(), first.Address())
		}
	}
	return nil, errors.New("a range cannot run from one course into the other: write two lines")
}

// single reads a lesson, LESSON/STEP, or a step alone: a title, or a number in the lesson at hand.
func (f *finder) single(text string, atHand *Lesson) ([]*Step, error) {
	text = unquoted(text)
	if lesson := f.lessons[strings.TrimSuffix(text, "/")]; lesson != nil {
		return lesson.Steps, nil
	}
	for at, char := range text {
		if lesson := f.lessons[unquoted(text[:at])]; char == '/' && lesson != nil {
			return f.within(lesson, unquoted(text[at+1:]))
		}
	}
	if atHand != nil {
		if steps, err := f.within(atHand, strings.TrimPrefix(text, "/")); err == nil || strings.Trim(text, "/0123456789") == "" {
			return steps, err
		}
	}
	switch steps := f.titled[text]; len(steps) {
	case 0:
		return nil, f.unknown(text)
	case 1:
		return steps, nil
	default:
		return nil, fmt.Errorf("several steps are called %.60q: write %s or %s", text, steps[0].Address(), steps[1].Address())
	}
}

func (f *finder) within(lesson *Lesson, text string) ([]*Step, error) {
	number, err := strconv.Atoi(text)
	if err == nil && number >= 1 && number <= len(lesson.Steps) {
		return lesson.Steps[number-1 : number], nil
	}
	var titles []string
	for i, step := range lesson.Steps {
		if titles = append(titles, step.Title); slices.Contains(f.titles[step], text) {
			return lesson.Steps[i : i+1], nil
		}
	}
	if err == nil {
		return nil, fmt.Errorf("%s has no step %d: use a number from 1 to %d", lesson.Name, number, len(lesson.Steps))
	}
	return nil, unknownAmong("step of "+lesson.Name, text, titles)
}

func (f *finder) unknown(text string) error {
	var names []string
	name, _, hasStep := strings.Cut(text, "/")
	for _, c := range f.courses {
		for _, lesson := range c.Own() {
			names = append(names, lesson.Name, lesson.Title)
		}
		for _, step := range c.Steps() {
			if !hasStep {
				names = append(names, step.Title)
			}
		}
	}
	err := unknownAmong("lesson or step", name, names)
	if f.courses[0].Path == "" {
		return fmt.Errorf("%w (for lessons of your own, add a line \"lessons: FOLDER\")", err)
	}
	return err
}

func unknownAmong(what, text string, names []string) error {
	_, err := state.Pick(what, text, names)
	return cmp.Or(err, fmt.Errorf("unknown %s %.60q: write LESSON/NUMBER", what, text))
}
