// Package handout writes a course as a static site with frames rendered ahead of time.
package handout

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the page
	"encoding/base64"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed style.css
	style string
	//go:embed toggles.js
	script string
)

const generatorMark = `<meta name="generator" content="Depth Tutor">`

type page struct {
	Title, Device, ScriptHash string
	Style                     template.CSS
	Script                    template.JS
	Lessons                   []lessonPage
}

type lessonPage struct {
	*course.Lesson
	ID    string
	Pages []stepPage
}

type stepPage struct {
	*course.Step
	ID, Code, Excerpt, Unavailable string
	Toggles                        []toggle
	// Frames has one entry for each combination of the toggles, the last toggle varying fastest.
	Frames []frame
	Start  frame
}

// Exporter writes handouts.
type Exporter struct {
	GPU     view.GPU
	Provoke lessons.Provoker
	// Request's flags apply to every step.
	Request *lessons.Request
	// Progress is called before each step.
	Progress func(done, total int, step *course.Step)
}

// Export writes folder/index.html and its frames. After a failure an earlier handout there is still whole.
func (e Exporter) Export(chosen []*course.Lesson, folder string) (err error) {
	index := filepath.Join(folder, "index.html")
	if old, err := os.ReadFile(index); err == nil && !bytes.Contains(old, []byte(generatorMark)) {
		return fmt.Errorf("%s exists and is not a handout: name another folder, so that it is not overwritten", index)
	}
	frames, err := openFrames(e, folder)
	if err != nil {
		return err
	}
	defer func() { frames.finish(err == nil) }()

	hash := sha256.Sum256([]byte(script))
	site := page{
		Title: "Depth buffering in Vulkan", Device: e.GPU.Device().Name, ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Style: template.CSS(style), Script: template.JS(script),
	}
	steps := (&course.Course{Lessons: chosen}).Steps()
	for i, lesson := range chosen {
		section := lessonPage{Lesson: lesson, ID: fmt.Sprint("lesson-", i+1)}
		for _, step := range lesson.Steps {
			e.Progress(slices.Index(steps, step), len(steps), step)
			rendered, err := frames.renderStep(step)
			if err != nil {
				return fmt.Errorf("%s: %w", step.Address(), err)
			}
			rendered.ID = fmt.Sprintf("%s-%d", section.ID, step.Number)
			section.Pages = append(section.Pages, rendered)
		}
		site.Lessons = append(site.Lessons, section)
	}
	var html bytes.Buffer
	if err := template.Must(template.New("page").Parse(pageSource)).Execute(&html, site); err != nil {
		return err
	}
	return assets.WriteFile(index, html.Bytes())
}

func (f *frames) renderStep(step *course.Step) (stepPage, error) {
	device := f.GPU.Device()
	start, err := f.Request.Apply(step.Start(device))
	if err == nil {
		err = f.shelf.Use(f.GPU, start.Files)
	}
	if err != nil {
		return stepPage{}, err
	}
	result := stepPage{
		Step: step, Toggles: togglesOf(step, start), Unavailable: step.Unavailable(device),
		Code: f.listing(start).String(),
	}
	shots := combinations(start, result.Toggles)
	if !step.AllControls { // there, finding the line is the exercise
		result.Excerpt = f.excerpt(start, shots)
	}
	for _, shot := range shots {
		rendered, err := f.render(shot)
		if err != nil {
			return stepPage{}, err
		}
		result.Frames = append(result.Frames, rendered)
	}
	result.Start, err = f.render(start)
	return result, err
}

func (f *frames) listing(shot view.Shot) cpp.Listing {
	picture, _ := view.Compile(f.GPU, shot.Settings, frameSize)
	return cpp.Write(picture)
}

// excerpt is the first few lines of a step's code that its toggles change.
func (f *frames) excerpt(start view.Shot, toggled []view.Shot) string {
	const mostLines = 6
	listing := f.listing(start)
	touched := make([]bool, len(listing))
	for _, shot := range toggled {
		listing.MarkChanges(f.listing(shot))
		for i, line := range listing {
			touched[i] = touched[i] || line.Changed
		}
	}
	var lines []string
	for i, line := range listing {
		if text := strings.TrimSpace(line.Text); touched[i] && len(lines) < mostLines && !strings.HasPrefix(text, "//") {
			lines = append(lines, text)
		}
	}
	return strings.Join(lines, "\n")
}
