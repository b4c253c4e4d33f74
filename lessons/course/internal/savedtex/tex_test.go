package savedtex

import "testing"

// Line shares its spacing and its scripts with package formula, so a change there must not reach these spellings.
func TestSpellingsAreThoseOfRelease2(t *testing.T) {
	for tex, want := range map[string]string{
		`z_{ndc} = \frac{f}{f-n} - \frac{fn}{(f-n) z}`: "z_ndc = f/(f − n) − fn/((f − n)z)",
		`-x^2 \cdot \frac{1}{2} y_i`:                   "−x² · (1/2)yᵢ",
		`\sqrt{a+b} \le 2^{-24}`:                       "√(a + b) ≤ 2⁻²⁴",
		`\tan(\theta / 2), e^{x y}`:                    "tan(θ/2), e^(xy)",
	} {
		got, err := Line(tex)
		if err != nil || got != want {
			t.Errorf("%s gave %q and %v, want %q", tex, got, err, want)
		}
	}
}
