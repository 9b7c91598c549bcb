# `make run` and `make test` set everything up from a clean clone.
PYTHON ?= python3
BIN := .venv/bin
WORKERS ?= 2

.PHONY: setup cad run test check lint bench test-container

setup: .venv/.ready

.venv/.ready: pyproject.toml
	@sh scripts/system-packages.sh python "$(PYTHON)"
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@

# Open CASCADE, for STEP files. It is large, so `make run` goes without it.
cad: .venv/.cad
	@sh scripts/system-packages.sh cad

.venv/.cad: .venv/.ready
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[cad]"
	@touch $@

# Options go through ARGS: make run ARGS="--port 8080"
run: setup
	@sh scripts/system-packages.sh run
	$(BIN)/cyclonedesk serve $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: cad lint
	$(BIN)/pytest -n $(WORKERS) --dist worksteal -m "not slow and not browser and not install"

test: cad lint
	@sh scripts/system-packages.sh test
	$(BIN)/pytest -n $(WORKERS) --dist worksteal
	TEST_DATABASE=postgresql $(BIN)/pytest -n $(WORKERS) --dist worksteal

bench: setup
	@sh scripts/system-packages.sh run
	$(BIN)/python -m benchmarks $(ARGS)

# Builds the image on each base and uses it. It needs Docker or Podman, so it is no part of `make test`.
ENGINE ?= docker
BASES ?= debian:12-slim debian:13-slim
test-container: setup
	ENGINE="$(ENGINE)" BASES="$(BASES)" BUILD_ARGS="$(BUILD_ARGS)" $(BIN)/pytest --verbose tests/container_check.py
