package explain

import "depthtutor/vkcore/state"

// Fragment words one fragment by itself.
//
// Deprecated: use Rows.
func Fragment(f state.Fragment, format state.Format) Row {
	return Rows(state.History{Format: format, Fragments: []state.Fragment{f}}, state.Defaults())[0]
}
