package handout

import (
	"context"
	"fmt"
	"html/template"
	"image"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/render"
	"depthtutor/internal/teaching/point"
	"depthtutor/lessons"
	"depthtutor/lessons/chart"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// reading is what the window's legend and instruments would show.
type reading struct {
	Caption string
	Charts  []chart.Chart
	Boxes   []explain.Box
	// Keys say what the picture's colours mean.
	Keys     []view.Key
	CloseUps []picture
}

// isLong reports whether a reading takes more than three lines on a phone.
func (r reading) isLong() bool {
	const longestCaption = 100
	return len(r.Caption) > longestCaption || r.Charts != nil || r.Boxes != nil || r.CloseUps != nil
}

// citations is how a lesson's words name the instruments that a page can carry.
var citations = []struct {
	instrument view.Instrument
	words      *regexp.Regexp
}{
	{view.PixelHistory, regexp.MustCompile(`(?i)pixel('s)? (history|last fragment)`)},
	{view.SideView, regexp.MustCompile(`(?i)side view|\bplots?\b`)},
	{view.PassDiagram, regexp.MustCompile(`(Read|read|In|in|Open|open) Pass\b`)},
	{view.FormatTable, regexp.MustCompile(`(Read|read|In|in|Open|open) Formats\b`)},
	{view.Code, regexp.MustCompile(`(Read|read|In|in|Open|open) (Code|the code)\b`)},
}

// instruments is the open one, and those that the step's words cite.
func (f *frames) instruments(shot view.Shot) []view.Instrument {
	text, instruments := f.step.Text, []view.Instrument{shot.Instrument}
	if task := f.step.Task; task != nil {
		text = slices.Concat(text, task.Do, task.Hint)
	}
	words := text.PlainFor(course.Handout)
	for _, citation := range citations {
		if citation.words.MatchString(words) && citation.instrument != shot.Instrument {
			instruments = append(instruments, citation.instrument)
		}
	}
	return instruments
}

func (f *frames) read(shot view.Shot, legend view.Legend) (r reading, err error) {
	r.Keys = legend.Keys
	if f.isForTest && asksForReading(f.step.Question) {
		return r, nil
	}
	var lines []string
	if legend.Summary != "" && shot.Gallery == nil {
		lines = append(lines, legend.Summary+".")
	}
	if why := (view.Content{Settings: shot.Settings, View: shot.View}).WhyUndefined(f.GPU, frameSize); why != "" && !f.step.IsCase() && !f.isForTest {
		lines = append(lines, "This is what one driver left: "+why+".")
	}
	if task := f.step.Task; task != nil && task.Calls > 0 {
		more, err := f.drillLines(shot)
		return reading{Caption: strings.Join(more, "\n")}, err
	}
	for _, instrument := range f.instruments(shot) {
		more, err := f.measure(instrument, shot, &r)
		if err != nil {
			return r, err
		}
		lines = append(lines, more...)
	}
	r.Caption = strings.Join(lines, "\n")
	return r, nil
}

// measure adds an instrument's drawings to a reading, and returns its words.
func (f *frames) measure(instrument view.Instrument, shot view.Shot, r *reading) (lines []string, err error) {
	s := shot.Settings
	picture, refusal := view.Compile(f.GPU, s, frameSize)
	switch {
	case instrument == view.FormatTable:
		return f.formatLines(s, refusal == nil), nil
	case instrument == view.PassDiagram:
		r.Boxes = explain.Diagram(picture)
		for _, box := range r.Boxes {
			for i := range box.Members {
				box.Members[i].Broken = box.Members[i].Broken && !f.step.IsCase() && !f.isForTest
			}
		}
	case instrument == view.SideView:
		start := f.step.Start(f.GPU.Device())
		r.Charts = chart.Context{Start: start.Settings, Changed: f.step.Changed(start).Settings}.SideView(picture, shot.Pick, f.step.Plot)
	case refusal != nil:
	case instrument == view.Scrubber && s.DrawLimit != state.AllTriangles:
		return []string{"After " + view.Count(picture.Triangles(), "triangle") + "."}, nil
	case instrument == view.ShadingCounts:
		counts, err := explain.Shading(f.GPU, s, frameSize)
		for _, count := range counts {
			line := fmt.Sprintf("%s: %s.", count.Label, count.Figure())
			if !f.isForTest {
				line += " " + count.Remark
			}
			lines = append(lines, line)
		}
		return lines, err
	case instrument == view.PixelHistory && shot.Pick.Set:
		history, err := f.history(shot)
		return f.historyLines(history, s), err
	case instrument == view.PointNumbers && shot.Pick.Set:
		history, err := f.history(shot)
		return pointLines(picture, history), err
	}
	return nil, nil
}

func pointLines(picture *compile.Picture, history state.History) []string {
	lines := []string{"The projection, row by row:"}
	for _, row := range point.MatrixRows(picture.Settings.Projection(picture.Aspect())) {
		lines = append(lines, "("+strings.Join(row[:], ", ")+")")
	}
	shown, isShown := point.ShownOrClipped(picture, history)
	if !isShown {
		return append(lines, fmt.Sprintf("Pixel %d, %d shows no surface.", history.Pixel.X, history.Pixel.Y))
	}
	lines = append(lines, fmt.Sprintf("At pixel %d, %d:", history.Pixel.X, history.Pixel.Y))
	return append(lines, shown.Lines()...)
}

func (f *frames) historyLines(history state.History, s state.Settings) []string {
	lines := []string{fmt.Sprintf("At pixel %d, %d:", history.Pixel.X, history.Pixel.Y)}
	for _, part := range explain.Parts(history) {
		if part.Title != "" {
			lines = append(lines, part.Title+":")
		}
		for _, row := range explain.Rows(part.History, s) {
			if history.Format != state.Auto {
				row.Verdict = row.Test + "; " + row.Verdict
			}
			lines = append(lines, fmt.Sprintf("%s: %s.", row.Source, row.Verdict))
		}
	}
	for _, miss := range history.Misses {
		line := explain.Miss(miss, s)
		if f.isForTest {
			line, _, _ = strings.Cut(line, "was clipped: ")
			if miss.Cause != state.Culled {
				line += "was clipped."
			}
		}
		lines = append(lines, line)
	}
	return append(lines, explain.OutcomeInWords(history, s))
}

// asksForReading reports whether a question's right answer is what an instrument reads from the picture as it starts.
func asksForReading(question *course.Question) bool {
	readings := []course.ClaimKind{course.Shows, course.Rejects, course.StoresDepth, course.Picks, course.Undefined, course.Correct, course.Wrong}
	isReading := func(claim course.Claim) bool { return slices.Contains(readings, claim.Kind) }
	return question.Change == nil && slices.ContainsFunc(question.Answers, func(a course.Answer) bool { return a.Right && slices.ContainsFunc(a.Expect, isReading) })
}

func (f *frames) formatLines(s state.Settings, isDrawn bool) []string {
	device := f.GPU.Device()
	lines := []string{"Features on this device, where 0x200 allows a depth attachment:"}
	for _, format := range state.Formats() {
		support := device.Formats[format]
		lines = append(lines, fmt.Sprintf("%s: linear %#x, optimal %#x, buffer %#x", format, uint32(support.Linear), uint32(support.Optimal), uint32(support.Buffer)))
	}
	if format, found := device.Search(s); found {
		lines = append(lines, fmt.Sprintf("The search picks %s.", format))
	}
	if renderer, err := render.Of(f.GPU); err == nil && isDrawn && s.DepthImage {
		if allocation, err := renderer.DepthAllocation(s, frameSize); err == nil { // without it the table stands alone
			lines = append(lines, fmt.Sprintf("At %d×%d the depth image takes %s bytes.", frameSize.X, frameSize.Y, view.Number(int(allocation.Size))))
		}
	}
	return lines
}

// messageHandles is the part of a layer's message that lists its objects' addresses, which would fill a phone's screen.
var messageHandles = regexp.MustCompile(`(Object \d+: handle = [^|]*)?\| MessageID = 0x[0-9a-f]+ \| ?`)

// invalidCase is the caption of a case that has no picture. The layer's message follows it, if there is one.
const invalidCase = "No picture: the program is invalid."

func (f *frames) refusalCaption(s state.Settings, refusal *state.Refusal) string {
	caption, key := "No picture. "+refusal.Rule+".", lessons.ProgramKey(s, refusal)
	if !refusal.Invalid() {
		return caption
	}
	if f.isForTest && !f.step.IsCase() { // the rule, or the layer's message, may be the answer
		return "No picture."
	}
	if f.step.IsCase() { // the rule is its answer, and the layer's message is its evidence
		caption = invalidCase
	}
	if _, asked := f.messages[key]; !asked {
		f.messages[key] = ""
		if report := f.Provoke.Ask(context.Background(), s, refusal); report.Message != "" { // without one, the rule stands alone
			f.messages[key] = "\n\n" + strings.TrimSpace(report.Remark+"\n"+messageHandles.ReplaceAllString(report.Message, ""))
		}
	}
	return caption + f.messages[key]
}

// pickedPixel is of the step's kind of pixel, as in the window.
func (f *frames) pickedPixel(shot view.Shot) (image.Point, error) {
	if pixel, isKnown := f.picked[shot.Pick]; isKnown {
		return pixel, nil
	}
	start := f.step.Start(f.GPU.Device())
	start.Pick = shot.Pick
	pixel, _, err := f.step.Shows().Pixel.Find(f.GPU, start, frameSize)
	f.picked[shot.Pick] = pixel
	return pixel, err
}

func (f *frames) history(shot view.Shot) (state.History, error) {
	pixel, err := f.pickedPixel(shot)
	if err != nil {
		return state.History{}, err
	}
	return f.GPU.History(shot.Settings, frameSize, pixel)
}

// marker places a ring on that pixel.
func (f *frames) marker(shot view.Shot) (template.CSS, error) {
	at, err := f.pickedPixel(shot)
	return placeAt(at), err
}
