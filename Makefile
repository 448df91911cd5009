# Each target creates the environment that it needs in .venv, at the versions in constraints.txt.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run papers test dev lint docs pictures site verify bench bench-studies

run: $(VENV)/installed
	$(BIN)/seismake run config/config.yaml

# As in: make papers FLAGS='--quick --data DIR'
papers: $(VENV)/installed-records
	$(BIN)/seismake papers $(FLAGS)

# The tests start hundreds of processes, which would each compile the source if Python may not keep bytecode.
test: $(VENV)/installed-test
	$(BIN)/python -m compileall -q workflow_scripts
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4

dev: $(VENV)/installed-dev

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile rules

docs: dev
	$(BIN)/python docs/generate.py

pictures: dev
	$(BIN)/python docs/pictures.py

site: dev
	$(BIN)/mkdocs build --strict

verify: dev
	$(BIN)/python benchmarks/accuracy.py
	$(BIN)/python benchmarks/materials.py
	$(BIN)/python benchmarks/intervals.py

# The peers need only numpy and scipy here. Their other dependencies clash with Snakemake's.
bench: dev
	$(INSTALL) --no-deps --requirement benchmarks/peers.txt
	$(BIN)/python benchmarks/performance.py

bench-studies: dev
	$(BIN)/python benchmarks/studies.py
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/portfolio.py
	$(BIN)/python benchmarks/papers.py

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("seismake needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) --editable .
	@touch $@

$(VENV)/installed-%: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) --editable '.[$*]'
	@touch $@ $(VENV)/installed
