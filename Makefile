PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: verify test lint notebooks generated bench
.PRECIOUS: $(VENV)/.extra-%

verify: $(VENV)/.installed
	@$(BIN)/exactlp verify

test: $(VENV)/.extra-test
	$(BIN)/pytest -q -n auto

lint: $(VENV)/.extra-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

notebooks: $(VENV)/.extra-notebooks
	$(BIN)/exactlp notebooks

generated: $(VENV)/.extra-notebooks
	$(BIN)/python proofs/generate.py
	$(BIN)/jupyter execute --inplace notebooks/*.ipynb

bench: $(VENV)/.installed
	$(BIN)/python -m benchmarks

# An existing environment is kept: making it again with another Python would mix the two.
$(VENV)/.installed: pyproject.toml
	@echo "Setting up $(VENV); the first time takes a minute."
	@test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	@$(BIN)/pip install -q --disable-pip-version-check -e .
	@touch $@

$(VENV)/.extra-%: $(VENV)/.installed
	$(BIN)/pip install -q --disable-pip-version-check -e ".[$*]"
	@touch $@
