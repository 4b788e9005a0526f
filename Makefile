export PATH := $(CURDIR)/.venv/bin:$(PATH)
CHASEGEN := cargo run --locked --release --quiet --

SHIPPED := --n 255 --t 8 --eta 10 --latency 2048

LONG_TEST = cargo test --locked --test $@ -- --nocapture

# The tests that need no simulator, and little time
QUICK_TESTS := cycle docs files fixed_latency generate messages params reference standards

.PHONY: demo check test lint doc tools bench rtl-out waveforms diagrams soak mutants exhaustive

demo:
	.ci/install-tools demo
	$(CHASEGEN) generate $(SHIPPED) --out target/demo
	$(CHASEGEN) verify target/demo

check: lint
	cargo test --locked --workspace $(addprefix --test ,$(QUICK_TESTS))

test: lint
	cargo test --locked --workspace
	cargo test --locked --release --test vector_paths -- --nocapture

lint: tools doc
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	ruff check --no-cache .
	ruff format --no-cache --check tests

doc:
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps

tools:
	.ci/install-tools all

bench: tools
	cargo bench --locked --workspace --bench '*'

rtl-out:
	$(CHASEGEN) generate $(SHIPPED) --out rtl-out

waveforms:
	RENEW_WAVEFORMS=1 cargo test --locked --workspace --test docs waveforms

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
