# The project's own rules. make lint applies them to the lines that have changed since the last release.
version: "2"
run:
  timeout: 30m
  relative-path-mode: gomod
linters:
  default: none
  enable: [gocritic]
  settings:
    gocritic:
      disable-all: true
      enabled-checks: [ruleguard]
      settings:
        ruleguard:
          failOn: all
          rules: ${base-path}/scripts/lintrules.go
issues:
  max-same-issues: 0
  max-issues-per-linter: 0
