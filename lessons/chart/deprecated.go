package chart

import (
	"depthtutor/lessons/view"
	"depthtutor/vkcore/compile"
)

// SideView is the frustum and two plots of depth against distance, with one kind first. All of it is calculated.
//
// Deprecated: use Context.SideView.
func SideView(picture *compile.Picture, pick view.Pick, first Kind) []Chart {
	return Context{Start: picture.Settings, Changed: picture.Settings}.SideView(picture, pick, first)
}
