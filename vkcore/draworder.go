package vkcore

import (
	"cmp"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// drawCall is one vkCmdDrawIndexed: some of an object's triangles, with one role's pipeline.
type drawCall struct {
	object       *assets.Object
	role         state.Role
	first, count int
}

// drawOrder keeps its slices between frames.
type drawOrder struct {
	objects []*assets.Object
	calls   []drawCall
}

// arrange lists a frame's draw calls: the pre-pass, then colour, cut off at the draw limit.
func (o *drawOrder) arrange(s *state.Settings, plan *state.Plan, mesh *assets.Mesh) []drawCall {
	o.sortObjects(s, mesh)
	o.calls = o.calls[:0]
	remaining := int(s.DrawLimit)
	add := func(object *assets.Object, role state.Role) {
		count := object.Count
		if s.DrawLimit != state.AllTriangles {
			count = min(count, remaining)
			remaining -= count
		}
		if count > 0 {
			o.calls = append(o.calls, drawCall{object, role, object.First, count})
		}
	}
	for _, object := range o.objects {
		if plan.Uses[state.PrepassRole] && object.Surface != assets.Glass {
			add(object, state.PrepassRole)
		}
	}
	for _, object := range o.objects {
		switch {
		case object.Surface == assets.Glass:
			add(object, state.GlassRole)
		case object.Surface == assets.Decal && plan.Uses[state.DecalRole]:
			add(object, state.DecalRole)
		default:
			add(object, state.OpaqueRole)
		}
	}
	return o.calls
}

func (o *drawOrder) sortObjects(s *state.Settings, mesh *assets.Mesh) {
	o.objects = o.objects[:0]
	for i := range mesh.Objects {
		o.objects = append(o.objects, &mesh.Objects[i])
	}
	switch s.DrawOrder {
	case state.Reversed:
		slices.Reverse(o.objects)
	case state.Sorted:
		toEye := s.ModelView()
		slices.SortStableFunc(o.objects, func(a, b *assets.Object) int {
			if (a.Surface == assets.Glass) != (b.Surface == assets.Glass) {
				return cmp.Compare(a.Surface, b.Surface)
			}
			return cmp.Compare(toEye.Apply(s.Position(a.Centre))[2], toEye.Apply(s.Position(b.Centre))[2])
		})
	}
}

// Triangles is how many triangles the whole frame draws, those of a pre-pass included.
func (g *GPU) Triangles(s state.Settings) (total int) {
	s.DrawLimit = state.AllTriangles
	plan, _ := state.Describe(s, g.Device())
	for _, call := range new(drawOrder).arrange(&s, &plan, g.Mesh(s)) {
		total += call.count
	}
	return total
}
