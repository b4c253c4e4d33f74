// Package lab has a student write a depth buffer, and checks it. No cgo.
//
// A lab is data, in the folder labs: a starter, scenes, stages with their solutions, and cheats. To check a student's
// files, the package builds them, runs the program as inspect does, and sorts the evidence into the stages.
package lab

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"slices"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"depthtutor/internal/mistake"
	"depthtutor/vkcore/state"
)

//go:embed labs
var data embed.FS

// First is the lab that a student begins with.
const First = "depth-buffer"

// Names lists the labs in their order.
var Names = []string{First, "reversed-z"}

// Lab is one file of the folder labs.
type Lab struct {
	Name string `toml:"-"`
	// Intro is read before the lab, and Ending after it.
	Title, Intro, Ending string
	// StartsFrom names the lab whose solution is this one's starter, once the edits of Starter are made.
	StartsFrom string
	Starter    []Edit
	// Near and Far are the planes of the camera with which the wanted pictures are drawn.
	Near, Far float64
	Scenes    map[string]*Scene
	Stages    []*Stage
	Cheats    []Cheat
}

// Stage is one TODO, and how it is judged.
type Stage struct {
	ID, Title string
	// Number counts from 1, and is that of its TODO.
	Number int `toml:"-"`
	Points int
	Check  Check
	// Scenes are those whose pictures the check compares.
	Scenes []string
	// Needs are the stages without which this one is not reached. It may still pass early, unless OnlyAfterNeeds is set.
	Needs          []string
	OnlyAfterNeeds bool
	// Mistakes fail it, and so does any other validation error from one of the Calls.
	Mistakes []mistake.ID
	Calls    []string
	// Undone has the words for those Mistakes that in a starter mean only that the TODO is still to do. The stage then points at its TODO.
	Undone map[mistake.ID]string

	Words
	// DynamicRendering has the words that differ in that form.
	DynamicRendering Words
	// Missing and Extra say what it means if one of its pictures lacks something, or has too much.
	Missing, Extra string
	// Line is a pattern for the line to point at, where there is neither a finding nor a TODO. It judges nothing.
	Line string
	// Seen takes the place of Done for a student's own program, where that says more than the tutor can know of one.
	Seen     string
	Solution []Edit
}

// Words are what a student reads of a stage. Member and Fix are its hints, where no finding has better ones.
type Words struct{ Task, Done, Member, Fix, Lesson string }

// WordsIn returns the stage's words for a form.
func (s *Stage) WordsIn(form state.API) Words {
	if form == state.RenderPassAPI {
		return s.Words
	}
	own := s.DynamicRendering
	return Words{cmp.Or(own.Task, s.Task), cmp.Or(own.Done, s.Done), cmp.Or(own.Member, s.Member), cmp.Or(own.Fix, s.Fix), cmp.Or(own.Lesson, s.Lesson)}
}

// Cheat is a way to a right picture that must not pass a stage. Its edits are made to the solution.
type Cheat struct {
	What, Fails string
	Edits       []Edit
}

var all = sync.OnceValue(func() (labs []*Lab) {
	for _, name := range Names {
		l := &Lab{Name: name}
		decoder := toml.NewDecoder(bytes.NewReader(embedded(name + ".toml"))).DisallowUnknownFields()
		if err := decoder.Decode(l); err != nil {
			panic(fmt.Sprintf("the built-in lab %s: %v", name, err))
		}
		for i, stage := range l.Stages {
			stage.Number = i + 1
		}
		for name, scene := range l.Scenes {
			scene.name = name
		}
		labs = append(labs, l)
	}
	return labs
})

func embedded(name string) []byte {
	content, err := data.ReadFile("labs/" + name)
	if err != nil {
		panic(err)
	}
	return content
}

// All returns the labs in their order.
func All() []*Lab { return all() }

// Find is for a name that a user has written.
func Find(name string) (*Lab, error) {
	index, err := state.Pick("lab", name, Names)
	if err != nil {
		return nil, err
	}
	return all()[index], nil
}

// Next returns the lab that starts from this one, or nil.
func (l *Lab) Next() *Lab {
	at := slices.IndexFunc(all(), func(other *Lab) bool { return other.StartsFrom == l.Name })
	if at < 0 {
		return nil
	}
	return all()[at]
}

// StageIDs lists the stages in their order.
func (l *Lab) StageIDs() (ids []string) {
	for _, stage := range l.Stages {
		ids = append(ids, stage.ID)
	}
	return ids
}

// ownScene is the one in the student's folder, which the first stage draws.
func (l *Lab) ownScene() *Scene { return l.Scenes[l.Stages[0].Scenes[0]] }

// FormWords name a form within a sentence.
func FormWords(form state.API) string {
	if form == state.DynamicRenderingAPI {
		return "with dynamic rendering"
	}
	return "with a render pass"
}
