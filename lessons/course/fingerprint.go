package course

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"depthtutor/assets"
	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Exercise is what saved work knows the step by. Both forms of a step have the same one.
func (s *Step) Exercise() *fingerprint.Exercise {
	if s.exercise == nil { // the step was not read from a file
		return s.describe()
	}
	return s.exercise()
}

// linkExercises tells each step which others share its title. The digests are worked out at their first use.
func linkExercises(lessons []*Lesson) {
	const mostNamesakes = 200
	byTitle := map[string][]*Step{}
	alone := map[*Step]func() *fingerprint.Exercise{}
	for _, lesson := range lessons {
		for _, step := range lesson.Steps {
			title := fingerprint.Gist(step.savedTitle())
			byTitle[title] = append(byTitle[title], step)
			alone[step] = sync.OnceValue(step.describe)
			step.exercise = sync.OnceValue(func() *fingerprint.Exercise {
				exercise := *alone[step]()
				for _, other := range byTitle[title] {
					if other != step && len(exercise.Namesakes) < mostNamesakes {
						exercise.Namesakes = append(exercise.Namesakes, alone[other]())
					}
				}
				return &exercise
			})
		}
	}
}

// warnOfCopiedExercises is for a course with no id, whose files cannot tell, when opened alone, that they belong together.
func warnOfCopiedExercises(lessons []*Lesson) {
	type wording struct{ asked, text string }
	first := map[wording]*Step{}
	for _, lesson := range lessons {
		for _, step := range lesson.Steps {
			if lesson.courseID != "" || step.Question == nil && step.Task == nil {
				continue
			}
			words := wording{step.Exercise().Asked, step.Exercise().Text}
			original := cmp.Or(first[words], step)
			first[words] = original
			if original.Lesson != lesson {
				message := fmt.Sprintf("this step asks just what %s asks, so the two share a student's work when their files are opened alone: give the course an id in its README.md", original.Address())
				(&reader{file: lesson.File, lesson: lesson}).warn(step.Line, message)
			}
		}
	}
}

// phrase is one thing that a step asks, in today's words and then in those that formerly names.
type phrase struct {
	role     fingerprint.Role
	wordings []string
}

func phraseOf(role fingerprint.Role, today string, former ...string) phrase {
	return phrase{role, append([]string{today}, former...)}
}

func (s *Step) phrases() []phrase {
	phrases := []phrase{phraseOf(fingerprint.Title, s.Title, s.formerTitles...)}
	if s.Question == nil && s.Task == nil {
		// An empty question keeps a step that is only read from counting for an exercise with its title.
		return append(phrases, phraseOf(fingerprint.Ask, ""))
	}
	phrases = append(phrases, phraseOf(fingerprint.Picture, pictureWords(s.shot)))
	if question := s.Question; question != nil && !question.IsDiagnosis { // a case's answers belong to other steps
		phrases = append(phrases, phraseOf(fingerprint.Ask, question.Ask.Plain(), question.formerly...))
		phrases = append(phrases, phraseOf(fingerprint.Picture, "then "+sortedWords(question.Change)))
		for _, answer := range question.Answers {
			phrases = append(phrases, phraseOf(fingerprint.Answer, answer.Text.Plain(), answer.formerly...))
		}
	}
	if s.Task != nil {
		phrases = append(phrases, phraseOf(fingerprint.Task, s.Task.Do.Plain(), s.Task.formerly...))
	}
	return phrases
}

// pictureWords describes a step's start. It leaves out the camera and the looks, which an author adjusts freely.
func pictureWords(shot view.Shot) string {
	defaults := state.Defaults()
	settings := shot.Settings.WithCameraOf(defaults)
	for _, name := range []string{"fov", "tint", "ground", "shade", "backdrop"} {
		state.Named(name).Copy(&settings, &defaults)
	}
	words := slices.Sorted(slices.Values(settings.AssignmentsFrom(defaults)))
	if shot.Model != "" {
		words = append(words, filepath.Base(shot.Model))
	}
	scene, err := assets.ParseScene(shot.Objects)
	if err == nil && shot.Objects != "" {
		words = append(words, scene.Portable())
	}
	return strings.Join(words, ";")
}

func sortedWords(change Change) string {
	return Change(slices.SortedStableFunc(slices.Values(change), func(a, b Assignment) int { return cmp.Compare(a.Name, b.Name) })).String()
}

