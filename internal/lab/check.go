package lab

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// This file checks a program, and sorts what was found into the lab's stages.

// GPU returns the device on which frames are replayed, which a check cannot do without. It is called once a program has run, so that it can be opened meanwhile.
type GPU func() (view.GPU, error)

// Check builds and runs a student's files. It fails only if the computer is at fault, or the context ends.
func (w *Workshop) Check(ctx context.Context, l *Lab, sources Sources, gpu GPU) (*Result, error) {
	leave, err := w.enter(ctx)
	if err != nil {
		return nil, err
	}
	defer leave()
	go func() { // while the compiler has one core
		for _, s := range l.shots() {
			l.wanted(s.Scene, s.size)
		}
	}()
	buildError, err := w.build(ctx, l, sources)
	if err != nil {
		return nil, err
	}
	if buildError != nil {
		result := l.NotRun("the program does not build.")
		result.BuildError = buildError
		return result, nil
	}
	var ownFiles []string
	for name := range sources {
		ownFiles = append(ownFiles, filepath.Join(w.sourceFolder(), name))
	}
	e, err := gather(l, true, w.runner(ctx, ownFiles), gpu, ownFiles)
	if err := cmp.Or(err, e.requireValidation()); err != nil {
		return nil, err
	}
	result := e.result(sources)
	for _, stage := range result.Stages {
		stage.At = withoutFolder(stage.At)
	}
	return result, e.err
}

func withoutFolder(at *finding.Place) *finding.Place {
	if at == nil {
		return nil
	}
	moved := *at
	moved.File = filepath.Base(at.File)
	return &moved
}

// CheckOwn gives a student's own program the lab's stages, as far as they can be seen in it.
func (l *Lab) CheckOwn(ctx context.Context, request launch.Request, gpu GPU) (*Result, error) {
	start := func(v variation) (*run, error) {
		varied := request
		varied.Hidden = slices.Concat(request.Hidden, v.hidden)
		varied.Trial = v.trial
		outcome, err := launch.Run(ctx, varied)
		return &run{Outcome: outcome}, err
	}
	e, err := gather(l, false, start, gpu, nil)
	if err == nil {
		err = cmp.Or(e.requireLayer(), e.requireValidation())
	}
	if err != nil {
		return nil, err
	}
	return e.result(nil), e.err
}

// verdict is what a check has seen.
type verdict struct {
	standing Standing
	said     string
	// finding is inspect's, if there is one. isSure marks a failure that does not merely follow from an earlier stage's.
	finding *finding.Finding
	isSure  bool
	// member, fix and at stand in for a finding's.
	member, fix string
	at          *finding.Place
	// line is a pattern for the line to point at.
	line string
	// shot and run have the picture that it went by, if it went by one.
	shot       shot
	run        *run
	difference difference
	// stop is set if the stage could not be judged, because the program ended too soon.
	stop *Stop
}

var passed = verdict{standing: Passed}

func failed(format string, arguments ...any) verdict {
	return verdict{standing: Failed, said: fmt.Sprintf(format, arguments...)}
}

func notReached(sentence string) verdict {
	return verdict{said: "Not reached: " + strings.ToLower(sentence[:1]) + sentence[1:]}
}

func unseen(why string) verdict {
	return verdict{standing: Unseen, said: "Cannot be seen in this program: " + why}
}

// objection is the failure that a run has for a stage, if it has one: a mistake of the stage's own, or a validation error from one of its calls.
func (e *evidence) objection(stage *Stage, r *run) (v verdict, exists bool) {
	for _, f := range r.report.Findings {
		isUnlisted := f.MessageID != nil && !e.lab.lists(f.Mistake) && e.isStarter && slices.Contains(stage.Calls, callOf(r, *f.MessageID))
		if slices.Contains(stage.Mistakes, f.Mistake) || isUnlisted {
			if said, isUndone := stage.Undone[f.Mistake]; isUndone && e.isStarter {
				return verdict{standing: Failed, said: said, isSure: true}, true
			}
			return verdict{standing: Failed, said: strings.TrimPrefix(f.Cause, readlog.WhichImage), finding: &f, isSure: !isUnlisted}, true
		}
	}
	for _, other := range r.report.Others {
		if e.isStarter && slices.Contains(stage.Calls, cmp.Or(other.Call, callOf(r, other.MessageID))) {
			v = failed("The validation layer reports an error: %s", cmp.Or(other.Text, other.Name()))
			v.at = other.At
			return v, true
		}
	}
	return v, false
}

