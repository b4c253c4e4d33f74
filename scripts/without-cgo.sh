#!/usr/bin/env bash
# Lists the packages that need no cgo, for themselves or for their tests.
set -euo pipefail
export LC_ALL=C

all=$(go list ./...)
# A package's test is listed as PACKAGE.test.
with_cgo=$(go list -test -f '{{if .CgoFiles}}{{.ImportPath}}{{else}}{{range .Deps}}{{if eq . "runtime/cgo"}}{{$.ImportPath}}{{end}}{{end}}{{end}}' ./... | sed 's/\.test$//; s/ .*//')
comm -23 <(sort <<<"$all") <(sort -u <<<"$with_cgo")
