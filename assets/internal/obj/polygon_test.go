package obj

import (
	"math/rand/v2"
	"testing"
)

// On ARM, a product that is fused with the subtraction after it is not rounded, and two equal products then fail to cancel.
func TestARepeatedCornerMakesNoTurn(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		a, b := point{x: random.Float64(), y: random.Float64()}, point{x: random.Float64(), y: random.Float64()}
		if got := turn(a, b, b); got != 0 {
			t.Fatalf("%v and %v twice turn by %v", a, b, got)
		}
	}
}
