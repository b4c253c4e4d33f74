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
	ID, Code, Unavailable string
	Toggles               []toggle
	// Frames has one entry for each combination of the toggles, the last toggle varying fastest.
	Frames []frame
	Start  frame
}

// Export writes folder/index.html and its frames, with the request's flags applied to every step.
// It calls progress before each step. After a failure an earlier handout there is still whole.
func Export(gpu view.GPU, chosen []*course.Lesson, request *lessons.Request, folder string, progress func(done, total int, step *course.Step)) (err error) {
	index := filepath.Join(folder, "index.html")
	if old, err := os.ReadFile(index); err == nil && !bytes.Contains(old, []byte(generatorMark)) {
		return fmt.Errorf("%s exists and is not a handout: name another folder, so that it is not overwritten", index)
	}
	frames, err := openFrames(gpu, folder)
	if err != nil {
		return err
	}
	defer func() { frames.finish(err == nil) }()

	hash := sha256.Sum256([]byte(script))
	site := page{
		Title: "Depth buffering in Vulkan", Device: gpu.Device().Name, ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
		Style: template.CSS(style), Script: template.JS(script),
	}
	steps := (&course.Course{Lessons: chosen}).Steps()
	for i, lesson := range chosen {
		section := lessonPage{Lesson: lesson, ID: fmt.Sprint("lesson-", i+1)}
		for _, step := range lesson.Steps {
			progress(slices.Index(steps, step), len(steps), step)
			rendered, err := frames.renderStep(step, request)
			if err != nil {
				return fmt.Errorf("%s: %w", step.Address(), err)
			}
			rendered.ID = fmt.Sprintf("%s-%d", section.ID, step.Number)
			section.Pages = append(section.Pages, rendered)
		}
		site.Lessons = append(site.Lessons, section)
	}
	if len(chosen) == 1 {
		site.Title = chosen[0].Title
	}
	var html bytes.Buffer
	if err := template.Must(template.New("page").Parse(pageSource)).Execute(&html, site); err != nil {
		return err
	}
	return assets.WriteFile(index, html.Bytes())
}

func (f *frames) renderStep(step *course.Step, request *lessons.Request) (stepPage, error) {
	device := f.gpu.Device()
	start, err := request.Apply(step.Start(device))
	if err == nil {
		err = f.shelf.Use(f.gpu, start.Files)
	}
	if err != nil {
		return stepPage{}, err
	}
	result := stepPage{
		Step: step, Toggles: togglesOf(step, start), Unavailable: step.Unavailable(device),
		Code: cpp.Generate(start.Settings, device, float64(frameSize.X)/float64(frameSize.Y), cpp.RenderPass).String(),
	}
	for _, shot := range combinations(start, result.Toggles) {
		rendered, err := f.render(shot)
		if err != nil {
			return stepPage{}, err
		}
		result.Frames = append(result.Frames, rendered)
	}
	result.Start, err = f.render(start)
	return result, err
}
