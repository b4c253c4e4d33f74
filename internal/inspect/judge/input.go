package judge

import (
	"cmp"
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
)

// This file judges what goes into a vertex shader: the indices, and the bytes that positions are fetched from.

// input is one draw's vertex input.
type input struct {
	*funnel.Draw
	indices   []uint32
	triangles *recorded.Triangles
	// position and binding are zero unless hasPosition.
	position    recorded.Attribute
	binding     recorded.Binding
	hasPosition bool
}

// inputRules stop at their first finding, since the later ones would follow from it.
var inputRules = []func(*input) *finding.Candidate{
	emptyIndices, wrongIndexType, perInstance, wrongStride, smallBuffer, overlappingAttributes, narrowPosition,
	wrongTopology, wrongCount, partlyCopied, endsInLeftovers, coincidingVertices,
}

// largestDraws returns the draws that are worth a closer look, since a frame may have thousands.
func (e *experiment) largestDraws() []*funnel.Draw {
	const most = 64
	draws := slices.Clone(e.Draws)
	slices.SortStableFunc(draws, func(a, b *funnel.Draw) int {
		return cmp.Compare(b.Counts[funnel.Submitted], a.Counts[funnel.Submitted])
	})
	return draws[:min(len(draws), most)]
}

func (e *experiment) inputOf(d *funnel.Draw) *input {
	in := &input{Draw: d, indices: d.Call.IndicesIn(&e.Recording.Log)}
	if e.scene != nil {
		in.triangles = e.scene.Triangles
	}
	in.position, in.binding, in.hasPosition = d.Facts.Position()
	return in
}

func badInput(e *experiment) *finding.Candidate {
	for _, d := range e.largestDraws() {
		if d.Call.Missing != "" || d.Call.State == recorded.NoState || len(d.Call.Ranges) == 0 {
			continue
		}
		in := e.inputOf(d)
		for _, rule := range inputRules {
			c := rule(in)
			if c == nil {
				continue
			}
			c.Call = d.Call
			c.Evidence = in.listing()
			return c
		}
	}
	return nil
}

// room is how many vertices the bound buffer holds at the stride that is used, or 0 if that is not known.
func (in *input) room() int {
	if !in.hasPosition || in.Call.Stride == 0 || in.Call.VertexBytes <= 0 {
		return 0
	}
	return (in.Call.VertexBytes-in.position.Offset-in.position.Format.Bytes())/in.Call.Stride + 1
}

// used is how many vertices the draw reaches, from the start of the buffer.
func (in *input) used() int {
	r := in.Call.Ranges[0]
	if !in.Call.IsIndexed {
		return int(r.First) + int(r.Count)
	}
	if len(in.indices) == 0 || in.Call.Restarts {
		return 0
	}
	return int(slices.Max(in.indices)) + int(r.VertexOffset) + 1
}

func emptyIndices(in *input) *finding.Candidate {
	zeros := len(in.indices)
	for zeros > 0 && in.indices[zeros-1] == 0 {
		zeros--
	}
	zeros = len(in.indices) - zeros
	switch {
	case zeros < 3 || 2*zeros < len(in.indices):
		return nil
	case zeros == len(in.indices):
		return measured(mistake.IndicesEmpty, "Every index of %s is 0.", in.Name)
	}
	return measured(mistake.IndicesEmpty, "The last %s of the %s indices of %s are 0.", view.Number(zeros), view.Number(len(in.indices)), in.Name)
}

// wrongIndexType reads the same bytes at the other width, and sees whether they then make sense.
func wrongIndexType(in *input) *finding.Candidate {
	const half = 16
	isHighHalfZero := func(pair []uint32) bool { return len(pair) < 2 || pair[1] == 0 }
	switch {
	case in.Call.IndexBytes == 2 && len(in.indices) >= 3:
		for pair := range slices.Chunk(in.indices, 2) {
			if !isHighHalfZero(pair) {
				return nil
			}
		}
		if len(in.indices) == 3 && in.Call.IndexRoom != 12 {
			return nil
		}
		return measured(mistake.WrongIndexType, "The indices of %s are read as 16 bits each, and every second one is 0. They are the two halves of 32-bit numbers.", in.Name)
	case in.Call.IndexBytes == 4 && in.room() > 0 && in.used() > in.room():
		isPastEnd := func(index uint32) bool { return int(max(index>>half, index&math.MaxUint16)) >= in.room() }
		if slices.ContainsFunc(in.indices, isPastEnd) {
			return nil
		}
		return measured(mistake.WrongIndexType, "The indices of %s are read as 32 bits each, and run to %s in a buffer of %s. Read as 16 bits each, they all fit.",
			in.Name, view.Number(in.used()-1), view.Number(in.room())+" vertices")
	}
	return nil
}

