PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
TEST_READY := .venv/.test-ready
NODE_READY := tests/counterparts/node_modules/.ready
PYTEST := $(BIN)/pytest -q -n auto --dist worksteal

.PHONY: demo quick test test-sqlite test-postgres lint faults bench browser counterparts

demo: $(READY)
	$(BIN)/limbcheck demo

quick: lint
	$(PYTEST) -m "not slow"

test: lint test-sqlite test-postgres

test-sqlite: $(TEST_READY) browser counterparts
	$(PYTEST) --database sqlite -m "not postgres"

test-postgres: $(TEST_READY) counterparts
	$(PYTEST) --database postgres -m database

lint: $(TEST_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

faults: $(TEST_READY)
	LONG_TESTS=1 $(BIN)/pytest -q -s tests/faults tests/simulation tests/care/replies/test_any_sequence.py

bench: $(TEST_READY)
	$(BIN)/python -m tests.benchmarks

# The browser tests use the system's Chromium or Chrome, or else Playwright's own.
browser: $(TEST_READY)
	@$(BIN)/python -m tests.browser || $(BIN)/playwright install chromium \
		|| echo "No Chromium could be installed, so the browser tests will be skipped."

# The FHIR server and one of the OpenID providers that the tests start come from npm.
counterparts:
	@if command -v npm >/dev/null; then $(MAKE) --silent $(NODE_READY); \
		else echo "Node 20 and npm are missing, so the FHIR tests will be skipped."; fi

$(NODE_READY): tests/counterparts/package-lock.json
	cd tests/counterparts && npm ci --loglevel=error
	touch $@

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "limbcheck needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(TEST_READY): $(READY)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev,postgres]'
	touch $@
