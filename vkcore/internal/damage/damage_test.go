package damage

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

var size = image.Pt(300, 200)

type triangle struct {
	look    Look
	corners [3]Vertex
}

func randomTriangle(random *rand.Rand) (t triangle) {
	x, y := 360*random.Float32()-30, 260*random.Float32()-30
	for i := range t.corners {
		t.corners[i] = Vertex{X: x + 50*random.Float32(), Y: y + 50*random.Float32(), Color: random.Uint32()}
	}
	t.look = Look{Texture: random.Uint64N(3), Clip: image.Rect(random.IntN(60)-20, random.IntN(60)-20, 260+random.IntN(60), 160+random.IntN(60))}
	return t
}

func tilesOf(triangles []triangle) *Tiles {
	var tiles Tiles
	tiles.Clear(size, [3]float32{})
	for _, t := range triangles {
		tiles.Draw(t.look, t.corners[:], []uint16{0, 1, 2}, nil)
	}
	return &tiles
}

// covering lists the triangles that hold a pixel's middle, in order.
func covering(triangles []triangle, pixel image.Point) (found []triangle) {
	for _, t := range triangles {
		left := 0
		for i, from := range t.corners {
			to := t.corners[(i+1)%3]
			if (to.X-from.X)*(float32(pixel.Y)+0.5-from.Y) > (to.Y-from.Y)*(float32(pixel.X)+0.5-from.X) {
				left++
			}
		}
		if left%3 == 0 && pixel.In(t.look.Clip) {
			found = append(found, t)
		}
	}
	return found
}

func TestEveryPixelThatMayDifferIsInExactlyOneArea(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		var before []triangle
		for range 30 {
			before = append(before, randomTriangle(random))
		}
		after := slices.Clone(before)
		for range 1 + random.IntN(6) {
			at := random.IntN(len(after) - 1)
			switch random.IntN(5) {
			case 0:
				after[at] = randomTriangle(random)
			case 1:
				after[at].look.Texture++
			case 2:
				after[at].look.Clip.Min.X += 40
			case 3:
				slices.Reverse(after[at:])
			default:
				after = slices.Delete(after, at, at+1)
			}
		}
		areas := tilesOf(after).Since(tilesOf(before), nil)
		for i := range size.X * size.Y / 7 {
			pixel, holders := image.Pt(7*i%size.X, 7*i/size.X), 0
			for _, area := range areas {
				if pixel.In(area) {
					holders++
				}
			}
			if holders > 1 || len(areas) > mostAreas || holders == 0 && !slices.Equal(covering(before, pixel), covering(after, pixel)) {
				t.Fatalf("%v is in %d of %v", pixel, holders, areas)
			}
		}
	}
}

// picture shows a texture of 100×50 at twice its size, from the pixel (40, 70).
func picture(detail Detail) *Tiles {
	look := Look{Texture: 1, Detail: detail, Clip: image.Rectangle{Max: size}}
	look.Detail.Of = image.Pt(100, 50)
	corners := [4]Vertex{{X: 40, Y: 70}, {X: 240, Y: 70, U: 1}, {X: 240, Y: 170, U: 1, V: 1}, {X: 40, Y: 170, V: 1}}
	return tilesOf([]triangle{{look, [3]Vertex(corners[:3])}, {look, [3]Vertex{corners[0], corners[2], corners[3]}}})
}

func TestAChangedDetailIsPaintedWhereItWasAndWhereItIs(t *testing.T) {
	left, right := image.Rect(15, 15, 25, 25), image.Rect(62, 15, 90, 40)
	before := picture(Detail{Version: 1, Area: left})
	for name, c := range map[string]struct {
		after Detail
		want  []image.Rectangle
	}{
		"the same":   {Detail{Version: 1, Area: left}, nil},
		"new pixels": {Detail{Version: 2, Area: left}, []image.Rectangle{image.Rect(64, 96, 96, 128)}},
		"moved":      {Detail{Version: 2, Area: right}, []image.Rectangle{image.Rect(64, 96, 96, 128), image.Rect(160, 96, 224, 160)}},
	} {
		if got := picture(c.after).Since(before, nil); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestOnlyWhatHasChangedIsPainted(t *testing.T) {
	whole := image.Rectangle{Max: size}
	still := triangle{Look{Clip: whole}, [3]Vertex{{X: 200, Y: 100}, {X: 290, Y: 100}, {X: 200, Y: 190}}}
	small := triangle{Look{Clip: whole}, [3]Vertex{{X: 40, Y: 40}, {X: 50, Y: 40}, {X: 40, Y: 70}}}
	var darker Tiles
	darker.Clear(size, [3]float32{0.5})
	for name, c := range map[string]struct {
		earlier *Tiles
		want    []image.Rectangle
	}{
		"the same":           {tilesOf([]triangle{still, small}), nil},
		"one more triangle":  {tilesOf([]triangle{still}), []image.Rectangle{image.Rect(32, 32, 64, 96)}},
		"another background": {&darker, []image.Rectangle{whole}},
		"an unknown picture": {&Tiles{}, []image.Rectangle{whole}},
	} {
		if got := tilesOf([]triangle{still, small}).Since(c.earlier, nil); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}
