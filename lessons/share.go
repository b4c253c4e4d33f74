package lessons

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Command is a command line that opens exactly what the session shows.
func (s *Session) Command() string {
	base, shot := s.Step.Start(s.device), s.Shot
	words := []string{"tutor", s.Step.Address()}
	if s.Course.Path != "" {
		words = append(words, "--lessons", shareable(s.Course.Path))
	}
	if s.Step.DiffersByForm() || s.Course.Form == state.DynamicRenderingAPI || shot.Settings.API != base.Settings.API {
		words = append(words, "--follow", s.Course.Form.String())
	}
	if shot.Model != base.Model {
		words, base.Settings.Scene = append(words, "--model", shareable(shot.Model)), state.Mesh
	}
	if shot.Texture != base.Texture {
		words = append(words, "--texture", shareable(shot.Texture))
	}
	return shellwords.Join(append(words, flagsBetween(base, shot)...))
}

// flagsFor is the part of a command that turns the step's start into a shot with the same files.
func (s *Session) flagsFor(shot view.Shot) string {
	return shellwords.Join(flagsBetween(s.Step.Start(s.device), shot))
}

func flagsBetween(base, shot view.Shot) (words []string) {
	for _, assignment := range shot.Settings.AssignmentsFrom(base.Settings) {
		words = append(words, "--set", assignment)
	}
	if shot.Compare != view.Alone {
		differences := shot.A().AssignmentsFrom(shot.Settings)
		if len(differences) == 0 { // any assignment replaces the step's own side A
			differences = []string{state.Named("scene").Assignment(shot.Settings)}
		}
		for _, assignment := range differences {
			words = append(words, "--compare", assignment)
		}
		base.Compare = max(base.Compare, view.SideBySide)
	}
	for _, option := range view.Options() {
		if value := option.Get(shot); value != option.Get(base) {
			words = append(words, "--"+option.Flag+"="+value)
		}
	}
	return words
}

// shareable says nothing of the sender's folders. It is relative to the current one, or else a bare name.
func shareable(path string) string {
	if relative, err := filepath.Rel(absolute("."), path); err == nil && filepath.IsLocal(relative) && relative != "." {
		return filepath.ToSlash(relative)
	}
	if path == "" {
		return ""
	}
	return filepath.Base(path)
}

// means reports whether a shared name stands for a path here: it is that path, or no other and ends as it does.
func means(name, path string) bool {
	_, missing := os.Stat(name)
	return absolute(name) == path || name != "" && path != "" && (name == shareable(path) || missing != nil && filepath.Base(name) == filepath.Base(path))
}

func (s *Session) courseAt(name, address string) (*course.Course, error) {
	builtin := course.Builtin().Holding(address)
	for _, c := range append([]*course.Course{s.Course}, s.Courses()...) {
		if means(name, c.Path) && (c.Path != "" || c.Title == builtin.Title) {
			return c, nil
		}
	}
	loaded, err := course.Load(name)
	if err != nil {
		return nil, err
	}
	return loaded.Holding(address).In(s.Course.Form), nil
}

// nearby finds a shared file among those that are open or that the course names.
func nearby(name, open string, c *course.Course) string {
	for _, path := range append([]string{open}, c.Files()...) {
		if means(name, path) {
			return path
		}
	}
	return name
}

// Paste applies a shared command. It runs nothing, and after an error the session is unchanged.
func (s *Session) Paste(command string) error {
	request, err := parseCommand(command)
	if err != nil {
		return err
	}
	pasted := *s
	if request.Lessons != "" || request.Target != "" {
		pasted.Course, err = s.courseAt(request.Lessons, request.Target)
	}
	if err != nil {
		return err
	}
	if pasted.Course != s.Course {
		pasted.Go(pasted.Course.Lessons[0].Steps[0])
	}
	request.Files.Model = nearby(request.Files.Model, s.Shot.Model, pasted.Course)
	request.Files.Texture = nearby(request.Files.Texture, s.Shot.Texture, pasted.Course)
	if request.Target != "" {
		step, err := pasted.Course.Find(request.Target)
		if err != nil {
			return err
		}
		if step != pasted.Step {
			pasted.Go(step)
		}
	}
	if s.Plan != nil && !s.Plan.Has(pasted.Step) {
		pasted.stop = s.stop
	}
	if err := pasted.openExactly(request); err != nil {
		return err
	}
	if pasted.Step == s.Step {
		pasted.settled = s.settled // so that Undo takes the paste back
	}
	*s = pasted
	return nil
}

func parseCommand(command string) (*Request, error) {
	const longest = 16 << 10
	if len(command) > longest {
		return nil, fmt.Errorf("the clipboard holds more than %d kB: copy just the tutor command", longest>>10)
	}
	words, err := shellwords.Split(strings.TrimPrefix(strings.Trim(command, "` \t\r\n"), "$ "))
	if len(words) == 0 || strings.TrimSuffix(strings.ToLower(filepath.Base(words[0])), ".exe") != "tutor" {
		return nil, errors.New("the clipboard holds no tutor command: copy one such as tutor escher/2 --set drawOrder=sorted")
	}
	if err != nil {
		return nil, err
	}
	request, flags := &Request{}, pflag.NewFlagSet("tutor", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	request.Bind(flags)
	if err := flags.Parse(words[1:]); err != nil {
		return nil, fmt.Errorf("%w: paste a command that was copied from the window", err)
	}
	if flags.NArg() > 1 {
		return nil, fmt.Errorf("the command has more than one lesson (%.60q): paste a command that was copied from the window", flags.Args())
	}
	request.Target = flags.Arg(0)
	return request, nil
}
