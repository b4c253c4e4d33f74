# shellcheck shell=bash
# Sourced from the repository's root: selects the cross-build for Linux on ARM. Its libraries are Debian's arm64 packages.
export GOOS=linux GOARCH=arm64 CGO_ENABLED=1
export CC=aarch64-linux-gnu-gcc CXX=aarch64-linux-gnu-g++
export CGO_CPPFLAGS=-fsigned-char # as in with-compiler.sh
unset CGO_CXXFLAGS
if command -v clang++ >/dev/null; then
	export CC='clang --target=aarch64-linux-gnu' CXX='clang++ --target=aarch64-linux-gnu'
	export CGO_CXXFLAGS='-O2 -g -Wno-unknown-warning-option'
fi
