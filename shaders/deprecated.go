package shaders

import _ "embed" // for the variables below

// GLSL is the source, with its #ifdef lines.
//
// Deprecated: an exported project has shaders of its own.
func (v Variant) GLSL() string {
	source, _ := files.ReadFile(v.source)
	return string(source)
}

// The compiled shaders.
//
// Deprecated: use Variant.SPIRV.
var (
	//go:embed spirv/scene2d.vert.spv
	SceneVertex2D []byte
	//go:embed spirv/scene.vert.spv
	SceneVertex []byte
	//go:embed spirv/scene.frag.spv
	SceneFragment []byte
	//go:embed spirv/scenedepth.frag.spv
	SceneFragmentWritingDepth []byte
	//go:embed spirv/panel.vert.spv
	PanelVertex []byte
	//go:embed spirv/panel.frag.spv
	PanelFragment []byte
)

// The GLSL of the scene's shaders, whose #ifdef lines select the variants.
//
// Deprecated: an exported project has shaders of its own.
var (
	//go:embed scene.vert
	SceneVertexSource string
	//go:embed scene.frag
	SceneFragmentSource string
)
