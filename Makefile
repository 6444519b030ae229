PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: verify lab test lint notebooks generated bench coq mutants
.PRECIOUS: $(VENV)/.extra-%

verify: $(VENV)/.installed
	@$(BIN)/exactlp verify

test: $(VENV)/.extra-test
	$(BIN)/pytest -q -n auto

lint: $(VENV)/.extra-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc

notebooks: $(VENV)/.extra-notebooks
	$(BIN)/exactlp notebooks

generated: $(VENV)/.extra-notebooks
	$(BIN)/python proofs/generate.py
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
	  --CoalesceStreamsPreprocessor.enabled=True notebooks/*.ipynb

lab: $(VENV)/.installed
	$(BIN)/exactlp lab

bench: $(VENV)/.installed
	$(BIN)/python -m benchmarks

# coqdep lists the files, each after those that it imports. coqchk then checks all of them again,
# and the parts of the standard library that they use, with a kernel that has no vm_compute.
# From version 9 on Coq is called Rocq, and may come without these three programs.
HAS_COQC := $(shell command -v coqc)
COQC := $(if $(HAS_COQC),coqc,rocq compile)
COQDEP := $(if $(HAS_COQC),coqdep,rocq dep)
COQCHK := $(if $(HAS_COQC),coqchk,rocq check)
coq:
	rm -rf build/coq && mkdir -p build && cp -r proofs/coq build/coq
	cd build/coq && for file in $$($(COQDEP) -sort -Q . ExactLP *.v); do \
	  echo "$$file" && $(COQC) -q -Q . ExactLP $$file || exit 1; done
	cd build/coq && $(COQCHK) -silent -Q . ExactLP *.vo
	@echo "coqc and coqchk accept every proof."

mutants: $(VENV)/.extra-dev
	$(BIN)/python -m mutants $(MUTANTS)

# An existing environment is kept: making it again with another Python would mix the two.
$(VENV)/.installed: pyproject.toml
	@echo "Setting up $(VENV); the first time takes a minute."
	@test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	@$(BIN)/pip install -q --disable-pip-version-check -e .
	@$(BIN)/python -m compileall -q exactlp
	@touch $@

# The checks of the pages' scripts. Nothing else needs Node.
node_modules/.installed: package-lock.json
	npm ci --no-audit --no-fund --loglevel=error
	@touch $@

$(VENV)/.extra-%: $(VENV)/.installed
	$(BIN)/pip install -q --disable-pip-version-check -e ".[$*]"
	@touch $@
