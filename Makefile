# Builds and tests Esox. The targets are listed in docs/development.md.

STUDY ?= configs/lagoons.ini
PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g

MAKEFLAGS += --no-print-directory --no-builtin-rules
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell nproc)
endif
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all setup report test sanitize bench docs lint no-warnings format install deb portable clean

# In `make setup test`, nothing may start before the packages are there.
ifneq ($(filter setup,$(MAKECMDGOALS)),)
LATER_GOALS := $(filter-out setup,$(MAKECMDGOALS))
.PHONY: $(LATER_GOALS) after-setup
setup:
	@sh tools/setup.sh $(LATER_GOALS)
after-setup: setup
	@$(MAKE) $(LATER_GOALS)
$(LATER_GOALS): after-setup
	@:
else

# ---- The program ----

all: $(BUILD)/esox

PREDEFINED := $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null)
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wmissing-prototypes \
    -Wstrict-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wno-missing-field-initializers
# Whole constants are enums here, and in C those are ints. clang objects to them beside a double, as C++ does.
WARNINGS += $(if $(filter __clang__,$(PREDEFINED)),-Wno-enum-float-conversion)
LANGUAGE := -std=c11 -D_GNU_SOURCE -I. -fopenmp -fno-math-errno
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -ffile-prefix-map="$$PWD"=. -MMD -MP
# A warning stops no build, since each new compiler brings new ones. It is kept beside the object, for `lint`.
KEEP_WARNINGS = 2>$@.warnings; status=$$?; cat $@.warnings >&2; exit $$status
LIBRARIES := -Wl,--as-needed -lgsl -lgslcblas -lnlopt -lfftw3 -lcsv -lxxhash \
    -larchive -lz -lexpat -luchardet -lm
LINK = $(CC) -fopenmp -Wl,--build-id,-z,relro,-z,now $(CFLAGS) $(LDFLAGS)

# A *_simd.c file is compiled once for each instruction set: see pipeline/numerics/simd.h.
SIMD_LEVELS := $(if $(filter __x86_64__,$(PREDEFINED)),avx2 avx512)
SIMD_FLAGS_avx2 := -mavx2 -mfma -mbmi2
SIMD_FLAGS_avx512 := $(SIMD_FLAGS_avx2) -mavx512f -mavx512dq -mavx512vl -mavx512bw

