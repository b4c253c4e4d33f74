package judge

import (
	"fmt"
	"image"
	"math"
	"strconv"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// experiment replays a scene with changes. The positions suggest a cause, and a picture must bear it out.
type experiment struct {
	*render.Comparison
	*Run
	scene *recorded.Scene
	// picture is the program's own, or nil.
	picture *image.RGBA
	// subject is the draws that the picture is of, and census counts their vertices.
	subject []*recorded.Draw
	census  recorded.Census
	// asDrawn replays the subject and its pre-pass, without skies and overlays.
	asDrawn    state.Settings
	hasPrepass bool

	// remedies are what has been seen to mend, of asDrawn.
	remedies map[mistake.ID]state.Settings
}

// longestSide is that of an experiment's picture.
const longestSide = 512

// A rule returns its finding, or nil.
type rule = func(*experiment) *finding.Candidate

func newExperiment(run *Run) *experiment {
	scene := run.Scene
	e := &experiment{Comparison: render.Compare(run.GPU, image.Point{}), Run: run, scene: scene, remedies: map[mistake.ID]state.Settings{}}
	e.picture = run.Recording.Color.Picture()
	if scene == nil {
		return e
	}
	longest := max(scene.Size.X, scene.Size.Y, longestSide)
	e.Size = image.Pt(max(scene.Size.X*longestSide/longest, 1), max(scene.Size.Y*longestSide/longest, 1))
	e.subject = scene.Subject()
	e.census = recorded.CensusOf(e.subject...)
	drawn := scene.Only(func(d *recorded.Draw) bool {
		return d.IsSubject || d.HasProjection && d.Pipeline.Blend == frame.NoColor
	})
	e.asDrawn = state.OfRecorded(drawn)
	e.hasPrepass = len(drawn.Draws) > len(e.subject)
	return e
}

func (e *experiment) replayOf(keeps func(*recorded.Draw) bool) state.Settings {
	return state.OfRecorded(e.scene.Only(keeps))
}

// covered counts the pixels that a replay draws on. Its background is black.
func (e *experiment) covered(s state.Settings) int {
	picture, err := e.Picture(s)
	if err != nil {
		return 0
	}
	return render.Differing(picture, image.NewRGBA(picture.Rect))
}

// share is how much of what a reference shows is otherwise in another picture.
func (e *experiment) share(s, reference state.Settings) float64 {
	return float64(e.Differing(s, reference)) / float64(max(e.covered(reference), 1))
}

// A picture is wrong from this many pixels and this share of its subject on. Less is what rounding does along the lines where surfaces meet.
const leastWrongPixels, leastWrongShare = 16, 0.002

func (e *experiment) isWrong(s, reference state.Settings) bool {
	return e.Differing(s, reference) >= leastWrongPixels && e.share(s, reference) >= leastWrongShare
}

// isOutOfOrder reports whether the subject shows other surfaces than the nearest.
func (e *experiment) isOutOfOrder() bool { return e.isWrong(e.asDrawn, e.asDrawn.Ideal()) }

// matches allows a mended picture the rounding of its own format.
func (e *experiment) matches(s, reference state.Settings) bool {
	const mostShare = 0.02
	return e.covered(reference) > 0 && e.share(s, reference) <= mostShare
}

// withRoom has planes that clip next to nothing of the subject.
func (e *experiment) withRoom(s state.Settings) state.Settings {
	s.Near, s.Far = min(s.Near, e.roomyNear()), max(s.Far, e.roomyFar())
	return s
}

func (e *experiment) roomyNear() float32 {
	nearest := float64(e.census.Nearest)
	if e.census.Behind > 0 { // a floor or a wall passes the eye
		nearest = min(nearest, float64(e.census.High[recorded.W])/100)
	}
	return float32(recorded.Rounded(nearest/2, 1))
}

func (e *experiment) roomyFar() float32 {
	return float32(recorded.Rounded(2*float64(e.census.High[recorded.W]), 1))
}

func with(s state.Settings, assignments ...string) state.Settings {
	for _, assignment := range assignments {
		if err := s.Assign(assignment); err != nil {
			panic(err) // they are the catalogue's, and this package's own
		}
	}
	return s
}

// measured is a likely finding whose cause begins with what was seen in this program.
func measured(id mistake.ID, format string, values ...any) *finding.Candidate {
	f := likely(id)
	f.Cause = fmt.Sprintf(format, values...) + " " + f.Cause
	return f
}

// spoiling gives a finding its effect: the share of the scene that it spoils.
func spoiling(share float64, c *finding.Candidate) *finding.Candidate {
	c.Effect = min(share, allOfIt)
	return c
}

func number[T float32 | float64](value T) string {
	rounded := recorded.Rounded(float64(value), 1e-3)
	if size := math.Abs(rounded); size != 0 && (size < 1e-7 || size > 1e7) {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func percent(share float64) string {
	if share < 0.01 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.0f%%", 100*min(share, 1))
}

func isAbout(value, wanted, within float64) bool { return math.Abs(value-wanted) <= within }
