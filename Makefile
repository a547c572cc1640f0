PYTHON ?= python3
BIN := .venv/bin

# The tests start hundreds of interpreters. Without bytecode, each would parse Numba and SymPy anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint kernels prove bench lowest bounds mutants work

run: .venv/installed
	$(BIN)/knapcheck solve examples/hike.csv --capacity 7.5 --cross-check --certificate .venv/hike.json
	@echo
	$(BIN)/knapcheck check .venv/hike.json --against examples/hike.csv
	@echo
	$(BIN)/knapcheck verify

test: .venv/installed
	$(MAKE) -j 2 lint kernels
	$(BIN)/pytest -n 2 --dist worksteal

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Or each worker of the tests would compile them.
kernels: .venv/installed
	$(BIN)/python -c "from benchmarks.__main__ import warm_up; warm_up()"

prove: .venv/installed
	$(BIN)/python -m proofs_check._coq

bench: .venv/installed
	$(BIN)/python -m benchmarks --peer ortools --peer cpsat --peer highs

# The checks of fast again, with every index of every kernel checked.
bounds: .venv/installed
	NUMBA_BOUNDSCHECK=1 NUMBA_CACHE_DIR=.venv/checked-kernels $(BIN)/knapcheck verify \
		$$($(BIN)/python -c "import lemmas; print(*(s.id for s in lemmas.STATEMENTS if s.id.startswith('fast-')))")

# After a deliberate change to the work that a solve takes.
work: .venv/installed
	PYTHONPATH=. $(BIN)/python tests/support/work.py

mutants: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[mutants]'
	$(BIN)/python tests/mutation/run.py

# The tests again, on the oldest versions that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies'], sep='\n')" \
		| sed 's/>=/==/' > .venv-lowest/floors.txt
	.venv-lowest/bin/pip install --quiet --disable-pip-version-check -c .venv-lowest/floors.txt -e '.[dev]'
	.venv-lowest/bin/pytest -n 2 --dist worksteal

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@
