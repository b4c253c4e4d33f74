#!/usr/bin/env bash
# Opens the tutor, or with no display renders its lessons to pictures.
set -euo pipefail

if [[ $(uname) == Linux && -z ${DISPLAY:-} ]]; then
	echo "There is no display (DISPLAY is not set), so the lessons are rendered to pictures instead."
	count=$(build/tutor render --all -o frames "$@" | wc -l)
	echo "Wrote $count PNG files to $PWD/frames."
else
	exec build/tutor "$@"
fi
