package assets

import (
	"image"
	"image/color"
	"math"
	"slices"
	"sync"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// dressed adds the cues to height and distance that the settings ask for.
func (m *Mesh) dressed(s *state.Settings) *Mesh {
	if !s.Shade && !s.Ground || len(m.Objects) == 0 {
		return m
	}
	m.Vertices, m.Indices = slices.Clone(m.Vertices), slices.Clip(m.Indices) // a model's may be shared
	if height := m.Max[2] - m.Min[2]; s.Shade && height > 0.01 {
		const darkest = 0.04
		for i := range m.Vertices {
			v := &m.Vertices[i]
			v.Color = v.Color.times(darkest + (1-darkest)*(v.Position[2]-m.Min[2])/height)
		}
	}
	if s.Ground {
		m.addGround()
	}
	return m
}

// addGround is a disc that fades into the dark, far enough below the scene never to fight with it.
func (m *Mesh) addGround() {
	const sides, drop, tilesPerUnit = 12, 0.3, 1.25
	size, centre := m.Max.minus(m.Min), m.Min.plus(m.Max).times(0.5)
	radius, base := 2+0.75*max(size[0], size[1]), uint32(len(m.Vertices))
	centre[2] = m.Min[2] - drop
	m.Ground = Object{Name: "ground", First: m.Triangles(), Count: sides, Color: plain, Texture: frame.Chequers}
	add := func(position, color Vec3) {
		m.Vertices = append(m.Vertices, Vertex{Position: position, Color: color, TexCoord: [2]float32{position[0] * tilesPerUnit, position[1] * tilesPerUnit}})
	}
	add(centre, Vec3{0.085, 0.095, 0.12})
	for i := range uint32(sides) {
		add(centre.plus(circle(float64(i)*2*math.Pi/sides).times(radius)), Vec3{})
		m.Indices = append(m.Indices, base, base+1+i, base+1+(i+1)%sides)
	}
}

var chequers = sync.OnceValue(func() *image.NRGBA {
	const side = 64
	tiles := image.NewNRGBA(image.Rect(0, 0, side, side))
	for at := range side * side {
		grey := uint8(255 - 60*((at%side/(side/2)+at/side/(side/2))%2))
		tiles.SetNRGBA(at%side, at/side, color.NRGBA{grey, grey, grey, 255})
	}
	return tiles
})