func (l *Lab) lists(id mistake.ID) bool {
	return slices.ContainsFunc(l.Stages, func(s *Stage) bool { return slices.Contains(s.Mistakes, id) })
}

var (
	namedCall      = regexp.MustCompile(`\bvk[A-Z]\w+`)
	namedStructure = regexp.MustCompile(`^VUID-Vk(Image|ImageView|RenderPass|Framebuffer|GraphicsPipeline)CreateInfo`)
)

// callOf returns the Vulkan call that a message is about, or nothing.
func callOf(r *run, id string) string {
	if match := namedStructure.FindStringSubmatch(id); match != nil {
		return "vkCreate" + strings.Replace(match[1], "Pipeline", "Pipelines", 1)
	}
	text := id
	if at := slices.IndexFunc(r.History.Messages, func(m recorded.Message) bool { return m.ID == id }); at >= 0 {
		text += " " + r.History.Messages[at].Text
	}
	return namedCall.FindString(text)
}

func (e *evidence) result(sources Sources) *Result {
	form := state.RenderPassAPI
	if e.early().History.UsesDynamicRendering {
		form = state.DynamicRenderingAPI
	}
	result := &Result{Lab: e.lab.Name, Report: e.main.report}
	for _, stage := range e.lab.Stages {
		v := checks[stage.Check](e, stage)
		waitsFor := slices.IndexFunc(result.Stages, func(earlier *StageResult) bool {
			return slices.Contains(stage.Needs, earlier.ID) && (earlier.Standing == Failed || earlier.Standing == Unreached)
		})
		if waitsFor >= 0 && (stage.OnlyAfterNeeds || v.standing != Passed && !v.isSure) {
			v = verdict{said: fmt.Sprintf("Not reached: it needs stage %d, %q.", result.Stages[waitsFor].Number, result.Stages[waitsFor].Title)}
		}
		if v.stop != nil && e.isStarter {
			if result.IsComplete() { // so far
				result.Stop = v.stop
			}
			v = notReached(v.said)
		}
		result.Stages = append(result.Stages, e.describe(stage, v, stage.WordsIn(form), sources))
	}
	for _, r := range []*run{e.main, e.resized} {
		if result.Trouble == "" && r.Trouble != "" {
			result.Trouble = "The program " + r.Trouble + "."
		}
	}
	result.Weigh(nil)
	return result
}

func (e *evidence) describe(stage *Stage, v verdict, words Words, sources Sources) *StageResult {
	s := &StageResult{
		ID: stage.ID, Title: stage.Title, Number: stage.Number, OutOf: stage.Points, Standing: v.standing, Said: v.said, Hints: []string{}, Task: words.Task, Lesson: words.Lesson,
	}
	if !e.isStarter { // those words speak of the starter's functions and TODOs
		words = Words{Member: words.Member, Done: cmp.Or(stage.Seen, words.Done)}
		s.Task = ""
	}
	if v.finding != nil {
		v.member, v.fix, v.at = v.finding.Member, v.finding.Fix, v.finding.At
	}
	if e.isStarter && v.at != nil && isCallOfSupport(v.at) {
		v.at = nil
	}
	if v.at != nil {
		v.at = cmp.Or(sources.todoAbove(stage, v.at), v.at)
	}
	switch v.standing {
	case Passed:
		s.Passed = new(true)
		s.Said = cmp.Or(v.said, words.Done)
	case Failed:
		s.Passed = new(false)
		s.At = cmp.Or(v.at, sources.placeOf(v.line), sources.placeOfTodo(stage), sources.placeOf(stage.Line))
		s.Hints = append(s.Hints, "Look at "+cmp.Or(v.member, words.Member)+".")
		for _, fix := range []string{v.fix, words.Fix} {
			if fix != "" {
				s.Hints = append(s.Hints, fix)
			}
		}
	}
	s.Got = e.main.report.Color
	if e.isStarter {
		shown := cmp.Or(v.shot, shot{e.lab.ownScene(), firstSize})
		s.Wanted = e.lab.wanted(shown.Scene, shown.size).RGBA
		s.Got = cmp.Or(v.run, e.main).pictures[shown]
	}
	return s
}
