package handout

import (
	"context"
	"fmt"
	"strings"

	"depthtutor/lessons"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// caption puts into words what the window's legend and open instrument would show.
func (f *frames) caption(shot view.Shot, legend view.Legend) (string, error) {
	var lines []string
	if legend.Summary != "" && shot.Gallery == nil {
		lines = append(lines, legend.Summary+".")
	}
	s := shot.Settings
	if why := (view.Content{Settings: s, View: shot.View}).WhyUndefined(f.GPU, frameSize); why != "" {
		lines = append(lines, "This is what one driver left: "+why+".")
	}
	plan, refusal := state.Describe(s, f.GPU.Device())
	switch {
	case shot.Instrument == view.FormatTable:
		lines = append(lines, f.formatLines(s)...)
	case refusal != nil:
	case shot.Instrument == view.ShadingCounts:
		counts, err := explain.Shading(f.GPU, s, frameSize)
		if err != nil {
			return "", err
		}
		for _, count := range counts {
			lines = append(lines, fmt.Sprintf("%s: %s. %s", count.Label, count.Figure(), count.Remark))
		}
	case shot.Instrument == view.SideView:
		from, to := s.VisibleRange()
		lines = append(lines, strings.Replace(fmt.Sprintf("Distances from %.3g to %.4g lie between the clipping planes.", from, to), "+Inf", "infinity", 1))
		if distance := float64(s.Distance); plan.Pass.HasDepth() && from <= distance && distance <= to {
			lines = append(lines, fmt.Sprintf("At %.3g the depth is %.4g, and the smallest gap is %.2g.", distance, s.TestedDepthAt(distance), s.SmallestGap(plan.Pass.DepthFormat, distance)))
		}
	case shot.Instrument == view.PixelHistory && shot.Pick.Set:
		history, err := f.GPU.History(s, frameSize, shot.Pick.At(frameSize))
		if err != nil {
			return "", err
		}
		lines = append(lines, historyLines(history, s)...)
	}
	return strings.Join(lines, "\n"), nil
}

func historyLines(history state.History, s state.Settings) []string {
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
		lines = append(lines, explain.Miss(miss, s))
	}
	return append(lines, explain.Outcome(history, s))
}

func (f *frames) formatLines(s state.Settings) []string {
	device := f.GPU.Device()
	lines := []string{"Features on this device, where 0x200 allows a depth attachment:"}
	for _, format := range state.Formats() {
		support := device.Formats[format]
		lines = append(lines, fmt.Sprintf("%s: linear %#x, optimal %#x, buffer %#x", format, uint32(support.Linear), uint32(support.Optimal), uint32(support.Buffer)))
	}
	if format, found := device.Search(s); found {
		lines = append(lines, fmt.Sprintf("The search picks %s.", format))
	}
	return lines
}

func (f *frames) refusalCaption(shot view.Shot, refusal *state.Refusal) string {
	caption, key := "No picture. "+refusal.Rule+".", lessons.ProgramKey(shot.Settings, refusal)
	if !refusal.Invalid() {
		return caption
	}
	if _, asked := f.messages[key]; !asked {
		f.messages[key] = ""
		if report := f.Provoke.Ask(context.Background(), shot.Settings, refusal); report.Message != "" { // without one, the rule stands alone
			f.messages[key] = "\n\n" + strings.TrimSpace(report.Remark+"\n"+report.Message)
		}
	}
	return caption + f.messages[key]
}
