#!/usr/bin/env bash
# Unpacks everything in dist/ outside the checkout and runs it, the Windows build under Wine.
set -euo pipefail
[[ -n ${UNDER_XVFB:-} ]] || UNDER_XVFB=1 exec xvfb-run -a -s '-screen 0 1280x900x24 -noreset' "$0"

checkout=$PWD
work=$(mktemp -d)
export XDG_CONFIG_HOME=$work/config WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
trap 'wineserver -k 2>/dev/null; sleep 1; rm -rf "$work"' EXIT
(cd dist && sha256sum --check --quiet SHA256SUMS)

cd "$work"
tar -xzf "$checkout"/dist/*linux*.tar.gz
unzip -q "$checkout"/dist/*windows*.zip
dpkg-deb -x "$checkout"/dist/*.deb deb
wineboot --init >/dev/null 2>&1
x86_64-w64-mingw32-gcc-posix -shared -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" "$checkout/scripts/packaging/processprng.c" -ladvapi32

try() {
	echo "== $*"
	"$@" --version
	"$@" check | tail -n 1
	for _ in {1..20}; do # a race at start-up shows only now and then
		timeout 60 "$@" depth-buffer/12 --frames 30 || { echo "Its window ended with status $? (124 is a hang)." >&2; exit 1; }
	done
	"$@" render --set angle=30 -o frame.png
	[[ -e first.png ]] || cp frame.png first.png
	compare -metric AE frame.png first.png null: 2>/dev/null || { echo "Its frame differs from the Linux build's." >&2; exit 1; }
	rm frame.png
}
try ./depth-tutor-*linux*/tutor
try deb/usr/bin/tutor
for tutor in ./depth-tutor-*linux*/tutor deb/usr/bin/tutor; do # each finds its layer
	"$tutor" inspect -- vkcube | sed -n 1p
done
try wine ./depth-tutor-*windows*/tutor.exe
echo "All three builds run."
