package compile

import (
	"math/rand/v2"
	"testing"
)

// On ARM, a product that is fused with the subtraction after it is not rounded, and two equal products then fail to cancel.
func TestARayMeetsBothTrianglesOfAnEdgeOrOneAndNoneWithoutAnArea(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 2000 {
		a := corner{x: random.Float64() + 0.1, y: random.Float64() + 0.1, w: 1}
		share := -random.Float64() - 0.1
		b := corner{x: share * a.x, y: share * a.y, w: 1} // so the ray, at 0, passes between them
		left, _, _ := examine([3]corner{a, b, {x: -1, y: 1, w: 1}})
		right, _, _ := examine([3]corner{b, a, {x: 1, y: -1, w: 1}})
		flat, _, _ := examine([3]corner{a, b, b})
		if !left.onRay && !right.onRay || flat.onRay {
			t.Fatalf("between %v and %v the ray meets %v, %v and %v", a, b, left.onRay, right.onRay, flat.onRay)
		}
	}
}
