package vkcore

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// garden is unlit, so that the oracle knows its colours. The slab cuts through the cube.
const garden = `
[[object]]
name = "lattice"
shape = "square"
position = [0.3, 0.3, 0.7]
cutout = true
color = [0.9, 0.9, 0.2]
[[object]]
name = "cube"
shape = "cube"
lit = false
scale = 0.8
rotation = [0, 0, 20]
color = [0.9, 0.3, 0.1]
[[object]]
name = "floor"
shape = "square"
scale = 3
position = [0, 0, -0.7]
color = [0.2, 0.6, 0.3]
[[object]]
name = "slab"
shape = "square"
scale = 1.5
rotation = [12, 9, 0]
color = [0.2, 0.3, 0.9]
`

var bothForms = []state.API{state.RenderPassAPI, state.DynamicRenderingAPI}

func openGarden(t *testing.T) (g *GPU, with func(string) state.Settings) {
	g = openGPU(t)
	if err := g.SetAssets(assets.Set{Scene: must(assets.ParseScene(garden))}); err != nil {
		t.Fatal(err)
	}
	return g, func(more string) state.Settings {
		return settings(t, "scene=objects angle=10 pitch=50 distance=3 near=1 "+more)
	}
}

func TestProjectionsClampingCutoutsAndPassesAgreeWithTheOracle(t *testing.T) {
	g, with := openGarden(t)
	for _, lens := range state.Named("projection").Choices {
		for i, variation := range []string{
			"", "reversedZ=true depthCompareOp=GREATER clearDepth=0", "zeroToOne=false near=1.6 far=4", "near=2.7 far=3.4",
			"near=2.7 far=3.4 depthClampEnable=true depthCompareOp=LESS_OR_EQUAL", "near=2.7 depthClampEnable=true minDepth=0.2 maxDepth=0.7",
			"earlyFragmentTests=true", "earlyFragmentTests=true fragDepth=inverted", "discard=false", "secondPass=objects", "dynamicDepthState=true depthWriteEnable=false",
			"secondPass=objects depthLoadOp=CLEAR dynamicDepthState=true",
		} {
			s := with("projection=" + lens + " " + variation)
			s.API = bothForms[i%2]
			compareWithOracle(t, g, s, castPicture(s, g.Mesh(s)))
		}
	}
}

func TestTheShaderAndTheLinearViewBothRecoverTheDistance(t *testing.T) {
	g, with := openGarden(t)
	for i, lens := range slices.Repeat(state.Named("projection").Choices, 2) {
		s := with("fragColor=distance discard=false projection=" + lens + []string{"", " reversedZ=true depthCompareOp=GREATER clearDepth=0"}[i/3])
		s.Distance, s.FOV, s.Far = 24, 6, 30
		picture, depths, compared := must(g.Color(s, oracleSize)), must(g.Depth(s, oracleSize)), 0
		distanceOf, _ := s.Linearizer()
		for _, p := range castPicture(s, g.Mesh(s)) {
			nearest := math.Inf(1)
			for _, h := range p.hits {
				nearest = min(nearest, h.distance)
			}
			if len(p.hits) == 0 {
				continue
			}
			compared++
			shown := math.Pow(float64(state.DecodeSRGB(float32(picture.RGBAAt(p.pixel.X, p.pixel.Y).R)/255)), 1/2.2) * compile.WhiteDistance
			if linear := distanceOf(float64(depths.Values[p.pixel.Y*oracleSize.X+p.pixel.X])); math.Abs(shown-nearest) > 0.2 || math.Abs(linear-nearest) > 0.01 {
				t.Fatalf("%s at %v: the shader shows %.3f and the linear view %.3f, for a distance of %.3f", lens, p.pixel, shown, linear, nearest)
			}
		}
		if compared < 300 {
			t.Errorf("%s: only %d pixels were compared", lens, compared)
		}
	}
}

// standardSamples is the specification's positions for four.
var standardSamples = [4][2]float64{{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}}

var samplesSize = image.Pt(128, 96)

