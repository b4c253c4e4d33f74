#!/usr/bin/env bash
# Runs a command with clang as cgo's compiler, which builds the Dear ImGui binding three times as
# fast as gcc. Without clang, or with a CC of the user's, it keeps the compiler.
if [[ -z ${CC:-} ]] && command -v clang >/dev/null && command -v clang++ >/dev/null; then
	export CC=clang CXX=clang++
	export CGO_CXXFLAGS=${CGO_CXXFLAGS:--O2 -g -Wno-unknown-warning-option} # the binding names two of gcc's warnings
fi
# The binding takes a char to be signed, which on Linux for ARM it is only on request.
[[ $(uname -sm) != 'Linux aarch64' ]] || export CGO_CPPFLAGS="-fsigned-char ${CGO_CPPFLAGS:-}"
exec "$@"
