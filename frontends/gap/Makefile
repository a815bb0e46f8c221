# Builds the kernel module. GAPROOT is the folder that holds GAP's sysinfo.gap.
GAPROOT ?= /usr/lib/gap
CARGO_TARGET_DIR ?= ../../target
include $(GAPROOT)/sysinfo.gap

unquote = $(subst ",,$(1))
LIBRARY ?= $(CARGO_TARGET_DIR)/release/libgroupsift_c.a

bin/$(GAParch)/groupsift.so: src/groupsift.c $(LIBRARY)
	mkdir -p $(@D)
	$(CC) $(call unquote,$(GAP_CPPFLAGS) $(GAP_CFLAGS) $(GAC_CFLAGS) $(GAC_LDFLAGS)) \
	    -I../c/include -o $@ $^ -Wl,--gc-sections,--exclude-libs,ALL -lpthread -ldl -lm

$(CARGO_TARGET_DIR)/release/libgroupsift_c.a: always
	cargo build --release --locked -p groupsift-c

.PHONY: always
