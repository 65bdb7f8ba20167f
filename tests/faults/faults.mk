# Built without the sanitizers, since make and the shell load it too.
export FAULTS := $(abspath $(BUILD)/tests/faults/faults.so)
$(BUILD)/tests/faults/faults.so: tests/faults/preload_faults.c
	@mkdir -p $(@D)
	@$(CC) -std=c11 -D_GNU_SOURCE $(WARNINGS) -fno-builtin -shared -fPIC $< -o $@
$(BUILD)/tests/faults/test_faults $(BUILD)/tests/faults/test_region_faults: | $(BUILD)/tests/faults/faults.so
$(BUILD)/tests/faults/preload_faults.o: LANGUAGE += -fno-builtin
