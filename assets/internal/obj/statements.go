package obj

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
)

type face struct{ line, corners int32 }

// parser collects faces first and resolves them afterwards, since a face may precede its vertices.
type parser struct {
	*File
	progress    func(float32) error
	line        int
	faces       []face
	faceCorners []Corner
	triangles   int
}

// readingShare is how much of the work reading is; assembling is the rest.
const readingShare = 0.8

func (p *parser) readStatements(text []byte) error {
	p.reserve(text)
	p.Groups = []Group{{Name: "model"}}
	var joined []byte
	for rest, number := text, 1; len(rest) > 0; number++ {
		if number%(1<<14) == 0 {
			if err := p.progress(readingShare * (1 - float32(len(rest))/float32(len(text)))); err != nil {
				return err
			}
		}
		var line []byte
		line, rest, _ = bytes.Cut(rest, []byte("\n"))
		if len(joined) == 0 {
			p.line = number
		}
		line = withoutComment(line)
		if bytes.HasSuffix(line, []byte(`\`)) && len(rest) > 0 {
			joined = append(append(joined, line[:len(line)-1]...), ' ')
			continue
		}
		if len(joined) > 0 {
			line, joined = append(joined, line...), joined[:0]
		}
		if err := p.statement(line); err != nil {
			return err
		}
	}
	return nil
}

// reserve sizes the large slices once: growing them costs more than counting.
func (p *parser) reserve(text []byte) {
	count := func(keyword string) int { return min(bytes.Count(text, []byte(keyword)), maxTriangles) }
	faces := count("f ")
	p.positions = make([][3]float64, 0, count("v "))
	p.texCoords, p.normals = make([][2]float32, 0, count("vt ")), make([][3]float32, 0, count("vn "))
	p.faces, p.faceCorners = make([]face, 0, faces), make([]Corner, 0, 3*faces)
}

func withoutComment(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte("#"))
	for len(line) > 0 && line[len(line)-1] <= ' ' {
		line = line[:len(line)-1]
	}
	return line
}

func (p *parser) statement(line []byte) error {
	if bytes.IndexByte(line, 0xC2) >= 0 {
		line = bytes.ReplaceAll(line, []byte("\u00a0"), []byte(" ")) // pasted from a web page
	}
	keyword, rest := nextWord(bytes.TrimPrefix(line, []byte("\ufeff")))
	if max(len(p.positions), len(p.texCoords), len(p.normals)) > maxElements {
		return fmt.Errorf("more than %d vertices, which is the limit: simplify the model", maxElements)
	}
	switch string(keyword) {
	case "v", "V":
		return p.position(rest)
	case "vt", "VT", "Vt":
		values, _, err := readNumbers(rest, 1, "a texture coordinate needs at least u")
		p.texCoords = append(p.texCoords, [2]float32{finiteOrZero(values[0]), finiteOrZero(values[1])})
		return err
	case "vn", "VN", "Vn":
		values, _, err := readNumbers(rest, 1, "a normal needs x, y and z")
		p.normals = append(p.normals, [3]float32{finiteOrZero(values[0]), finiteOrZero(values[1]), finiteOrZero(values[2])})
		return err
	case "f", "F":
		return p.face(rest)
	case "o", "O", "g", "G":
		p.startGroup(rest)
	}
	return nil // materials, smoothing groups, lines and curves do not affect the triangles
}

// finiteOrZero forgives the NaN that exporters write for the normal of a degenerate face.
func finiteOrZero(value float64) float32 {
	if math.Abs(value) < 1e18 {
		return float32(value)
	}
	return 0
}

func (p *parser) position(rest []byte) error {
	values, count, err := readNumbers(rest, 3, "a vertex needs x, y and z")
	if err != nil {
		return err
	}
	for _, value := range values[:3] {
		if !(math.Abs(value) < 1e100) {
			return fmt.Errorf("a vertex has the coordinate %v: replace it with an ordinary number", value)
		}
	}
	if count >= 6 {
		for len(p.colors) < len(p.positions) {
			p.colors = append(p.colors, white)
		}
		p.colors = append(p.colors, linearColor(values[3:6]))
	}
	p.positions = append(p.positions, [3]float64(values[:3]))
	return nil
}

// linearColor takes sRGB from 0 to 1, or from 0 to 255 as scanners write it.
func linearColor(values []float64) (color [3]float32) {
	scale := float32(1)
	if max(values[0], values[1], values[2]) > 1 {
		scale = 255
	}
	for i, value := range values {
		encoded := min(max(finiteOrZero(value)/scale, 0), 1)
		color[i] = encoded * encoded // near enough to the sRGB curve for shading
	}
	return color
}

func (p *parser) face(rest []byte) error {
	corners := 0
	for word, rest := nextWord(rest); len(word) > 0; word, rest = nextWord(rest) {
		corner, err := p.corner(word)
		if err != nil {
			return err
		}
		if corners++; corners > maxCorners {
			return fmt.Errorf("a face has more than %d corners, which is the limit: triangulate the model when exporting it", maxCorners)
		}
		p.faceCorners = append(p.faceCorners, corner)
	}
	if corners < 3 {
		return fmt.Errorf("a face needs at least 3 corners, and this one has %d: complete it or remove the line", corners)
	}
	if p.triangles += corners - 2; p.triangles > maxTriangles {
		return fmt.Errorf("more than %d triangles, which is the limit: simplify the model", maxTriangles)
	}
	p.faces = append(p.faces, face{int32(p.line), int32(corners)})
	p.Groups[len(p.Groups)-1].Count += corners - 2
	return nil
}

var elementNames = [3]string{"vertex", "texture coordinate", "normal"}

// corner reads v, v/vt, v//vn or v/vt/vn.
func (p *parser) corner(word []byte) (Corner, error) {
	indices := [3]int32{absent, absent, absent}
	defined := [3]int{len(p.positions), len(p.texCoords), len(p.normals)}
	rest := word
	for part := range indices {
		index, length := leadingInteger(rest)
		switch {
		case index > 0:
			indices[part] = int32(index - 1)
		case index < 0 && -index <= defined[part]:
			indices[part] = int32(defined[part] + index)
		case index < 0:
			return Corner{}, fmt.Errorf("%s %d counts back past the first of the %d so far: correct the index", elementNames[part], index, defined[part])
		case part == 0 && length > 0:
			return Corner{}, errors.New("vertex 0 does not exist: OBJ counts from 1")
		}
		if rest = rest[length:]; len(rest) == 0 || rest[0] != '/' {
			break
		}
		rest = rest[1:]
	}
	if len(rest) > 0 || indices[0] == absent {
		return Corner{}, fmt.Errorf("%.40q is not a face's corner: write v, v/vt, v//vn or v/vt/vn with whole numbers", word)
	}
	return Corner{indices[0], indices[1], indices[2]}, nil
}

func (p *parser) startGroup(rest []byte) {
	words := strings.FieldsFunc(string(rest), func(char rune) bool { return unicode.IsSpace(char) || unicode.IsControl(char) })
	name := fmt.Sprintf("%.40s", strings.Join(words, " "))
	group := Group{Name: cmp.Or(name, "model"), First: p.triangles}
	if last := &p.Groups[len(p.Groups)-1]; last.Count == 0 {
		*last = group
	} else if len(p.Groups) < maxGroups {
		p.Groups = append(p.Groups, group)
	}
}
