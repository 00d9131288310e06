PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: run test lint bench generate clean

run: $(VENV)/.installed
	$(BIN)/dcrtx simulate demo:nankai --report nankai.html
	@echo
	@echo "Open this page in a browser for the map and the timeline. The earthquake is made up."
	@echo "  file://$(CURDIR)/nankai.html"

test: $(VENV)/.with-test
	$(BIN)/pytest -q -n auto

lint: $(VENV)/.with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

bench: $(VENV)/.with-test
	$(BIN)/python -m tools.benchmark

generate: $(VENV)/.with-test
	$(BIN)/python -m tools.make_samples
	$(BIN)/python -m tools.make_bit_tables
	$(BIN)/python -m tools.update_catalogues

# Each of these files says that something is in the environment: pip, dcrtx, or dcrtx with an extra of pyproject.toml.
IS_SUPPORTED = $(shell $(PYTHON) -c 'import sys; print(sys.version_info >= (3, 11))' 2>/dev/null)
FOUND = $(or $(shell $(PYTHON) --version 2>&1 | grep '^Python '),not found)
TOO_OLD = dcrtx needs Python 3.11 or newer, and $(PYTHON) is $(FOUND); name another, as in: make run PYTHON=python3.14

$(VENV)/.created:
	$(if $(filter True,$(IS_SUPPORTED)),,$(error $(TOO_OLD)))
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/.installed: pyproject.toml | $(VENV)/.created
	$(INSTALL) .
	@touch $@

$(VENV)/.with-%: pyproject.toml | $(VENV)/.created
	$(INSTALL) '.[$*]'
	@touch $@ $(VENV)/.installed

clean:
	rm -rf $(VENV) build dist *.egg-info
