# The tree-sitter grammars, and the set-ups for Helix and Emacs.

GRAMMARS := editors/tree-sitter
PARSERS := $(GRAMMARS)/parser/.built
TREE_SITTER := $(EDITOR_CACHE)/tree-sitter-0.26
HELIX := $(EDITOR_CACHE)/helix-25.07

# Without micromamba these folders are empty, and the programs are the user's own.
WITH_TREE_SITTER = PATH="$(abspath $(TREE_SITTER))/bin:$$PATH"
WITH_HELIX = PATH="$(abspath $(HELIX))/bin:$$PATH"

.PHONY: tree-sitter helix test-tree-sitter test-helix test-emacs

tree-sitter: $(PARSERS)

helix: $(PARSERS)
	editors/helix/install

test-tree-sitter: install $(PARSERS) $(TREE_SITTER)/bin/tree-sitter
	$(WITH_TREE_SITTER) $(VENV)/bin/python -m pytest -q -n auto $(GRAMMARS)/test

test-helix: install $(PARSERS) $(HELIX)/bin/hx
	editors/tools/apt-install tmux
	$(WITH_HELIX) $(VENV)/bin/python -m pytest -q -n auto editors/helix

test-emacs: install
	editors/tools/apt-install emacs-nox elpa-eglot
	$(WITH_VENV) emacs --batch -f package-initialize -L editors/emacs -l rome-mode-tests \
		-f ert-run-tests-batch-and-exit

$(PARSERS): $(GRAMMARS)/build $(wildcard $(addprefix $(GRAMMARS)/,common/* */grammar.js */src/scanner.c)) \
		| $(TREE_SITTER)/bin/tree-sitter
	$(WITH_TREE_SITTER) $<
	touch $@

$(TREE_SITTER)/bin/tree-sitter:
	@editors/tools/conda-install $(TREE_SITTER) tree-sitter-cli=0.26 || command -v tree-sitter >/dev/null || \
		{ echo "Put micromamba, or tree-sitter 0.26 or later, on PATH." >&2; exit 1; }

$(HELIX)/bin/hx:
	@editors/tools/conda-install $(HELIX) helix=25.07 || command -v hx >/dev/null || \
		{ echo "Put micromamba, or Helix 25.07 or later, on PATH." >&2; exit 1; }
