GOLANGCI_VERSION := v2.15.0
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/dvig-tools
GOLANGCI := $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
PYSPARK_VERSION := 4.3.0
PYSPARK := $(TOOLS)/pyspark-$(PYSPARK_VERSION)
NGINX_PATH ?= $(or $(shell command -v nginx),$(TOOLS)/nginx/usr/sbin/nginx)
PYTHON := $(TOOLS)/python
NODE_MODULES := node_modules/.package-lock.json

.PHONY: bench build generate protocol test test-go test-web chromium lint fresh

build:
	go build -o dvig ./cmd/dvig

# make bench GRAPHS="a.txt b.gml" PEERS=peers.json BENCH="--jobs dn,core --rmat 2000000"; see docs/performance.md.
bench: build
	go build -o dvig-bench ./tools/dvig-bench
	./dvig-bench $(if $(PEERS),--peers $(PEERS)) $(BENCH) $(GRAPHS)

# The generated templ code and the bundles are committed, so that running needs Go alone.
generate: $(NODE_MODULES)
	go tool templ generate -path web/templates -log-level warn
	npm run --silent build

# The TypeScript types of the websocket's messages, from the Go types.
protocol: $(NODE_MODULES)
	node web/protocol.js

test: test-go test-web test-python

test-go:
	go test ./...
	go test -race -short ./...

test-web: $(NODE_MODULES) chromium $(NGINX_PATH)
	NGINX_PATH=$(NGINX_PATH) npm test

# Unpacked, not installed: installing it would start a web server on this machine.
$(TOOLS)/nginx/usr/sbin/nginx:
	mkdir -p $(TOOLS)/nginx
	cd $(TOOLS)/nginx && rm -f *.deb && (apt-get download nginx || (apt-get update && apt-get download nginx)) && dpkg -x nginx_*.deb . || \
		(echo "The browser tests need nginx on PATH, or its path in NGINX_PATH." && false)

chromium:
	@command -v chromium >/dev/null || test -n "$$CHROMIUM" || (apt-get update && apt-get install -y chromium) || \
		(echo "The browser tests need chromium on PATH, or its path in CHROMIUM." && false)

# Against the wheel for this machine, installed as a user would install it.
.PHONY: test-python bench-python installed-wheel
test-python: installed-wheel chromium
	DVIG_WHEEL="$$(echo $(PYTHON)/wheel/*.whl)" $(PYTHON)/bin/pytest $(PYTEST)

bench-python: installed-wheel
	PYTHONSAFEPATH=1 $(PYTHON)/bin/python python/benchmark.py $(BENCH)

installed-wheel: $(PYTHON)/requirements.txt $(NODE_MODULES)
	rm -rf $(PYTHON)/wheel
	go run ./tools/dist -wheels $(PYTHON)/bin/python -o $(PYTHON)/wheel -version v0.0.0 -platforms "$$(go env GOOS)/$$(go env GOARCH)"
	$(PYTHON)/bin/pip install --quiet --disable-pip-version-check --no-index --force-reinstall $(PYTHON)/wheel/*.whl

# A copy of the list marks what is installed. It is compared by content, since every clone has its own dates.
.PHONY: $(PYTHON)/requirements.txt
$(PYTHON)/requirements.txt:
	@cmp -s python/requirements.txt $@ || (python3 -m venv --clear $(PYTHON) && \
		$(PYTHON)/bin/pip install --quiet --disable-pip-version-check -r python/requirements.txt && cp python/requirements.txt $@)

# dvig-spark against a real master and two workers on loopback.
.PHONY: test-spark java
test-spark: $(PYSPARK)/installed java
	SPARK_HOME="$$($(PYSPARK)/bin/python $(PYSPARK)/bin/find_spark_home.py)" \
		cmd/dvig-spark/testdata/with-cluster.sh go test -count 1 -v -timeout 20m ./cmd/dvig-spark

java:
	@command -v java >/dev/null || test -n "$$JAVA_HOME" || (apt-get update && apt-get install -y default-jre-headless) || \
		(echo "The Spark tests need Java 17 or later on PATH, or in JAVA_HOME." && false)

$(PYSPARK)/installed:
	python3 -m venv --clear $(PYSPARK)
	$(PYSPARK)/bin/pip install --quiet --disable-pip-version-check pyspark==$(PYSPARK_VERSION)
	touch $@

lint: $(GOLANGCI) $(NODE_MODULES) lint-python
	$(GOLANGCI) run ./...
	npm run --silent lint

.PHONY: lint-python
lint-python: $(PYTHON)/requirements.txt
	$(PYTHON)/bin/ruff check
	$(PYTHON)/bin/ruff format --check
	$(PYTHON)/bin/mypy

# Fails if the committed generated files differ from what their sources give.
fresh: protocol generate
	@test -z "$$(git status --porcelain -- web/static web/templates web/src/console/state/messages.ts | tee /dev/stderr)" || \
		(echo "Generated files are stale: run 'make protocol generate' and commit them." && false)

# The archives of a release, in dist/. See docs/release.md.
.PHONY: dist
dist: $(NODE_MODULES)
	rm -f dist/*.tar.gz dist/*.zip dist/SHA256SUMS
	go run ./tools/dist -version '$(VERSION)' $(if $(PLATFORMS),-platforms '$(PLATFORMS)')

# The Python package's wheels, in dist/. See docs/python.md.
.PHONY: wheel
wheel: $(PYTHON)/requirements.txt $(NODE_MODULES)
	rm -f dist/*.whl
	go run ./tools/dist -wheels $(PYTHON)/bin/python -version '$(VERSION)' $(if $(PLATFORMS),-platforms '$(PLATFORMS)')

$(GOLANGCI):
	GOBIN=$(dir $@) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(NODE_MODULES): package-lock.json
	npm ci --no-audit --no-fund
