# Every target installs the tools that it needs; see scripts/setup.

SOURCES := $(shell find src -name '*.rs') Cargo.toml Cargo.lock

.PHONY: serve site pkg binary test lint test-rust test-wasm test-browser

# Builds the page and serves it on localhost.
serve: pkg
	npm run serve

# Writes the static site to dist/.
site: pkg
	npm run site

# Writes the npm package, which the page uses too, to pkg/.
pkg: pkg/node.js
	@scripts/setup node

pkg/node.js: $(SOURCES) .cargo/config.toml scripts/build-pkg scripts/pkg-node.js
	@scripts/setup wasm
	scripts/build-pkg

# Builds the command line, target/release/equipot.
binary:
	cargo build --release --locked

test: lint test-rust test-wasm test-browser

lint: pkg
	@scripts/setup lint
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	npm run lint

test-rust:
	cargo test --locked

test-wasm: pkg
	node --test $(wildcard tests/wasm/*.test.mjs)

test-browser: site
	@scripts/setup chromium firefox
	npm run test:browser
