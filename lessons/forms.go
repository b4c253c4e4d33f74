package lessons

import (
	"fmt"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

// HasChosenForm reports whether the student has said which tutorial they follow.
func (s *Session) HasChosenForm() bool { return s.progress.File.Preferences.Follows != "" }

// Follow remembers the form of the student's tutorial, and opens this step in it.
func (s *Session) Follow(form state.API) {
	s.progress.Update(func(file *progress.File) { file.Preferences.Follows = form.String() })
	s.show(form)
	s.showAnsweredChange()
}

func (s *Session) show(form state.API) {
	if form == s.Course.Form {
		return
	}
	at := slices.Index(s.Courses(), s.Course)
	if s.Plan != nil {
		s.Plan = s.Plan.In(form)
	}
	if s.Course = s.Course.In(form); at >= 0 {
		s.Course = s.Courses()[at]
	}
	s.Go(stepWithKey(s.Course, s.Step.Key()))
}

// showChosenForm leaves a device without dynamic rendering at the form that it has.
func (s *Session) showChosenForm() {
	if form, err := state.ParseAPI(s.progress.File.Preferences.Follows); err == nil && s.device.DynamicRendering && s.Course.Form == state.RenderPassAPI {
		s.show(form)
	}
}

// Form is the form that --follow names, or else that --set api does.
func (r *Request) Form() (form state.API, isNamed bool, err error) {
	if r.follow != "" {
		if form, err = state.ParseAPI(r.follow); err != nil {
			err = fmt.Errorf("--follow: %w", err)
		}
		return form, err == nil, err
	}
	var s state.Settings
	for _, assignment := range r.sets {
		_ = s.Assign(assignment) // Apply reports it
	}
	return s.API, s.API != state.RenderPassAPI, nil
}

// UseDynamicRendering stands for --set api=dynamicRendering.
func (r *Request) UseDynamicRendering() {
	r.sets = append(r.sets, "api="+state.DynamicRenderingAPI.String())
}

// LoadCourse reads the course that the request names, in its form.
func (r *Request) LoadCourse() (*course.Course, error) {
	loaded, err := course.Load(r.Lessons)
	if form, isNamed, _ := r.Form(); err == nil && isNamed { // Apply reports a bad one
		loaded = loaded.In(form)
	}
	return loaded, err
}
