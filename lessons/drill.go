package lessons

import (
	"errors"
	"math/rand/v2"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Drill has the student play the depth test: for some of the grid's fragments, keep or reject?
type Drill struct {
	// Right counts the right calls since the last wrong one.
	Right int
	// Called says that the present fragment has been called, and WasRight how.
	Called, WasRight bool

	settings state.Settings
	replay   *view.Replay
	// asked indexes the replay's arrivals for one round, and turn counts its calls.
	asked       []int
	calls, turn int
	// round counts the rounds before this one.
	round  int
	random *rand.Rand
}

func newDrill(gpu view.GPU, s state.Settings, calls int) (*Drill, error) {
	s.Spin = false
	replay, err := view.ReadReplay(gpu, s)
	if err != nil {
		return nil, err
	}
	d := &Drill{settings: s, replay: replay, calls: calls, random: rand.New(rand.NewPCG(1, 2))}
	d.deal()
	return d, nil
}

// deal starts a round. It has as many fragments that pass as that fail, and not by turns, so that no habit wins.
// It prefers those that meet another fragment's depth.
func (d *Drill) deal() {
	arrivals := d.replay.Arrivals
	order, taken := d.random.Perm(len(arrivals)), map[bool]int{}
	slices.SortStableFunc(order, func(a, b int) int { return min(arrivals[b].Index, 1) - min(arrivals[a].Index, 1) })
	d.asked, d.turn = nil, 0
	for _, index := range order {
		if passed := arrivals[index].Fragment().Passed; 2*taken[passed] < d.calls {
			d.asked = append(d.asked, index)
			taken[passed]++
		}
	}
	for {
		d.random.Shuffle(len(d.asked), func(i, j int) { d.asked[i], d.asked[j] = d.asked[j], d.asked[i] })
		if len(d.asked) < 4 || !d.goesByTurns() {
			return
		}
	}
}

func (d *Drill) goesByTurns() bool {
	for i, index := range d.asked[1:] {
		if d.replay.Arrivals[index].Fragment().Passed == d.replay.Arrivals[d.asked[i]].Fragment().Passed {
			return false
		}
	}
	return true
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

// DrillRounds are a drill's first rounds, as indices of the replay's arrivals. There are none if too few fragments pass, or too few fail.
func DrillRounds(gpu view.GPU, s state.Settings, calls, count int) (replay *view.Replay, rounds [][]int, err error) {
	d, err := newDrill(gpu, s, calls)
	if err != nil || len(d.asked) < calls {
		return nil, nil, err
	}
	for range count {
		rounds = append(rounds, d.asked[:calls])
		d.deal()
	}
	return d.replay, rounds, nil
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

// Call says whether the present fragment is kept. After a call, either answer moves to the next. A wrong call starts a new round.
func (s *Session) Call(keep bool) {
	d := s.Drill
	arrival, _ := d.Current()
	switch {
	case d.Called && d.WasRight:
		d.turn++
	case d.Called:
		d.deal()
		d.round++
	case keep == arrival.Fragment().Passed:
		d.WasRight = true
		d.Right++
	default:
		d.WasRight, d.Right = false, 0
	}
	d.Called = !d.Called
	s.Shot.Playhead = d.playhead()
	left := progress.Drill{Round: d.round, Turn: d.turn, IsCalled: d.Called, WasRight: d.WasRight}
	s.saveWork(func(work *progress.Step) { work.Left.Drill = left })
	s.judgeDrill()
}

func (s *Session) judgeDrill() {
	if s.Drill.Right >= s.Step.Task.Calls {
		s.Judgement = Judgement{Fixed, s.Step.Task.Done}
		s.markSolved()
	}
}

// resume deals again the rounds that were played, and goes on where the student left off.
func (d *Drill) resume(left progress.Drill) {
	const mostRounds = 1000
	if left.Round < 0 || left.Round > mostRounds || left.Turn < 0 || left.Turn >= d.calls {
		return
	}
	for range left.Round {
		d.deal()
	}
	d.round, d.turn = left.Round, left.Turn
	d.Called, d.WasRight = left.IsCalled, left.WasRight
	switch {
	case !d.Called:
		d.Right = d.turn
	case d.WasRight:
		d.Right = d.turn + 1
	}
}

func (s *Session) reviewDrill(gpu view.GPU) (err error) {
	if s.Judgement.Standing == Fixed {
		return nil
	}
	if s.Shot.Settings.Spin = false; s.Drill == nil || s.Drill.settings != s.Shot.Settings {
		s.Drill, err = newDrill(gpu, s.Shot.Settings, s.Step.Task.Calls)
	}
	s.Judgement = Judgement{}
	if s.Drill != nil && len(s.Drill.asked) < s.Drill.calls { // every call would be the same
		s.Drill.asked = nil
		s.Judgement = Judgement{Hidden, course.Sentence("With these settings the test decides too little to practise on. Reset the step.")}
	}
	if s.IsDrilling() && s.drillLeft != (progress.Drill{}) {
		s.Drill.resume(s.drillLeft)
		s.drillLeft = progress.Drill{}
		s.Shot.Playhead = s.Drill.playhead()
		s.settled.Playhead = s.Shot.Playhead
		s.judgeDrill()
	}
	if s.talk.isOn {
		s.setUpDrill()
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
