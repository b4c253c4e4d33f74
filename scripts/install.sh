#!/usr/bin/env bash
# install.sh PROGRAM LAYER DESTDIR PREFIX puts the tutor, its layer and its menu entry under DESTDIR/PREFIX.
set -euo pipefail
program=$1 layer=$2 prefix=$4 root=$3$4
packaging=$(dirname "$0")/packaging

mkdir -p "$root"/{bin,lib/depth-tutor,share/applications,share/icons/hicolor/scalable/apps}
install "$program" "$root/bin/tutor"
install -m 644 "$layer" "$root/lib/depth-tutor/"
install -m 644 "$packaging/depth-tutor.svg" "$root/share/icons/hicolor/scalable/apps/"
# A desktop's menu may not have the prefix on its path.
{
	grep -v '^Exec=' "$packaging/depth-tutor.desktop"
	printf 'Exec="%s/bin/tutor"\n' "$prefix"
} >"$root/share/applications/depth-tutor.desktop"

echo "Installed $root/bin/tutor, and its layer in $root/lib/depth-tutor."
[[ -n $3 || :$PATH: == *":$prefix/bin:"* ]] || echo "To run it as tutor, add $prefix/bin to your PATH."
