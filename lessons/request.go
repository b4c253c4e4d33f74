package lessons

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/spf13/pflag"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Request is what a command line asks to see. Typed and pasted commands both become one.
type Request struct {
	// Target is LESSON or LESSON/STEP, or empty.
	Target, Lessons string
	Files           view.Files

	sets, compares []string
	follow         string
	options        map[string]*string
}

// Bind declares the flags that describe a shot.
func (r *Request) Bind(flags *pflag.FlagSet) {
	flags.StringArrayVar(&r.sets, "set", nil, "change a setting, as `NAME=VALUE`; repeats")
	flags.StringArrayVar(&r.compares, "compare", nil, "pin a side A that differs by `NAME=VALUE`; repeats")
	flags.StringVar(&r.Lessons, "lessons", "", "a lesson file or folder at `PATH`, instead of the built-in course")
	flags.StringVar(&r.follow, "follow", "", "read the course in a `FORM`: renderPass or dynamicRendering")
	flags.StringVar(&r.Files.Model, "model", "", "a Wavefront OBJ `FILE`; implies scene=mesh")
	flags.StringVar(&r.Files.Texture, "texture", "", "an image `FILE` for the squares and the model")
	r.options = map[string]*string{}
	for _, option := range view.Options() {
		r.options[option.Name] = flags.String(option.Flag, "", option.Help)
	}
}

// ChangesShot reports whether a flag other than --texture changes what a step shows.
func (r *Request) ChangesShot() bool {
	shot, err := r.Apply(view.Default())
	shot.Texture = ""
	return err != nil || shot != view.Default() || len(r.sets) > 0
}

// Apply makes the request's changes to a step's shot.
func (r *Request) Apply(shot view.Shot) (view.Shot, error) {
	if _, _, err := r.Form(); err != nil {
		return shot, err
	}
	if r.Files.Model != "" {
		shot.Settings.Scene = state.Mesh
	}
	shot.Model, shot.Texture = cmp.Or(absolute(r.Files.Model), shot.Model), cmp.Or(absolute(r.Files.Texture), shot.Texture)
	for _, assignment := range r.sets {
		if err := shot.Settings.Assign(assignment); err != nil {
			return shot, fmt.Errorf("--set: %w", err)
		}
	}
	if len(r.compares) > 0 {
		shot.Compare, shot.Pinned = max(shot.Compare, view.SideBySide), shot.Settings
	}
	for _, assignment := range r.compares {
		if err := shot.Pinned.Assign(assignment); err != nil {
			return shot, fmt.Errorf("--compare: %w", err)
		}
		if shot.Pinned != shot.A() {
			return shot, fmt.Errorf("--compare %s: both sides share one camera and clock, so use --set for this", assignment)
		}
	}
	for _, option := range view.Options() {
		if value := r.options[option.Name]; value != nil && *value != "" {
			if err := option.Set(&shot, *value); err != nil {
				return shot, fmt.Errorf("--%s: %w", option.Flag, err)
			}
		}
	}
	return shot, shot.Validate()
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil && path != "" {
		return full
	}
	return path
}

// Open shows the request's shot at the session's step, and keeps its files for later steps.
// If the request leaves the picture to the step, a question that was answered opens with its change made.
func (s *Session) Open(r *Request) error {
	err := s.openExactly(r)
	if err == nil && !r.ChangesShot() {
		s.showAnsweredChange()
	}
	return err
}

func (s *Session) openExactly(r *Request) error {
	if form, isNamed, _ := r.Form(); isNamed { // Apply reports a bad one
		s.show(form)
	}
	shot, err := r.Apply(s.Step.Start(s.device))
	if err == nil {
		s.Own = view.Files{Model: absolute(r.Files.Model), Texture: absolute(r.Files.Texture)}
		s.Begin(shot)
	}
	return err
}
