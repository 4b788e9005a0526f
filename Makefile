export PATH := $(CURDIR)/.venv/bin:$(PATH)
CHASEGEN := cargo run --locked --quiet --

# The demo runs for seconds, so optimising it would take longer than it saves.
DEMO := CARGO_INCREMENTAL=0 cargo run --locked --quiet --config profile.dev.package.chasegen-model.opt-level=0 \
	--config profile.dev.package.chasegen-sim.opt-level=0 --

SHIPPED := --n 255 --t 8 --eta 10 --latency 2048 --llr-bits 4 --amplitude 8 --accept 28

TEST := cargo test --locked --workspace --exclude chasegen-python
LONG_TEST = $(TEST) --test product hardware::$@:: -- --include-ignored --nocapture

WITH_WHEEL := PYTHONPATH=$(CURDIR)/target/installed

.PHONY: demo check only test test-long test-optimised test-python wheel compatible lint doc tools bench rtl-out header waveforms diagrams soak mutants exhaustive

demo:
	.ci/install-tools demo
	$(DEMO) generate $(SHIPPED) --out target/demo
	$(DEMO) verify target/demo

check: lint
	$(TEST) --lib --test model --test product --test header -- --skip hardware::

only: tools
	$(TEST) --tests -- --include-ignored $(TESTS)

test: lint
	$(TEST) --no-fail-fast
	$(MAKE) test-python test-optimised

test-long: tools
	$(TEST) --tests --no-fail-fast -- --ignored

# With the Python package's features, the program needs only the crates that the wheel has built.
test-optimised:
	cargo build --locked --release --package chasegen --package chasegen-python --bin chasegen
	TESTED_PROGRAM=$(abspath $(or $(CARGO_TARGET_DIR),target))/release/chasegen $(TEST) --test product vector_paths:: -- --nocapture

test-python: wheel
	$(WITH_WHEEL) pytest -p no:cacheprovider

# It is installed in a folder of its own, so that the other tests do not see it.
wheel: tools
	rm -rf target/wheels target/installed
	maturin build --locked --release --out target/wheels
	pip install --quiet --no-deps --target target/installed target/wheels/*.whl

compatible: tools
	.ci/check-release

lint: tools doc
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	ruff check --no-cache .
	ruff format --no-cache --check python tests
	mypy --cache-dir target/mypy

doc:
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps

tools:
	.ci/install-tools all

bench: wheel
	$(WITH_WHEEL) python python/benches/speed.py cargo run --locked --release --quiet -p chasegen-model --example batch
	cargo bench --locked --workspace --bench '*'

rtl-out:
	$(CHASEGEN) generate $(SHIPPED) --out rtl-out

header:
	RENEW_HEADER=1 $(TEST) --test header

waveforms:
	RENEW_WAVEFORMS=1 $(TEST) --test product waveforms::

# Needs Graphviz.
diagrams:
	for source in docs/figures/*.dot; do dot -Tsvg $$source -o $${source%.dot}.svg || exit; done

# Longer runs of three of the tests. Each variable can be given on the command line.
SOAK_SETS ?= 220
SOAK_SEED ?= 1
SOAK_EFFORT ?= 40
MUTANTS ?= 100000

soak: tools
	SOAK_SETS=$(SOAK_SETS) SOAK_SEED=$(SOAK_SEED) SOAK_EFFORT=$(SOAK_EFFORT) $(LONG_TEST)

mutants: tools
	MUTANTS=$(MUTANTS) $(LONG_TEST)

exhaustive: tools
	EXHAUSTIVE_LLR_BITS=3 EXHAUSTIVE_ORDERS=10 $(LONG_TEST)
