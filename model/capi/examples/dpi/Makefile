# Runs a generated decoder under Verilator against the golden model:
#   make -f path/to/Makefile CORE=path/to/core
# The simulator is built in ./obj_dir. Neither make nor Verilator takes a path with spaces.

HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))
CORE ?= core
FRAMES ?= 200
INCLUDE ?= $(HERE)../../include
LIBRARY ?= $(HERE)../../../../target/release/libchasegen_capi.a

# A value from the folder's parameters; `generate` writes them all.
read = $(shell sed -n 's/^$(1) *= *"\{0,1\}\([A-Za-z0-9_]*\).*/\1/p' $(CORE)/chasegen.toml)
setting = $(or $(call read,$(1)),$(error $(CORE)/chasegen.toml has no `$(1)`; add it))

.PHONY: run
run: $(CORE)/chasegen.toml $(LIBRARY)
	verilator --binary -j 2 --top-module bench -MAKEFLAGS '-s VM_PARALLEL_BUILDS=0 OPT_FAST=-O0 OPT_GLOBAL=-O0' \
	  -DDECODER=$(call setting,name)_decoder -GN=$(call setting,n) -GWIDTH=$(call setting,width) \
	  -GLLR_BITS=$(call setting,llr-bits) -GMSB="1'b$(if $(filter lsb,$(call setting,bit-order)),0,1)" \
	  --timescale 1ns/1ps +incdir+$(INCLUDE) +incdir+$(HERE) $(HERE)bench.sv -F $(CORE)/files.f \
	  $(abspath $(LIBRARY)) -LDFLAGS '-ldl -lm'
	obj_dir/Vbench +config=$(CORE)/chasegen.toml +frames=$(FRAMES)

$(CORE)/chasegen.toml:
	$(error $(CORE) is not a generated folder; make one with `chasegen generate`, and name it in CORE)

$(LIBRARY):
	$(error $@ is missing; build it with `cargo build --release -p chasegen-capi`, or name it in LIBRARY)
