package vkcore

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

var oracleSize = image.Pt(48, 36)

type castResult struct {
	pixel image.Point
	hits  []hit
	slack float64
}

func castPicture(s state.Settings, mesh *assets.Mesh) (pixels []castResult) {
	for y := range oracleSize.Y {
		for x := range oracleSize.X {
			if hits, slack, sure := castPixel(s, mesh, oracleSize, image.Pt(x, y)); sure {
				pixels = append(pixels, castResult{image.Pt(x, y), hits, slack})
			}
		}
	}
	return pixels
}

func closeColors(got color.RGBA, want [3]uint8) bool {
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 2 }
	return near(got.R, want[0]) && near(got.G, want[1]) && near(got.B, want[2])
}

func compareWithOracle(t *testing.T, g *GPU, s state.Settings, pixels []castResult) {
	t.Helper()
	picture, depths, compared := must(g.Color(s, oracleSize)), must(g.Depth(s, oracleSize)), 0
	for _, p := range pixels {
		slack := p.slack + formatSlack(depths.Format)
		want, sure := resolve(s, p.hits, slack)
		wantColor, wantDepth := want.color, want.depth
		if !sure {
			continue
		}
		compared += min(len(p.hits), 1)
		gotColor, gotDepth := picture.RGBAAt(p.pixel.X, p.pixel.Y), float64(depths.Values[p.pixel.Y*oracleSize.X+p.pixel.X])
		if !closeColors(gotColor, wantColor) || math.Abs(gotDepth-wantDepth) > slack {
			t.Fatalf("%v at %v: got %v at depth %v, want %v at %v", s.AssignmentsFrom(state.Defaults()), p.pixel, gotColor, gotDepth, wantColor, wantDepth)
		}
	}
	if compared < 60 {
		t.Fatalf("%v: only %d covered pixels were compared", s.AssignmentsFrom(state.Defaults()), compared)
	}
}

func TestEveryDepthStateAgreesWithTheOracle(t *testing.T) {
	g := openGPU(t)
	useWhiteTexture(t, g)
	type projection struct {
		settings state.Settings
		pixels   []castResult
	}
	var projections []projection
	for _, scene := range []string{"scene=quads lookAtZ=-0.25", "scene=cycle pitch=60"} {
		for i := range 4 { // this near plane makes OpenGL's range cut through the scene
			s := settings(t, fmt.Sprintf("%s tint=true angle=30 distance=2.4 near=1.3 zeroToOne=%t reversedZ=%t", scene, i&1 == 0, i&2 != 0))
			projections = append(projections, projection{s, castPicture(s, g.Mesh(s))})
		}
	}
	for _, format := range state.Formats() {
		if !g.Device().Supports(format, state.Optimal) {
			continue
		}
		for combination := range 8 * 2 * 2 {
			for i, p := range projections {
				s := p.settings
				s.DepthFormat, s.CompareOp, s.DepthTest, s.DepthWrite = format, state.CompareOp(combination&7), combination&8 == 0, combination&16 == 0
				s.API = state.API((combination + i) % 2)
				for _, s.ClearDepth = range []float32{1, 0, 0.45} {
					compareWithOracle(t, g, s, p.pixels)
				}
			}
		}
	}
}

func TestViewportCameraAndCullingAgreeWithTheOracle(t *testing.T) {
	g := openGPU(t)
	useWhiteTexture(t, g)
	for _, variation := range []string{
		"minDepth=0.8 maxDepth=0.1", "minDepth=0.25 maxDepth=0.5", "fov=30 yaw=200 pitch=70", "pitch=-40 cullMode=FRONT", "pitch=-40 cullMode=NONE",
		"scene=quad vertexPosition=vec2 firstZ=0.5", "scene=quad firstZ=0.3", "drawOrder=reversed depthTestEnable=false", "far=2.3",
		"scene=glass drawOrder=sorted glassDepthWrite=false", "flipY=false cullMode=FRONT", "drawLimit=3", "depthPrepass=true depthCompareOp=EQUAL",
		"depthPrepass=true depthCompareOp=EQUAL fragDepth=inverted clearDepth=0", "depthPrepass=true depthCompareOp=EQUAL depthBoundsTestEnable=true maxDepthBounds=0.6",
	} {
		s := settings(t, "tint=true angle=20 distance=2.2 near=1 "+variation)
		if s.BoundsTest && !g.Device().DepthBounds {
			continue // make test also runs on a driver that has it
		}
		for _, s.API = range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
			compareWithOracle(t, g, s, castPicture(s, g.Mesh(s)))
		}
	}
}

