package assets

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"depthtutor/vkcore/state"
)

// SceneObject is one [[object]] table.
type SceneObject struct {
	name           string
	shape          *shape
	model, texture string

	position, rotation, scale Vec3
	zFrom                     *state.Field
	color                     [4]float32
	tinted, decal, cutout     bool
	lit                       *bool
	own                       *OwnState

	// given is each key's values as they were read, so that the table can be written again.
	given []entry
}

type entry struct {
	key    string
	values []string
}

// OwnState is the depth, bias and cull settings that an object has for itself.
type OwnState struct {
	Fields []*state.Field
	Values state.Settings
}

// The textures that are not files.
const (
	cardTexture = "card"
	ownTexture  = "own"
)

// IsBuiltinTexture tells a texture's name from a file's.
func IsBuiltinTexture(name string) bool { return name == cardTexture || name == ownTexture }

// NewSceneObject is white, unmoved and without a shape.
func NewSceneObject() *SceneObject { return &SceneObject{scale: white, color: plain} }

type setter func(o *SceneObject, key string, values []string) error

var objectKeys = map[string]setter{
	"name":     text(func(o *SceneObject) *string { return &o.name }),
	"model":    text(func(o *SceneObject) *string { return &o.model }),
	"texture":  text(func(o *SceneObject) *string { return &o.texture }),
	"shape":    (*SceneObject).setShape,
	"position": vector(func(o *SceneObject) *Vec3 { return &o.position }),
	"rotation": vector(func(o *SceneObject) *Vec3 { return &o.rotation }),
	"scale":    (*SceneObject).setScale,
	"zFrom":    (*SceneObject).setZFrom,
	"color": func(o *SceneObject, key string, values []string) (err error) {
		o.color, err = ParseColor(key, values)
		return err
	},
	"tinted": flag(func(o *SceneObject) *bool { return &o.tinted }),
	"decal":  flag(func(o *SceneObject) *bool { return &o.decal }),
	"cutout": flag(func(o *SceneObject) *bool { return &o.cutout }),
	"lit":    flag(func(o *SceneObject) *bool { o.lit = new(bool); return o.lit }),
}

// SceneObjectKeys lists what Set takes.
func SceneObjectKeys() []string {
	keys := slices.Sorted(maps.Keys(objectKeys))
	for _, field := range state.Fields() {
		if field.PerObject {
			keys = append(keys, field.Name)
		}
	}
	return keys
}

// Set reads one key, spelt as SceneObjectKeys spells it.
func (o *SceneObject) Set(key string, values []string) error {
	o.given = append(o.given, entry{key, values})
	if set := objectKeys[key]; set != nil {
		return set(o, key, values)
	}
	field, err := state.Lookup(key)
	if err != nil || !field.PerObject {
		return fmt.Errorf("an object has no %.40q", key)
	}
	o.own = cmp.Or(o.own, &OwnState{})
	o.own.Fields = append(o.own.Fields, field)
	o.decal = o.decal || strings.HasPrefix(field.Name, "depthBias")
	return field.Set(&o.own.Values, strings.Join(values, ","))
}

// Check says what a whole table lacks.
func (o *SceneObject) Check() error {
	if (o.shape == nil) == (o.model == "") {
		return errors.New(`an object needs either a shape, such as shape = "cube", or model = "file.obj"`)
	}
	return nil
}

// Name is empty unless the table gives one.
func (o *SceneObject) Name() string { return o.name }

func text(at func(*SceneObject) *string) setter {
	return func(o *SceneObject, _ string, values []string) error {
		*at(o) = strings.Join(values, " ")
		return nil
	}
}

func flag(at func(*SceneObject) *bool) setter {
	return func(o *SceneObject, key string, values []string) (err error) {
		*at(o), err = state.ParseSwitch(key, strings.Join(values, ","))
		return err
	}
}

func vector(at func(*SceneObject) *Vec3) setter {
	return func(o *SceneObject, key string, values []string) error {
		if len(values) != 3 {
			return fmt.Errorf("%s takes three numbers, for X, Y and Z: write %[1]s = [0, 0, 0.5]", key)
		}
		return parseNumbers(key, values, at(o)[:], state.Range{Min: -1e4, Max: 1e4})
	}
}

func parseNumbers(key string, values []string, into []float32, limits state.Range) (err error) {
	for i := 0; i < len(values) && err == nil; i++ {
		into[i], err = limits.Parse(key, strings.TrimSpace(values[i]))
	}
	return err
}

func (o *SceneObject) setShape(key string, values []string) error {
	var names []string
	for _, s := range shapes {
		names = append(names, s.name)
	}
	index, err := state.Pick(key, strings.Join(values, " "), names)
	o.shape = &shapes[index]
	return err
}

func (o *SceneObject) setScale(key string, values []string) error {
	if len(values) == 1 {
		values = slices.Repeat(values, 3)
	}
	err := vector(func(o *SceneObject) *Vec3 { return &o.scale })(o, key, values)
	if err == nil && slices.Contains(o.scale[:], 0) {
		return errors.New("a scale of 0 leaves nothing to draw: use 1 to keep an axis as it is")
	}
	return err
}

func (o *SceneObject) setZFrom(key string, values []string) error {
	names := []string{"firstZ", "secondZ"}
	index, err := state.Pick(key, strings.Join(values, " "), names)
	o.zFrom = state.Named(names[index])
	return err
}

// ParseColor reads "#rgb", "#rrggbb" or "#rrggbbaa" in sRGB, or three or four numbers in linear light.
func ParseColor(key string, values []string) ([4]float32, error) {
	color := plain
	if len(values) == 3 || len(values) == 4 {
		return color, parseNumbers(key, values, color[:], state.Range{Max: 1})
	}
	digits := strings.TrimPrefix(strings.TrimSpace(strings.Join(values, ",")), "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	bytes, err := hex.DecodeString(digits)
	if err != nil || len(bytes) < 3 || len(bytes) > 4 {
		return color, fmt.Errorf(`%s cannot be %.40q: write "#ff8800", or "#ff880080" to blend`, key, strings.Join(values, ","))
	}
	for i, value := range bytes {
		if color[i] = float32(value) / 255; i < 3 {
			color[i] = state.DecodeSRGB(color[i])
		}
	}
	return color, nil
}

func (e entry) toml() string {
	var words []string
	for _, value := range e.values {
		if !plainValue.MatchString(value) || e.key == "name" {
			quoted, _ := json.Marshal(value) // TOML takes JSON's escapes
			value = string(quoted)
		}
		words = append(words, value)
	}
	if len(words) == 1 {
		return e.key + " = " + words[0] + "\n"
	}
	return e.key + " = [" + strings.Join(words, ", ") + "]\n"
}

var plainValue = regexp.MustCompile(`^(true|false|-?(0|[1-9]\d{0,4})(\.\d+)?)$`)
