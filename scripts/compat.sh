#!/usr/bin/env bash
# Fails if the Go API has changed incompatibly since any release, or has grown since the last by a name that
# exported.txt does not allow. Usage: compat.sh APIDIFF COMMIT...
set -euo pipefail

apidiff=$(realpath "$1")
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$apidiff" -m -w "$work/now" depthtutor

status=0
for release in "$@"; do
	mkdir "$work/$release"
	git archive "$release" | tar -x -C "$work/$release"
	(cd "$work/$release" && "$apidiff" -m -w api depthtutor)
	broken=$("$apidiff" -m -incompatible "$work/$release/api" "$work/now" 2>&1 | grep -v '^Ignoring internal package' || true)
	if [[ -z $broken ]]; then
		echo "The Go API of $release still holds."
	else
		printf 'Incompatible with %s:\n%s\n' "$release" "$broken" >&2
		status=1
	fi
done

added=$("$apidiff" -m "$work/$release/api" "$work/now" 2>/dev/null | sed -n 's/^- \(\.\/\)\?\(.*\): added$/\2/p' | sort -u)
allowed=$(sed '/^#/d' "$(dirname "$0")/exported.txt" | sort)
printf 'Exported since %s:\n%s\n' "$release" "$added"
unlisted=$(comm -23 <(echo "$added") <(echo "$allowed"))
if [[ -n $unlisted ]]; then
	printf 'Move these under internal/, or list them in scripts/exported.txt:\n%s\n' "$unlisted" >&2
	status=1
fi
exit $status
