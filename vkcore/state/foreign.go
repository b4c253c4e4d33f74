package state

import (
	"regexp"
	"strings"
)

var (
	foreignPrefix = regexp.MustCompile(`^(GL_|D3DCMP_|D3D\d+_(COMPARISON_(FUNC_)?|CULL_(MODE_)?)|DXGI_FORMAT_|MTLCOMPAREFUNCTION|(VK::)?COMPAREOP::E)`)
	// foreignNames has no underscores, which the APIs place differently.
	foreignNames = map[string]string{
		"LEQUAL": "LESS_OR_EQUAL", "LESSEQUAL": "LESS_OR_EQUAL", "LESSOREQUAL": "LESS_OR_EQUAL",
		"GEQUAL": "GREATER_OR_EQUAL", "GREATEREQUAL": "GREATER_OR_EQUAL", "GREATEROREQUAL": "GREATER_OR_EQUAL",
		"NOTEQUAL": "NOT_EQUAL", "CW": "CLOCKWISE", "CCW": "COUNTER_CLOCKWISE",
		"DEPTHCOMPONENT16": "D16_UNORM", "DEPTHCOMPONENT24": "X8_D24_UNORM_PACK32", "DEPTHCOMPONENT32F": "D32_SFLOAT", "D32FLOAT": "D32_SFLOAT",
		"DEPTH24STENCIL8": "D24_UNORM_S8_UINT", "DEPTH32FSTENCIL8": "D32_SFLOAT_S8_UINT", "D32FLOATS8X24UINT": "D32_SFLOAT_S8_UINT",
	}
)

// foreignName translates an upper-case value of OpenGL, Direct3D, Metal or WebGPU into Vulkan's.
func foreignName(name string) string {
	name = foreignPrefix.ReplaceAllString(name, "")
	if known, ok := foreignNames[strings.NewReplacer("_", "", "-", "").Replace(name)]; ok {
		return known
	}
	return name
}
