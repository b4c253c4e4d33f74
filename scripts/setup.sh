#!/usr/bin/env bash
# Installs the system packages that the named jobs lack: build, test, bench, dist, arm, qemu, wine.
set -euo pipefail

# Ubuntu keeps its ARM packages on other servers, so only Debian can install them beside its own.
crosses_to_arm() { [[ $(dpkg --print-architecture) == amd64 ]] && grep -qx ID=debian /etc/os-release; }

packages_for() {
	case $1/$2 in
	apt-get/build) echo g++ libvulkan-dev libxcursor-dev libxrandr-dev libxinerama-dev libxi-dev libxxf86vm-dev libgl-dev mesa-vulkan-drivers vulkan-validationlayers ;;
	apt-get/test) echo xvfb xauth xdotool openbox x11-xkb-utils glslang-tools spirv-tools libglm-dev libglfw3-dev cmake bubblewrap vulkan-tools vkd3d-demos mesa-utils libgl1-mesa-dri chromium chromium-driver webkit2gtk-driver poppler-utils ;;
	apt-get/bench) echo vulkan-tools libtinyobjloader-dev ;;
	apt-get/dist) echo g++-mingw-w64-x86-64-posix zip dpkg-dev ;;
	apt-get/arm) crosses_to_arm && echo g++-aarch64-linux-gnu {libvulkan,libxcursor,libxrandr,libxinerama,libxi,libxxf86vm,libgl}-dev:arm64 ;;
	apt-get/qemu) crosses_to_arm && echo qemu-user {mesa-vulkan-drivers,vulkan-validationlayers,libglfw3-dev}:arm64 ;;
	apt-get/wine) echo wine wine64 unzip imagemagick ;;
	dnf/build) echo gcc-c++ vulkan-loader-devel vulkan-headers libXcursor-devel libXrandr-devel libXinerama-devel libXi-devel libXxf86vm-devel libglvnd-devel mesa-vulkan-drivers vulkan-validation-layers ;;
	dnf/test) echo xorg-x11-server-Xvfb xdotool openbox glslang spirv-tools glm-devel glfw-devel cmake bubblewrap chromium chromedriver webkitgtk6.0 poppler-utils ;;
	pacman/build) echo gcc vulkan-icd-loader vulkan-headers libxcursor libxrandr libxinerama libxi libxxf86vm libglvnd vulkan-swrast vulkan-validation-layers ;;
	pacman/test) echo xorg-server-xvfb xdotool openbox glslang spirv-tools glm glfw cmake bubblewrap chromium webkitgtk-6.0 poppler ;;
	*) echo "The packages for '$2' are listed for Debian and Ubuntu only: see scripts/setup.sh." >&2 ;;
	esac
}

# The build is only slower without clang, so failing to get it is no error.
try_clang() {
	[[ -n ${CC:-} ]] || command -v clang++ >/dev/null || (install "$1" clang) || echo "Going on with gcc, which takes longer." >&2
}

is_installed() {
	case $1 in
	apt-get) [[ $(dpkg-query -W -f '${db:Status-Status}' "$2" 2>/dev/null) == installed* ]] ;;
	dnf) rpm -q --whatprovides "$2" >/dev/null ;;
	pacman) pacman -Q "$2" >/dev/null 2>&1 ;;
	esac
}

# Shows a command's output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

install() {
	local manager=$1 as_root=()
	shift
	echo "Installing with $manager, which may take a few minutes: $*"
	if [[ $(id -u) != 0 ]]; then
		command -v sudo >/dev/null || { echo "That needs root, and there is no sudo: install them as root, then try again." >&2; exit 1; }
		as_root=(sudo)
	fi
	case $manager in
	apt-get)
		[[ $* != *:arm64* ]] || "${as_root[@]}" dpkg --add-architecture arm64
		quietly "${as_root[@]}" apt-get update -qq || echo "Some package lists could not be refreshed; trying anyway." >&2
		quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
		;;
	dnf) quietly "${as_root[@]}" dnf install -y "$@" ;;
	pacman) quietly "${as_root[@]}" pacman -S --needed --noconfirm "$@" ;;
	esac
}

command -v go >/dev/null || { echo "Go is missing: install it from https://go.dev/dl/, then try again." >&2; exit 1; }

manager=$(basename "$(command -v apt-get dnf pacman | head -n 1)" || true)
if [[ -z $manager ]]; then
	echo "No apt-get, dnf or pacman here. If the build fails, docs/installing.md lists what it needs."
else
	missing=()
	for job in "$@"; do
		for package in $(packages_for "$manager" "$job"); do
			is_installed "$manager" "$package" || missing+=("$package")
		done
	done
	((${#missing[@]} == 0)) || install "$manager" "${missing[@]}"
	[[ $1 != build ]] || try_clang "$manager"
fi

if [[ $1 == build && $("$(dirname "$0")/with-compiler.sh" go list -f '{{.Stale}}' github.com/AllenDang/cimgui-go/imgui) == true ]]; then
	echo "The first build compiles the Dear ImGui binding and takes about a minute with clang, or three with gcc. Later ones take seconds."
fi
