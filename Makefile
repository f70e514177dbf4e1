# make            the libraries and the command
# make lib        libpfact.a alone, in $(OUT)
# make install    into $(DESTDIR)$(PREFIX)
# make test       the Rust, C and C++ tests and the examples; tests/c/rules.mk has further checks
# make header     include/pfact.h, from src/capi
#
# To cross-compile the archive, give TARGET (Rust's name) and CROSS (the binutils prefix).

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

CARGO ?= cargo
CARGO_FLAGS ?=
PROFILE ?= release
TARGET_DIR ?= $(or $(CARGO_TARGET_DIR),target)

# The manifest of a package archive also has a version line for each dependency.
VERSION := $(firstword $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml))
SONAME := libpfact.so.$(firstword $(subst ., ,$(VERSION)))
BUILT := $(TARGET_DIR)/$(TARGET:%=%/)$(PROFILE:dev=debug)
OUT := $(BUILT)/c
COMMAND := $(BUILT)/pfact
CARGO_ARGS := --locked --target-dir $(TARGET_DIR) $(CARGO_FLAGS)
BUILD_ARGS := $(CARGO_ARGS) --profile $(PROFILE) $(TARGET:%=--target %)

# Cargo knows what is stale. Where it is missing, as under sudo, what is built is installed as is.
ASK_CARGO := $(if $(shell command -v $(CARGO)),ask-cargo)

.PHONY: all lib shared install uninstall header ask-cargo print-out
.DELETE_ON_ERROR:

all: lib shared $(COMMAND)
lib: $(OUT)/libpfact.a
shared: $(OUT)/libpfact.so

print-out:
	@echo $(abspath $(OUT))

$(BUILT)/libpfact.a: $(ASK_CARGO)
	$(CARGO) rustc $(BUILD_ARGS) --lib --crate-type staticlib \
		--no-default-features --features capi,panic-handler -- -C panic=abort

$(BUILT)/pfact: $(ASK_CARGO)
	$(CARGO) build $(BUILD_ARGS) --bin pfact

# Sealed every time, since Cargo may have gone back to an older build that it had kept.
$(OUT)/libpfact.a: $(BUILT)/libpfact.a $(ASK_CARGO)
	mkdir -p $(OUT)
	CROSS=$(CROSS) sh packaging/seal.sh $< include/pfact.h $@

$(OUT)/libpfact.so: $(OUT)/libpfact.a
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,-z,defs -o $@ \
		-Wl,--whole-archive $< -Wl,--no-whole-archive
	ln -sf libpfact.so $(OUT)/$(SONAME)

header:
	out=$$($(CARGO) check $(CARGO_ARGS) --lib --features capi --message-format=json | \
		sed -n 's|.*"out_dir":"\([^"]*/pfact-[^"/]*/out\)".*|\1|p'); cp "$$out/pfact.h" include/

HEADERS := pfact.h pfact.hpp pfact_gmp.h
FILL := sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SONAME@|$(SONAME)|g' -e 's|@PREFIX@|$(PREFIX)|g' \
	-e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g'
lib_to := $(DESTDIR)$(LIBDIR)

# A relative PREFIX would mean something else to each reader of the pkg-config file.
ifeq ($(filter /%,$(PREFIX)),)
install uninstall:
	$(MAKE) $@ PREFIX="$(CURDIR)/$(PREFIX)"
else
install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(lib_to)/pkgconfig" \
		"$(lib_to)/cmake/pfact"
	install -m 755 $(COMMAND) "$(DESTDIR)$(BINDIR)/pfact"
	install -m 644 $(HEADERS:%=include/%) "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(OUT)/libpfact.a "$(lib_to)"
	install -m 755 $(OUT)/libpfact.so "$(lib_to)/libpfact.so.$(VERSION)"
	ln -sf libpfact.so.$(VERSION) "$(lib_to)/$(SONAME)"
	ln -sf $(SONAME) "$(lib_to)/libpfact.so"
	umask 022; for name in pfact.pc pfact-shared.pc; do \
		$(FILL) packaging/$$name.in > "$(lib_to)/pkgconfig/$$name" || exit; done
	umask 022; include=$$(realpath -ms --relative-to="$(LIBDIR)" "$(INCLUDEDIR)"); \
	for name in pfactConfig.cmake pfactConfigVersion.cmake; do \
		$(FILL) -e "s|@INCLUDE_FROM_LIB@|$$include|" packaging/$$name.in \
			> "$(lib_to)/cmake/pfact/$$name" || exit; done

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/pfact" $(HEADERS:%="$(DESTDIR)$(INCLUDEDIR)/%") \
		"$(lib_to)"/libpfact.* "$(lib_to)/pkgconfig/pfact.pc" "$(lib_to)/pkgconfig/pfact-shared.pc"
	rm -rf "$(lib_to)/cmake/pfact"
endif

-include tests/c/rules.mk
