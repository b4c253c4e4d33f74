package frame

// CountPassing makes each pixel's red the number of colour fragments that passed every test.
func (f *Frame) CountPassing() {
	for i := range f.Passes {
		pass := &f.Passes[i]
		if !pass.Color.Exists() {
			continue
		}
		pass.Color.Format, pass.Color.Store = RGBA8Unorm, Store
		if i <= f.Present { // earlier frames may leave their depths, but not their counts
			pass.Color.Load, pass.Color.Clear = Clear, ClearValue{}
		}
		for d := range pass.Draws {
			if p := &pass.Draws[d].Pipeline; p.Blend != NoColor {
				p.Blend, p.Shader.Lit = CountFragments, false
			}
		}
	}
}

// DropTests makes every fragment pass, and write no depth.
func (f *Frame) DropTests() {
	for _, pass := range f.Passes {
		for d := range pass.Draws {
			p := &pass.Draws[d].Pipeline
			*p = p.withoutTests()
			p.Bias, p.Shader.WritesDepth, p.Shader.InvertsDepth = false, false, false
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