SOURCES := $(sort $(filter-out stages/main.c,$(shell find pipeline stages -name '*.c')))
# An example is a folder of data/ that names its source, with the study of the same name.
EXAMPLE_DATA := $(patsubst %/SOURCE.txt,%,$(wildcard data/*/SOURCE.txt))
ASSETS := $(sort $(wildcard plots/* stages/*/*/*.txt $(EXAMPLE_DATA:data/%=configs/%.ini) $(EXAMPLE_DATA:%=%/*)))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/embedded.o \
    $(foreach level,$(SIMD_LEVELS),$(patsubst %.c,$(BUILD)/%.$(level).o,$(filter %_simd.c,$(SOURCES))))

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(COMPILE) -c $< -o $@ $(KEEP_WARNINGS)

define SIMD_RULE
$$(BUILD)/%.$1.o: %.c
	@mkdir -p $$(@D)
	@$$(COMPILE) $$(SIMD_FLAGS_$1) -DSIMD_LEVEL=$1 -c $$< -o $$@ $$(KEEP_WARNINGS)
endef
$(foreach level,$(SIMD_LEVELS),$(eval $(call SIMD_RULE,$(level))))

$(BUILD)/embedded.o: tools/embed.sh plots $(EXAMPLE_DATA) $(ASSETS)
	@mkdir -p $(@D)
	@sh tools/embed.sh $(ASSETS) >$(BUILD)/embedded.c
	@$(COMPILE) -c $(BUILD)/embedded.c -o $@ $(KEEP_WARNINGS)

$(BUILD)/libesox.a: $(OBJECTS)
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/esox: $(BUILD)/stages/main.o $(BUILD)/libesox.a
	@echo "link $@"
	@$(LINK) $^ $(LIBRARIES) -o $@

export STUDY
report: $(BUILD)/esox
	@$(BUILD)/esox run "$$STUDY"

docs: $(BUILD)/esox
	$< help reference >docs/reference.md

install: $(BUILD)/esox
	install -D -m 755 $< "$(DESTDIR)$(PREFIX)/bin/esox"
	install -D -m 644 packaging/esox.1 "$(DESTDIR)$(PREFIX)/share/man/man1/esox.1"
	install -D -m 644 packaging/esox.bash "$(DESTDIR)$(PREFIX)/share/bash-completion/completions/esox"
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/doc/esox" README.md LICENSE CITATION.cff
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/doc/esox/docs" docs/*.md
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/share/doc/esox/docs/figures" docs/figures/*

deb: $(BUILD)/esox
	@rm -rf $(BUILD)/package $(BUILD)/esox_*.deb
	@$(MAKE) -s install DESTDIR=$(BUILD)/package PREFIX=/usr
	@sh packaging/make-deb.sh $(BUILD)/package $(BUILD)

portable: $(BUILD)/esox
	@rm -rf $(BUILD)/portable $(BUILD)/esox-*.tar.gz
	@$(MAKE) -s install DESTDIR=$(BUILD)/portable/tree PREFIX=
	@sh packaging/make-portable.sh $(BUILD)/portable/tree $(BUILD)

clean:
	rm -rf $(BUILD)

# ---- Tests ----

# Under tests/, test_*.c, bench_*.c and main_*.c are programs, fuzz_*.c are libFuzzer targets, preload_*.c
# are for LD_PRELOAD, and the rest is a library that they share.
test_files = $(sort $(shell find tests -name '$1'))
TESTS := $(patsubst %.c,$(BUILD)/%,$(call test_files,test_*.c))
BENCHES := $(patsubst %.c,$(BUILD)/%,$(call test_files,bench_*.c))
PROGRAMS := $(TESTS) $(BENCHES) $(patsubst %.c,$(BUILD)/%,$(call test_files,main_*.c))
SUPPORT := $(filter-out $(PROGRAMS:$(BUILD)/%=%.c) $(call test_files,fuzz_*.c) \
    $(call test_files,preload_*.c),$(call test_files,*.c))
export ESOX := $(abspath $(BUILD)/esox)

$(BUILD)/libtests.a: $(SUPPORT:%.c=$(BUILD)/%.o)
$(PROGRAMS): %: %.o $(BUILD)/libtests.a $(BUILD)/libesox.a
	@$(LINK) $^ $(LIBRARIES) -lcmocka -o $@

# ONLY=word keeps the test or benchmark programs whose path holds that word. SKIP lists names to leave out.
only = $(filter-out $(addprefix %/,$(SKIP)),$(if $(ONLY),$(foreach program,$1,$(if $(findstring $(ONLY),$(program)),$(program))),$1))

test: $(BUILD)/esox $(call only,$(TESTS))
	@sh tools/run-tests.sh $(call only,$(TESTS))

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
# Watching the scope of each temporary vector would make that code many times as slow.
$(addprefix $(BUILD)/%_simd,.o $(SIMD_LEVELS:%=.%.o)): COMPILE += \
    $(if $(findstring -fsanitize=address,$(CFLAGS)),-fno-sanitize-address-use-after-scope)
sanitize:
	@$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)'

bench: $(BUILD)/esox $(call only,$(BENCHES))
	@status=0; for program in $(call only,$(BENCHES)); do $$program || status=1; done; exit $$status

include $(wildcard tests/*/*.mk)

# ---- Linters ----

CODE := $(sort $(shell find pipeline stages tests -name '*.[ch]'))
SCRIPTS := $(wildcard tests/browser/*.js)

# The object file stands in for the headers that the source includes.
$(BUILD)/%.tidy: %.c $(BUILD)/%.o .clang-tidy
	@clang-tidy --quiet $< -- $(LANGUAGE) 2>$@.log || { cat $@.log; exit 1; }
	@touch $@

no-warnings: $(call only,$(OBJECTS) $(patsubst %.c,$(BUILD)/%.o,$(filter %.c,$(CODE))))
	@if cat /dev/null $(^:%=%.warnings) 2>/dev/null | grep .; then echo "lint: the compiler's warnings are errors here"; exit 1; fi

lint: no-warnings $(call only,$(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(CODE))))
	@clang-format --dry-run --Werror $(CODE) $(SCRIPTS)
	@sh tools/check-includes.sh
	@echo "lint: clean"

format:
	@clang-format -i $(CODE) $(SCRIPTS)

-include $(shell find $(BUILD)/ -type f -name '*.d' 2>/dev/null)
endif