func perInstance(in *input) *finding.Candidate {
	if in.hasPosition && in.binding.IsPerInstance && in.LostAt == funnel.Assembled {
		return measured(mistake.PositionPerInstance, "No triangle of %s has any area.", in.Name)
	}
	return nil
}

// neighbours are the attributes that share the position's buffer, the position included.
func (in *input) neighbours() []recorded.Attribute {
	return slices.DeleteFunc(slices.Clone(in.Facts.Attributes), func(a recorded.Attribute) bool { return !in.hasPosition || a.Binding != in.position.Binding })
}

// fillsItsBuffers reports whether a draw seems to have its vertex buffer to itself. The size of a small one may be rounded up, and tells nothing.
func (in *input) fillsItsBuffers() bool {
	const leastVertices = 16
	usesAllIndices := in.Call.IsIndexed && in.Call.IndexRoom == len(in.indices)*in.Call.IndexBytes
	holdsIndicesToo := in.Call.VertexBytes-in.Call.IndexRoom == in.used()*in.Call.Stride
	return usesAllIndices && !holdsIndicesToo && in.used() >= leastVertices && in.Call.Ranges[0].VertexOffset == 0
}

func wrongStride(in *input) *finding.Candidate {
	if !in.hasPosition || in.binding.IsPerInstance {
		return nil
	}
	stride, used := in.Call.Stride, in.used()
	last := slices.MaxFunc(in.neighbours(), func(a, b recorded.Attribute) int { return cmp.Compare(a.Offset, b.Offset) })
	fitting := 0
	if used >= 3 && in.Call.VertexBytes%(4*used) == 0 {
		fitting = in.Call.VertexBytes / used
	}
	switch {
	case stride == 0 && in.LostAt == funnel.Assembled:
		return measured(mistake.WrongStride, "The stride of %s is 0, so every vertex is fetched from the same place.", in.Name)
	case stride > 0 && last.Offset >= stride:
		return measured(mistake.WrongStride, "The stride of %s is %d bytes, and its attribute at location %d starts at byte %d, which is in a later vertex.", in.Name, stride, last.Location, last.Offset)
	case fitting == 0 || stride == 0 || fitting < last.Offset+last.Format.Bytes():
		return nil
	case used > in.room() || in.fillsItsBuffers() && fitting%stride != 0 && in.Call.VertexBytes%stride != 0:
		return measured(mistake.WrongStride, "The stride of %s is %d bytes, and its buffer has %d bytes for each of the %s that it uses.", in.Name, stride, fitting, view.Number(used)+" vertices")
	}
	return nil
}

func smallBuffer(in *input) *finding.Candidate {
	if !in.Call.IsIndexed || in.room() <= 0 || in.binding.IsPerInstance || in.used() <= 2*in.room() || in.used() > 4*len(in.indices) {
		return nil
	}
	return measured(mistake.VertexBufferTooSmall, "The indices of %s reach %s vertices of %d bytes each, and its vertex buffer has only %s.",
		in.Name, view.Number(in.used()), in.Call.Stride, view.Count(in.Call.VertexBytes, "byte"))
}

// positionBytes are those that the shader really takes.
func (in *input) positionBytes() int {
	return 4 * min(in.position.Format.Channels(), in.Facts.Reads.Position.Components)
}

// overlappingAttributes lets a format that is too wide run into the next attribute, unless that gives the position a number which its shader uses.
func overlappingAttributes(in *input) *finding.Candidate {
	all := in.neighbours()
	for i, first := range all {
		for _, second := range all[i+1:] {
			if first.Offset == second.Offset {
				return measured(mistake.AttributesOverlap, "In %s, the attributes at locations %d and %d both start at byte %d of a vertex.", in.Name, first.Location, second.Location, first.Offset)
			}
		}
		if start := in.position.Offset; first.Offset > start && first.Offset < start+in.positionBytes() {
			c := measured(mistake.AttributesOverlap, "In %s, the position takes bytes %d to %d of a vertex, and the attribute at location %d starts at byte %d.",
				in.Name, start, start+in.positionBytes()-1, first.Location, first.Offset)
			c.Member = "VkVertexInputAttributeDescription::format"
			return c
		}
	}
	return nil
}

// misplacedAttribute returns the index of the first attribute that does not start where the one before it ends.
func misplacedAttribute(all []recorded.Attribute) int {
	end := 0
	for i, attribute := range all {
		if attribute.Offset != end {
			return i
		}
		end += attribute.Format.Bytes()
	}
	return 0
}