func TestEachSampleAndTheResolveAgreeWithTheOracle(t *testing.T) {
	g, with := openGarden(t)
	for i, variation := range []string{"", "depthFormat=D16_UNORM secondPass=objects", "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT"} {
		s := with("samples=4 discard=false " + variation)
		s.API = bothForms[i%2]
		depths, crossings := must(g.Depth(s, samplesSize)), 0
		for at := range samplesSize.X * samplesSize.Y {
			pixel := image.Pt(at%samplesSize.X, at/samplesSize.X)
			wants, slack, isCrossing := castSamples(s, g.Mesh(s), pixel, strings.Contains(g.Device().Name, "SwiftShader"))
			if wants == nil {
				continue
			}
			if slack += formatSlack(depths.Format); math.Abs(float64(depths.Values[at])-wants[0].depth) > slack {
				t.Fatalf("%s: sample 0 at %v holds %v, want %v", variation, pixel, depths.Values[at], wants[0].depth)
			}
			if isCrossing || at%997 == 0 {
				if err := checkSamples(must(g.History(s, samplesSize, pixel)), wants, slack); err != nil {
					t.Fatalf("%s at %v: %v", variation, pixel, err)
				}
			}
			if isCrossing {
				crossings++
			}
		}
		if crossings < 2 {
			t.Errorf("%s: only %d pixels lie on an intersection", variation, crossings)
		}
	}
}

// castSamples is nil when it is not sure. At a crossing, the same triangles cover every sample and different ones win.
func castSamples(s state.Settings, mesh *assets.Mesh, pixel image.Point, mirrorsDepth bool) (wants []outcome, slack float64, isCrossing bool) {
	var first []hit
	isCovered := true
	for i, offset := range standardSamples {
		hits, own, sure := castNear(s, mesh, samplesSize, float64(pixel.X)+offset[0], float64(pixel.Y)+offset[1])
		if mirrorsDepth && sure { // SwiftShader covers the right position, and takes its depth from the one opposite in X
			covering := hits
			hits, own, sure = castNear(s, mesh, samplesSize, float64(pixel.X)+1-offset[0], float64(pixel.Y)+offset[1])
			sure = sure && slices.EqualFunc(covering, hits, sameTriangle)
		}
		want, isClear := resolve(s, hits, own/2+formatSlack(state.D16))
		if !sure || !isClear {
			return nil, 0, false
		}
		if i == 0 {
			first = hits
		}
		wants, slack = append(wants, want), max(slack, own)
		isCovered = isCovered && slices.EqualFunc(first, hits, sameTriangle)
		isCrossing = isCrossing || want.color != wants[0].color
	}
	return wants, slack, isCovered && isCrossing
}

func sameTriangle(a, b hit) bool { return a.triangle == b.triangle }

func checkSamples(h state.History, wants []outcome, slack float64) error {
	if len(h.Samples) != len(wants) {
		return fmt.Errorf("the history has %d samples", len(h.Samples))
	}
	for i, sample := range h.Samples {
		var verdicts []bool
		for _, f := range sample.Fragments {
			verdicts = append(verdicts, f.Passed)
		}
		if !slices.Equal(verdicts, wants[i].verdicts) || math.Abs(sample.FinalDepth.Value-wants[i].depth) > slack || !closeColors(rgba(sample.FinalColor), wants[i].color) {
			return fmt.Errorf("sample %d has %+v, want %+v", i, sample, wants[i])
		}
	}
	for channel, got := range h.FinalColor { // a driver may average before or after the sRGB encoding
		var linear, encoded float64
		for _, want := range wants {
			linear, encoded = linear+float64(state.DecodeSRGB(float32(want.color[channel])/255))/4, encoded+float64(want.color[channel])/4
		}
		if math.Abs(float64(state.DecodeSRGB(float32(got)/255))-linear) > 0.02 && math.Abs(float64(got)-encoded) > 3 {
			return fmt.Errorf("%v is not the average of %+v", h.FinalColor, wants)
		}
	}
	return nil
}

