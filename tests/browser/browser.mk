# The tests run from a copy, so that npm's files stay in the build folder.
.PHONY: test-browser
$(BUILD)/browser/installed: tests/browser/package.json
	@mkdir -p $(@D)
	@cp $< $(@D)/
	@cd $(@D) && npm install --ignore-scripts --no-audit --no-fund --loglevel=error
	@touch $@
test-browser: $(BUILD)/esox $(BUILD)/browser/installed
	@cp tests/browser/*.js tests/browser/tsconfig.json $(BUILD)/browser/
	@cd $(BUILD)/browser && node_modules/.bin/tsc && node --test --test-reporter=spec *.test.js
