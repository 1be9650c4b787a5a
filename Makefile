PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: test test-lowest lint install bench fuzz

test: lint neovim
	$(BIN)/python -m pytest -q -n auto

# The tests that reach each dependency, on the lowest version of it that pyproject.toml allows.
test-lowest: install
	rm -rf $(VENV)/lowest
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --target $(VENV)/lowest \
		$$(sed -n 's/^    "\([a-z_]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml)
	PYTHONPATH="$(abspath $(VENV))/lowest" $(BIN)/python -m pytest -q tests/cli/test_check.py \
		tests/runtime/test_prompt.py tests/syntax/test_lark.py tests/literate/test_reading.py \
		tests/server/test_every_request.py tests/server/test_protocol.py

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# An editable install has no byte code. Where Python may not write any, each run would compile it.
install: $(VENV)/.installed
	@$(BIN)/python -m compileall -q rome_core server

$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Rome needs Python 3.11 or later: try `make PYTHON=python3.11`")'
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

# `make bench ONLY=check` runs one part: check, wire, large, scaling or playground.
# `FILES=...` are checked too. `BESIDE=REVISION` measures that revision as well, in the same run.
bench: install
	$(BIN)/python -m bench $(ONLY) $(addprefix --file ,$(FILES)) $(addprefix --beside ,$(BESIDE))

FUZZ_ROUNDS ?= 20000

fuzz: install
	ROME_FUZZ_ROUNDS=$(FUZZ_ROUNDS) $(BIN)/python -m pytest -q -n auto tests/fuzz

include editors/editors.mk
include editors/grammars.mk
include editors/playground/playground.mk
