package vkcore

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// census is a picture as the oracle sees it. doubt counts the pixels that it is not sure of.
type census struct {
	state.Settings
	pixels                                []outcome
	reached, passed, layers, doubt, glass int
	// misordered counts the pixels whose last passing fragment is not their nearest.
	misordered int
	undefined  bool
}

func (c census) rejected() int { return c.reached - c.passed }

func (c census) tests() bool { return c.DepthTest && c.DepthAttachment }

func takeCensus(g *GPU, s state.Settings, size image.Point) census {
	c, mesh := census{Settings: s}, g.Mesh(s)
	compares := c.tests() && s.CompareOp != state.Always && s.CompareOp != state.Never
	c.undefined = compares && s.DepthLoadOp == state.LoadDontCare
	for at := range size.X * size.Y {
		pixel := image.Pt(at%size.X, at/size.X)
		hits, slack, sure := castPixel(s, mesh, size, pixel)
		result, decided := resolve(s, hits, slack+formatSlack(s.DepthFormat))
		if c.pixels = append(c.pixels, result); !sure || !decided {
			c.doubt++
		}
		c.reached, c.passed, c.layers = c.reached+len(hits), c.passed+result.passed, max(c.layers, len(hits))
		nearest, last := math.Inf(1), math.Inf(1)
		for i, h := range hits {
			if nearest = min(nearest, h.distance); result.verdicts[i] {
				last = h.distance
			}
			if h.color[3] < 1 {
				c.glass++
			}
			c.undefined = c.undefined || compares && isOutside(s, h.depth)
		}
		if last > nearest {
			c.misordered++
		}
	}
	return c
}

func isOutside(s state.Settings, depth float64) bool {
	return depth < float64(min(s.MinDepth, s.MaxDepth)) || depth > float64(max(s.MinDepth, s.MaxDepth))
}

// claims is what a line may be held against.
type claims struct {
	was, now census
	numbers  []int
}

// is allows for the pixels in doubt, each of which may hold four fragments.
func (c claims) is(got, want int) bool {
	return max(got-want, want-got) <= 4*(c.was.doubt+c.now.doubt)
}

func (c claims) says(want ...int) bool { return slices.EqualFunc(c.numbers, want, c.is) }

// reasons says what each reason asserts, of the present state unless it speaks of the past.
var reasons = map[string]func(c claims) bool{
	`has no depth attachment|until it is used as an attachment`: func(c claims) bool { return !c.now.DepthAttachment },
	`while the test is off`:                func(c claims) bool { return !c.now.DepthTest },
	`Vulkan clips only`:                    func(c claims) bool { return c.is(c.was.reached, c.now.reached) },
	`every vertex has Z = 0`:               func(c claims) bool { return c.now.Scene == state.Quad },
	`both choices give|too coarse`:         func(c claims) bool { return c.was.DepthFormat != c.now.DepthFormat },
	`keeps the nearest fragment in either`: func(c claims) bool { return c.now.tests() && c.is(c.was.misordered+c.now.misordered, 0) },
	`no pixel gets a second`:               func(c claims) bool { return c.now.layers < 2 },
	`every fragment is tested against the clear value`: func(c claims) bool {
		return c.now.tests() && !c.now.DepthWrite && !c.now.DepthPrepass && c.is(c.now.rejected(), 0)
	},
	`nothing is tested now`:                                  func(c claims) bool { return !c.now.tests() && c.is(c.was.rejected(), 0) },
	`nearer surface is drawn last`:                           func(c claims) bool { return c.is(c.now.rejected()+c.now.misordered, 0) },
	`no fragment is rejected either`:                         func(c claims) bool { return c.is(c.was.rejected()+c.now.rejected(), 0) },
	`no fragment ties`:                                       func(c claims) bool { return c.now.tests() && c.is(c.was.passed, c.now.passed) },
	`holds other values now`:                                 func(c claims) bool { return !c.now.UndefinedDepth() && c.now.DepthAttachment },
	`of \S+ fragments? pass, as before`:                      func(c claims) bool { return c.says(c.now.passed, c.now.reached) && c.says(c.was.passed, c.was.reached) },
	`pass now, against`:                                      func(c claims) bool { return c.says(c.now.passed, c.was.passed) },
	`the vertices are different`:                             func(c claims) bool { return c.was.Scene != c.now.Scene || c.was.VertexPosition != c.now.VertexPosition },
	`colours are different`:                                  func(c claims) bool { return c.was.Tint != c.now.Tint },
	`puts the vertices elsewhere`:                            func(c claims) bool { return c.was.FlipY != c.now.FlipY },
	`order of drawing decides`:                               func(c claims) bool { return c.is(c.now.rejected(), 0) },
	`Vulkan clips what is|ing removes`:                       func(c claims) bool { return c.says(c.was.reached - c.now.reached) },
	`no longer clipped|clipping lets`:                        func(c claims) bool { return c.says(c.now.reached - c.was.reached) },
	`are rasterized, against`:                                func(c claims) bool { return c.says(c.now.reached, c.was.reached) },
	`last triangle drawn wins`:                               func(c claims) bool { return !c.now.tests() && c.now.glass == 0 },
	`glass is blended over`:                                  func(c claims) bool { return !c.now.tests() && c.now.Scene == state.Glass },
	`order the surfaces differently`:                         func(c claims) bool { return c.now.tests() && c.now.DepthWrite },
	`rejects? \S+ of \S+ fragments? now`:                     func(c claims) bool { return c.says(c.now.rejected(), c.now.reached, c.was.rejected()) },
	`NEVER rejects every`:                                    func(c claims) bool { return c.now.tests() && c.now.CompareOp == state.Never },
	`nothing is greater than`:                                func(c claims) bool { return c.now.tests() && c.now.CompareOp == state.Greater && c.now.ClearDepth == 1 },
	`nothing is less than`:                                   func(c claims) bool { return c.now.tests() && c.now.CompareOp == state.Less && c.now.ClearDepth == 0 },
	`fail \w+ against the clear value`:                       func(c claims) bool { return c.now.tests() && c.is(c.numbers[0], c.now.reached) },
	`against the depth already stored`:                       func(c claims) bool { return c.now.tests() && c.now.DepthPrepass },
	`drawLimit stops`:                                        func(c claims) bool { return c.now.DrawLimit >= 0 && c.now.reached == 0 },
	`Vulkan clips everything`:                                func(c claims) bool { return !c.now.ZeroToOne && c.now.reached == 0 },
	`without the Y flip`:                                     func(c claims) bool { return !c.now.FlipY && c.now.reached == 0 },
	`in view is culled`:                                      func(c claims) bool { return c.now.CullMode != state.CullNone && c.now.reached == 0 },
	`the near plane|the far plane|no triangle is rasterized`: func(c claims) bool { return c.now.reached == 0 },
	`undefined`: func(c claims) bool {
		return c.now.undefined || c.now.reached == 0 && c.now.FragDepth == state.FragDepthInverted
	},
}

