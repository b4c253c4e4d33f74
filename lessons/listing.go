package lessons

import (
	"image"

	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Listing is the code of a picture.
func Listing(gpu view.GPU, s state.Settings, size image.Point) cpp.Listing {
	picture, _ := view.Compile(gpu, s, size) // a broken program has code too
	return cpp.Write(picture)
}
