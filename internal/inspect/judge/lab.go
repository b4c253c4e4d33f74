package judge

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"strconv"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// lab replays a scene with changes. The positions suggest a cause, and a picture must bear it out.
type lab struct {
	gpu   view.GPU
	scene *recorded.Scene
	size  image.Point
	// subject is the draws that the picture is of, and census counts their vertices.
	subject []*recorded.Draw
	census  recorded.Census
	// asDrawn replays the subject and its pre-pass, without skies and overlays.
	asDrawn state.Settings

	pictures map[state.Settings]*image.RGBA
	// remedies are what has been seen to mend, of asDrawn.
	remedies map[mistake.ID]state.Settings
	err      error
}

// longestSide is that of an experiment's picture.
const longestSide = 512

func newLab(gpu view.GPU, scene *recorded.Scene) *lab {
	l := &lab{gpu: gpu, scene: scene, pictures: map[state.Settings]*image.RGBA{}, remedies: map[mistake.ID]state.Settings{}}
	if scene == nil {
		return l
	}
	longest := max(scene.Size.X, scene.Size.Y, longestSide)
	l.size = image.Pt(max(scene.Size.X*longestSide/longest, 1), max(scene.Size.Y*longestSide/longest, 1))
	l.subject = scene.Subject()
	l.census = recorded.CensusOf(l.subject...)
	l.asDrawn = l.replayOf(func(d *recorded.Draw) bool {
		return d.IsSubject || d.HasProjection && d.Pipeline.Blend == frame.NoColor
	})
	return l
}

func (l *lab) replayOf(keeps func(*recorded.Draw) bool) state.Settings {
	return state.OfRecorded(l.scene.Only(keeps))
}

// picture is black after a failure, which err keeps.
func (l *lab) picture(s state.Settings) *image.RGBA {
	if l.pictures[s] != nil {
		return l.pictures[s]
	}
	picture, err := l.gpu.Color(s, l.size)
	if err != nil {
		picture, l.err = image.NewRGBA(image.Rectangle{Max: l.size}), cmp.Or(l.err, err)
	}
	l.pictures[s] = picture
	return picture
}

func (l *lab) differing(a, b state.Settings) int { return view.Differing(l.picture(a), l.picture(b)) }

func (l *lab) covered(s state.Settings) int {
	return view.Differing(l.picture(s), image.NewRGBA(image.Rectangle{Max: l.size}))
}

// share is how much of what a reference shows is otherwise in another picture.
func (l *lab) share(s, reference state.Settings) float64 {
	return float64(l.differing(s, reference)) / float64(max(l.covered(reference), 1))
}

// A picture is wrong from this many pixels and this share of its subject on. Less is what rounding does along the lines where surfaces meet.
const leastWrongPixels, leastWrongShare = 16, 0.002

func (l *lab) isWrong(s, reference state.Settings) bool {
	return l.differing(s, reference) >= leastWrongPixels && l.share(s, reference) >= leastWrongShare
}

// isOutOfOrder reports whether the subject shows other surfaces than the nearest.
func (l *lab) isOutOfOrder() bool { return l.isWrong(l.asDrawn, l.asDrawn.Ideal()) }

// matches allows a mended picture the rounding of its own format.
func (l *lab) matches(s, reference state.Settings) bool {
	const mostShare = 0.02
	return l.covered(reference) > 0 && l.share(s, reference) <= mostShare
}

// withRoom has planes that clip next to nothing of the subject.
func (l *lab) withRoom(s state.Settings) state.Settings {
	s.Near, s.Far = min(s.Near, l.roomyNear()), max(s.Far, l.roomyFar())
	return s
}

func (l *lab) roomyNear() float32 {
	nearest := float64(l.census.Nearest)
	if l.census.Behind > 0 { // a floor or a wall passes the eye
		nearest = min(nearest, float64(l.census.High[recorded.W])/100)
	}
	return float32(recorded.Rounded(nearest/2, 1))
}

func (l *lab) roomyFar() float32 {
	return float32(recorded.Rounded(2*float64(l.census.High[recorded.W]), 1))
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
func measured(id mistake.ID, format string, values ...any) *finding.Finding {
	f := likely(id)
	f.Cause = fmt.Sprintf(format, values...) + " " + f.Cause
	return f
}

func number[T float32 | float64](value T) string {
	return strconv.FormatFloat(recorded.Rounded(float64(value), 1e-3), 'f', -1, 64)
}

func percent(share float64) string {
	if share < 0.01 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.0f%%", 100*min(share, 1))
}

func isAbout(value, wanted, within float64) bool { return math.Abs(value-wanted) <= within }
