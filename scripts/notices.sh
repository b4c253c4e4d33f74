#!/usr/bin/env bash
# Prints the licence of everything that is linked into the tutor for the current GOOS.
set -euo pipefail

notice() {
	printf '\n==== %s ====\n\n' "$1"
	cat "$2"
}
module_folder() { go list -m -f '{{.Dir}}' "$1"; }

echo "Depth Tutor contains the following third-party software."
notice Go "$(go env GOROOT)/LICENSE"
go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/tutor | sort -u |
	while read -r path version folder; do
		licence=$(find "$folder" -maxdepth 1 \( -iname 'licen[sc]e*' -o -name COPYING \) -print -quit)
		notice "$path $version" "${licence:?$path has no licence file}"
	done
notice GLFW "$(module_folder github.com/go-gl/glfw/v3.3/glfw)/glfw/LICENSE.md"
notice "Roboto fonts and Material icons" "$(module_folder golang.org/x/exp/shiny)/materialdesign/icons/LICENSE"
notice "DejaVu fonts" "$(module_folder codeberg.org/go-fonts/dejavu)/LICENSE-DejaVu"
notice "Dear ImGui" "$(module_folder github.com/AllenDang/cimgui-go)/cwrappers/imgui/LICENSE.txt"
if [[ $(go env GOOS) == windows ]]; then
	notice "MinGW-w64 runtime" /usr/share/doc/mingw-w64-common/copyright
fi
