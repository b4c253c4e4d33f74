package frame

// CountFragments makes each pixel's red the number of colour fragments that passed every test, and
// its green the number that were rasterized: each draw is followed by its twin without any test.
func (f *Frame) CountFragments() {
	const one = 1.0 / 255
	for i := range f.Passes {
		pass := &f.Passes[i]
		if !pass.Color.Exists() {
			continue
		}
		pass.Color.Format, pass.Color.Store = RGBA8Unorm, Store
		if i <= f.Present { // earlier frames may leave their depths, but not their counts
			pass.Color.Load, pass.Color.Clear = Clear, ClearValue{}
		}
		for d := range len(pass.Draws) {
			draw := &pass.Draws[d]
			if draw.Pipeline.Blend == NoColor {
				continue
			}
			draw.Pipeline.Blend, draw.Pipeline.Shader.Lit, draw.Color = CountFragments, false, [4]float32{one}
			twin := *draw
			twin.Pipeline, twin.Color = twin.Pipeline.withoutTests(), [4]float32{1: one}
			twin.Pipeline.Bias, twin.Pipeline.Shader = false, Shader{Position2D: draw.Pipeline.Shader.Position2D}
			pass.Draws = append(pass.Draws, twin)
		}
	}
}

func (p Pipeline) withoutTests() Pipeline {
	p.NullDepthStencil, p.Untyped = false, false
	p.DepthTest, p.DepthWrite, p.CompareOp = false, false, Never
	p.BoundsTest, p.StencilTest, p.Front, p.Back = false, false, Stencil{}, Stencil{}
	return p
}

// DropDraws leaves the passes empty.
func (f *Frame) DropDraws() {
	for i := range f.Passes {
		f.Passes[i].Draws = f.Passes[i].Draws[:0]
	}
}
