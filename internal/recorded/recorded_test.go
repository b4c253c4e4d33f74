package recorded

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"depthtutor/internal/spirv"
	"depthtutor/vkcore/frame"
)

// projected has a vertex at each distance, rounded as a shader would.
func projected(zNear, zFar float32, distances ...float32) *Draw {
	draw := &Draw{Draw: frame.Draw{Count: len(distances), MaxDepth: 1, Pipeline: frame.Pipeline{DepthTest: true, DepthWrite: true}}}
	for i, distance := range distances {
		draw.Vertices = append(draw.Vertices, Position{float32(i), 0, float32(zFar/(zFar-zNear)*distance) + zFar*zNear/(zNear-zFar), distance})
	}
	return draw
}

func TestAFitFindsThePlanesOrSaysThatItCannot(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 1))
	for range 500 {
		near, far := Rounded(math.Pow(10, -2+2*random.Float64()), 0.01), Rounded(math.Pow(10, 1+3*random.Float64()), 0.01)
		distances := make([]float32, 4+random.IntN(300))
		for i := range distances {
			distances[i] = 2 + 4*float32(i%4) + random.Float32()
		}
		isReversed, planes := random.IntN(2) == 0, []float32{float32(near), float32(far)}
		if isReversed {
			slices.Reverse(planes)
		}
		fit := FitOf(projected(planes[0], planes[1], distances...))
		isFarRight := math.Abs(fit.Far-far) <= 0.35*far || math.IsInf(fit.Far, 1) && far > 1e5*near
		if far < 1000*near {
			isFarRight = math.Abs(fit.Far-far) <= 0.01*far
		}
		if fit.Kind != Perspective || fit.IsReversed != isReversed || math.Abs(fit.Near-near) > 0.002*near || !isFarRight {
			t.Fatalf("%v gave %+v", planes, fit)
		}
	}
}

func TestPositionsWithoutALineHaveNoPlanes(t *testing.T) {
	for want, vertices := range map[Kind][]Position{
		Perspective:  {{0, 0, 1.5, 2.5}, {1, 0, 1.5, 2.5}, {0, 1, 1.5, 2.5}},
		Orthographic: {{0, 0, 0.2, 1}, {1, 0, 0.4, 1}, {0, 1, 0.6, 1}},
		None:         {{0, 0, 5, 1}, {1, 0, -3, 2}, {0, 1, 7, 3}},
	} {
		if fit := FitOf(&Draw{Vertices: vertices}); fit.Kind != want || fit.HasLine || fit.Near != 0 || !math.IsInf(fit.Far, 1) {
			t.Errorf("want %s, got %+v", want, fit)
		}
	}
}

func TestSkiesOverlaysAndGlassAreNotTheSubject(t *testing.T) {
	model, glass := projected(0.1, 50, 2, 3, 4), projected(0.1, 50, 2, 3, 4, 5, 6, 7)
	glass.Pipeline.Blend, glass.Pipeline.DepthWrite = frame.AlphaBlend, false
	sky, overlay := projected(0, 50, -1, 1, 2, 3, 4), &Draw{Draw: frame.Draw{Count: 99, MaxDepth: 1}, Vertices: []Position{{0, 0, 0, 1}, {1, 1, 0, 1}}}
	scene := &Scene{Draws: []*Draw{sky, overlay, glass, model}}
	scene.Survey()
	if !slices.Equal(scene.Subject(), []*Draw{model}) || scene.Fit.Near != 0.1 || !glass.HasProjection || sky.HasProjection || overlay.HasProjection {
		t.Errorf("%d are the subject, with %+v", len(scene.Subject()), scene.Fit)
	}
}

// logOf has a record for each of some vertices, whose x is its index.
func logOf(call Call, vertices int) *Log {
	log := &Log{Calls: []Call{call}}
	for vertex := range uint32(vertices) {
		record := spirv.Record{Call: call.Ticket, Draw: spirv.NoDraw, Vertex: vertex, Position: [4]float32{float32(vertex)}}
		log.Records, _ = binary.Append(log.Records, binary.LittleEndian, record)
	}
	return log
}

func TestStripsAndFansKeepVulkansWinding(t *testing.T) {
	for topology, want := range map[Topology][]float32{List: {0, 1, 2}, Strip: {0, 1, 2, 1, 3, 2, 2, 3, 4}, Fan: {1, 2, 0, 2, 3, 0, 3, 4, 0}} {
		log := logOf(Call{Ticket: 7, Shape: Shape{Topology: topology}, Ranges: []Range{{Count: 5, Instances: 1}}}, 5)
		a := NewAssembler(log)
		_, missing := a.Add(&log.Calls[0])
		var got []float32
		for _, index := range a.Indices {
			got = append(got, a.Positions[index][X])
		}
		if !slices.Equal(got, want) || missing != "" {
			t.Errorf("%v: %v %s", topology, got, missing)
		}
	}
}

func TestACallThatIsNotAllThereIsLeftOutWithItsReason(t *testing.T) {
	for want, r := range map[string]Range{notLogged: {Count: 9, Instances: 1}, pastLimit: {Count: math.MaxUint32, Instances: math.MaxUint32}} {
		log := logOf(Call{Shape: Shape{Topology: List}, Ranges: []Range{r}}, 6)
		a := NewAssembler(log)
		if _, missing := a.Add(&log.Calls[0]); missing != want || len(a.Indices)+len(a.Positions) > 0 {
			t.Errorf("%+v: %q, with %d indices", r, missing, len(a.Indices))
		}
	}
}
