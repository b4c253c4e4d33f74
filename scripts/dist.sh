#!/usr/bin/env bash
# Makes the Linux and Windows archives and the Debian package in dist/. VERSION overrides the name.
set -euo pipefail
umask 022

version=${VERSION:-$(git describe --tags --match 'v[0-9]*' 2>/dev/null || git log -1 --date=format:%Y%m%d --format='0.0.%cd+g%h')}
version=${version#v}
stage=build/stage
rm -rf dist "$stage"
mkdir -p dist

# gather FOLDER PROGRAM LAYER builds for the current GOOS, and adds the manual and the notices.
gather() {
	mkdir -p "$1"
	go build -ldflags "-s -w -X main.version=$version ${LINK_FLAGS:-}" -o "$1/$2" ./cmd/tutor
	go build -buildmode=c-shared -ldflags "-s -w ${LINK_FLAGS:-}" -o "$1/$3" ./cmd/tutorlayer
	rm "$1/${3%.*}.h"
	cp -r README.md docs "$1/"
	scripts/notices.sh >"$1/THIRD-PARTY-NOTICES.txt"
}

make_deb() {
	local root=$stage/deb share=$stage/deb/usr/share program=$1/tutor libraries
	install -D "$program" "$root/usr/bin/tutor"
	install -D -m 644 -t "$root/usr/lib/depth-tutor" "$1/libtutorlayer.so"
	install -D -m 644 -t "$share/applications" scripts/packaging/depth-tutor.desktop
	install -D -m 644 -t "$share/icons/hicolor/scalable/apps" scripts/packaging/depth-tutor.svg
	install -D -m 644 -t "$share/doc/depth-tutor" README.md "$1/THIRD-PARTY-NOTICES.txt"
	cp -r docs "$share/doc/depth-tutor/"
	mkdir -p "$root/DEBIAN" "$share"/{bash-completion/completions,zsh/vendor-completions,fish/vendor_completions.d} "$stage/debian"
	"$program" completion bash >"$share/bash-completion/completions/tutor"
	"$program" completion zsh >"$share/zsh/vendor-completions/_tutor"
	"$program" completion fish >"$share/fish/vendor_completions.d/tutor.fish"

	touch "$stage/debian/control" # dpkg-shlibdeps insists on one
	libraries=$(cd "$stage" && dpkg-shlibdeps -O deb/usr/bin/tutor 2>/dev/null)
	# GLFW loads the X extensions at run time, where dpkg-shlibdeps cannot see them.
	cat >"$root/DEBIAN/control" <<-CONTROL
		Package: depth-tutor
		Version: $version
		Architecture: amd64
		Maintainer: $(git log -1 --format='%an <%ae>')
		Section: education
		Priority: optional
		Installed-Size: $(du -sk "$root/usr" | cut -f 1)
		Depends: ${libraries#shlibs:Depends=}, libx11-xcb1, libxcursor1, libxi6, libxinerama1, libxrandr2, mesa-vulkan-drivers | vulkan-icd
		Recommends: vulkan-validationlayers
		Description: learn depth buffering on a live Vulkan pipeline
		 Lessons whose controls change a real pipeline, with pixel history,
		 side-by-side comparison and the C++ behind each picture.
	CONTROL
	dpkg-deb --root-owner-group --build "$root" "dist/depth-tutor_${version}_amd64.deb" >/dev/null
}

linux=depth-tutor-$version-linux-amd64
gather "$stage/$linux" tutor libtutorlayer.so
tar -C "$stage" --owner 0 --group 0 -czf "dist/$linux.tar.gz" "$linux"
make_deb "$stage/$linux"

echo "Cross-building for Windows. The first time takes a minute or more."
windows=depth-tutor-$version-windows-amd64
(
	source scripts/windows-env.sh
	gather "$stage/$windows" tutor.exe tutorlayer.dll
)
(cd "$stage" && zip -qr "../../dist/$windows.zip" "$windows")

(cd dist && sha256sum depth-tutor* | tee SHA256SUMS)
