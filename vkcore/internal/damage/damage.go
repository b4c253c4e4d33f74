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
	// Texture must change whenever the texture's pixels do.
	Texture uint64
	Clip    image.Rectangle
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
	hash := maphash.Comparable(seed, background)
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
	const odd = 0x9e3779b97f4a7c15 // multiplying by it makes the order of triangles count
	clip, columns := look.Clip.Intersect(image.Rectangle{Max: t.size}), t.columns()
	lookHash := maphash.Comparable(seed, look)
	for i := 0; i+2 < len(indices); i += 3 {
		triangle := [3]Vertex{vertices[indices[i]], vertices[indices[i+1]], vertices[indices[i+2]]}
		box := boundsOf(&triangle, clip)
		bounds = append(bounds, box)
		if box.Empty() {
			continue
		}
		hash := lookHash ^ maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.Pointer(&triangle)), unsafe.Sizeof(triangle)))
		for row := box.Min.Y / tileSide; row <= (box.Max.Y-1)/tileSide; row++ {
			tiles := t.hashes[row*columns:][box.Min.X/tileSide : (box.Max.X-1)/tileSide+1]
			for j := range tiles {
				tiles[j] = (tiles[j] ^ tiles[j]>>29 ^ hash) * odd
			}
		}
	}
	return bounds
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
