# One set of compiler flags everywhere: any change rebuilds the ImGui binding, which takes minutes.
LINT_VERSION := v2.15.0

.PHONY: run build test soak fuzz lint bench docs pictures dist dist-test

run: build
	@scripts/run.sh $(ARGS)

build:
	@scripts/setup.sh build
	go build -o build/tutor ./cmd/tutor

test:
	@scripts/setup.sh build test
	go test -p 1 -timeout 30m ./...

soak:
	@scripts/setup.sh build test
	go test -timeout 60m -run Monkey -v ./ui -monkey 10000

fuzz:
	go test -run '^$$' -fuzz FuzzModel -fuzztime 30s ./assets
	go test -run '^$$' -fuzz FuzzLesson -fuzztime 30s ./lessons/course

lint: build/golangci-lint-$(LINT_VERSION)
	@unformatted=$$(gofmt -l assets cmd lessons shaders ui vkcore); test -z "$$unformatted" || { echo "Run gofmt -w on: $$unformatted"; exit 1; }
	$< run

build/golangci-lint-$(LINT_VERSION):
	GOBIN=$(CURDIR)/build go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv build/golangci-lint $@

bench: build
	@scripts/setup.sh test bench
	go test -timeout 30m -run '^$$' -bench Targets -benchtime 1x ./ui

docs:
	go test ./cmd/tutor -run ReferencePages -update

pictures:
	@scripts/setup.sh build test
	go test ./ui -run ReadmePictures -update

dist:
	@scripts/setup.sh build dist
	scripts/dist.sh

dist-test: dist
	@scripts/setup.sh test wine
	scripts/dist-test.sh
