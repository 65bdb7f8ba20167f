# Measures how often the intervals of the standardised index, and of what rests on an age-length key, cover the truth.
FLEETS ?= 300
.PHONY: trips-coverage
trips-coverage: $(BUILD)/tests/measure/trips/main_index_coverage $(BUILD)/tests/measure/trips/main_key_coverage $(BUILD)/esox
	@$(word 1,$^) $(FLEETS) && $(word 2,$^) $(FLEETS)
