#!/usr/bin/env bash
# Unpacks everything in dist/ outside the checkout and runs it: the Windows build under Wine, and the ARM build under qemu.
set -euo pipefail
[[ -n ${UNDER_XVFB:-} ]] || UNDER_XVFB=1 exec xvfb-run -a -s '-screen 0 1280x900x24 -noreset' "$0"

checkout=$PWD
work=$(mktemp -d)
export XDG_CONFIG_HOME=$work/config XDG_CACHE_HOME=$work/cache WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
# Wine's server ends by itself when it has been idle, and -k then fails.
trap 'wineserver -k 2>/dev/null || true; sleep 1; rm -rf "$work"' EXIT
(cd dist && sha256sum --check --quiet SHA256SUMS)

cd "$work"
native=$(dpkg --print-architecture)
for archive in "$checkout"/dist/*linux*.tar.gz; do tar -xzf "$archive"; done
for package in "$checkout"/dist/*.deb; do dpkg-deb -x "$package" "deb-$(dpkg-deb -f "$package" Architecture)"; done

# try STARTS COMMAND... opens the window so many times, since a race at start-up shows only now and then.
try() {
	local starts=$1
	shift
	echo "== $*"
	"$@" --version
	for _ in $(seq "$starts"); do
		timeout 120 "$@" depth-buffer/12 --frames 30 || { echo "Its window ended with status $? (124 is a hang)." >&2; exit 1; }
	done
	"$@" render --set angle=30 -o frame.png
	[[ -e first.png ]] || cp frame.png first.png
	compare -metric AE -fuzz "${ROUNDING:-0}" frame.png first.png null: 2>/dev/null || { echo "Its frame differs from the first build's." >&2; exit 1; }
	rm frame.png
}

prove() { "$@" check | grep -E '^(Proved|Not proved)'; }

# The second lab's starter is the first one's solution, so it must get full marks there.
do_lab() {
	rm -rf mine solved cache
	"$@" lab new mine >/dev/null
	"$@" lab new solved --lab reversed-z >/dev/null
	{ "$@" lab check mine || true; } | grep ': 0 of 10'
	cp solved/{main.cpp,shader.vert} mine/
	"$@" lab check mine | grep ': 10 of 10'
}

for tutor in ./depth-tutor-*linux-"$native"/tutor "deb-$native/usr/bin/tutor"; do
	try 20 "$tutor"
	prove "$tutor"
	"$tutor" inspect -- vkcube | sed -n 1p # so it finds its layer
	do_lab "$tutor"
done

if [[ $native == amd64 ]]; then
	unzip -q "$checkout"/dist/*windows*.zip
	wineboot --init >/dev/null 2>&1
	x86_64-w64-mingw32-gcc-posix -shared -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" "$checkout/scripts/packaging/processprng.c" -ladvapi32
	windows=(wine ./depth-tutor-*windows*/tutor.exe)
	try 20 "${windows[@]}"
	prove "${windows[@]}"
	# Wine has no C++ compiler, so the lab gets no further than its starter.
	WINEDLLOVERRIDES=vulkan-1=d "${windows[@]}" lab new on-windows
	{ WINEDLLOVERRIDES=vulkan-1=d "${windows[@]}" --frames 1 2>&1 || true; } | grep 'no Vulkan driver was found'
fi

if [[ $native != arm64 && -d deb-arm64 ]]; then
	export CC=aarch64-linux-gnu-gcc CXX=aarch64-linux-gnu-g++
	unpacked=$(echo ./depth-tutor-*linux-arm64/tutor)
	for tutor in "$unpacked" deb-arm64/usr/bin/tutor; do
		ROUNDING=1% try 2 "$checkout/scripts/with-arm.sh" "$tutor" # the driver rounds some colours differently on ARM
		do_lab "$checkout/scripts/with-arm.sh" "$tutor"
	done
	prove "$checkout/scripts/with-arm.sh" "$unpacked" # the other is the same file, and this takes minutes
fi
echo "Every build runs."
