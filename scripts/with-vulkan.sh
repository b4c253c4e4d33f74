#!/usr/bin/env bash
# Runs a command on SwiftShader, under a current validation layer, or both: Debian's chromium carries them.
# Usage: with-vulkan.sh swiftshader|layer|swiftshader+layer COMMAND...
set -euo pipefail

chromium=${CHROMIUM_LIB:-/usr/lib/chromium}
need() {
	[[ -e $chromium/$1 ]] && return
	echo "Skipped: $chromium has no $1. Install Debian's chromium, or set CHROMIUM_LIB." >&2
	[[ ${CI:-} != true ]]
	exit 0
}

if [[ $1 == *swiftshader* ]]; then
	need vk_swiftshader_icd.json
	export VK_ICD_FILENAMES=$chromium/vk_swiftshader_icd.json
fi
if [[ $1 == *layer* ]]; then
	need libVkLayer_khronos_validation.so
	VK_LAYER_PATH=$(cd "$(dirname "$0")/.." && pwd)/build/current-layer
	export VK_LAYER_PATH
	mkdir -p "$VK_LAYER_PATH"
	cat >"$VK_LAYER_PATH/$$.new" <<-MANIFEST
		{"file_format_version": "1.2.0", "layer": {
		  "name": "VK_LAYER_KHRONOS_validation", "type": "GLOBAL", "description": "Khronos validation layer",
		  "library_path": "$chromium/libVkLayer_khronos_validation.so", "api_version": "1.4.0", "implementation_version": "1",
		  "instance_extensions": [
		    {"name": "VK_EXT_debug_utils", "spec_version": "1"},
		    {"name": "VK_EXT_layer_settings", "spec_version": "2"},
		    {"name": "VK_EXT_validation_features", "spec_version": "2"}]}}
	MANIFEST
	mv "$VK_LAYER_PATH/$$.new" "$VK_LAYER_PATH/validation.json" # whole at once, since another run may be reading it
fi
shift
exec "$@"
