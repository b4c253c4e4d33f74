package handout

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/browser"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// windowStudent does to a session what the window does, with a progress file on disk.
type windowStudent struct {
	t       *testing.T
	gpu     *vkcore.GPU
	courses map[*course.Lesson]*course.Course
	// other is the session of the window that is not in front.
	session, other *lessons.Session
}

func (w *windowStudent) startAfresh() {
	w.t.Setenv("XDG_CONFIG_HOME", w.t.TempDir())
	w.t.Setenv("HOME", w.t.TempDir())
	w.other = nil
}

func (w *windowStudent) open(step *course.Step) {
	w.session = lessons.NewSession(w.courses[step.Lesson], step, w.gpu.Device(), progress.Open())
	err := w.session.Open(&lessons.Request{})
	if err != nil {
		w.t.Fatal(err)
	}
	w.session.Restore()
	w.frame()
}

// frame is what the window does around each frame.
func (w *windowStudent) frame() {
	w.session.Refresh()
	w.session.Settle()
	err := w.session.Review(w.gpu)
	if err != nil {
		w.t.Fatal(err)
	}
	w.session.SavePlace()
}

func (w *windowStudent) answer(index int) {
	w.session.Predict(index)
	if !w.session.Step.IsCase() {
		w.session.TryChange()
	}
	w.frame()
}

func (w *windowStudent) set(name, value string) {
	w.session.Shot = course.Change{{Name: name, Value: value}}.Apply(w.session.Shot)
	w.frame()
}

func (w *windowStudent) call(rightly bool) {
	if w.session.Drill.Called {
		w.session.Call(true)
	}
	arrival, _ := w.session.Drill.Current()
	w.session.Call(arrival.Fragment().Passed == rightly)
	w.frame()
}

func (w *windowStudent) showHint() {
	w.session.ShowHint()
	w.frame()
}

func (w *windowStudent) showSolution() {
	w.session.ShowSolution()
	w.frame()
}

func (w *windowStudent) reset() {
	w.session.Reset()
	w.frame()
}

func (w *windowStudent) useOtherWindow() {
	front := w.session
	if w.other == nil {
		w.open(front.Step)
	} else {
		w.session = w.other
	}
	w.other = front
	w.frame()
}

func (w *windowStudent) sees() (seen []string) {
	s := w.session
	see := func(isThere bool, words string) {
		if isThere {
			seen = append(seen, words)
		}
	}
	if s.Chosen >= 0 {
		isRight := s.Step.Question.Answers[s.Chosen].Right
		see(true, fmt.Sprint("chosen ", s.Chosen+1))
		see(isRight, "verdict right")
		see(!isRight, "verdict wrong")
	}
	for _, cause := range s.RuledOut {
		see(!s.Revealed, fmt.Sprint("ruled out ", cause+1))
	}
	isFixed := s.Judgement.Standing == lessons.Fixed
	isShown := s.SawSolution || s.WasShown(s.Step)
	see(s.SawHint && !isFixed, "hint")
	see(isFixed && isShown, "task shown")
	see(isFixed && !isShown, "task done")
	if s.IsDrilling() {
		see(true, fmt.Sprint("in a row ", s.Drill.Right))
	}
	for _, field := range state.Differences(s.Start().Settings, s.Shot.Settings) {
		see(true, field.Assignment(s.Shot.Settings))
	}
	return seen
}

func (w *windowStudent) handIn(plan *course.Plan) marks.Student {
	return marks.Student{HandIn: marks.Of(plan, &progress.Open().File)}
}

// siteStudent clicks through a site.
type siteStudent struct {
	*browser.Page
	t        *testing.T
	host     host
	exporter Exporter
	courses  map[*course.Lesson]*course.Course
	sites    map[*course.Course]string
	step     *course.Step
	// other is the tab that is not in front, and otherIsOpen says that it shows the step.
	other       browser.Tab
	otherIsOpen bool
}

func newSiteStudent(t *testing.T, engine browser.Engine, e Exporter, courses map[*course.Lesson]*course.Course) *siteStudent {
	s := &siteStudent{t: t, host: newHost(t), exporter: e, courses: courses, sites: map[*course.Course]string{}}
	s.Page = browser.Open(t, engine, 1200, 800)
	s.other = s.Front()
	s.NewTab()
	return s
}

func (s *siteStudent) in(selector string) string {
	return fmt.Sprintf("[data-address='%s'] %s", s.step.Address(), selector)
}

func (s *siteStudent) startAfresh() {
	if s.otherIsOpen {
		s.Visit("about:blank")
		s.switchTabs()
		s.otherIsOpen = false
	}
	if s.step != nil {
		s.Eval("localStorage.clear()")
	}
}

