package course

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"depthtutor/lessons/chart"
	"depthtutor/lessons/course/internal/tomltree"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// block reads one fenced tutor block into the current step.
type block struct {
	*reader
	fenceLine int
	// isVariant marks a step's second block, which is for dynamic rendering.
	isVariant bool
}

// These are listed once, since every start reads hundreds of blocks.
var settingNames, optionNames = sync.OnceValue(state.Names), sync.OnceValue(view.Names)

// keys maps the names that a table may hold to what reads each.
type keys map[string]func(*tomltree.Node)

func (b block) lineOf(node *tomltree.Node) int { return b.fenceLine + node.Line }

func (b block) failAt(node *tomltree.Node, message string) { b.fail(b.lineOf(node), message) }

// isBlockKey reports whether a name, other than a setting's or an option's, belongs at the top of a block.
func isBlockKey(name string) bool {
	_, err := state.Pick("name", name, strings.Fields("controls needs section plot part compare model object clearColor bothForms texture question task diagnosis subject labels lines pixelShows magnify checklist diagram searchFor learnt notes minutes id"))
	return err == nil
}

func (b block) check(node *tomltree.Node, err error) bool {
	if err != nil {
		b.failAt(node, err.Error())
	}
	return err == nil
}

func (b block) read(source string) {
	root, err := tomltree.Parse(source)
	if err != nil {
		b.fail(b.fenceLine+err.Line, err.Message)
		return
	}
	step := b.step
	var change, pinned Change
	var compared, model, objects, clearColor *tomltree.Node
	handlers := keys{
		"controls":   b.readControls,
		"needs":      b.readNeeds,
		"section":    func(node *tomltree.Node) { step.Section = cpp.Sections()[b.pick("section", node, cpp.Sections())] },
		"plot":       func(node *tomltree.Node) { step.Plot = chart.Kind(b.pick("plot", node, chart.KindNames())) },
		"part":       func(node *tomltree.Node) { b.lesson.Part = printable(b.value(node)) },
		"learnt":     b.into(&b.lesson.Learnt),
		"formerly":   b.readFormerly,
		"id":         b.readID,
		"question":   b.readQuestion,
		"task":       b.readTask,
		"diagnosis":  b.readDiagnosis,
		"compare":    func(node *tomltree.Node) { compared, pinned = node, b.change(node, settingNames()) },
		"model":      func(node *tomltree.Node) { model, step.shot.Model = node, b.assetPath(node) },
		"object":     func(node *tomltree.Node) { objects = node },
		"clearColor": func(node *tomltree.Node) { clearColor = node },
		"bothForms":  func(node *tomltree.Node) { step.bothForms = b.isOn("bothForms", node) },
		"texture":    func(node *tomltree.Node) { step.shot.Texture = b.assetPath(node) },
	}
	maps.Copy(handlers, b.directionKeys())
	if b.isVariant {
		handlers["title"], handlers["text"] = func(node *tomltree.Node) { step.Title = printable(b.value(node)) }, b.into(&step.Text)
	}
	b.readSettings(root, handlers, optionNames(), b.collecting(&change))

	if model != nil {
		step.shot.Settings.Scene = state.Mesh
	}
	if objects != nil {
		step.shot.Settings.Scene = state.Objects
	}
	if objects != nil || clearColor != nil {
		b.readScene(objects, clearColor)
	}
	step.shot = change.Apply(step.shot)
	if compared != nil || step.shot.Compare != view.Alone && b.shared.shot.Compare == view.Alone {
		step.shot.SetCompare(max(step.shot.Compare, view.SideBySide))
		step.shot.Pinned = pinned.Apply(step.shot).Settings
	}
	b.checkPlanes(root)
	b.settleSubject(root)
}

// checkPlanes blames the line that sets near or far, or else the block.
func (b block) checkPlanes(root *tomltree.Node) {
	blamed, shots := &tomltree.Node{}, []view.Shot{b.step.shot}
	for _, node := range root.Children {
		if strings.EqualFold(node.Key, "near") || strings.EqualFold(node.Key, "far") {
			blamed = node
		}
	}
	if question := b.step.Question; question != nil {
		shots = append(shots, question.Change.Apply(b.step.shot))
	}
	if task := b.step.Task; task != nil {
		shots = append(shots, task.Solution.Apply(b.step.shot))
	}
	for _, shot := range shots {
		if !b.check(blamed, shot.Validate()) {
			return
		}
	}
}

