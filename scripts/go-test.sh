#!/usr/bin/env bash
# go test, except that it names the tests that were skipped, and with CI=true fails if there are any.
set -euo pipefail

"$(dirname "$0")/with-compiler.sh" go test -v "$@" | awk -v ci="${CI:-}" '
	/^=== (RUN|PAUSE|CONT|NAME)/ || /^ *--- PASS/ || /^PASS$/ { next }
	/^ *--- SKIP/ { skipped++ }
	{ print; fflush() }
	END {
		if (skipped && ci == "true") {
			print "FAIL: with CI=true, a skipped test is a failure."
			exit 1
		}
	}'
