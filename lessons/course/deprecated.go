package course

// BuiltinAround returns the whole built-in course.
//
// Deprecated: use Builtin.
func BuiltinAround(address string) *Course { return Builtin() }

// IsPartial reports false.
//
// Deprecated: every course is read whole.
func (c *Course) IsPartial() bool { return false }
