PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: play test check wheel bench gallery attacks screenshot

play: $(VENV)/.play
	$(BIN)/doubling

# More workers than cores, since the tests of screens and processes mostly wait.
test: $(VENV)/.dev
	$(BIN)/pytest -q -n 4 --dist worksteal

check: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel: $(VENV)/.dev
	$(BIN)/python -m tools.wheel

bench: $(VENV)/.bench
	$(BIN)/python -m tests.bench

gallery attacks screenshot: $(VENV)/.dev
	$(BIN)/python -m tools.$@

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.play: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ $(VENV)/.play

$(VENV)/.bench: $(VENV)/.dev
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[bench]"
	touch $@
