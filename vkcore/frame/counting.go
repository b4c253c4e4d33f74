package frame

// CountFragments makes each pixel's red the number of colour fragments that passed every test, and
// its green the number that were rasterized: each draw is followed by its twin without any test.
func (f *Frame) CountFragments() {
	const one = 1.0 / 255
	for i := range f.Passes {
		pass := &f.Passes[i]
		if pass.IsDepthOnly() {
			continue
		}
		pass.Color.Format, pass.Color.Store, pass.Resolve = RGBA8Unorm, Store, Attachment{}
		if pass.IsFog() { // it has no fragment of the scene, but the next frame needs its barrier
			pass.Draws = pass.Draws[:0]
			continue
		}
		if i < f.Present || pass == f.FirstPass() { // earlier frames may leave their depths, but not their counts
			pass.Color.Load, pass.Color.Clear = Clear, ClearValue{}
		}
		for d := range len(pass.Draws) {
			draw := &pass.Draws[d]
			if draw.Pipeline.Blend == NoColor {
				continue
			}
			draw.Pipeline.Blend, draw.Pipeline.Shader, draw.Color = CountFragments, draw.Pipeline.Shader.plain(), [4]float32{one}
			twin := *draw
			twin.Pipeline, twin.Color = twin.Pipeline.withoutTests(), [4]float32{1: one}
			own := &draw.Pipeline.Shader
			twin.Pipeline.Bias, twin.Pipeline.Shader = false, Shader{Position2D: own.Position2D, Position: own.Position, Discards: own.Discards}
			pass.Draws = append(pass.Draws, twin)
		}
	}
}

// colorDraws is those of the present frame's scene.
func (f *Frame) colorDraws(yield func(*Draw) bool) {
	for _, pass := range f.PresentPasses() {
		for d := range pass.Draws {
			if pass.Draws[d].Pipeline.Blend != NoColor && !pass.IsFog() && !yield(&pass.Draws[d]) {
				return
			}
		}
	}
}

// QueryColorDraws puts each in a query, and returns their number.
func (f *Frame) QueryColorDraws() (queries int) {
	for draw := range f.colorDraws {
		draw.Queried = true
		queries++
	}
	return queries
}

// CountRuns makes the colour draws' fragment shaders count themselves.
func (f *Frame) CountRuns() {
	for draw := range f.colorDraws {
		draw.Pipeline.Shader.CountsRuns = true
	}
}

// DropTests makes every fragment pass, and write no depth.
func (f *Frame) DropTests() {
	for _, pass := range f.Passes {
		for d := range pass.Draws {
			pass.Draws[d].Pipeline = pass.Draws[d].Pipeline.withoutTests()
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
