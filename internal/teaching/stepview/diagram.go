package stepview

// Diagram is a drawing that explains a step, beside its picture. It follows the step's controls, and is calculated and not rendered.
type Diagram uint8

// The diagrams.
const (
	NoDiagram Diagram = iota
	Perspective
	Ticks
	TwoFrames
)

// DiagramNames spells them for lesson files.
func DiagramNames() []string { return []string{"off", "perspective", "ticks", "frames"} }

// Hue is the colour of a thing in a picture or a diagram, and of the words that name it. Each theme has its own shade of it.
type Hue uint8

// The hues. NoHue is the colour of the text around it.
const (
	NoHue Hue = iota
	Grey
	Blue
	Orange
	Green
	Pink
	Yellow
	Violet
	Red
)

// String is the colour's name.
func (h Hue) String() string {
	return [...]string{"plain", "grey", "blue", "orange", "green", "pink", "yellow", "violet", "red"}[h]
}
