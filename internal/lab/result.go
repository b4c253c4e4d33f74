package lab

import (
	"fmt"
	"image"
	"slices"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
)

// Result is how far a program has come. Its JSON is a public contract.
type Result struct {
	Lab    string         `json:"lab"`
	Score  int            `json:"score"`
	OutOf  int            `json:"outOf"`
	Stages []*StageResult `json:"stages"`
	// BuildError is nil if the program was built.
	BuildError *BuildError `json:"buildError"`
	// Stop is nil unless the next stage could not be judged, because the program ended too soon.
	Stop *Stop `json:"stop"`
	// Trouble is a sentence on a program that crashed, hung or passed a limit. It is empty of one that ran to its end.
	Trouble string `json:"trouble"`

	// Report is that of the main run, and is nil if there was none.
	Report *inspect.Report `json:"-"`
}

// Standing is what has become of a stage.
type Standing uint8

// The standings. Only a stage that is Unseen is left out of a result's OutOf.
const (
	Unreached Standing = iota
	Failed
	Passed
	Unseen
)

func (s Standing) String() string {
	return [...]string{Unreached: "not reached", Failed: "to do", Passed: "passed", Unseen: "cannot be seen"}[s]
}

// StageResult is one stage of a result.
type StageResult struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	// Passed is nil unless the stage has passed or failed.
	Passed *bool `json:"passed"`
	Points int   `json:"points"`
	OutOf  int   `json:"outOf"`
	// Said is what was seen: the symptom, if the stage has failed. Hints go on from there, to the member and then to the fix.
	Said  string         `json:"said"`
	Hints []string       `json:"hints"`
	At    *finding.Place `json:"at"`
	// Task is what the stage asks for.
	Task   string `json:"task"`
	Lesson string `json:"lesson"`

	Number   int      `json:"-"`
	Standing Standing `json:"-"`
	// Wanted and Got are of the scene that the stage went by, or else of the student's own. Either may be nil.
	Wanted, Got *image.RGBA `json:"-"`
}

// Next returns the stage to work on, or nil if none is left.
func (r *Result) Next() *StageResult {
	for _, standing := range []Standing{Failed, Unreached} {
		if at := slices.IndexFunc(r.Stages, func(s *StageResult) bool { return s.Standing == standing }); at >= 0 {
			return r.Stages[at]
		}
	}
	return nil
}

// HasSameNext reports whether an earlier result, which may be nil, waits at the same stage. Its hints can then stay open.
// A program that does not build, or that stops, has not moved on.
func (r *Result) HasSameNext(earlier *Result) bool {
	if earlier == nil || r.IsComplete() || earlier.IsComplete() {
		return false
	}
	return r.BuildError != nil || r.Stop != nil || earlier.BuildError == nil && r.Next().ID == earlier.Next().ID
}

// IsComplete reports whether no stage has failed, or is unreached.
func (r *Result) IsComplete() bool { return r.Next() == nil }

// PassedIDs lists the stages that have passed.
func (r *Result) PassedIDs() (ids []string) {
	for _, stage := range r.Stages {
		if stage.Standing == Passed {
			ids = append(ids, stage.ID)
		}
	}
	return ids
}

// Count is as in "4 of 10". It leaves out the stages that cannot be seen.
func (r *Result) Count() string {
	seen := slices.DeleteFunc(slices.Clone(r.Stages), func(s *StageResult) bool { return s.Standing == Unseen })
	return fmt.Sprintf("%d of %d", len(r.PassedIDs()), len(seen))
}

// Weigh gives the stages that are named other points, and adds up the score.
func (r *Result) Weigh(weights map[string]int) {
	r.Score, r.OutOf = 0, 0
	for _, stage := range r.Stages {
		if weight, isNamed := weights[stage.ID]; isNamed {
			stage.OutOf = weight
		}
		stage.Points = 0
		switch stage.Standing {
		case Passed:
			stage.Points = stage.OutOf
		case Unseen:
			stage.OutOf = 0
		}
		r.Score += stage.Points
		r.OutOf += stage.OutOf
	}
}

// NotRun is the result of a program that could not be run, with the reason as a sentence.
func (l *Lab) NotRun(why string) *Result {
	r := &Result{Lab: l.Name}
	for _, stage := range l.Stages {
		r.Stages = append(r.Stages, &StageResult{
			ID: stage.ID, Title: stage.Title, Number: stage.Number, OutOf: stage.Points, Said: "Not reached: " + why, Hints: []string{}, Task: stage.Task, Lesson: stage.Lesson,
		})
	}
	r.Weigh(nil)
	return r
}
