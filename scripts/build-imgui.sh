#!/usr/bin/env bash
# Compiles Dear ImGui for Linux on ARM, from the sources in the binding's module. For any other target the binding has an archive, and this does nothing.
set -euo pipefail
[[ $(go env GOOS)/$(go env GOARCH) == linux/arm64 ]] || exit 0

module=github.com/AllenDang/cimgui-go
go mod download "$module"
sources=$(go list -m -f '{{.Dir}}' "$module")/cwrappers
folder=build/imgui-linux-arm64
[[ -e $folder/libcimgui.a && $(cat "$folder/built-from") == "$sources" ]] && exit 0

echo "Compiling Dear ImGui for ARM, which takes about a minute."
rm -rf "$folder"
mkdir -p "$folder"
compiler=$(go env CXX)
# The two definitions are those of the binding's own archives. They change the layout of ImGui's structures.
printf '%s\n' cimgui imgui/imgui imgui/imgui_{draw,widgets,tables,demo} | xargs -P "$(nproc)" -I {} sh -c \
	"$compiler"' -std=c++14 -O2 -w -fPIC -fsigned-char -DNDEBUG -DIMGUI_USE_WCHAR32 -DIMGUI_DISABLE_OBSOLETE_FUNCTIONS=1 -I"$0/imgui" -c "$0/$1.cpp" -o "$2/$(basename "$1").o"' "$sources" {} "$folder"
echo "$sources" >"$folder/built-from"
ar rcs "$folder/libcimgui.a" "$folder"/*.o
