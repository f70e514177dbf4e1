# Included by tests/c/rules.mk.
#
# make test-hosts   each adapter against its original, the examples, and Singular on pfact:
#                   libgmp-dev libflint-dev libsaclib-dev libntl-dev singular
#   FLINT3=PREFIX   also against the FLINT 3 that is installed there
# make test-gmp32   pfact_gmp.h on 32-bit x86, slow: see tests/hosts/gmp32.sh

.PHONY: test-hosts test-gmp32

HOST_EXAMPLES := gmp flint saclib ntl
HOST_TESTS := gmp gmp-copying flint $(if $(FLINT3),flint3) saclib ntl ntl-no-exceptions
HOST_LINKED := $(LINKED) tests/hosts/tally.h

LINK_gmp := -lgmp
LINK_flint := -std=gnu99 -lflint -lgmp
LINK_flint3 := -isystem $(FLINT3)/include -L$(FLINT3)/lib -Wl,-rpath,$(FLINT3)/lib $(LINK_flint) -std=gnu11
LINK_saclib := -isystem /usr/include/saclib -lsaclib
LINK_ntl := -pthread -lntl -lgmp

test-hosts: $(addprefix $(CHECKS)/,$(HOST_EXAMPLES) $(HOST_TESTS:%=host-%) preload.so)
	for example in $(HOST_EXAMPLES); do $(CHECKS)/$$example || exit; done > $(CHECKS)/hosts.txt
	diff tests/hosts/examples.txt $(CHECKS)/hosts.txt
	for host in $(HOST_TESTS); do $(CHECKS)/host-$$host || exit; done
	sh tests/hosts/singular.sh $(abspath $(CHECKS)/preload.so)

test-gmp32:
	sh tests/hosts/gmp32.sh $(abspath $(TARGET_DIR))

$(CHECKS)/ntl: c-examples/ntl.cpp $(LINKED)
	$(CXX11) $(LINK_ntl)
$(CHECKS)/preload.so: c-examples/flint_preload.c $(LINKED)
	$(C99) -shared -fPIC $(LINK_flint)
$(CHECKS)/host-gmp: tests/hosts/gmp.c $(HOST_LINKED)
	$(C99) $(LINK_gmp)
$(CHECKS)/host-gmp-copying: tests/hosts/gmp.c $(HOST_LINKED)
	$(C99) -DPFACT_GMP_VIEWS=0 $(LINK_gmp)
$(CHECKS)/host-flint $(CHECKS)/host-flint3: $(CHECKS)/host-%: tests/hosts/flint.c $(HOST_LINKED)
	$(C99) -Wl,--wrap=realloc,--wrap=calloc $(LINK_$*)
$(CHECKS)/host-saclib: tests/hosts/saclib.c $(HOST_LINKED)
	$(C99) -O2 $(LINK_saclib)
$(CHECKS)/host-ntl: tests/hosts/ntl.cpp $(HOST_LINKED)
	$(CXX11) $(LINK_ntl)
$(CHECKS)/host-ntl-no-exceptions: tests/hosts/ntl.cpp $(HOST_LINKED)
	$(CXX11) -O0 -DPFACT_NO_EXCEPTIONS $(LINK_ntl)
