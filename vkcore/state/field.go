package state

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Kind is the type of a setting's value.
type Kind uint8

// The kinds of setting.
const (
	Switch Kind = iota
	Choice
	Number
	FormatList
)

// Range bounds a number. A slider covers the useful part, From to To.
type Range struct {
	Min, Max, From, To float32
	Logarithmic, Whole bool
}

// Field is one row of the settings table.
type Field struct {
	Name, Group string
	// Vulkan names the member, parameter or define that the setting goes into.
	Vulkan, Help string
	Kind         Kind
	Choices      []string
	Range        Range
	// Rare marks a fault: a setting that only makes a mistake. The window folds these away.
	Rare bool
	// PerObject marks one that an object of a scene can have its own value for.
	PerObject bool

	prefix string // of the choices' full Vulkan names
	// One of these finds the setting's member. A fault's switch is kept as a choice, in which 1 makes the fault.
	flag   func(*Settings) *bool
	choice func(*Settings) *uint8
	number func(*Settings) *float32
	// isFaultWhenOn says which position of such a switch makes the fault.
	isFaultWhenOn bool
}

// Get returns the setting's value as text that Set reads back exactly.
func (f *Field) Get(s Settings) string {
	switch f.Kind {
	case Switch:
		return strconv.FormatBool(f.isOn(&s))
	case Choice:
		return f.Choices[*f.choice(&s)]
	case Number:
		return strconv.FormatFloat(float64(*f.number(&s)), 'f', -1, 32)
	default:
		return s.Candidates.String()
	}
}

func (f *Field) isOn(s *Settings) bool {
	if f.flag != nil {
		return *f.flag(s)
	}
	return (*f.choice(s) == 1) == f.isFaultWhenOn
}

func (f *Field) setSwitch(s *Settings, isOn bool) {
	switch {
	case f.flag != nil:
		*f.flag(s) = isOn
	case isOn == f.isFaultWhenOn:
		*f.choice(s) = 1
	default:
		*f.choice(s) = 0
	}
}

// Number returns the value of a setting whose kind is Number.
func (f *Field) Number(s Settings) float32 { return *f.number(&s) }

// Copy gives one settings the other's value.
func (f *Field) Copy(to, from *Settings) {
	switch f.Kind {
	case Switch:
		f.setSwitch(to, f.isOn(from))
	case Choice:
		*f.choice(to) = *f.choice(from)
	case Number:
		*f.number(to) = *f.number(from)
	default:
		to.Candidates = from.Candidates
	}
}

// Values lists every value of a switch or a choice, and nothing for other kinds.
func (f *Field) Values() []string {
	if f.Kind == Switch {
		return []string{"true", "false"}
	}
	return f.Choices
}

// Set parses text into the setting, and leaves s alone when it cannot.
func (f *Field) Set(s *Settings, text string) error {
	text = strings.TrimSpace(text)
	switch f.Kind {
	case Switch:
		isOn, err := ParseSwitch(f.Name, text)
		if err == nil {
			f.setSwitch(s, isOn)
		}
		return err
	case Choice:
		return assign(f.choice(s))(f.parseChoice(text))
	case Number:
		return assign(f.number(s))(f.Range.Parse(f.Name, text))
	default:
		return assign(&s.Candidates)(parseCandidates(f.Name, text))
	}
}

func assign[T any](target *T) func(T, error) error {
	return func(value T, err error) error {
		if err == nil {
			*target = value
		}
		return err
	}
}

// ParseSwitch reads a boolean in any of its accepted spellings.
func ParseSwitch(name, text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "on", "1", "vk_true", "yes":
		return true, nil
	case "false", "off", "0", "vk_false", "no":
		return false, nil
	}
	return false, fmt.Errorf("%s cannot be %s: use true or false", name, quoted(text))
}

func (f *Field) parseChoice(text string) (uint8, error) {
	short := strings.ToUpper(text)
	if rest, isFullName := strings.CutPrefix(short, f.prefix); isFullName && f.prefix != "" {
		short = strings.TrimSuffix(rest, "_BIT")
	}
	if alias, ok := positionFormats[short]; ok && f.Name == "vertexPosition" {
		short = alias
	}
	index, err := Pick(f.Name+" value", short, f.Choices)
	if err != nil {
		index = slices.Index(f.Choices, foreignName(short))
	}
	if index < 0 {
		return 0, unknown(f.Name+" value", text, short, f.Choices)
	}
	return uint8(index), nil
}

