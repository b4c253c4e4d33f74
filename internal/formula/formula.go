// Package formula reads TeX into a tree, and sets that tree as boxes, as MathML, or as one line of text.
// It refuses what it does not know, so that no formula changes its meaning.
package formula

// The limits of one formula.
const (
	MaxBytes   = 4000
	MaxDepth   = 20
	MaxRows    = 32
	MaxColumns = 16
)

// Formula never changes once it is parsed.
type Formula struct {
	Source string
	// IsDisplay gives it lines of its own, and room for tall fractions.
	IsDisplay bool
	body      group
}

// node is one of the types below.
type node interface{ isNode() }

type (
	group []node
	// symbol is a letter, a number, a sign, or a name such as sin.
	symbol struct {
		text     string
		class    class
		alphabet alphabet
		// height, in ems, is that of a bracket after \big or one of its relatives.
		height float32
		// takesLimits puts a display formula's scripts above and below it.
		takesLimits bool
	}
	// words keep their spaces.
	words struct {
		text     string
		alphabet alphabet
	}
	space    struct{ ems float32 }
	phantom  struct{ body node }
	fraction struct {
		above, below node
		isBinomial   bool
	}
	// root has no index if it is a square root.
	root    struct{ body, index node }
	scripts struct {
		base, above, below node
		primes             string
		placement          placement
		isAboveFirst       bool
	}
	accented struct {
		accent accent
		body   node
	}
	// fenced is between brackets of its own height. Either may be empty.
	fenced struct {
		left, right string
		body        group
	}
	styled struct {
		style style
		body  group
	}
	table struct {
		kind tableKind
		rows [][]group
		// columns has an l, c or r for each.
		columns string
		// barsBefore and rulesAbove hold the numbers of columns and of rows.
		barsBefore, rulesAbove []int
	}
)

func (group) isNode()    {}
func (symbol) isNode()   {}
func (words) isNode()    {}
func (space) isNode()    {}
func (phantom) isNode()  {}
func (fraction) isNode() {}
func (root) isNode()     {}
func (scripts) isNode()  {}
func (accented) isNode() {}
func (fenced) isNode()   {}
func (styled) isNode()   {}
func (table) isNode()    {}

// style is TeX's: it decides the size of type, and how tall a fraction is.
type style uint8

const (
	displayStyle style = iota
	textStyle
	scriptStyle
	scriptScriptStyle
)

// placement is where scripts go.
type placement uint8

const (
	beside placement = iota
	stackedInDisplay
	stacked
)

type tableKind uint8

const (
	matrixTable tableKind = iota
	casesTable
	// alignedTable has pairs of columns that meet at a relation.
	alignedTable
	gatheredTable
)

// sole is the node that a group of one holds. Any other node is returned as it is.
func sole(n node) node {
	if nodes, isGroup := n.(group); isGroup && len(nodes) == 1 {
		return nodes[0]
	}
	return n
}

func (t table) isEquations() bool { return t.kind == alignedTable || t.kind == gatheredTable }

// cell continues the one to its left if it is the second of an aligned pair, so that its first sign is no prefix.
func (t table) cell(row, column int) group {
	if column >= len(t.rows[row]) {
		return nil
	}
	if t.kind == alignedTable && column%2 == 1 {
		return append(group{group{}}, t.rows[row][column]...)
	}
	return t.rows[row][column]
}