var wholeNumber = regexp.MustCompile(`\d[\d,.]*`)

func wholeNumbers(text string) (numbers []int) {
	for _, word := range wholeNumber.FindAllString(text, -1) {
		if number, err := strconv.Atoi(strings.ReplaceAll(word, ",", "")); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// checkNote returns the kind of reason that it has held against the oracle.
func checkNote(note explain.Note, was, now census) (kind string, err error) {
	c, changed := claims{was, now, wholeNumbers(note.Reason)}, 0
	for i, pixel := range now.pixels {
		if !closeColors(rgba(was.pixels[i].color), pixel.color) {
			changed++
		}
	}
	switch defined := !was.undefined && !now.undefined; {
	case now.undefined && !strings.Contains(note.Reason, "undefined"):
		return "", fmt.Errorf("the picture is undefined")
	case defined && strings.Contains(note.Headline, "changed") && max(changed-wholeNumbers(note.Headline)[0], wholeNumbers(note.Headline)[0]-changed) > was.doubt+now.doubt:
		return "", fmt.Errorf("%d pixels changed", changed)
	case defined && strings.Contains(note.Headline, "is empty") && !c.is(now.passed, 0):
		return "", fmt.Errorf("%d fragments passed", now.passed)
	case note.Reason == "":
		return "", nil
	}
	for pattern, holds := range reasons {
		if regexp.MustCompile(pattern).MatchString(note.Reason) {
			if kind = pattern; !holds(c) {
				return "", fmt.Errorf("the oracle has %d of %d passing, and had %d of %d", now.passed, now.reached, was.passed, was.reached)
			}
		}
	}
	if kind == "" {
		return "", fmt.Errorf("this test does not know what that reason asserts")
	}
	return kind, nil
}

var printedComparison = regexp.MustCompile(`^([\d.]+) (\S+) ([\d.]+) → (\w+)$`)

// checkHistory reads the rows as a student would, and returns how many comparisons it has checked.
func checkHistory(g *GPU, s state.Settings, size, pixel image.Point) (comparisons int, err error) {
	h := must(g.History(s, size, pixel))
	rows, spelling := explain.Rows(h, s), map[string]float64{}
	hits, slack, sure := castPixel(s, g.Mesh(s), size, pixel)
	slack += formatSlack(h.Format)
	want, decided := resolve(s, hits, slack)
	sure = sure && decided && !(s.DepthPrepass && s.DrawLimit >= 0)
	for i, row := range rows {
		f := h.Fragments[i]
		if parts := printedComparison.FindStringSubmatch(row.Test); parts != nil {
			left, right := must(strconv.ParseFloat(parts[1], 64)), must(strconv.ParseFloat(parts[3], 64))
			if comparisons++; parts[2] != f.Op.Symbol() || strconv.FormatBool(passes(f.Op, left, right)) != parts[4] {
				return 0, fmt.Errorf("%q is false as printed", row.Test)
			}
			for text, value := range map[string]float64{parts[1]: f.Depth.Value, parts[3]: f.Stored.Value} {
				if other, seen := spelling[text]; seen && other != value || len(text) != len(parts[1]) {
					return 0, fmt.Errorf("%s stands for two values in %+v", text, rows)
				}
				spelling[text] = value
			}
		}
		if sure = sure && !row.Undefined; !sure || f.Role == state.PrepassRole {
			continue
		}
		if len(hits) == 0 || hits[0].triangle != f.Triangle || want.verdicts[0] == (row.Verdict == "rejected") {
			return 0, fmt.Errorf("the oracle has %+v and %v for %+v", hits, want.verdicts, row)
		}
		if depth, err := strconv.ParseFloat(row.Depth, 64); s.DepthAttachment && (err != nil) != isOutside(s, hits[0].depth) || err == nil && s.DepthAttachment && math.Abs(depth-hits[0].depth) > slack+1e-4 {
			return 0, fmt.Errorf("the oracle has depth %v for %+v", hits[0].depth, row)
		}
		hits, want.verdicts = hits[1:], want.verdicts[1:]
	}
	if sure && len(hits) > 0 {
		return 0, fmt.Errorf("the history lacks %+v", hits)
	}
	return comparisons, nil
}

var walkedSettings = strings.Fields(`depthTestEnable=false depthTestEnable=true depthTestEnable=false depthWriteEnable=false depthWriteEnable=true
	depthCompareOp=GREATER depthCompareOp=LESS depthCompareOp=LESS_OR_EQUAL depthCompareOp=ALWAYS depthCompareOp=NEVER depthCompareOp=EQUAL
	clearDepth=0 clearDepth=0.5 depthFormat=D16_UNORM zeroToOne=false reversedZ=true flipY=false near=1.8 near=0.0001 far=2.9 minDepth=0.6
	scene=quad scene=cycle scene=glass scene=quads vertexPosition=vec2 drawOrder=reversed drawOrder=sorted tint=false depthAttachment=false
	depthLoadOp=DONT_CARE glassDepthWrite=false depthPrepass=true cullMode=NONE cullMode=FRONT fragDepth=inverted api=dynamicRendering`)

func wander(t *testing.T, random *rand.Rand, session *lessons.Session, subject *explain.Subject) {
	s := &session.Shot.Settings
	switch kind := random.IntN(20); {
	case kind < 11:
		if err := s.Assign(walkedSettings[random.IntN(len(walkedSettings))]); err != nil {
			t.Fatal(err)
		}
	case kind < 13:
		session.Undo()
	case kind < 16:
		session.Reset()
	case kind < 17:
		session.Shot.View, s.Angle = view.View(random.IntN(int(view.WrongPixels))), float32(random.IntN(360))
	case kind < 18:
		subject.Size = image.Pt(40+random.IntN(30), 36+random.IntN(16))
	default:
		s.DrawLimit = float32(random.IntN(6) - 1)
	}
	if s.DepthPrepass {
		s.DrawLimit = state.AllTriangles // the oracle does not cut a pre-pass short
	}
	if s.Near < 0.01 {
		s.Far = 10 // with so near a plane, float rounding moves the far one through the scene
	}
	session.Settle()
	subject.Settings, subject.View = *s, session.Shot.View
}

func TestEveryLineIsTrueOfWhatIsOnScreen(t *testing.T) {
	g, random := openGPU(t), rand.New(rand.NewPCG(10, 10))
	useWhiteTexture(t, g)
	session := lessons.NewSession(course.Builtin(), must(course.Builtin().Find("sandbox")), g.Device(), &progress.Store{})
	line, subject := explain.NewLine(session.Shot.Settings, false), explain.Subject{Size: oracleSize}
	kinds, comparisons := map[string]bool{}, 0
	for range 600 {
		earlier := subject
		wander(t, random, session, &subject)
		if stale := line.About(subject); subject != earlier && stale.Headline != "" {
			t.Fatalf("%q outlives its picture", stale)
		}
		must(line.Update(g, subject))
		now := takeCensus(g, subject.Settings, subject.Size)
		was := now
		if line.Changed {
			was = takeCensus(g, line.Before.WithCameraOf(subject.Settings), subject.Size)
		}
		kind, err := checkNote(line.About(subject), was, now)
		checked, historyErr := checkHistory(g, subject.Settings, subject.Size, subject.Size.Div(2).Add(image.Pt(random.IntN(7)-3, random.IntN(9)-2)))
		if err != nil || historyErr != nil {
			t.Fatalf("%s, from %v, at %v: %q: %v; %v", session.Command(), was.AssignmentsFrom(now.Settings), subject.Size, line.About(subject), err, historyErr)
		}
		kinds[kind], comparisons = true, comparisons+checked
	}
	if len(kinds) < 28 || comparisons < 300 {
		t.Errorf("the walk met only %d kinds of reason and %d comparisons", len(kinds), comparisons)
	}
}
