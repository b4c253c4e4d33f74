package state

import "depthtutor/internal/transform"

var matrixSlipFields = rare("Mistakes: matrices and shaders",
	choice("transposed", "", []string{"off", "projection", "product"}, func(s *Settings) *uint8 { return (*uint8)(&s.slips.matrices.Transposed) }).
		about("glm::transpose", "The matrix that is stored row by row: none, the projection, or the whole product, which is the same as a vector on the left."),
	choice("matrixOrder", "", []string{"projViewModel", "modelViewProj"}, func(s *Settings) *uint8 { return (*uint8)(&s.slips.matrices.Order) }).
		about("glm::mat4", "The order of the three matrices in their product, from left to right."),
	choice("handedness", "", []string{"right", "left"}, func(s *Settings) *uint8 { return (*uint8)(&s.slips.matrices.Handedness) }).
		about("glm::perspectiveLH", "The projection's. The view stays right-handed."),
	toggle("nearOfZero", func(s *Settings) *bool { return &s.slips.matrices.HasNearOfZero }).
		about("glm::perspective", "Pass 0 in place of near."),
	choice("glPosition", "", []string{"plain", "inputW0", "outputW1", "remappedZ"}, func(s *Settings) *uint8 { return (*uint8)(&s.slips.matrices.Position) }).
		about("gl_Position", "What the vertex shader writes: the product; that of a position with a w of 0; the product with its w set to 1; or with (z + w) / 2 for z."),
	choice("prepassMatrix", "", []string{"same", "regrouped"}, func(s *Settings) *uint8 { return (*uint8)(&s.slips.matrices.Prepass) }).
		about("glm::mat4", "The pre-pass's matrix: the later draws' own proj * (view * model), or (proj * view) * model. They differ only where angle is not 0."),
)

// MatrixMistakes are those between a vertex and gl_Position.
func (s Settings) MatrixMistakes() transform.Mistakes { return s.slips.matrices }

// AsMeant is the program without them.
func (s Settings) AsMeant() Settings {
	s.slips.matrices = transform.Mistakes{}
	return s
}