func TestCountsAgreeWithTheOracle(t *testing.T) {
	g := openGPU(t)
	s := settings(t, "angle=30 distance=2.2 lookAtZ=-0.25 near=1")
	counts, rejected := must(g.Counts(s, oracleSize)), 0
	for _, p := range castPicture(s, g.Mesh(s)) {
		want, _ := resolve(s, p.hits, p.slack)
		passed := want.passed
		at := p.pixel.Y*oracleSize.X + p.pixel.X
		if rejected += len(p.hits) - passed; int(counts.Reached[at]) != len(p.hits) || int(counts.Passed[at]) != passed {
			t.Fatalf("%v: %d of %d passed, want %d of %d", p.pixel, counts.Passed[at], counts.Reached[at], passed, len(p.hits))
		}
	}
	if rejected == 0 {
		t.Error("the scene rejects nothing")
	}
}

func TestTheTextureLiesOnTheSquareAsInTheChapter(t *testing.T) {
	g := openGPU(t)
	quadrants := &image.NRGBA{Rect: image.Rect(0, 0, 2, 2), Stride: 8, Pix: []byte{255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255}}
	if err := g.SetAssets(assets.Set{Texture: quadrants}); err != nil {
		t.Fatal(err)
	}
	// From (2, 2, 2) the first vertex, which has the texture's top left, is the far corner.
	picture := must(g.Color(settings(t, "scene=quad"), image.Pt(800, 600)))
	for at, want := range map[image.Point][3]bool{{400, 261}: {true}, {326, 300}: {1: true}, {474, 300}: {2: true}, {400, 346}: {true, true, true}} {
		if c := picture.RGBAAt(at.X, at.Y); [3]bool{c.R > 128, c.G > 128, c.B > 128} != want {
			t.Errorf("%v is %v", at, c)
		}
	}
}

func TestAPictureDoesNotDependOnWhatWasDrawnBefore(t *testing.T) {
	g := openGPU(t)
	s := settings(t, "colorLoadOp=LOAD depthLoadOp=LOAD scene=cycle")
	first := must(g.Color(s, oracleSize))
	must(g.Color(settings(t, "scene=planes clearValues=swapped"), oracleSize))
	if string(must(g.Color(s, oracleSize)).Pix) != string(first.Pix) {
		t.Error("the same settings gave two pictures")
	}
}

func rgba(c [3]uint8) color.RGBA { return color.RGBA{c[0], c[1], c[2], 255} }

func TestEachShapeAndAnObjectsOwnStateAgreeWithTheOracle(t *testing.T) {
	g := openGPU(t)
	source := ""
	for i, shape := range []string{"cube", "sphere", "cone", "cylinder", "disc", "triangle"} {
		source += fmt.Sprintf("[[object]]\nshape = %q\nlit = false\ncolor = [%v, 0.5, 0.2]\nposition = [%v, %v, 0.0%d]\nscale = [-0.7, 0.7, 0.7]\n", shape, float32(i)/6, float32(i%3-1)/2, float32(i/3)-0.5, i)
	}
	use := func(source string) {
		if err := g.SetAssets(assets.Set{Scene: must(assets.ParseScene(source))}); err != nil {
			t.Fatal(err)
		}
	}
	use(source)
	s := settings(t, "scene=objects distance=2.6 near=1")
	compareWithOracle(t, g, s, castPicture(s, g.Mesh(s)))
	if view.Differing(must(g.Color(s, oracleSize)), must(g.Color(settings(t, "scene=objects distance=2.6 near=1 cullMode=NONE"), oracleSize))) > 2 {
		t.Error("a shape is inside out")
	}
	use(strings.ReplaceAll(source, "lit =", "depthTestEnable = false\nlit ="))
	overruled := must(g.Color(s, oracleSize))
	use(source)
	if s.DepthTest = false; view.Differing(overruled, must(g.Color(s, oracleSize))) != 0 {
		t.Error("the objects' own depthTestEnable differs from the setting")
	}
}
