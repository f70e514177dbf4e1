# Included by the Makefile.
#
# make test            test-rust and test-c: needs only Rust, cc, c++ and binutils
# make test-hosts      the adapters, and Singular on pfact: see tests/hosts/rules.mk
# make test-valgrind   the C and C++ tests under memcheck and helgrind: valgrind
# make test-cross      the small build, Cortex-M4 and AArch64 under qemu: see tests/embedding/cross.sh
# make test-systems    Windows, WebAssembly and macOS, slow: see tests/embedding/systems.sh
# make test-packaging  every way to install and depend on pfact: cmake pkg-config git
# make sizes           the code, buffer and stack figures of docs/embedding.md

.PHONY: test test-rust test-c test-hosts test-valgrind test-cross test-systems test-packaging sizes

CHECKS := $(OUT)/tests
ARCHIVE := $(OUT)/libpfact.a
STRICT := -O1 -g -Wall -Wextra -Wno-missing-field-initializers -pedantic -Werror -Iinclude
C99 = mkdir -p $(CHECKS) && $(CC) -std=c99 $(STRICT) -o $@ $(filter %.c,$^) $(ARCHIVE)
CXX11 = mkdir -p $(CHECKS) && $(CXX) -std=c++11 $(STRICT) -o $@ $(filter %.cpp,$^) $(ARCHIVE)
LINKED := $(ARCHIVE) $(wildcard include/* tests/c/*.h)
SCENARIOS := tests/c/scenarios.c tests/c/run_scenario.c
EXAMPLES := factor wrapper fixed_buffer deadline

# Side by side, since the archive's build uses one core.
test:
	$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j2) test-rust test-c

# An incremental build has many more units, and each compiles its own copies of inline functions.
test-rust:
	CARGO_INCREMENTAL=0 $(CARGO) test $(CARGO_ARGS) --features capi

test-c: $(addprefix $(CHECKS)/,api cpp cpp-no-exceptions $(EXAMPLES))
	sh tests/embedding/archive.sh $(ARCHIVE)
	for example in $(EXAMPLES); do $(CHECKS)/$$example || exit; done > $(CHECKS)/examples.txt
	diff tests/c/examples.txt $(CHECKS)/examples.txt
	$(CHECKS)/cpp
	$(CHECKS)/cpp-no-exceptions
	$(CHECKS)/api

VALGRIND := valgrind --quiet --error-exitcode=1
test-valgrind: $(addprefix $(CHECKS)/,api cpp)
	$(VALGRIND) --leak-check=full $(CHECKS)/cpp
	$(VALGRIND) --leak-check=full $(CHECKS)/api 8
	$(VALGRIND) --tool=helgrind $(CHECKS)/api 1 threads

test-cross: $(CHECKS)/portable
	sh tests/embedding/cross.sh $(abspath $< $(TARGET_DIR))

test-systems: $(CHECKS)/portable
	sh tests/embedding/systems.sh $(abspath $< $(TARGET_DIR))

test-packaging: lib shared
	bash tests/embedding/packaging.sh $(abspath $(TARGET_DIR)) $(PROFILE) $(VERSION)

sizes: $(CHECKS)/sizes
	sh tests/embedding/archive.sh $(ARCHIVE)
	$<

$(CHECKS)/sizes: tests/embedding/sizes.c $(SCENARIOS) $(LINKED)
	$(C99) -Itests/c -pthread -Wl,-z,now
$(CHECKS)/api: $(addprefix tests/c/,main.c values.c arguments.c faults.c control.c floating.c) $(SCENARIOS) $(LINKED)
	$(C99) -pthread -lm
$(CHECKS)/portable: tests/embedding/portable.c tests/embedding/hosted.c tests/c/floating.c $(SCENARIOS) $(LINKED)
	$(C99) -Itests/c -Ic-examples/bare-metal
$(CHECKS)/cpp: tests/c/wrapper.cpp $(LINKED)
	$(CXX11) -pthread
$(CHECKS)/cpp-no-exceptions: tests/c/wrapper.cpp $(LINKED)
	$(CXX11) -pthread -fno-exceptions -fno-rtti
$(CHECKS)/wrapper: c-examples/wrapper.cpp $(LINKED)
	$(CXX11)
$(CHECKS)/%: c-examples/%.c $(LINKED)
	$(C99) $(LINK_$*)

# With malloc renamed to a symbol that nobody defines, any use of it fails the link.
LINK_fixed_buffer := -Wl,--gc-sections,--wrap=malloc,--wrap=free

include tests/hosts/rules.mk
