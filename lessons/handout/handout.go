// Package handout writes a course as a static site with frames rendered ahead of time, in which a student can do its exercises and hand them in.
package handout

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"depthtutor/assets"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/internal/teaching/search"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed style.css
	style string
	//go:embed scripts/*.js
	scripts embed.FS
)

const generatorMark = `<meta name="generator" content="Depth Tutor">`

type page struct {
	Title, Device, ScriptHash string
	Style                     template.CSS
	Script                    template.JS
	Sections                  []section
	HasAnswers, HasExercises  bool
	Index                     string
}

// section is a part of the plan, or else a lesson.
type section struct {
	ID, Title string
	Pages     []stepPage
}

// Exporter writes handouts.
type Exporter struct {
	GPU     view.GPU
	Provoke lessons.Provoker
	// Request's flags apply to every step.
	Request *lessons.Request
	// Progress is called before each step.
	Progress func(done, total int, step *course.Step)
	// NoAnswers also leaves out the pictures that would give them away.
	NoAnswers bool
	// Warn, if set, is told what a step needs that the page or the print cannot show, and what gives an answer away.
	Warn func(step *course.Step, warning string)
}

// ExportPlan writes folder/index.html and its frames. After a failure an earlier handout there is still whole.
func (e Exporter) ExportPlan(plan *course.Plan, folder string) (err error) {
	index := filepath.Join(folder, "index.html")
	if old, err := os.ReadFile(index); err == nil && !bytes.Contains(old, []byte(generatorMark)) {
		return fmt.Errorf("%s exists and is not a handout: name another folder, so that it is not overwritten", index)
	}
	frames, err := openFrames(e, folder)
	if err != nil {
		return err
	}
	defer func() { frames.finish(err == nil) }()

	script := joinedScripts()
	hash := sha256.Sum256(script)
	site := page{
		Title: plan.Title, Device: e.GPU.Device().Name, ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Style: template.CSS(style), Script: template.JS(script), HasAnswers: !e.NoAnswers,
	}
	for i, stop := range plan.Stops {
		e.Progress(i, len(plan.Stops), stop.Step)
		rendered, err := frames.renderStep(stop.Step)
		if err != nil {
			return fmt.Errorf("%s: %w", stop.Step.Address(), err)
		}
		rendered.IsTaskOnPaper = rendered.IsTaskOnPaper && e.questionSettledBy(plan, i) == nil
		site.add(plan, i, rendered)
		e.warn(plan, i, rendered)
	}
	site.Index = indexOf(plan, site.HasAnswers)
	var html bytes.Buffer
	parsed := template.Must(template.New("page.html").Funcs(templateFunctions(frames)).ParseFS(templates, "*.html"))
	if err := parsed.Execute(&html, site); err != nil {
		return err
	}
	return assets.WriteFile(index, html.Bytes())
}

// indexOf is the search's, as JSON. A page of a few steps needs none.
func indexOf(plan *course.Plan, withAnswers bool) string {
	const leastSteps = 6
	var steps []*course.Step
	for _, stop := range plan.Stops {
		steps = append(steps, stop.Step)
	}
	if len(steps) < leastSteps {
		return ""
	}
	index, _ := json.Marshal(search.New(steps, func(step *course.Step) bool { return plan.CourseOf(step).Path == "" }, withAnswers)) // it has only words and numbers
	return string(index)
}

// add starts a section at each of the plan's headings, or if it has none at each lesson.
func (p *page) add(plan *course.Plan, index int, rendered stepPage) {
	stop := plan.Stops[index]
	startsLesson := index == 0 || stop.Step.Lesson != plan.Stops[index-1].Step.Lesson
	hasParts := slices.ContainsFunc(plan.Stops, func(s course.Stop) bool { return s.Heading != "" })
	title := stop.Heading
	if !hasParts && startsLesson {
		title = stop.Step.Lesson.Title
	}
	if title != "" || index == 0 {
		p.Sections = append(p.Sections, section{ID: fmt.Sprint("lesson-", len(p.Sections)+1), Title: title})
	}
	last := &p.Sections[len(p.Sections)-1]
	rendered.ID = fmt.Sprintf("%s-%d", last.ID, len(last.Pages)+1)
	rendered.Stored = storedJSON(plan, stop.Step, p.HasAnswers)
	if startsLesson {
		rendered.Intro = stop.Step.Lesson.Intro
	}
	if stop.Step.Number == len(stop.Step.Lesson.Steps) && p.HasAnswers {
		rendered.Learnt = stop.Step.Lesson.Learnt
	}
	rendered.Marker = glossary.MarkerFor(plan.CourseOf(stop.Step), stop.Step)
	rendered.Marker.WithTerms = rendered.Marker.WithTerms && p.HasAnswers // a meaning may be an answer
	last.Pages = append(last.Pages, rendered)
	p.HasExercises = p.HasExercises || stop.Step.Question != nil || rendered.HasTask
}

// joinedScripts has them in the order of their names, which ends with the one that starts the page.
func joinedScripts() []byte {
	files, _ := fs.Glob(scripts, "scripts/*.js") // they are part of the program
	script := []byte("'use strict';\n")
	for _, file := range files {
		data, _ := scripts.ReadFile(file)
		script = append(script, data...)
	}
	return script
}

func templateFunctions(f *frames) template.FuncMap {
	marker := &glossary.Marker{} // that of the step which is being written
	inColour := func(text course.Text) course.Text {
		return (&glossary.Marker{WithColours: marker.WithColours, Diagram: marker.Diagram}).Marked(text)
	}
	return template.FuncMap{
		"beginStep": func(step stepPage) string { marker = step.Marker; return "" },
		"withTerms": func(text course.Text) course.Text { return marker.Marked(text) },
		"term":      glossary.Find, "nothingFits": func() string { return search.NothingFits },
		"groups": func(text course.Text) []group { return groups(inColour(text)) },
		"figure": f.figure, "alignment": alignment, "chart": f.chart, "mathML": mathML,
		"color": cssColor, "inWords": inWords, "json": asJSON[[]string],
		"last": func(values []string) int { return len(values) - 1 },
	}
}
