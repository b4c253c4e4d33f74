// Package damage finds the parts of a window that must be painted again. No cgo.
//
// The panels are made anew in every frame, as a list of triangles, so nothing tells which of them have changed. This package cuts the
// window into tiles, and gives each tile a hash of all the triangles that may touch it, in order. A tile with the same hash as before
// has the same pixels as before.
package damage

import (
	"hash/maphash"
	"image"
	"slices"
	"unsafe"
)

const (
	tileSide = 32
	// mostAreas bounds how many separate areas are painted, since each takes a render pass.
	mostAreas = 4
)

// Vertex has the layout of the panels' vertices.
type Vertex struct {
	X, Y, U, V float32
	Color      uint32
}

// VerticesIn reads a vertex buffer in place.
func VerticesIn(bytes []byte) []Vertex {
	return unsafe.Slice((*Vertex)(unsafe.Pointer(unsafe.SliceData(bytes))), len(bytes)/int(unsafe.Sizeof(Vertex{})))
}

// Look is all that decides a triangle's pixels, apart from its vertices.
type Look struct {
	// Texture must change whenever the texture's pixels do, apart from those of its detail.
	Texture uint64
	Detail  Detail
	Clip    image.Rectangle
}

// Detail is an area of a texture that changes more often than the rest. Its zero value is none.
type Detail struct {
	// Version must change whenever the area's pixels do.
	Version uint64
	Area    image.Rectangle
	// Of is the size of the texture.
	Of image.Point
}

// Hash makes a number for Look.Texture.
func Hash[T comparable](value T) uint64 { return maphash.Comparable(seed, value) }

// boundsIn holds every pixel in which a triangle can show the detail, given those that the triangle can colour.
func (d Detail) boundsIn(t *[3]Vertex, triangle image.Rectangle) image.Rectangle {
	a, b, c := t[0], t[1], t[2]
	determinant := float64((b.U-a.U)*(c.V-a.V)) - float64((c.U-a.U)*(b.V-a.V))
	if determinant == 0 {
		return triangle
	}
	var bounds image.Rectangle
	for _, corner := range [...]image.Point{d.Area.Min, {d.Area.Max.X, d.Area.Min.Y}, {d.Area.Min.X, d.Area.Max.Y}, d.Area.Max} {
		u := float64(corner.X)/float64(d.Of.X) - float64(a.U)
		v := float64(corner.Y)/float64(d.Of.Y) - float64(a.V)
		towardsB := (u*float64(c.V-a.V) - v*float64(c.U-a.U)) / determinant
		towardsC := (v*float64(b.U-a.U) - u*float64(b.V-a.V)) / determinant
		x := int(float64(a.X) + towardsB*float64(b.X-a.X) + towardsC*float64(c.X-a.X))
		y := int(float64(a.Y) + towardsB*float64(b.Y-a.Y) + towardsC*float64(c.Y-a.Y))
		bounds = bounds.Union(image.Rect(x-1, y-1, x+2, y+2)) // with a pixel to spare for rounding
	}
	return bounds.Intersect(triangle)
}

// Tiles has the hashes of one picture of the window. Its zero value is a picture of which nothing is known.
type Tiles struct {
	size   image.Point
	hashes []uint64
}

var seed = maphash.MakeSeed()

func (t *Tiles) columns() int { return (t.size.X + tileSide - 1) / tileSide }

// Clear starts a picture that has only its background.
func (t *Tiles) Clear(size image.Point, background [3]float32) {
	t.size = size
	count := t.columns() * ((size.Y + tileSide - 1) / tileSide)
	t.hashes = slices.Grow(t.hashes[:0], count)[:count]
	hash := Hash(background)
	for i := range t.hashes {
		t.hashes[i] = hash
	}
}

// CopyFrom makes t the same picture as another.
func (t *Tiles) CopyFrom(other *Tiles) {
	t.size = other.size
	t.hashes = append(t.hashes[:0], other.hashes...)
}

// boundsOf holds every pixel of a clip rectangle that a triangle can colour. Whole numbers are quicker to compare than floats.
func boundsOf(t *[3]Vertex, clip image.Rectangle) image.Rectangle {
	xs, ys := [3]int{int(t[0].X), int(t[1].X), int(t[2].X)}, [3]int{int(t[0].Y), int(t[1].Y), int(t[2].Y)}
	return image.Rectangle{
		Min: image.Pt(min(xs[0], xs[1], xs[2]), min(ys[0], ys[1], ys[2])),
		Max: image.Pt(max(xs[0], xs[1], xs[2])+1, max(ys[0], ys[1], ys[2])+1),
	}.Intersect(clip)
}

// Draw adds triangles to the picture, and appends the bounds of each to a list.
func (t *Tiles) Draw(look Look, vertices []Vertex, indices []uint16, bounds []image.Rectangle) []image.Rectangle {
	clip := look.Clip.Intersect(image.Rectangle{Max: t.size})
	lookHash := Hash(Look{Texture: look.Texture, Clip: look.Clip})
	for i := 0; i+2 < len(indices); i += 3 {
		triangle := [3]Vertex{vertices[indices[i]], vertices[indices[i+1]], vertices[indices[i+2]]}
		box := boundsOf(&triangle, clip)
		bounds = append(bounds, box)
		if box.Empty() {
			continue
		}
		t.mix(box, lookHash^maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.Pointer(&triangle)), unsafe.Sizeof(triangle))))
		if look.Detail.Version != 0 {
			t.mix(look.Detail.boundsIn(&triangle, box), Hash(look.Detail))
		}
	}
	return bounds
}

// mix adds a hash to each tile that an area touches.
func (t *Tiles) mix(area image.Rectangle, hash uint64) {
	const odd = 0x9e3779b97f4a7c15 // multiplying by it makes the order of triangles count
	if area.Empty() {
		return
	}
	columns := t.columns()
	for row := area.Min.Y / tileSide; row <= (area.Max.Y-1)/tileSide; row++ {
		tiles := t.hashes[row*columns:][area.Min.X/tileSide : (area.Max.X-1)/tileSide+1]
		for j := range tiles {
			tiles[j] = (tiles[j] ^ tiles[j]>>29 ^ hash) * odd
		}
	}
}

// Since appends a few areas, none of which overlap, that cover all that differs from an earlier picture.
func (t *Tiles) Since(earlier *Tiles, areas []image.Rectangle) []image.Rectangle {
	whole := image.Rectangle{Max: t.size}
	if earlier.size != t.size {
		return append(areas, whole)
	}
	columns := t.columns()
	for i, hash := range t.hashes {
		if hash != earlier.hashes[i] {
			corner := image.Pt(i%columns, i/columns).Mul(tileSide)
			areas = include(areas, image.Rectangle{Min: corner, Max: corner.Add(image.Pt(tileSide, tileSide))}.Intersect(whole))
		}
	}
	return areas
}

// include joins an area with all those that it touches. If there are then too many, it joins the one that adds the fewest pixels.
func include(areas []image.Rectangle, area image.Rectangle) []image.Rectangle {
	at := slices.IndexFunc(areas, area.Inset(-1).Overlaps)
	if at < 0 && len(areas) < mostAreas {
		return append(areas, area)
	}
	if at < 0 {
		growth := func(other image.Rectangle) int { return pixels(other.Union(area)) - pixels(other) }
		at = slices.Index(areas, slices.MinFunc(areas, func(a, b image.Rectangle) int { return growth(a) - growth(b) }))
	}
	area = area.Union(areas[at])
	return include(slices.Delete(areas, at, at+1), area)
}

func pixels(area image.Rectangle) int { return area.Dx() * area.Dy() }
