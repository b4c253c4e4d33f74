#!/usr/bin/env bash
# Makes the archives and the Debian packages in dist/: for this computer's Linux, for Linux on ARM, and for Windows. VERSION overrides the name.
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

# make_deb FOLDER ARCHITECTURE packs what gather has built.
make_deb() {
	local root=$stage/deb share=$stage/deb/usr/share libraries
	rm -rf "$root"
	scripts/install.sh "$1/tutor" "$1/libtutorlayer.so" "$root" /usr >/dev/null
	install -D -m 644 -t "$share/doc/depth-tutor" README.md "$1/THIRD-PARTY-NOTICES.txt"
	cp -r docs "$share/doc/depth-tutor/"
	mkdir -p "$root/DEBIAN" "$share"/{bash-completion/completions,zsh/vendor-completions,fish/vendor_completions.d} "$stage/debian"
	"$native_tutor" completion bash >"$share/bash-completion/completions/tutor"
	"$native_tutor" completion zsh >"$share/zsh/vendor-completions/_tutor"
	"$native_tutor" completion fish >"$share/fish/vendor_completions.d/tutor.fish"

	touch "$stage/debian/control" # dpkg-shlibdeps insists on one
	libraries=$(cd "$stage" && DEB_HOST_ARCH=$2 dpkg-shlibdeps -O deb/usr/bin/tutor 2>/dev/null)
	# GLFW loads the X extensions at run time, where dpkg-shlibdeps cannot see them.
	cat >"$root/DEBIAN/control" <<-CONTROL
		Package: depth-tutor
		Version: $version
		Architecture: $2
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
	dpkg-deb --root-owner-group --build "$root" "dist/depth-tutor_${version}_$2.deb" >/dev/null
}

pack_linux() {
	local architecture folder
	architecture=$(go env GOARCH)
	folder=depth-tutor-$version-linux-$architecture
	scripts/build-imgui.sh
	gather "$stage/$folder" tutor libtutorlayer.so
	tar -C "$stage" --owner 0 --group 0 -czf "dist/$folder.tar.gz" "$folder"
	make_deb "$stage/$folder" "$architecture"
}

native=$(go env GOARCH)
native_tutor=$stage/depth-tutor-$version-linux-$native/tutor
pack_linux

if [[ $native != arm64 && -e /usr/lib/aarch64-linux-gnu/libvulkan.so ]]; then
	echo "Cross-building for Linux on ARM. The first time takes a few minutes."
	(
		source scripts/arm-env.sh
		pack_linux
	)
elif [[ $native != arm64 ]]; then
	echo "There is no package for Linux on ARM, since this computer lacks the arm64 libraries. Run make dist on an ARM computer, or on Debian." >&2
fi

echo "Cross-building for Windows. The first time takes a minute or more."
windows=depth-tutor-$version-windows-amd64
(
	source scripts/windows-env.sh
	gather "$stage/$windows" tutor.exe tutorlayer.dll
)
(cd "$stage" && zip -qr "../../dist/$windows.zip" "$windows")

(cd dist && sha256sum depth-tutor* | tee SHA256SUMS)