// narrowPosition is for a format that stops short of a z which the shader asks for, and which no other attribute claims.
func narrowPosition(in *input) *finding.Candidate {
	channels := in.position.Format.Channels()
	end := in.position.Offset + in.position.Format.Bytes()
	isClaimed := slices.ContainsFunc(in.neighbours(), func(a recorded.Attribute) bool { return a.Offset <= end && end < a.Offset+max(a.Format.Bytes(), 1) })
	if !in.hasPosition || channels == 0 || channels > 2 || in.Facts.Reads.Position.Components < 3 || isClaimed || end >= in.Call.Stride {
		return nil
	}
	c := measured(mistake.FlatPositions, "The shader of %s takes a position of three numbers, and its format is %s, so every z is fetched as 0.", in.Name, in.position.Format)
	c.Fix = "Give the position attribute VK_FORMAT_R32G32B32_SFLOAT."
	return c
}

// formsMesh reports whether indices, taken in threes, are triangles that join edge to edge as a model's do.
func formsMesh(indices []uint32) bool {
	const mostTaken, leastJoined = 30_000, 0.6
	if len(indices) < 6 || len(indices)%3 != 0 {
		return false
	}
	indices = indices[:min(len(indices), mostTaken)]
	edges := map[[2]uint32]bool{}
	for t := range slices.Chunk(indices, 3) {
		for corner := range t {
			edges[[2]uint32{t[corner], t[(corner+1)%3]}] = true
		}
	}
	joined := 0
	for t := range slices.Chunk(indices, 3) {
		isWhole := t[0] != t[1] && t[1] != t[2] && t[2] != t[0]
		if isWhole && (edges[[2]uint32{t[1], t[0]}] || edges[[2]uint32{t[2], t[1]}] || edges[[2]uint32{t[0], t[2]}]) {
			joined++
		}
	}
	return float64(3*joined) >= leastJoined*float64(len(indices))
}

// welded numbers a draw's corners by their positions, so that triangles which share an edge do so by number too.
func welded(all *recorded.Triangles, draw *recorded.Draw) []uint32 {
	const mostTriangles = 100_000
	corners := slices.Clone(all.Indices[3*draw.First : 3*(draw.First+min(draw.Count, mostTriangles))])
	numbers := map[recorded.Position]uint32{}
	for i, index := range corners {
		if _, isKnown := numbers[all.Positions[index]]; !isKnown {
			numbers[all.Positions[index]] = index
		}
		corners[i] = numbers[all.Positions[index]]
	}
	return corners
}

// sequence is the draw's vertices in the order in which they were read. A strip's are welded, for a model that repeats its vertices.
func (in *input) sequence() (vertices []uint32) {
	if in.Call.Topology != recorded.Strip || in.Captured == nil || in.Call.Vertices()%3 != 0 {
		return in.indices
	}
	for triangle := range slices.Chunk(welded(in.triangles, in.Captured), 3) { // each triangle of a strip begins with the next vertex
		vertices = append(vertices, triangle[0])
	}
	if len(vertices) < 12 {
		return in.indices
	}
	return vertices[:len(vertices)/3*3]
}

func wrongTopology(in *input) *finding.Candidate {
	if in.Call.Topology != recorded.List && in.Call.Topology <= recorded.Fan && !in.Call.Restarts && formsMesh(in.sequence()) {
		return measured(mistake.WrongTopology, "The topology of %s is %s, but its vertices, taken in threes, are triangles that join edge to edge.", in.Name, in.Call.Topology)
	}
	return nil
}

// onlyPoints is for a frame without indices, in which nothing makes a triangle. Particles are blended, or do not test depth.
func onlyPoints(e *experiment) *finding.Candidate {
	for _, d := range e.Draws {
		if d.Member != funnel.Topology || d.Call.Topology != 0 || d.Call.Vertices()%3 != 0 {
			return nil
		}
		state := e.Recording.Frame.Passes[d.Call.Pass].Draws[d.Call.State]
		if !isSolid(state) || !tests(state) && !e.isEmpty() {
			return nil
		}
	}
	if len(e.Draws) == 0 {
		return nil
	}
	return e.lossOf(mistake.WrongTopology, e.Draws[0])
}

func wrongCount(in *input) *finding.Candidate {
	count := int(in.Call.Ranges[0].Count)
	if in.Call.Topology != recorded.List || in.Call.IsIndirect {
		return nil
	}
	var c *finding.Candidate
	switch inBuffer := in.Call.IndexRoom / max(in.Call.IndexBytes, 1); {
	case in.Call.IsIndexed && count == in.room() && inBuffer > count && inBuffer%3 == 0 && in.Call.Ranges[0].First == 0 && in.used() < count:
		c = measured(mistake.WrongDrawCount, "The indexCount of %s is %s, which is the number of its vertices. Its index buffer has %s.", in.Name, view.Number(count), view.Number(inBuffer)+" indices")
	case !in.Call.IsIndexed && in.room() > 0 && in.used() > in.room():
		c = measured(mistake.WrongDrawCount, "Without indices, %s draws %s, and its buffer holds %s.", in.Name, view.Number(count)+" vertices", view.Number(in.room()))
	case count%3 != 0:
		c = measured(mistake.WrongDrawCount, "The count of %s is %s, which is no multiple of 3.", in.Name, view.Number(count))
	default:
		return nil
	}
	if !in.Call.IsIndexed {
		c.Member = "vkCmdDraw"
	}
	return c
}

