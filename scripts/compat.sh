#!/usr/bin/env bash
# Fails if the Go API has changed incompatibly since a release. Usage: compat.sh APIDIFF COMMIT
set -euo pipefail

apidiff=$(realpath "$1")
released=$(mktemp -d)
trap 'rm -rf "$released"' EXIT
git archive "$2" | tar -x -C "$released"
(cd "$released" && "$apidiff" -m -w api depthtutor)
broken=$("$apidiff" -m -incompatible "$released/api" depthtutor 2>&1 | grep -v '^Ignoring internal package' || true)
[[ -z $broken ]] || { printf 'Incompatible with %s:\n%s\n' "$2" "$broken" >&2; exit 1; }
echo "The Go API of $2 still holds."