// isShadowed looks for a surface between a point and the sun, through a camera that stands there.
func isShadowed(mesh *assets.Mesh, point vec) (shadowed, sure bool) {
	const pixels = 1024
	sun, s := vec(compile.Sun), state.Defaults()
	s.Lens, s.CullMode, s.Distance, s.Far = state.Orthographic, state.CullNone, 10, 20
	s.Yaw, s.Pitch, s.FOV = float32(math.Atan2(sun[1], sun[0])*180/math.Pi), float32(math.Asin(sun[2])*180/math.Pi), float32(math.Atan(compile.ShadowReach/10)*360/math.Pi)
	right := vec{2: 1}.cross(sun).unit()
	x, y := pixels/2*(1+point.dot(right)/compile.ShadowReach), pixels/2*(1-point.dot(sun.cross(right))/compile.ShadowReach)
	votes := 0
	for _, offset := range [][2]float64{{2, 2}, {-2, 2}, {2, -2}, {-2, -2}, {0, 0}} {
		for _, h := range cast(s, mesh, image.Pt(pixels, pixels), x+offset[0], y+offset[1]) {
			gap := h.point.add(point, -1).dot(sun)
			if gap > 0.06 && gap < 0.15 { // within the bias's reach
				return false, false
			}
			if h.edge > 0 && gap > 0.06 {
				votes++
				break
			}
		}
	}
	return votes > 0, votes%5 == 0
}

func TestShadowsAgreeWithTheOracle(t *testing.T) {
	g, with := openGarden(t)
	for i, variation := range []string{"", "angle=130 secondPass=objects"} {
		s := with("shadows=true " + variation)
		s.API = bothForms[i]
		picture, seen := must(g.Color(s, oracleSize)), map[bool]int{}
		for _, p := range castPicture(s, g.Mesh(s)) {
			p.hits = slices.DeleteFunc(p.hits, func(h hit) bool { return h.edge < 0 })
			if len(p.hits) == 0 {
				continue
			}
			nearest := slices.MinFunc(p.hits, func(a, b hit) int { return int(math.Copysign(1, a.depth-b.depth)) })
			shadowed, sure := isShadowed(g.Mesh(s), nearest.point)
			for channel := 0; shadowed && channel < 3; channel++ {
				nearest.color[channel] *= compile.SunAmbient
			}
			if want, _ := resolve(s, []hit{nearest}, 0); sure && nearest.object.Name != "cube" && !closeColors(picture.RGBAAt(p.pixel.X, p.pixel.Y), want.color) {
				t.Fatalf("%s at %v: got %v on the %s, want %v", variation, p.pixel, picture.RGBAAt(p.pixel.X, p.pixel.Y), nearest.object.Name, want.color)
			}
			if sure {
				seen[shadowed]++
			}
		}
		if seen[true] < 50 || seen[false] < 50 {
			t.Errorf("%s: only %v were compared", variation, seen)
		}
	}
}

func TestShaderRunsAreThoseThatVulkanPromises(t *testing.T) {
	g, with := openGarden(t)
	for _, early := range []bool{false, true} {
		s := with(fmt.Sprint("discard=false earlyFragmentTests=", early))
		reached, passed := must(g.Counts(s, oracleSize)).Totals()
		runs, want := must(g.Shading(s, oracleSize)), map[bool]int{false: reached, true: passed}[early]
		if runs.Rasterized != reached || runs.Counted != want || passed >= reached || (runs.Statistic >= passed) != g.Device().PipelineStatistics {
			t.Errorf("early tests %t: %+v, where %d of %d fragments pass", early, runs, passed, reached)
		}
	}
}

func TestHistoryAndTheGridEndWhereTheAttachmentsDo(t *testing.T) {
	g, with := openGarden(t)
	for i, variation := range []string{
		"sky=last earlyFragmentTests=true", "sky=first shadows=true heldTool=true near=0.1", "secondPass=objects secondDepthImage=true",
		"secondPass=tool heldTool=true near=0.1 secondDepthLoadOp=CLEAR", "projection=orthographic depthClampEnable=true near=2.7 dynamicDepthState=true",
		"secondPass=objects shadows=true depthPrepass=true depthCompareOp=EQUAL", "secondPass=tool secondDepthLoadOp=CLEAR",
	} {
		s := with(variation)
		s.API = bothForms[i%2]
		replay, board := must(view.ReadReplay(g, s)), must(view.ReadBoard(g, s))
		for at, got := range replay.After(len(replay.Arrivals)).Cells {
			if want := board.Cells[at]; got.Color != want.Color || float32(got.Depth) != float32(want.Depth) {
				t.Fatalf("%s: cell %d ends with %v, and the attachments hold %v", variation, at, got, want)
			}
		}
	}
}