func (s *siteStudent) open(step *course.Step) {
	c := s.courses[step.Lesson]
	if s.sites[c] == "" {
		s.sites[c] = s.host.export(s.exporter, c.AsPlan())
	}
	s.step = step
	s.Visit(s.sites[c])
}

func (s *siteStudent) answer(index int) {
	s.Click(s.in(fmt.Sprintf(".answer:nth-child(%d)", index+1)))
	s.Click(s.in(".confirm"))
}

func (s *siteStudent) set(name, value string) {
	s.Click(s.in(fmt.Sprintf("[data-name=%s] [value='%d']", name, slices.Index(state.Named(name).Values(), value))))
}

func (s *siteStudent) call(rightly bool) {
	if s.Eval(browser.Element(s.in(".next"))+".hidden") == "false" {
		s.Click(s.in(".next"))
	}
	s.Click(s.in(callOf(s.t, s.Text(s.in(".meeting")), rightly)))
}

// callOf is the button to press for a drill's fragment, whose numbers it reads as a student would.
func callOf(t *testing.T, meeting string, rightly bool) string {
	var brought, stored float64
	_, numbers, _ := strings.Cut(strings.ReplaceAll(meeting, ". ", " "), "brings")
	_, err := fmt.Sscanf(numbers, " %f Its cell holds %f", &brought, &stored)
	if err != nil {
		t.Fatal(meeting, err)
	}
	if brought < stored == rightly {
		return ".keep"
	}
	return ".reject"
}

func (s *siteStudent) showHint() { s.Click(s.in(".ask-hint")) }

func (s *siteStudent) showSolution() {
	s.Click(s.in(".ask-solution"))
	if s.Eval(browser.Element(s.in(".cost"))+".hidden") == "false" {
		s.Click(s.in(".show-solution"))
	}
}

func (s *siteStudent) reset() { s.Click(s.in(".reset")) }

func (s *siteStudent) switchTabs() {
	front := s.Front()
	s.SwitchTo(s.other)
	s.other = front
}

func (s *siteStudent) useOtherWindow() {
	const everyEntry = "JSON.stringify(Object.values(localStorage).filter((entry) => entry.includes('\"at\"')).sort())"
	written := s.Eval(everyEntry)
	s.switchTabs()
	if !s.otherIsOpen {
		s.open(s.step)
		s.otherIsOpen = true
	}
	s.Until(fmt.Sprintf("%s === %q", everyEntry, written)) // another process of the browser may have written it
	s.See(s.in("h3"))
}

// seenOnThePage reads an article from what it shows, and from nothing that the scripts keep.
const seenOnThePage = `((article) => {
	const seen = [];
	const shown = (selector) => [...article.querySelectorAll(selector)].filter((element) => element.offsetParent);
	shown('.answer').forEach((answer, i) => {
		if (answer.querySelector('input').checked) seen.push('chosen ' + (i + 1));
		if (answer.querySelector('.mark.wrong') && article.matches('.diagnosing')) seen.push('ruled out ' + (i + 1));
	});
	for (const verdict of shown('.marking .verdict')) seen.push(verdict.className);
	for (const heading of shown('.judging .verdict:not(.plain) b')) seen.push({ Done: 'task done', 'Solution shown': 'task shown' }[heading.textContent]);
	if (shown('.hint').length) seen.push('hint');
	if (shown('.drill button').length) seen.push('in a row ' + (/(\d+) of/.exec(article.querySelector('.meeting').textContent)?.[1] ?? 0));
	const frames = [...article.querySelectorAll('template[data-at]')];
	const at = [...article.querySelectorAll('.control')].map((row, i) => {
		const input = row.querySelector(':checked, [type=range]');
		if (input.value !== frames[0].dataset.at.split(',')[i]) {
			const words = row.querySelector('.value, :checked + span').textContent;
			seen.push(row.dataset.name + '=' + ({ on: 'true', off: 'false' }[words] ?? words));
		}
		return input.value;
	});
	const frame = frames.find((frame) => frame.dataset.at === at.join());
	if (frame && !frame.content.querySelector('.pictures').isEqualNode(article.querySelector('.shown .pictures'))) seen.push('a picture that the controls do not give');
	return seen.join('|');
})`

func (s *siteStudent) sees() []string {
	if thrown := s.Errors(); thrown != "" {
		s.t.Error(thrown)
	}
	seen := s.Eval(seenOnThePage + "(" + browser.Element(s.in("")) + ")")
	if seen == "" {
		return nil
	}
	return strings.Split(seen, "|")
}

// handIn takes the text that Save my hand-in would save. The homework test presses that button.
func (s *siteStudent) handIn(plan *course.Plan) marks.Student {
	return must(marks.Read(writeFile(s.t, "hand-in.json", s.Eval("handInOf(steps, 'a')")), plan))
}
