PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint

demo: .venv/installed
	@rm -rf build/demo
	@$(BIN)/cega example build/demo > /dev/null
	$(BIN)/cega extract build/demo
	$(BIN)/cega predict build/demo

test: .venv/installed
	$(BIN)/python -m pytest -n auto -ra

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@
