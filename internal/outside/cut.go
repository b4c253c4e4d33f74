package outside

import (
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Cut is a frame's triangles, parted into what reaches the rasterizer and what is clipped or culled.
type Cut struct {
	Mesh *assets.Mesh
	// These are the frame's own draws, with their triangles in Mesh. Aside is what lies beyond the picture's edges.
	Kept, Ghosts, Aside []frame.Draw

	// A moving camera cuts in every frame, so each draw reuses these lists of indices.
	kept, ghosts, aside []uint32
}

// corner is a vertex of the mesh, and its gl_Position.
type corner struct {
	index uint32
	clip  state.Vector
}

// clipPlanes are positive inside Vulkan's clip volume. The last two bound Z, and a depth clamp lifts them.
var clipPlanes = []state.Vector{{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 0}, {0, 0, -1, 1}}

const sidePlanes = 4

func (c corner) inside(plane state.Vector) float64 {
	return c.clip[0]*plane[0] + c.clip[1]*plane[1] + c.clip[2]*plane[2] + c.clip[3]*plane[3]
}

// NewCut leaves out what colours nothing, and the sky, which is nowhere.
func NewCut(passes []frame.Pass, source *assets.Mesh) *Cut {
	vertices := append(withRoom(source.Vertices), source.Vertices...)
	c := &Cut{Mesh: &assets.Mesh{Vertices: vertices, Indices: withRoom(source.Indices)}}
	for _, pass := range passes {
		for _, draw := range pass.Draws {
			if draw.Geometry == frame.SceneGeometry && !pass.IsDepthOnly() && draw.Pipeline.Blend != frame.NoColor && draw.Space != frame.AroundEye {
				c.add(draw, source)
			}
		}
	}
	if c.Kept == nil && c.Ghosts == nil { // a scene that is wholly out of sight is what the picture is about
		c.Ghosts, c.Aside = c.Aside, nil
	}
	c.kept, c.ghosts, c.aside = nil, nil, nil
	return c
}

// withRoom is an empty list that can take another's items, and the few more that cutting makes.
func withRoom[T any](items []T) []T { return make([]T, 0, len(items)+min(len(items)/4, 16384)) }

func (c *Cut) add(draw frame.Draw, source *assets.Mesh) {
	planes, transform := clipPlanes, state.Matrix(draw.ToClip())
	if draw.Pipeline.DepthClamp {
		planes = planes[:sidePlanes]
	}
	kept, ghosts, aside := c.kept[:0], c.ghosts[:0], c.aside[:0]
	for triangle := range slices.Chunk(source.Indices[3*draw.First:3*(draw.First+draw.Count)], 3) {
		var corners [3]corner
		for i, index := range triangle {
			corners[i] = corner{index, transform.Transform(source.Input(index, &draw.Pipeline.Shader))}
		}
		if draw.Pipeline.Culls(isCounterClockwise(corners)) {
			ghosts = append(ghosts, triangle...)
			continue
		}
		polygon := corners[:]
		for i, plane := range planes {
			var lost []corner
			polygon, lost = c.split(polygon, plane)
			if i < sidePlanes {
				aside = appendFan(aside, lost)
			} else {
				ghosts = appendFan(ghosts, lost)
			}
		}
		kept = appendFan(kept, polygon)
	}
	c.Kept = c.appendDraw(c.Kept, draw, kept)
	c.Ghosts = c.appendDraw(c.Ghosts, draw, ghosts)
	c.Aside = c.appendDraw(c.Aside, draw, aside)
	c.kept, c.ghosts, c.aside = kept, ghosts, aside
}

// isCounterClockwise takes the winding from homogeneous coordinates, which holds behind the eye too.
func isCounterClockwise(corners [3]corner) bool {
	volume := 0.0
	for i := range corners {
		a, b := corners[(i+1)%3].clip, corners[(i+2)%3].clip
		volume += corners[i].clip[3] * (a[0]*b[1] - b[0]*a[1])
	}
	return volume < 0
}

func (c *Cut) split(polygon []corner, plane state.Vector) (inside, beyond []corner) {
	if !slices.ContainsFunc(polygon, func(one corner) bool { return one.inside(plane) < 0 }) {
		return polygon, nil
	}
	if !slices.ContainsFunc(polygon, func(one corner) bool { return one.inside(plane) >= 0 }) {
		return nil, polygon
	}
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		here, there := from.inside(plane), to.inside(plane)
		if here < 0 {
			beyond = append(beyond, from)
		} else {
			inside = append(inside, from)
		}
		if (here < 0) != (there < 0) {
			crossing := c.between(from, to, here/(here-there))
			inside, beyond = append(inside, crossing), append(beyond, crossing)
		}
	}
	return inside, beyond
}

// between adds a vertex on an edge.
func (c *Cut) between(from, to corner, share float64) corner {
	made, end := c.Mesh.Vertices[from.index], c.Mesh.Vertices[to.index]
	mixInto(made.Position[:], end.Position[:], float32(share))
	mixInto(made.Color[:], end.Color[:], float32(share))
	mixInto(made.TexCoord[:], end.TexCoord[:], float32(share))
	mixInto(made.Normal[:], end.Normal[:], float32(share))
	mixInto(from.clip[:], to.clip[:], share)
	c.Mesh.Vertices = append(c.Mesh.Vertices, made)
	return corner{uint32(len(c.Mesh.Vertices) - 1), from.clip}
}

func mixInto[T float32 | float64](values, others []T, share T) {
	for i := range values {
		values[i] = mix(values[i], others[i], share)
	}
}

func appendFan(indices []uint32, polygon []corner) []uint32 {
	for i := 2; i < len(polygon); i++ {
		indices = append(indices, polygon[0].index, polygon[i-1].index, polygon[i].index)
	}
	return indices
}

func (c *Cut) appendDraw(draws []frame.Draw, draw frame.Draw, indices []uint32) []frame.Draw {
	if len(indices) == 0 {
		return draws
	}
	draw.First, draw.Count = c.Mesh.Triangles(), len(indices)/3
	c.Mesh.Indices = append(c.Mesh.Indices, indices...)
	return append(draws, draw)
}
