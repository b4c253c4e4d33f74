package frame

// Contents says of each component whether Vulkan leaves its value to the driver.
type Contents struct{ Color, Depth, Stencil bool }

// UndefinedAtStart is what the present picture's first draw meets, given what the frame before has left.
func (f *Frame) UndefinedAtStart() Contents { return f.UndefinedBefore(f.FirstPass()) }

// UndefinedBefore is what the first draw of one of the present passes meets.
func (f *Frame) UndefinedBefore(pass *Pass) Contents {
	left := spoilage{}
	left.follow(f, nil)
	left.follow(f, pass)
	return left.beginning(f, pass)
}

// UndefinedAtEnd is what a load op, a store op or a discarding transition has spoilt by the frame's end.
func (f *Frame) UndefinedAtEnd() Contents {
	left := spoilage{}
	left.follow(f, nil)
	left.follow(f, nil)
	return Contents{left[f.Color].Color, left[f.Depth].Depth, left[f.Depth].Stencil}
}

// spoilage is what is undefined in each image.
type spoilage map[ImageID]Contents

// follow goes through the present passes, and stops before one.
func (left spoilage) follow(f *Frame, until *Pass) {
	for i := f.Present; i < len(f.Passes) && &f.Passes[i] != until; i++ {
		pass := &f.Passes[i]
		u := left.beginning(f, pass)
		for d := range pass.Draws {
			p := &pass.Draws[d].Pipeline
			if u.Depth && (p.ComparesDepth() || p.BoundsTest) || u.Stencil && p.StencilTest && p.Front.CompareOp != Always {
				u.Color = u.Color || p.Blend != NoColor
				u.Depth = u.Depth || p.WritesDepth()
			}
		}
		if pass.IsFog() && left[f.Depth].Depth {
			u.Color = true
		}
		left[pass.Resolve.Image] = Contents{Color: u.Color} // a resolve comes before the store op
		left[pass.Color.Image] = Contents{Color: u.Color || pass.Color.Store == StoreDontCare}
		left[pass.Depth.Image] = Contents{
			Depth: u.Depth || pass.Depth.Store == StoreDontCare, Stencil: u.Stencil || pass.Stencil && pass.Depth.StencilStore == StoreDontCare,
		}
		delete(left, NoImage)
	}
}

func (left spoilage) beginning(f *Frame, pass *Pass) Contents {
	loaded := func(a *Attachment, op LoadOp, was bool) bool {
		discarded := !f.Dynamic && a.Initial == Undefined
		for _, barrier := range pass.Barriers {
			discarded = discarded || barrier.Image == a.Image && barrier.Old == Undefined
		}
		return a.Image != NoImage && (op == LoadDontCare || op == Load && (was || discarded))
	}
	color, depth := left[pass.Color.Image], left[pass.Depth.Image]
	return Contents{
		Color:   loaded(&pass.Color, pass.Color.Load, color.Color),
		Depth:   loaded(&pass.Depth, pass.Depth.Load, depth.Depth),
		Stencil: pass.Stencil && loaded(&pass.Depth, pass.Depth.StencilLoad, depth.Stencil),
	}
}
