# Tests that need more of the machine than `make test` does.
.PHONY: test-install test-slurm test-portable test-arm64 test-emulated
test-install: deb
	@sh tests/system/install.sh $(BUILD)/esox_*.deb
test-slurm: $(BUILD)/esox
	@sh tests/system/slurm.sh
test-portable: portable
	@sh tests/system/portable.sh $(BUILD)/esox-*.tar.gz

# The unit tests, built for arm64 and run under qemu.
ARM64_CC ?= aarch64-linux-gnu-gcc
ARM64_ROOT := $(abspath $(BUILD)/arm64/root)
$(BUILD)/arm64/root: tools/setup.sh tools/unpack-libraries.sh
	@sh tools/unpack-libraries.sh arm64 $@ libgomp1 $$(sh tools/setup.sh --libraries)
test-arm64: $(BUILD)/arm64/root
	@$(MAKE) test-emulated BUILD=$(BUILD)/arm64 CC='$(ARM64_CC) --sysroot=$(ARM64_ROOT)' CFLAGS=-O2 \
	    EMULATOR='qemu-aarch64 -cpu cortex-a72 -L $(ARM64_ROOT)'
test-emulated: $(call only,$(filter $(BUILD)/tests/unit/%,$(TESTS)))
	@sh tools/run-tests.sh $^