// hasFirstTriangle is true of a draw with one instance, whose first three vertices were recorded as fetched.
func (in *input) hasFirstTriangle() bool {
	return in.Captured != nil && len(in.Captured.Fetched) >= 3 && in.Call.Ranges[0].Instances == 1
}

// partlyCopied is for a draw that begins with real positions, and whose later triangles nearly all have no area.
// The rest of such a buffer holds zeros on some drivers, and leftovers on others.
func partlyCopied(in *input) *finding.Candidate {
	flat := in.Counts[funnel.Submitted] - in.Counts[funnel.Assembled]
	isMostlyFlat := 3*flat >= 2*in.Counts[funnel.Submitted]
	if in.Call.Topology != recorded.List || !in.hasFirstTriangle() || !isMostlyFlat {
		return nil
	}
	fetched := in.Captured.Fetched
	filled := slices.IndexFunc(fetched, func(vertex recorded.Fetched) bool { return vertex.Input == recorded.Position{} })
	if filled < 0 {
		filled = len(fetched)
	}
	restIsZero := !slices.ContainsFunc(fetched[filled:], func(vertex recorded.Fetched) bool { return vertex.Input != recorded.Position{} })
	startsApart := 2*distinctOutputs(fetched[:filled]) > filled
	zerosLandOnFirst := filled < len(fetched) && fetched[0].Output == fetched[filled].Output
	if !startsApart || !restIsZero || zerosLandOnFirst {
		return nil
	}
	return measured(mistake.VerticesPartlyCopied, "The first vertices of %s have positions of their own, but %s of its %s have no area.",
		in.Name, view.Number(flat), view.Count(in.Counts[funnel.Submitted], "triangle"))
}

// endsInLeftovers is for a draw whose first vertices have usual positions, and some later ones absurd positions.
// All have the same matrices, so those are not to blame.
func endsInLeftovers(in *input) *finding.Candidate {
	const usual, absurd = 1e6, 1e12
	if !in.hasFirstTriangle() || distinctOutputs(in.Captured.Fetched[:3]) < 3 {
		return nil
	}
	exceeds := func(limit float32, p recorded.Position) bool {
		return slices.ContainsFunc(p[:], func(value float32) bool { return max(value, -value) > limit })
	}
	startsWell := !slices.ContainsFunc(in.Captured.Fetched[:3], func(vertex recorded.Fetched) bool { return exceeds(usual, vertex.Output) })
	if !startsWell || !exceeds(absurd, in.Captured.Low) && !exceeds(absurd, in.Captured.High) {
		return nil
	}
	return measured(mistake.VerticesPartlyCopied, "The first vertices of %s have usual positions, but some later ones are far too large for any scene.", in.Name)
}

// coincidingVertices needs the fetched positions themselves to be alike, since a matrix can bring them together too.
func coincidingVertices(in *input) *finding.Candidate {
	if in.Captured == nil || !in.hasPosition || len(in.Captured.Fetched) < 3 || 2*in.Counts[funnel.Assembled] > in.Counts[funnel.Submitted] {
		return nil
	}
	if in.Call.Topology != recorded.List { // strips are joined by triangles without area
		return nil
	}
	distinct := map[recorded.Position]bool{}
	for _, vertex := range in.Captured.Fetched {
		distinct[vertex.Input] = true
	}
	if len(distinct) > 2 && in.Captured.IsSound() && len(distinct) > distinctOutputs(in.Captured.Fetched) { // a matrix has brought them together
		return nil
	}
	flat := in.Counts[funnel.Submitted] - in.Counts[funnel.Assembled]
	switch {
	case len(distinct) == 1 && distinct[recorded.Position{}] && in.LostAt == funnel.Assembled:
		return measured(mistake.VerticesEmpty, "The vertices of %s are all fetched as (0, 0, 0).", in.Name)
	case in.LostAt == funnel.Assembled && (2*len(distinct) > len(in.Captured.Fetched) || !in.Captured.IsSound() && len(distinct) > 2):
		return nil
	}
	return measured(mistake.VerticesAlike, "%s of the %s of %s have two corners at one position.", view.Number(flat), view.Count(in.Counts[funnel.Submitted], "triangle"), in.Name)
}

func distinctOutputs(vertices []recorded.Fetched) int {
	distinct := map[recorded.Position]bool{}
	for _, vertex := range vertices {
		distinct[vertex.Output] = true
	}
	return len(distinct)
}
