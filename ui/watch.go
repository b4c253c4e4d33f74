package ui

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"depthtutor/lessons/course"
)

// sources are an instructor's files. Either path may be empty.
type sources struct {
	lessons, plan string
	// planSource is that path, or the name of a plan that ships with the tutor.
	planSource string
	// named is the models, textures and figures of the lessons.
	named []string
}

func (a *app) sources() sources {
	own := a.Session.Courses()[0]
	s := sources{lessons: own.Path, named: own.Files()}
	if a.Session.Plan != nil {
		s.plan, s.planSource = a.Session.Plan.Path, a.Session.Plan.Source
	}
	return s
}

func (s sources) fingerprint() string {
	return course.Fingerprint(s.lessons) + course.Stamp(s.plan) + course.Stamp(s.named...)
}

// watchCourse reloads an instructor's files when they are saved. It polls, because editors save
// in too many ways for file notifications to be dependable.
func (a *app) watchCourse() {
	if a.stopWatching != nil {
		a.stopWatching()
	}
	watched, hasPlan := a.sources(), a.Session.Plan != nil
	if watched.lessons == "" && watched.plan == "" {
		return
	}
	var watching context.Context
	watching, a.stopWatching = context.WithCancel(a.closing)
	loaded := watched.fingerprint()
	a.background.Go(func() {
		ticker := time.NewTicker(250 * time.Millisecond)
		defer ticker.Stop()
		for previous := loaded; ; {
			select {
			case <-watching.Done():
				return
			case <-ticker.C:
			}
			now := watched.fingerprint()
			if now != loaded && now == previous { // unchanged for a tick, so the save is complete
				loaded = now
				plan, err := watched.reload(hasPlan)
				a.post(func() { a.replaceCourse(watching, plan, err) })
			}
			previous = now
		}
	})
}

// reload also keeps up with what the lessons name. After a failure that is their folder, where a missing file would appear.
func (s *sources) reload(hasPlan bool) (plan *course.Plan, err error) {
	if hasPlan {
		plan, err = course.LoadPlan(s.planSource, s.lessons)
	} else if own, failure := course.Load(s.lessons); failure == nil {
		plan = own.AsPlan()
	} else {
		err = failure
	}
	if err == nil {
		s.named = plan.Courses[0].Files()
	}
	if err != nil && !slices.Contains(s.named, s.lessons) {
		s.named = append(slices.Clip(s.named), s.lessons, filepath.Dir(s.lessons))
	}
	return plan, err
}

func (a *app) replaceCourse(watching context.Context, reloaded *course.Plan, err error) {
	if watching.Err() != nil { // a pasted command has opened another course
		return
	}
	a.CourseError, a.IsAuthor = err, true
	if err != nil {
		return
	}
	a.layout.LeaveReplay(a.Context)
	if a.Session.Plan != nil {
		a.Session.ReplacePlan(reloaded)
	} else {
		a.Session.Replace(reloaded.Courses[0])
	}
	a.ForgetFigures()
	a.files.recheck = true
}
