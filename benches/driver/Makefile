# One program for each system, so that no two share a GMP, an allocator or a signal handler.
# benches/run sets OUT, ARCHIVE, BASELINE and FLINT (the paths of its shared library and its GMP).

CXXFLAGS ?= -O2
COMPILE = $(CXX) -std=c++17 -Wall -Wextra -Werror $(CXXFLAGS)

$(OUT)/%.o: %.cpp system.hpp
	$(COMPILE) -I../../include -isystem /usr/include/saclib -c $< -o $@

$(OUT)/pfact.o: ../../include/pfact.h
$(OUT)/flint.o: flint.hpp flint_heap.hpp

# Linked every time, since the archives may be other files than before. The driver's weak symbols
# would not by themselves take a member from an archive.
.PHONY: $(OUT)/pfact $(OUT)/baseline
$(OUT)/pfact: $(OUT)/main.o $(OUT)/pfact.o
	$(COMPILE) $^ -Wl,-u,pfact_field_new,-u,pfact_field_free,-u,pfact_factor_over $(ARCHIVE) -o $@

$(OUT)/baseline: $(OUT)/main.o $(OUT)/pfact.o
	$(COMPILE) $^ $(BASELINE) -o $@

$(OUT)/flint: $(OUT)/main.o $(OUT)/flint.o
	$(COMPILE) $^ $(FLINT) -Wl,--disable-new-dtags,-rpath,$(dir $(firstword $(FLINT))) -o $@

$(OUT)/ntl: $(OUT)/main.o $(OUT)/ntl.o
	$(COMPILE) $^ -lntl -lgmp -pthread -o $@

# PARI's shared library reaches its stack through slow thread-local lookups.
$(OUT)/pari: $(OUT)/main.o $(OUT)/pari.o
	$(COMPILE) $^ -l:libpari.a -lgmp -ldl -pthread -o $@

$(OUT)/saclib: $(OUT)/main.o $(OUT)/saclib.o
	$(COMPILE) $^ -l:libsaclib.a -o $@
