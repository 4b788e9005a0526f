# Builds the probe with the flags and the compile rule of Verilator's own makefile, but as three objects, so that
# the runtime and the headers can be built once and kept. RUNTIME and HEADERS name those.
include Vprobe.mk

# -O1 takes a third longer to build, which only a long run wins back. A level in CXXFLAGS replaces this one.
OPT_FAST = $(if $(filter -O%,$(CXXFLAGS)),,-Og)

includes = for name in $(1); do echo "\#include \"$$name.cpp\""; done

hot.cpp:
	$(call includes,$(VM_CLASSES_FAST) main) > $@

# This code runs once, or for the few clocks of a waveform.
# A flag in place of the pragma would not suit the precompiled headers.
cold.cpp:
	(printf '#ifdef __clang__\n#pragma clang optimize off\n#else\n#pragma GCC optimize("O0")\n#endif\n'; \
	 $(call includes,$(VM_SLOW) $(VM_SUPPORT_FAST))) > $@

runtime.cpp:
	$(call includes,$(VM_GLOBAL_FAST) $(VM_GLOBAL_SLOW)) > $@

# They take longer to compile than a small core does.
headers.h.gch:
	printf '#include <iostream>\n#include "verilated.h"\n' > headers.h
	$(CXX) $(OPT_FAST) $(CXXFLAGS) $(CPPFLAGS) -x c++-header -o $@ headers.h

hot.o cold.o: CPPFLAGS += $(addprefix -include ,$(HEADERS))

simulation: hot.o cold.o $(RUNTIME)
	$(LINK) $(LDFLAGS) $^ $(LDLIBS) $(LIBS) -o $@
