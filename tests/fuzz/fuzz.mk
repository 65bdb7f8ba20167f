# `make fuzz [ONLY=reader|xlsx|formats|study] [FUZZ_SECONDS=300]` runs the libFuzzer targets one after another. What
# they learn, and any input that fails, is kept in build/fuzz/.
FUZZ_SECONDS ?= 300
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(call test_files,fuzz_*.c))
.PHONY: fuzz fuzz-here

fuzz:
	@$(MAKE) fuzz-here BUILD=$(BUILD)/fuzz CC=clang WARNINGS=-w \
	    CFLAGS='-O1 -gline-tables-only -fsanitize=fuzzer-no-link $(SANITIZERS)'

$(FUZZERS): %: %.o $(BUILD)/tests/fuzz/target.o $(BUILD)/tests/reading/xlsx.o \
    $(BUILD)/tests/reading/xls.o $(BUILD)/libesox.a
	@$(LINK) -fsanitize=fuzzer $(filter %.o,$^) -Wl,--whole-archive $(BUILD)/libesox.a -Wl,--no-whole-archive \
	    $(LIBRARIES) -o $@

fuzz-here: $(call only,$(FUZZERS))
	@for fuzzer in $^; do \
	    mkdir -p $$fuzzer.corpus; \
	    $$fuzzer $$fuzzer.corpus tests/fuzz/seeds/$${fuzzer##*_} -dict=tests/fuzz/words.dict -max_len=4096 \
	        -max_total_time=$(FUZZ_SECONDS) -timeout=60 -close_fd_mask=3 -artifact_prefix=$$fuzzer. \
	        2>$$fuzzer.log || { grep -v "^#[0-9]" $$fuzzer.log | tail -n 60; exit 1; }; \
	    echo "ok   $${fuzzer##*/}: $$(tail -n 1 $$fuzzer.log)"; \
	done
