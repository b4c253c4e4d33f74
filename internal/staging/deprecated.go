// Package staging holds one type's released name.
package staging

import "depthtutor/internal/teaching/stepview"

// Directions is the type of course.Step's Staging field.
//
// Deprecated: use course.Step.Shows.
type Directions struct{ stepview.Contents }
