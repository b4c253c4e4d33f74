package frame

// Contents says of each component whether Vulkan leaves its value to the driver.
type Contents struct{ Color, Depth, Stencil bool }

// UndefinedAtStart is what the present frame's first draw meets, given what the frame before has left.
func (f *Frame) UndefinedAtStart() Contents {
	return f.beginning(&f.PresentPasses()[0], f.undefinedAfter(Contents{}))
}

// UndefinedAtEnd is what a load op, a store op or a discarding transition has spoilt by the frame's end.
func (f *Frame) UndefinedAtEnd() Contents { return f.undefinedAfter(f.undefinedAfter(Contents{})) }

func (f *Frame) undefinedAfter(u Contents) Contents {
	passes := f.PresentPasses()
	for i := range passes {
		pass := &passes[i]
		u = f.beginning(pass, u)
		for d := range pass.Draws {
			p := &pass.Draws[d].Pipeline
			if u.Depth && (p.ComparesDepth() || p.BoundsTest) || u.Stencil && p.StencilTest && p.Front.CompareOp != Always {
				u.Color = u.Color || p.Blend != NoColor
				u.Depth = u.Depth || p.WritesDepth()
			}
		}
		u.Color = u.Color || pass.Color.Exists() && pass.Color.Store == StoreDontCare
		u.Depth = u.Depth || pass.Depth.Image != NoImage && pass.Depth.Store == StoreDontCare
		u.Stencil = u.Stencil || pass.Stencil && pass.Depth.StencilStore == StoreDontCare
	}
	return u
}

func (f *Frame) beginning(pass *Pass, u Contents) Contents {
	loaded := func(a *Attachment, op LoadOp, was bool) bool {
		discarded := !f.Dynamic && a.Initial == Undefined
		for _, barrier := range pass.Barriers {
			discarded = discarded || barrier.Image == a.Image && barrier.Old == Undefined
		}
		return a.Image != NoImage && (op == LoadDontCare || op == Load && (was || discarded))
	}
	return Contents{
		Color:   loaded(&pass.Color, pass.Color.Load, u.Color),
		Depth:   loaded(&pass.Depth, pass.Depth.Load, u.Depth),
		Stencil: pass.Stencil && loaded(&pass.Depth, pass.Depth.StencilLoad, u.Stencil),
	}
}
