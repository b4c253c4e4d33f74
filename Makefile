# One compiler and one set of flags everywhere: any change rebuilds the ImGui binding.
WITH_COMPILER := scripts/with-compiler.sh
GO := $(WITH_COMPILER) go
LINT_VERSION := v2.15.0
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
# Oldest first. cmd/tutor/release_test.go has the same list.
RELEASES := f523d40 487ccbe 755f614
# Longest first. The projects are last, since they build in parallel and so fill whatever cores are left.
TEST_PARTS := test-commands test-window test-drivers test-packages test-projects

# Where make install puts bin/tutor and lib/depth-tutor.
PREFIX ?= $(HOME)/.local
LAYER := libtutorlayer.$(if $(filter Darwin,$(shell uname)),dylib,so)

.PHONY: run build install test $(TEST_PARTS) compat soak fuzz vet-macos lint bench docs pictures dist dist-test

run: build
	@scripts/run.sh $(ARGS)

build:
	@scripts/setup.sh build
	@$(WITH_COMPILER) scripts/build-imgui.sh
	$(GO) build -o build/tutor ./cmd/tutor
	$(GO) build -buildmode=c-shared -o build/$(LAYER) ./cmd/tutorlayer

install: build
	@scripts/install.sh build/tutor build/$(LAYER) "$(DESTDIR)" "$(PREFIX)"

# The parts keep every core busy, so lavapipe's own threads would only add work. So would giving memory back early.
TEST_ENVIRONMENT := LP_NUM_THREADS=0 GOGC=400 MALLOC_TRIM_THRESHOLD_=268435456 MALLOC_MMAP_THRESHOLD_=33554432

test: build
	@scripts/setup.sh test
	@$(TEST_ENVIRONMENT) $(MAKE) --no-print-directory --jobs 3 --keep-going $(TEST_PARTS)

test-commands:
	scripts/go-test.sh -timeout 30m ./cmd/...

test-window:
	scripts/go-test.sh -p 1 -timeout 30m ./ui/...

test-projects:
	scripts/go-test.sh -timeout 30m ./lessons/cpp/...

test-packages:
	scripts/go-test.sh -p 1 -timeout 30m $$(go list ./... | grep -Ev '/(cmd|ui|lessons/cpp)(/|$$)')
	scripts/with-vulkan.sh layer build/tutor check --validate

# With -count 1, since Go's cache does not know that the driver and the layer read the environment.
test-drivers:
	scripts/with-vulkan.sh swiftshader+layer scripts/go-test.sh -count 1 -timeout 30m -skip EachFailedCall ./vkcore ./internal/inspect ./internal/lab
	scripts/with-vulkan.sh swiftshader+layer scripts/go-test.sh -count 1 -run 'EveryMistake|ReferenceFrames' ./cmd/tutor
	scripts/with-vulkan.sh swiftshader+layer build/tutor check --validate

compat: build/apidiff
	$(WITH_COMPILER) scripts/compat.sh $< $(RELEASES)

build/apidiff:
	GOBIN=$(CURDIR)/build go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

soak:
	@scripts/setup.sh build test
	$(GO) test -timeout 60m -run Monkey -v ./ui -monkey 10000

fuzz:
	$(GO) test -run '^$$' -fuzz FuzzModel -fuzztime 30s ./assets
	$(GO) test -run '^$$' -fuzz FuzzLesson -fuzztime 30s ./lessons/course
	$(GO) test -run '^$$' -fuzz FuzzFormula -fuzztime 30s ./internal/formula
	$(GO) test -run '^$$' -fuzz FuzzRewrite -fuzztime 30s -fuzzminimizetime 1x ./internal/spirv
	$(GO) test -run '^$$' -fuzz FuzzSplit -fuzztime 30s ./internal/inspect/message

# Only packages without cgo can be checked without a Mac's compiler.
vet-macos:
	GOOS=darwin GOARCH=arm64 CGO_ENABLED=0 go vet $$(GOOS=darwin CGO_ENABLED=1 scripts/without-cgo.sh)

lint: vet-macos build/golangci-lint-$(LINT_VERSION)
	@unformatted=$$(gofmt -l assets cmd internal lessons scripts shaders ui vkcore); test -z "$$unformatted" || { echo "Run gofmt -w on: $$unformatted"; exit 1; }
	$(WITH_COMPILER) $(lastword $^) run
	$(WITH_COMPILER) $(lastword $^) run --config scripts/lint-changes.yml --new-from-rev $(lastword $(RELEASES))

build/golangci-lint-$(LINT_VERSION):
	GOBIN=$(CURDIR)/build go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv build/golangci-lint $@

bench: build
	@scripts/setup.sh test bench
	$(GO) test -timeout 30m -run '^$$' -bench Targets -benchtime 1x ./ui

docs:
	$(GO) test ./cmd/tutor -run ReferencePages -update

pictures:
	@scripts/setup.sh build test
	$(GO) test ./ui -run ReadmePictures -update

dist:
	@scripts/setup.sh build dist arm
	$(WITH_COMPILER) scripts/dist.sh

dist-test: dist
	@scripts/setup.sh test wine qemu
	scripts/dist-test.sh
