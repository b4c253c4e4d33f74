package main

import (
	"slices"
	"strings"
	"testing"
)

const source = `package p

func f() {
	if n = 1; n > 0 {
	}
	if n := 1; n > 0 {
	} else if n++; n > 1 {
	}
	switch g(); n {
	}
	if n += 2; n > 0 {
	}
}
`

const diff = `--- a/p.go
+++ b/p.go
@@ -3,2 +4,0 @@ func f() {
@@ -5 +6,2 @@ func f() {
@@ -9,0 +9 @@
--- a/gone.go
+++ /dev/null
@@ -1,3 +0,0 @@
`

func TestOnlyAChangeInAChangedHeaderIsRefused(t *testing.T) {
	found, err := complaints(changedLines(diff), func(string) ([]byte, error) { return []byte(source), nil })
	var places []string
	for _, complaint := range found {
		place, _, _ := strings.Cut(complaint, ": ")
		places = append(places, place)
	}
	if want := []string{"p.go:7", "p.go:9"}; err != nil || !slices.Equal(places, want) {
		t.Errorf("got %q and %v, want %q", found, err, want)
	}
}
