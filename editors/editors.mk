# The editor clients. Large downloads go to $(EDITOR_CACHE), which git ignores.

EXTENSION := editors/vscode
EDITOR_CACHE := editors/.cache
CODE_SERVER := $(EDITOR_CACHE)/code-server
VSIX := dist/rome.vsix
NEOVIM_VERSION ?= 0.11

# `rome-lsp` and `nvim` come from the virtual environment.
WITH_VENV = PATH="$(abspath $(VENV))/bin:$$PATH"
# VS Code's own Node.js, which also runs TypeScript as it is.
WITH_CODE_SERVER = PATH="$(abspath $(CODE_SERVER))/bin:$$PATH"

.PHONY: neovim demo test-neovim vsix test-vscode screenshots

neovim: install
	@editors/tools/install-neovim $(NEOVIM_VERSION) $(EDITOR_CACHE)/neovim-$(NEOVIM_VERSION) $(VENV)/bin

test-neovim: neovim
	$(VENV)/bin/python -m pytest -q -n auto tests/editors

demo: neovim
	@$(WITH_VENV) editors/demo/run examples/tour.rome

vsix: install $(EXTENSION)/node_modules/.installed
	$(VENV)/bin/python $(EXTENSION)/bundle_server.py
	mkdir -p $(dir $(VSIX))
	cd $(EXTENSION) && npm run --silent package -- --out "$(abspath $(VSIX))"

test-vscode: vsix $(CODE_SERVER)/.installed
	editors/tools/apt-install chromium fonts-dejavu-core
	cd $(EXTENSION) && npm run --silent lint
	cd $(EXTENSION) && $(WITH_CODE_SERVER) npm --silent test

screenshots: neovim vsix playground-site $(CODE_SERVER)/.installed
	editors/tools/apt-install chromium fonts-dejavu-core imagemagick xauth xterm xvfb
	$(WITH_VENV) editors/screenshots/take $(CODE_SERVER)/bin/node $(EDITOR_CACHE)/screenshots
	cd $(PLAYGROUND) && node tools/screenshot.js "$(abspath docs/images/playground.png)"

$(EXTENSION)/node_modules/.installed: $(EXTENSION)/package-lock.json
	@command -v npm >/dev/null || { echo "Building the extension needs Node.js 20 or later." >&2; exit 1; }
	cd $(EXTENSION) && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

$(CODE_SERVER)/.installed: editors/tools/install-code-server | install
	$< $(VENV)/bin/python $(CODE_SERVER)
	touch $@
