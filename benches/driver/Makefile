# One program for each system, so that no two share a GMP, an allocator or a signal handler.
# benches/run sets OUT, ARCHIVE and FLINT (the path of its shared library).

CXXFLAGS ?= -O2
COMPILE = $(CXX) -std=c++17 -Wall -Wextra -Werror $(CXXFLAGS)

$(OUT)/%.o: %.cpp system.hpp
	$(COMPILE) -I../../include -isystem /usr/include/saclib -c $< -o $@

$(OUT)/pfact.o: ../../include/pfact.h
$(OUT)/flint.o: flint.hpp

# Linked every time, since ARCHIVE may name another file than it did before.
.PHONY: $(OUT)/pfact
$(OUT)/pfact: $(OUT)/main.o $(OUT)/pfact.o
	$(COMPILE) $^ $(ARCHIVE) -o $@

$(OUT)/flint: $(OUT)/main.o $(OUT)/flint.o
	$(COMPILE) $^ $(FLINT) -Wl,--disable-new-dtags,-rpath,$(dir $(FLINT)) -o $@

$(OUT)/ntl: $(OUT)/main.o $(OUT)/ntl.o
	$(COMPILE) $^ -lntl -lgmp -pthread -o $@

# PARI's shared library reaches its stack through slow thread-local lookups.
$(OUT)/pari: $(OUT)/main.o $(OUT)/pari.o
	$(COMPILE) $^ -l:libpari.a -lgmp -ldl -pthread -o $@

$(OUT)/saclib: $(OUT)/main.o $(OUT)/saclib.o
	$(COMPILE) $^ -l:libsaclib.a -o $@
