PYTHON ?= python3
BIN := .venv/bin
# The tests start many servers and workers, and each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

# A second thread of BLAS only spins on a core that another test needs.
quick test: export OPENBLAS_NUM_THREADS = 1

.PHONY: run quick test lint benchmark

run: .venv/.run
	$(BIN)/nols app $(ARGS)

quick: lint
	$(BIN)/pytest -q -n 2 $(or $(ARGS),--ignore-glob "tests/app/test_page*" --ignore tests/app/test_server.py --ignore tests/browser --ignore tests/workers)

test: lint
	$(BIN)/python -m benchmarks.harness
	$(BIN)/pytest -q -n 2 $(ARGS)

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome ci --error-on-warnings
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy

benchmark: .venv/.benchmark
	$(BIN)/python -m benchmarks.harness
	$(BIN)/python -m benchmarks.core
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.fast_paths
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.bounds
	$(BIN)/python -m benchmarks.browser
	$(BIN)/python -m benchmarks.curvature
	$(BIN)/python -m benchmarks.arrival
	$(BIN)/python -m benchmarks.editing
	$(BIN)/python -m benchmarks.neighbours
	$(BIN)/python -m benchmarks.lecture_hall
	$(BIN)/python -m benchmarks.lecture_hall --memory 1024 --seconds 60

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.test .venv/.benchmark: .venv/.%: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
