# Measures the driver test's false positives and power: see docs/validation.md.
RUNS ?= 2000
SEED ?= 1
.PHONY: calibrate
calibrate: $(BUILD)/tests/measure/drivers/main_calibrate
	@$< $(RUNS) $(SEED) "$(ONLY)"

# Measures how often the fish stages' intervals cover the truth: see docs/validation.md.
SETS ?= 1000
.PHONY: fish-coverage
fish-coverage: $(BUILD)/tests/measure/biology/main_fish_coverage
	@$< $(SETS) $(SCATTER)

# The production model's network and its validation: see docs/production.md and docs/validation.md.
.PHONY: network network-score calibrate-production
network: $(BUILD)/tests/measure/cmsy/main_train
	@$< stages/status/cmsy/network.txt
network-score: $(BUILD)/tests/measure/cmsy/main_score
	@$< "$$STOCKS"
calibrate-production: $(BUILD)/tests/measure/status/main_production $(BUILD)/tests/measure/cmsy/main_recovery
	@$(if $(ONLY),,$<)
	@$(lastword $^) "$(ONLY)"

# Measures the errors of spawning potential on simulated stocks: see docs/validation.md.
DOME_STOCKS ?= 1000
.PHONY: domes
domes: $(BUILD)/tests/measure/spawning/main_domes $(BUILD)/esox
	@$< $(DOME_STOCKS) $(SEED)

# Rewrites data/lagoons/ from the simulator.
.PHONY: example-data
example-data: $(BUILD)/tests/measure/example/main_example
	@$<

# Fits the constants of the status, and scores them: see docs/status.md.
.PHONY: calibrate-status
calibrate-status: $(BUILD)/tests/measure/status/main_fit_status $(BUILD)/esox
	@$< "$$STOCKS"

# Follows the advice on simulated stocks: see docs/validation.md.
.PHONY: calibrate-advice
calibrate-advice: $(BUILD)/tests/measure/advice/main_follow $(BUILD)/esox
	@$<
