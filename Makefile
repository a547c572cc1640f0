PYTHON ?= python3
BIN := .venv/bin

# The tests start hundreds of interpreters. Without bytecode, each would parse SymPy anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run quick test lint docs prove bench lowest bounds mutants

run: .venv/installed
	$(BIN)/knapcheck solve examples/hike.csv --capacity 7.5 --cross-check --certificate .venv/hike.json
	@echo
	$(BIN)/knapcheck check .venv/hike.json --against examples/hike.csv
	@echo
	$(BIN)/knapcheck verify --paper

# The tests that have no marker, in this process.
quick: lint
	$(BIN)/pytest -q -n 2 --dist worksteal --quick

test: .venv/installed
	$(MAKE) lint
	$(BIN)/pytest -n 2 --dist worksteal

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed
	$(BIN)/mkdocs build

prove: .venv/installed
	$(BIN)/python -m proofs_check._coq

bench: .venv/installed
	$(BIN)/python -m benchmarks --peer ortools --peer cpsat --peer highs

# The checks of fast again, on a copy whose compiled code checks every index and every sum.
bounds: .venv/installed
	rm -rf .venv/checked && mkdir .venv/checked
	git ls-files --cached --others --exclude-standard | tar -c -T - | tar -x -C .venv/checked
	cd .venv/checked && KNAPCHECK_CHECKED_KERNELS=1 ../bin/python setup.py --quiet build_ext --inplace
	cd .venv/checked && KNAPCHECK_CHECKED_KERNELS=1 PYTHONPATH=$$PWD ../bin/python -m knapcheck verify \
		$$(../bin/python -c "import lemmas; print(*(s.id for s in lemmas.STATEMENTS if s.id.startswith('fast-')))")

mutants: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[mutants]'
	$(BIN)/python tests/mutation/run.py

# The tests again, on a copy that is built and run with the oldest versions that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) -c "import tomllib; given = tomllib.load(open('pyproject.toml', 'rb')); \
		print(*given['build-system']['requires'], *given['project']['dependencies'], sep='\n')" \
		| sed 's/>=/==/' > .venv-lowest/floors.txt
	mkdir .venv-lowest/copy && ln -s $(abspath ../shared) .venv-lowest/shared
	git ls-files --cached --others --exclude-standard | tar -c -T - | tar -x -C .venv-lowest/copy
	.venv-lowest/bin/pip install --quiet --disable-pip-version-check -r .venv-lowest/floors.txt
	.venv-lowest/bin/pip install --quiet --disable-pip-version-check -c .venv-lowest/floors.txt \
		--no-build-isolation -e '.venv-lowest/copy[dev]'
	cd .venv-lowest/copy && ../bin/pytest -n 2 --dist worksteal

.venv/installed: pyproject.toml constraints.txt setup.py $(wildcard fast/_kernels/*.p[xy]* fast/_engine/*.p[xy]*)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@
