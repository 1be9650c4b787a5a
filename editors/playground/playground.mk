# The playground: a static site, built into $(PLAYGROUND)/dist.

PLAYGROUND := editors/playground
PORT ?= 8000

.PHONY: playground playground-site test-playground

playground: playground-site
	@cd $(PLAYGROUND) && npm run --silent serve -- $(PORT)

playground-site: $(PLAYGROUND)/node_modules/.installed
	cd $(PLAYGROUND) && npm run --silent build

test-playground: playground-site
	editors/tools/apt-install chromium fonts-dejavu-core
	cd $(PLAYGROUND) && npm run --silent lint
	cd $(PLAYGROUND) && npm --silent test

$(PLAYGROUND)/node_modules/.installed: $(PLAYGROUND)/package-lock.json
	@command -v npm >/dev/null || { echo "Building the playground needs Node.js 20 or later." >&2; exit 1; }
	cd $(PLAYGROUND) && npm ci --ignore-scripts --no-audit --no-fund
	touch $@
