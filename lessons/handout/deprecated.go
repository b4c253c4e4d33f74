package handout

import "depthtutor/lessons/course"

// Export is ExportPlan for whole lessons, under the title of a lone one.
//
// Deprecated: use ExportPlan.
func (e Exporter) Export(chosen []*course.Lesson, folder string) error {
	plan := &course.Plan{Title: course.Builtin().Title}
	for _, lesson := range chosen {
		for _, step := range lesson.Steps {
			plan.Stops = append(plan.Stops, course.Stop{Step: step})
		}
	}
	if len(chosen) == 1 {
		plan.Title = chosen[0].Title
	}
	return e.ExportPlan(plan, folder)
}