func (s *Step) describe() *fingerprint.Exercise {
	lesson := s.Lesson
	names := []string{lesson.courseID, lesson.Name, s.savedTitle(), fmt.Sprint(s.earlierTwins())}
	if lesson.courseID != fingerprint.BuiltIn { // two courses may have the same id, if one began as a copy of the other
		names = append(names, lesson.courseTitle, lesson.Title)
	}
	exercise := &fingerprint.Exercise{Known: slices.Clone(s.formerDigests)}
	var asked []string
	for _, phrase := range s.phrases() {
		asked = append(asked, fingerprint.Digest(phrase.role, phrase.wordings[0]))
		for _, words := range phrase.wordings {
			exercise.Known = append(exercise.Known, fingerprint.Digest(phrase.role, words))
		}
	}
	slices.Sort(asked[1:]) // the order of the answers does not matter
	exercise.Fingerprint = fingerprint.Fingerprint{
		Course: lesson.courseID,
		Asked:  strings.Join(asked, " "),
		Text:   fingerprint.Digest(fingerprint.Text, s.Text.Plain()),
		Names:  fingerprint.Digest(fingerprint.Names, strings.Join(names, "|")),
	}
	if lesson.courseID != fingerprint.BuiltIn {
		exercise.Known = append(exercise.Known, s.release3Digests()...)
	}
	return exercise
}

// earlierTwins counts the lesson's earlier steps with the same title and question, which only their order tells apart from this one.
func (s *Step) earlierTwins() (count int) {
	ask := func(step *Step) string {
		if step.Question == nil {
			return ""
		}
		return step.Question.Ask.Plain()
	}
	for _, earlier := range s.Lesson.Steps[:s.Number-1] {
		if earlier.savedTitle() == s.savedTitle() && ask(earlier) == ask(s) {
			count++
		}
	}
	return count
}

// release3Digests are those that release 3 may have saved for the step: one for each choice among its wordings.
func (s *Step) release3Digests() (digests []string) {
	const mostChoices = 256
	wordings, mark, answers := [][]string{append([]string{s.Title}, s.formerTitles...)}, "?", 0
	if question := s.Question; question != nil {
		wordings = append(wordings, append([]string{question.Ask.Plain()}, question.formerly...))
		answers = len(question.Answers)
		for _, answer := range question.Answers {
			wordings = append(wordings, append([]string{answer.Text.Plain()}, answer.formerly...))
		}
	}
	if s.Task != nil {
		wordings = append(wordings, append([]string{s.Task.Do.Plain()}, s.Task.formerly...))
	}
	if len(wordings) == 1 {
		mark = ""
		wordings = append(wordings, []string{s.Text.Plain()})
	}
	choices := [][]string{nil}
	for _, alternatives := range wordings {
		var longer [][]string
		for _, choice := range choices {
			for _, words := range alternatives {
				longer = append(longer, append(slices.Clip(choice), words))
			}
		}
		choices = longer[:min(len(longer), mostChoices)]
	}
	for _, words := range choices {
		slices.Sort(words[2 : 2+answers])
		sum := sha256.Sum256([]byte(strings.Join(strings.Fields(strings.Join(words, " ")), " ")))
		digests = append(digests, fmt.Sprintf("%s%x", mark, sum[:6]))
	}
	return digests
}

var digestCode = regexp.MustCompile(`^` + fingerprint.CodeMark + `(\??[0-9a-f]{8,12})$`)

// readFormerly reads a step's earlier titles, and the codes that tutor report gives for whatever else has changed.
func (b block) readFormerly(node *tomltree.Node) {
	var titles []string
	for _, entry := range b.values(node) {
		if code := digestCode.FindStringSubmatch(entry); code != nil {
			b.step.formerDigests = append(b.step.formerDigests, code[1])
		} else {
			titles = append(titles, b.wordings(entry)...)
		}
	}
	b.step.formerTitles = append(titles, b.step.formerTitles...)
}

// intoFormerly is a handler that collects the earlier words of a question, an answer or a task.
func (b block) intoFormerly(formerly *[]string) func(*tomltree.Node) {
	return func(node *tomltree.Node) {
		for _, entry := range b.values(node) {
			*formerly = append(*formerly, b.wordings(entry)...)
		}
	}
}

// wordings is an entry of formerly as it was typed, and as it showed if it has Markdown or TeX in it.
func (block) wordings(entry string) []string {
	if !strings.ContainsAny(entry, "`*_$\\<[&\n") {
		return []string{entry}
	}
	scratch := &reader{lesson: &Lesson{}} // its warnings would be about text that is no longer shown
	return slices.Compact([]string{entry, scratch.parseLine(entry, 0).Plain(), scratch.parseText(entry, 0).Plain()})
}
