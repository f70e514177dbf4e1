# make              the libraries and the command
# make lib          the static library alone, in $(OUT)
# make install      into $(DESTDIR)$(PREFIX); install-lib leaves out the command and libpfact.so
# make test         the Rust, C and C++ tests and the examples; tests/c/rules.mk has further checks
# make header       include/pfact.h, from src/capi
#
# To cross-compile the archive, give TARGET (Rust's name) and, for ELF and MinGW, CROSS (the
# binutils prefix). PROFILE=small gives the small build of docs/embedding.md.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

# Where Rust has no library for TARGET, the system's Rust builds one, if it has the sources.
ifneq ($(and $(TARGET),$(if $(CARGO)$(CARGO_FLAGS)$(RUSTC),,unchosen)),)
sources := $(wildcard $(shell /usr/bin/rustc --print sysroot 2>/dev/null)/lib/rustlib/src/rust/library)
prebuilt := $(wildcard $(shell rustc --print target-libdir --target $(TARGET) 2>/dev/null)/libcore-*)
ifneq ($(if $(prebuilt),,$(sources)),)
CARGO := /usr/bin/cargo
CARGO_FLAGS := -Zbuild-std=core
export RUSTC := /usr/bin/rustc
export RUSTC_BOOTSTRAP := 1
endif
endif

CARGO ?= cargo
CARGO_FLAGS ?=
PROFILE ?= release
RUSTC_FLAGS ?= $(if $(filter small,$(PROFILE)),--cfg pfact_small)
TARGET_DIR ?= $(or $(CARGO_TARGET_DIR),target)

# The manifest of a package archive also has a version line for each dependency.
VERSION := $(firstword $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml))
SONAME := libpfact.so.$(firstword $(subst ., ,$(VERSION)))
BUILT := $(TARGET_DIR)/$(TARGET:%=%/)$(PROFILE:dev=debug)
OUT := $(BUILT)/c

SYSTEM := $(or $(TARGET),$(shell $(CARGO) -vV 2>/dev/null | sed -n 's/^host: //p'),$(shell $(CC) -dumpmachine))
system_is = $(if $(filter $1,$(subst -, ,$(SYSTEM))),$2)
FORMAT := $(or $(call system_is,msvc gnullvm,coff),$(call system_is,windows mingw32,mingw), \
	$(call system_is,apple,mach-o),$(call system_is,wasm32 wasm64,wasm),elf)
STATIC := $(or $(call system_is,msvc,pfact.lib),libpfact.a)
SHARED := $(if $(filter elf,$(FORMAT)),shared)
EXECUTABLE := pfact$(call system_is,windows mingw32,.exe)
COMMAND := $(BUILT)/$(EXECUTABLE)
CARGO_ARGS := --locked --target-dir $(TARGET_DIR) $(CARGO_FLAGS)
BUILD_ARGS := $(CARGO_ARGS) --profile $(PROFILE) $(TARGET:%=--target %)

# Cargo knows what is stale. Where it is missing, as under sudo, what is built is installed as is.
ASK_CARGO := $(if $(shell command -v $(CARGO)),ask-cargo)

.PHONY: all lib shared install install-lib uninstall header ask-cargo print-out
.DELETE_ON_ERROR:

all: lib $(SHARED) $(COMMAND)
lib: $(OUT)/$(STATIC)
ifdef SHARED
shared: $(OUT)/libpfact.so
else
shared:
	$(error the shared library is for ELF systems; `make lib` builds the static one)
endif

print-out:
	@echo $(abspath $(OUT))

$(BUILT)/$(STATIC): $(ASK_CARGO)
	$(CARGO) rustc $(BUILD_ARGS) --lib --crate-type staticlib \
		--no-default-features --features capi,panic-handler -- -C panic=abort $(RUSTC_FLAGS)

$(BUILT)/$(EXECUTABLE): $(ASK_CARGO)
	$(CARGO) build $(BUILD_ARGS) --bin pfact

# Sealed every time, since Cargo may have gone back to an older build that it had kept.
$(OUT)/$(STATIC): $(BUILT)/$(STATIC) $(ASK_CARGO)
	mkdir -p $(OUT)
	CROSS=$(CROSS) sh packaging/seal.sh $(FORMAT) $< include/pfact.h $@

$(OUT)/libpfact.so: $(OUT)/libpfact.a
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,-z,defs -o $@ \
		-Wl,--whole-archive $< -Wl,--no-whole-archive
	ln -sf libpfact.so $(OUT)/$(SONAME)

header:
	out=$$($(CARGO) check $(CARGO_ARGS) --lib --features capi --message-format=json | \
		sed -n 's|.*"out_dir":"\([^"]*/pfact-[^"/]*/out\)".*|\1|p'); cp "$$out/pfact.h" include/

HEADERS := $(notdir $(wildcard include/*.h include/*.hpp))
FILL := sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g' -e 's|@PREFIX@|$(PREFIX)|g' \
	-e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' -e 's|@STATIC@|$(STATIC)|g' \
	-e 's|@LINK_STATIC@|$(if $(SHARED),-l:libpfact.a,-lpfact)|g'
lib_to := $(DESTDIR)$(LIBDIR)

# A relative PREFIX would mean something else to each reader of the pkg-config file.
ifeq ($(filter /%,$(PREFIX)),)
install install-lib uninstall:
	$(MAKE) $@ PREFIX="$(CURDIR)/$(PREFIX)"
else
install-lib: lib
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(lib_to)/pkgconfig" "$(lib_to)/cmake/pfact"
	install -m 644 $(HEADERS:%=include/%) "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(OUT)/$(STATIC) "$(lib_to)"
	umask 022; $(FILL) packaging/pfact.pc.in > "$(lib_to)/pkgconfig/pfact.pc"
	umask 022; for name in pfactConfig.cmake pfactConfigVersion.cmake; do \
		$(FILL) packaging/$$name.in > "$(lib_to)/cmake/pfact/$$name" || exit; done

install: all install-lib
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 $(COMMAND) "$(DESTDIR)$(BINDIR)/$(EXECUTABLE)"
ifdef SHARED
	install -m 755 $(OUT)/libpfact.so "$(lib_to)/libpfact.so.$(VERSION)"
	ln -sf libpfact.so.$(VERSION) "$(lib_to)/$(SONAME)"
	ln -sf $(SONAME) "$(lib_to)/libpfact.so"
	umask 022; $(FILL) packaging/pfact-shared.pc.in > "$(lib_to)/pkgconfig/pfact-shared.pc"
endif

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/$(EXECUTABLE)" $(HEADERS:%="$(DESTDIR)$(INCLUDEDIR)/%") \
		"$(lib_to)/$(STATIC)" "$(lib_to)"/libpfact.so* \
		"$(lib_to)/pkgconfig/pfact.pc" "$(lib_to)/pkgconfig/pfact-shared.pc"
	rm -rf "$(lib_to)/cmake/pfact"
endif

-include tests/c/rules.mk
