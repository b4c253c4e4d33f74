package lessons

import (
	"errors"
	"math/rand/v2"
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Drill has the student play the depth test: for some of the grid's fragments, keep or reject?
type Drill struct {
	// Right counts the right calls.
	Right int
	// Called says that the present fragment has been called, and WasRight how.
	Called, WasRight bool

	settings state.Settings
	replay   *view.Replay
	// asked indexes the replay's arrivals, and turn counts the calls.
	asked []int
	turn  int
}

// newDrill asks about as many fragments that pass as that fail, so that no habit wins. It prefers
// those that meet another fragment's depth.
func newDrill(gpu view.GPU, s state.Settings, calls int) (*Drill, error) {
	s.Spin = false
	replay, err := view.ReadReplay(gpu, s)
	if err != nil {
		return nil, err
	}
	d, random := &Drill{settings: s, replay: replay}, rand.New(rand.NewPCG(1, 2))
	order, taken := random.Perm(len(replay.Arrivals)), map[bool]int{}
	slices.SortStableFunc(order, func(a, b int) int { return min(replay.Arrivals[b].Index, 1) - min(replay.Arrivals[a].Index, 1) })
	for _, index := range order {
		if passed := replay.Arrivals[index].Fragment().Passed; 2*taken[passed] < calls {
			d.asked = append(d.asked, index)
			taken[passed]++
		}
	}
	random.Shuffle(len(d.asked), func(i, j int) { d.asked[i], d.asked[j] = d.asked[j], d.asked[i] })
	return d, nil
}

// DrillArrivals are the fragments that a task with calls asks about.
func DrillArrivals(gpu view.GPU, s state.Settings, calls int) (arrivals []view.Arrival, err error) {
	d, err := newDrill(gpu, s, calls)
	if err != nil {
		return nil, err
	}
	for _, index := range d.asked {
		arrivals = append(arrivals, d.replay.Arrivals[index])
	}
	return arrivals, nil
}

// Current is the fragment in question, and false when none reaches the grid.
func (d *Drill) Current() (view.Arrival, bool) {
	if d == nil || len(d.asked) == 0 {
		return view.Arrival{}, false
	}
	return d.replay.Arrivals[d.asked[d.turn%len(d.asked)]], true
}

func (d *Drill) playhead() view.Playhead {
	arrived := d.asked[d.turn%len(d.asked)]
	if d.Called {
		arrived++
	}
	return view.Playhead{Arrived: arrived, Stopped: true}
}

// IsDrilling reports whether the drill has the grid's playhead.
func (s *Session) IsDrilling() bool {
	_, asks := s.Drill.Current()
	return asks && s.Judgement.Standing != Fixed
}

// Call says whether the present fragment is kept. After a call, either answer moves to the next.
func (s *Session) Call(keep bool) {
	d := s.Drill
	arrival, _ := d.Current()
	if d.Called = !d.Called; !d.Called {
		d.turn++
	} else if d.WasRight = keep == arrival.Fragment().Passed; d.WasRight {
		d.Right++
	}
	if s.Shot.Playhead = d.playhead(); d.Right >= s.Step.Task.Calls {
		s.Judgement = Judgement{Fixed, s.Step.Task.Done}
		s.markSolved()
	}
}

func (s *Session) reviewDrill(gpu view.GPU) (err error) {
	if s.Judgement.Standing == Fixed {
		return nil
	}
	if s.Shot.Settings.Spin = false; s.Drill == nil || s.Drill.settings != s.Shot.Settings {
		s.Drill, err = newDrill(gpu, s.Shot.Settings, s.Step.Task.Calls)
	}
	if s.talk.isOn {
		s.stageDrill()
	}
	if s.IsDrilling() {
		s.Shot.Playhead = s.Drill.playhead()
		s.settled.Playhead = s.Shot.Playhead
	}
	if _, refused := errors.AsType[*state.Refusal](err); refused {
		return nil
	}
	return err
}
