PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: run test lint bench generate clean

run: $(READY)
	$(BIN)/dcrtx simulate jma_xml_samples/tohoku-2011 --edition 008 --report tohoku-2011.html
	@echo "Open tohoku-2011.html for the timeline. The telegrams are synthetic: magnitudes and heights are made up."

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

bench: $(READY)
	$(BIN)/python tools/benchmark.py

generate: $(READY)
	$(BIN)/python tools/make_samples.py
	$(BIN)/python tools/make_bit_tables.py

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

clean:
	rm -rf .venv build dist *.egg-info
