module depthtutor

go 1.26.8

require (
	github.com/AllenDang/cimgui-go v1.4.0
	github.com/agnivade/levenshtein v1.2.2
	github.com/go-gl/glfw/v3.3/glfw v0.0.0-20260823155953-d41da22a9587
	github.com/gofrs/flock v0.13.2
	github.com/inconshreveable/mousetrap v1.1.0
	github.com/pelletier/go-toml/v2 v2.4.3
	github.com/spf13/cobra v1.10.2
	github.com/spf13/pflag v1.0.9
	github.com/yuin/goldmark v1.8.7
	golang.org/x/image v0.48.0
	golang.org/x/text v0.44.0
	pgregory.net/rapid v1.3.0
)

require golang.org/x/sys v0.51.0

require (
	codeberg.org/go-fonts/dejavu v0.4.0
	eliasnaur.com/font v0.0.0-20230308162249-dd43949cb42d
	github.com/aymanbagabas/go-udiff v0.4.2
	golang.org/x/exp/shiny v0.0.0-20260908205506-85c1c2202aba
)

require github.com/quasilyte/go-ruleguard/dsl v0.3.23

require (
	github.com/blevesearch/snowballstem v0.9.0
	github.com/jezek/xgb v1.1.1
	github.com/schollz/progressbar/v3 v3.19.1
	golang.org/x/term v0.49.0
)

require (
	github.com/mitchellh/colorstring v0.0.0-20190213212951-d06e56a500db // indirect
	github.com/rivo/uniseg v0.4.7 // indirect
)