var positionFormats = map[string]string{"R32G32_SFLOAT": "vec2", "R32G32B32_SFLOAT": "vec3"}

// dashes are what word processors type for a minus.
var dashes = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‑", "-", "‐", "-")

// Parse reads a number and checks it against the range.
func (r Range) Parse(name, text string) (float32, error) {
	literal := dashes.Replace(text)
	value, err := strconv.ParseFloat(strings.TrimRight(literal, "fF"), 32)
	low, high := strconv.FormatFloat(float64(r.Min), 'f', -1, 32), strconv.FormatFloat(float64(r.Max), 'f', -1, 32)
	switch {
	case err != nil && strings.Count(text, ",") == 1:
		return 0, fmt.Errorf("%s cannot be %s: write a decimal point, not a decimal comma (%s)", name, quoted(text), strings.Replace(text, ",", ".", 1))
	case err != nil || math.IsNaN(value):
		return 0, fmt.Errorf("%s cannot be %s: use a number from %s to %s", name, quoted(text), low, high)
	case float32(value) < r.Min || float32(value) > r.Max:
		return 0, fmt.Errorf("%s=%s is out of range: use a number from %s to %s", name, text, low, high)
	case r.Whole && value != math.Trunc(value):
		return 0, fmt.Errorf("%s cannot be %s: use a whole number", name, text)
	case value == 0:
		return 0, nil // never negative zero, which would print differently
	}
	return float32(value), nil
}

func parseCandidates(name, text string) (Candidates, error) {
	var candidates Candidates
	formats := Field{Name: name, Choices: formatNames[1:], prefix: "VK_FORMAT_"}
	for i, item := range strings.Split(text, ",") {
		index, err := formats.parseChoice(strings.TrimSpace(item))
		if err != nil {
			return candidates, err
		}
		format := Format(index + 1)
		if slices.Contains(candidates[:], format) {
			return candidates, fmt.Errorf("%s lists %s twice: name each format once", name, format)
		}
		candidates[i] = format
	}
	return candidates, nil
}

// Lookup finds a setting by its name in any letter case.
func Lookup(name string) (*Field, error) {
	index, err := Pick("setting", name, tableNames())
	if err != nil {
		return nil, err
	}
	return table[index], nil
}

// Named returns a setting whose name is written in the program itself.
func Named(name string) *Field {
	field, err := Lookup(name)
	if err != nil {
		panic(err)
	}
	return field
}

// Fields returns the settings table, in the order of the panel.
func Fields() []*Field { return table }

// Names lists every setting's name.
func Names() []string { return slices.Clone(tableNames()) }

var tableNames = sync.OnceValue(func() []string {
	names := make([]string, len(table))
	for i, field := range table {
		names[i] = field.Name
	}
	return names
})

// Assign applies one NAME=VALUE.
func (s *Settings) Assign(assignment string) error {
	name, value, found := strings.Cut(assignment, "=")
	if !found {
		return fmt.Errorf("%s has no value: write NAME=VALUE, such as depthTestEnable=false", quoted(assignment))
	}
	field, err := Lookup(name)
	if err != nil {
		return err
	}
	return field.Set(s, value)
}

// Assignment returns NAME=VALUE for the setting.
func (f *Field) Assignment(s Settings) string { return f.Name + "=" + f.Get(s) }

// Differences lists the settings on which a and b disagree.
func Differences(a, b Settings) []*Field {
	if a == b {
		return nil
	}
	return differences(a, b)
}

// differences is apart, since its settings escape to the heap and most calls have equal ones.
func differences(a, b Settings) (differing []*Field) {
	for _, field := range table {
		if field.differs(&a, &b) {
			differing = append(differing, field)
		}
	}
	return differing
}

func (f *Field) differs(a, b *Settings) bool {
	switch f.Kind {
	case Switch:
		return f.isOn(a) != f.isOn(b)
	case Choice:
		return *f.choice(a) != *f.choice(b)
	case Number:
		return *f.number(a) != *f.number(b)
	default:
		return a.Candidates != b.Candidates
	}
}

// AssignmentsFrom lists the NAME=VALUE pairs that turn base into s.
func (s Settings) AssignmentsFrom(base Settings) []string {
	var assignments []string
	for _, field := range Differences(base, s) {
		assignments = append(assignments, field.Assignment(s))
	}
	return assignments
}