// collecting is a handler that gathers settings or options into a change.
func (b block) collecting(change *Change) func(*tomltree.Node) {
	return func(node *tomltree.Node) {
		if assignment, err := checkedAssignment(node.Key, strings.Join(b.values(node), ",")); b.check(node, err) {
			if *change = append(*change, assignment); assignment.Name == "pixel" {
				b.warnOfPixel(node, assignment.Value)
			}
		}
	}
}

func (b block) change(table *tomltree.Node, names []string) (change Change) {
	b.readSettings(table, keys{}, names, b.collecting(&change))
	return change
}

// readTable reports whether it found no mistake. Callers say what a table lacks only then, since a mistake may be the cause.
func (b block) readTable(table *tomltree.Node, handlers keys) (isSound bool) {
	mistakes := len(b.mistakes)
	b.readSettings(table, handlers, nil, nil)
	return len(b.mistakes) == mistakes
}

// readSettings is readTable with one more handler, for all of a list of names.
func (b block) readSettings(table *tomltree.Node, handlers keys, names []string, collect func(*tomltree.Node)) {
	if table.Kind != tomltree.Table {
		b.failAt(table, table.Key+" must be a table: write "+table.Key+" = { name = value }")
		return
	}
	for _, node := range table.Children {
		name := node.Key
		if handlers[name] == nil && !slices.Contains(names, name) {
			known := slices.Sorted(slices.Values(slices.AppendSeq(slices.Clone(names), maps.Keys(handlers))))
			index, err := state.Pick("name", name, known)
			if err != nil {
				b.refuseName(table, node, err)
				continue
			}
			name = known[index]
		}
		if handle := handlers[name]; handle != nil {
			handle(node)
		} else {
			collect(node)
		}
	}
}

func (b block) refuseName(table, node *tomltree.Node, unknown error) {
	if _, err := view.Find(node.Key); table.Key != "" && (err == nil || isBlockKey(node.Key)) {
		b.failAt(node, node.Key+" does not belong in "+table.Key+": move it above "+headingOf(table))
	} else {
		b.failAt(node, unknown.Error())
	}
}

func headingOf(table *tomltree.Node) string {
	switch name := strings.ToLower(table.Key); name {
	case "question", "task", "diagnosis":
		return "[" + name + "], and any other [heading] of the block"
	case "object":
		return "the first [[object]]"
	}
	return "the first [heading] of the block"
}

// values reads a single value or a list of them.
func (b block) values(node *tomltree.Node) (values []string) {
	items := []*tomltree.Node{node}
	if node.Kind == tomltree.List {
		items = node.Children
	}
	for _, item := range items {
		if item.Kind != tomltree.Value {
			b.failAt(item, node.Key+" takes a plain value: write "+node.Key+" = value")
			return nil
		}
		values = append(values, item.Text)
	}
	return values
}

func (b block) value(node *tomltree.Node) string { return strings.Join(b.values(node), " ") }

// isOn reads true or false. Like number and pick, it records a bad value as a mistake and then returns the zero value.
func (b block) isOn(name string, node *tomltree.Node) bool {
	isOn, err := state.ParseSwitch(name, b.value(node))
	b.check(node, err)
	return isOn
}

// number reads a number that lies in a range.
func (b block) number(name string, node *tomltree.Node, within state.Range) float32 {
	number, err := within.Parse(name, b.value(node))
	b.check(node, err)
	return number
}

// pick reads one of some choices, and returns its index.
func (b block) pick(name string, node *tomltree.Node, choices []string) int {
	index, err := state.Pick(name, b.value(node), choices)
	b.check(node, err)
	return index
}

func (b block) readControls(node *tomltree.Node) {
	b.step.Controls, b.step.AllControls = nil, false
	for _, name := range b.values(node) {
		if strings.EqualFold(name, "all") {
			b.step.AllControls = true
		} else if field, err := state.Lookup(name); b.check(node, err) && !slices.Contains(b.step.Controls, field) {
			b.step.Controls = append(b.step.Controls, field)
		}
	}
}

func (b block) readNeeds(node *tomltree.Node) {
	b.step.needs = nil
	for _, name := range b.values(node) {
		if wanted, err := parseNeed(name); b.check(node, err) {
			b.step.needs = append(b.step.needs, wanted)
		}
	}
}

func (b block) assetPath(node *tomltree.Node) string {
	path, err := resolveInside(b.folder, b.value(node))
	if b.check(node, err) {
		b.lesson.files = append(b.lesson.files, path)
	}
	return path
}
