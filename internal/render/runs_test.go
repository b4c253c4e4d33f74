package render

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRunsKeepAPictureAndFindWhereTwoDiffer(t *testing.T) {
	random, size := rand.New(rand.NewPCG(34, 4)), image.Pt(50, 40)
	colors := []uint32{0xff102030, 0x00102030, 0xff102032, 0xff102033, 0x80ffffff}
	randomTexels := func() (texels []uint32) {
		for len(texels) < size.X*size.Y {
			texels = append(texels, slices.Repeat([]uint32{colors[random.IntN(len(colors))]}, 1+random.IntN(1<<random.IntN(11)))...)
		}
		return texels[:size.X*size.Y]
	}
	for range 200 {
		a, b := randomTexels(), randomTexels()
		if !bytes.Equal(runsOf(a).picture(size).Pix, Opaque(a, size).Pix) {
			t.Fatal("the runs give another picture")
		}
		var got, want []int
		for first, length := range runsOf(a).differences(runsOf(b)) {
			for i := range length {
				got = append(got, first+i)
			}
		}
		for i := range a {
			if TexelsDiffer(a[i], b[i]) {
				want = append(want, i)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("the runs differ in %d pixels, and the pictures in %d", len(got), len(want))
		}
	}
}
