# shellcheck shell=bash
# Sourced from the repository's root: prepares and selects the Windows cross-build.
# MinGW must not see /usr/include, so it gets its own copy of the Vulkan headers.
sdk=$PWD/build/windows-sdk
mkdir -p "$sdk/include" "$sdk/lib"
cp -r /usr/include/vulkan /usr/include/vk_video "$sdk/include/"

# This stands in for an import library. With a real one, Windows would refuse to start the tutor on a computer that has no
# vulkan-1.dll, and the tutor could not say what is missing. dlltool's own delayed library loses a first call's float arguments.
{
	echo '#define EACH_FUNCTION \'
	sed -n 's/^VKAPI_ATTR .* VKAPI_CALL \(vk[A-Za-z0-9]*\)(.*/FUNCTION(\1) \\/p' /usr/include/vulkan/vulkan_core.h
	echo
} >"$sdk/functions.h"
x86_64-w64-mingw32-gcc-posix -O1 -I"$sdk" -c scripts/packaging/vulkanstubs.c -o "$sdk/vulkanstubs.o"
rm -f "$sdk/lib/libvulkan-1.a"
x86_64-w64-mingw32-ar rcs "$sdk/lib/libvulkan-1.a" "$sdk/vulkanstubs.o"

export GOOS=windows GOARCH=amd64 CGO_ENABLED=1
export CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix
# MinGW's g++ links even what clang compiles: through clang, Go picks a flag that MinGW's ld lacks.
export LINK_FLAGS=-extld=$CXX
unset CGO_CXXFLAGS
if command -v clang++ >/dev/null; then
	headers=$(dirname "$($CC -print-libgcc-file-name)")/include/c++
	export CC='clang --target=x86_64-w64-mingw32' CXX='clang++ --target=x86_64-w64-mingw32'
	export CGO_CXXFLAGS="-O2 -g -isystem $headers -isystem $headers/x86_64-w64-mingw32"
fi
export CGO_CPPFLAGS="-I$sdk/include" CGO_LDFLAGS="-L$sdk/lib -L$(dirname "$(x86_64-w64-mingw32-gcc-posix -print-libgcc-file-name)") -static"
