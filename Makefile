# make              the optimised ./aspcount, and the link ./aspcount-clingo to it
# make setup        install the missing packages for building, and for the other goals on its line
# make demo         the twelve cases of the suppression task, beside the experiments
# make test         every test, under the sanitizers; TESTS=tests/base picks folders or files,
#                   and LONG=yes runs many more rounds of the random tests
# make web          the page, as static files in build/web; make serve shows it on localhost:PORT
# make test-web     its tests, in headless Chromium
# make bench        the benchmarks, or those in the folders CASES; ARGS=--help says how to pick some
# make fuzz         compare with clingo on random programs; ARGS=--help lists the options
# make fuzz-NAME    run the libFuzzer target tests/*/fuzz_NAME.c for SECONDS
# make lint         format, static analysis, layers and structure; FILES=... picks files
# make coverage     the lines of src/ that the tests do not reach
# make setup-all    install the missing packages for every goal
# make install      into PREFIX, under DESTDIR; make uninstall undoes it
# make dist         a source tarball that builds without re2c
# make clean
#
# THREADS=no builds without POSIX threads, and STATIC=no links the C library dynamically. MODE=asan,
# tsan or coverage builds an instrumented command in build/MODE. V=1 shows each command. CC,
# CPPFLAGS, CFLAGS and LDFLAGS have their usual meanings.

MODE ?= release
THREADS ?= yes
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
PYTHON ?= python3
RE2C ?= re2c
OBJCOPY ?= objcopy
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SECONDS ?= 60
EMCC ?= emcc
PORT ?= 8000
export LONG ?= no

VERSION := $(shell sed -n 's/^.define ASPCOUNT_VERSION "\(.*\)"/\1/p' include/aspcount.h)
SONAME := libaspcount.so.$(firstword $(subst ., ,$(VERSION)))
BUILD := build/$(MODE)
NODE_MODULES := src/web/node_modules/.package-lock.json

MAKEFLAGS += --no-builtin-rules --no-print-directory
MAKE_IN_PARALLEL = $(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all help setup setup-all demo test test-programs bench fuzz lint coverage libraries \
        web-parts web serve test-web install uninstall dist clean always

# Compiling

LANGUAGE := -std=c11 -D_POSIX_C_SOURCE=200809L -Iinclude -Isrc
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wvla
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -DARENA_UNPOOLED
FLAGS_release := -O2 -g -DNDEBUG -fPIC -fno-semantic-interposition
# -g1 gives the lines of a stack trace, and compiles faster. For a debugger, add CFLAGS=-g.
FLAGS_asan := -O1 -g1 $(SANITIZE)
FLAGS_tsan := -O1 -g1 -fsanitize=thread
FLAGS_coverage := -O1 -g -DNDEBUG --coverage -fprofile-update=atomic
FLAGS_fuzz := -O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link
THREADING := $(if $(filter no,$(THREADS)),-DASPCOUNT_NO_THREADS,-pthread)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(THREADING) $(FLAGS_$(MODE)) $(CPPFLAGS) $(CFLAGS)
LINK = $(COMPILE) $(LDFLAGS)

SOURCES := $(filter-out src/web/% src/python/%,$(wildcard src/*/*.c src/*/*/*.c))
LEXERS := $(patsubst grammar/%.re,build/generated/%.c,$(wildcard grammar/*.re))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
COMMAND_OBJECTS := $(call objects,$(filter src/cli/%,$(SOURCES)))
LIBRARY_OBJECTS := $(call objects,$(filter-out src/cli/%,$(SOURCES)) $(LEXERS))

# Prints one short line for a step, its whole command with V=1, or nothing under make -s.
show = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '$(1) $@';)

all: $(if $(filter release,$(MODE)),aspcount,$(BUILD)/aspcount)

help:
	@sed -n '/^$$/q; s/^# \{0,1\}//p' Makefile

aspcount: build/release/aspcount
	@cp -f $< $@
	@ln -sf aspcount aspcount-clingo

# Loading the C library is a third of the time for a small program, so the optimised command is
# linked statically where that gives one that runs.
STATIC ?= $(if $(filter release,$(MODE)),yes,no)
LINK_STATICALLY = { $(LINK) -static-pie -o $@ $^ && $@ --version; } > /dev/null 2>&1
$(BUILD)/aspcount: $(COMMAND_OBJECTS) $(BUILD)/libaspcount.a
	$(call show,link) $(if $(filter yes,$(STATIC)),$(LINK_STATICALLY) ||) $(LINK) -o $@ $^
	@ln -sf aspcount $@-clingo

# This archive keeps its internal names, for the tests. The one that is installed is further down.
$(BUILD)/libaspcount.a: $(LIBRARY_OBJECTS)
	@rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call show,compile) $(COMPILE) $(if $(filter tests/%,$<),-Itests) -MMD -MP -c -o $@ $<

# This file changes when the flags do, so that objects of two configurations are never mixed.
$(BUILD)/flags: always
	@mkdir -p $(@D)
	@echo '$(LINK) $(STATIC)' | cmp -s - $@ || echo '$(LINK) $(STATIC)' > $@

# Only the tarball has grammar/generated.
build/generated/%.c: grammar/%.re
	@mkdir -p $(@D)
	$(call show,generate) \
	if command -v $(RE2C) > /dev/null; then $(RE2C) -W --no-generation-date -o $@ $<; \
	elif [ -f grammar/generated/$*.c ]; then cp grammar/generated/$*.c $@; \
	else echo "re2c is missing: run 'make setup'" >&2; exit 1; fi

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)

clean:
	rm -rf build aspcount aspcount-clingo aspcount-*.tar.gz src/web/node_modules

# Running

ifneq ($(filter setup setup-all,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

setup setup-all:
	@bash .ci/setup $(MAKECMDGOALS)

demo:
	@$(MAKE_IN_PARALLEL) -s aspcount
	@$(PYTHON) corpus/suppression/demo.py

bench: aspcount
	@$(PYTHON) bench/run.py $(CASES:%=--cases %) $(ARGS)

fuzz: aspcount $(BUILD)/libfavouring.so
	@$(PYTHON) tests/fuzz/fuzz.py --library $(BUILD)/libfavouring.so $(ARGS)

# The library, with a way to favour each method of the portfolio.
FAVOURING := -Wl,--wrap=portfolio_answer,--wrap=portfolio_answer_whole,--wrap=unfold_query
$(BUILD)/libfavouring.so: $(BUILD)/tests/fuzz/favouring.o $(LIBRARY_OBJECTS)
	$(call show,link) $(LINK) -shared -o $@ $^ $(FAVOURING)

# Testing

ALL_TESTS := $(wildcard tests/*/test_*.c tests/*/test_*.py)
CHOSEN_TESTS := $(filter $(foreach test,$(or $(TESTS),tests),$(test) $(test:/=)/%),$(ALL_TESTS))
THREADED_TESTS := $(if $(filter no,$(THREADS)),,$(strip $(foreach test,$(CHOSEN_TESTS), \
                    $(if $(findstring thread,$(test))$(findstring parallel,$(test)),$(test)))))
SUPPORT_SOURCES := $(filter-out $(ALL_TESTS) $(wildcard tests/*/fuzz_*.c),$(wildcard tests/*/*.c))

$(BUILD)/libsupport.a: $(call objects,$(SUPPORT_SOURCES))
	@rm -f $@ && $(AR) rcs $@ $^

$(patsubst %.c,$(BUILD)/%,$(filter %.c,$(ALL_TESTS))): %: %.o $(BUILD)/libsupport.a \
                                                       $(BUILD)/libaspcount.a
	$(call show,link) $(LINK) -o $@ $^ $(WRAP) -lcmocka -lm

# This test stands between the library and the allocator, to fail each allocation in turn.
$(BUILD)/tests/api/test_allocation: WRAP := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc \
                                            $(FAVOURING)

test-programs: $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(CHOSEN_TESTS))) \
               $(if $(filter %.py,$(CHOSEN_TESTS)),$(BUILD)/aspcount)
	@:

# The arguments of tests/run.py for some tests in one mode.
in_mode = --build build/$(1) '$(CC) $(THREADING) $(FLAGS_$(1))' $(2)
MAKE_RELEASE = $(if $(filter %.py,$(CHOSEN_TESTS)),$(MAKE_IN_PARALLEL) aspcount libraries \
                    build/release/libfavouring.so,:)

test:
	+@$(MAKE_RELEASE)
	+@$(MAKE_IN_PARALLEL) MODE=asan test-programs
	+@$(if $(THREADED_TESTS),$(MAKE_IN_PARALLEL) MODE=tsan test-programs TESTS='$(THREADED_TESTS)')
	@$(PYTHON) tests/run.py --jobs $(JOBS) $(call in_mode,asan,$(CHOSEN_TESTS)) \
	                                       $(call in_mode,tsan,$(THREADED_TESTS))

coverage:
	+@$(MAKE_RELEASE)
	+@$(MAKE_IN_PARALLEL) MODE=coverage test-programs
	@find build/coverage -name '*.gcda' -delete
	@$(PYTHON) tests/run.py --jobs $(JOBS) $(call in_mode,coverage,$(CHOSEN_TESTS))
	@gcovr --filter src/ build/coverage/src

lint: $(if $(filter src/web/% tests/web/%,$(or $(FILES),src/web/)),$(NODE_MODULES))
	@JOBS=$(JOBS) FLAGS='$(LANGUAGE) -Itests $(WARNINGS)' bash .ci/lint $(FILES)

$(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/fuzz_*.c)): %: %.o $(BUILD)/libsupport.a \
                                                         $(BUILD)/libaspcount.a
	$(call show,link) $(LINK) -fsanitize=fuzzer -o $@ $^ -lcmocka

# New inputs and findings go to build/fuzz/NAME.
fuzzer = $(patsubst %.c,build/fuzz/%,$(or $(wildcard tests/*/fuzz_$(1).c), \
                                          $(error there is no tests/*/fuzz_$(1).c)))
fuzz-%: always
	+@$(MAKE_IN_PARALLEL) MODE=fuzz CC=clang $(call fuzzer,$*)
	@mkdir -p build/fuzz/$*/inputs
	$(call fuzzer,$*) -max_total_time=$(SECONDS) -timeout=20 -artifact_prefix=build/fuzz/$*/ \
	    $(ARGS) build/fuzz/$*/inputs $(wildcard tests/*/seeds/$*) corpus

# The page

$(NODE_MODULES): src/web/package-lock.json
	cd src/web && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error

# emcc takes longer to start than to compile a file, so each run of it takes a whole folder.
WASM_FOLDERS := $(filter-out src/cli/%,$(sort $(dir $(SOURCES) $(LEXERS))))
WASM_OBJECTS := $(patsubst %/,build/wasm/%.o,$(WASM_FOLDERS))
WASM_COMPILE = $(EMCC) $(LANGUAGE) $(WARNINGS) -DASPCOUNT_NO_THREADS -O2 -DNDEBUG \
               $(filter -Werror,$(CFLAGS))
$(foreach source,$(SOURCES) $(LEXERS), \
  $(eval build/wasm/$(patsubst %/,%.o,$(dir $(source))): $(source)))
$(WASM_OBJECTS): $(wildcard include/*.h src/*/*.h src/*/*/*.h)
	@mkdir -p $(@D)
	$(call show,compile) $(WASM_COMPILE) -r -o $@ $(filter %.c,$^)

# The functions that the page declares.
build/wasm/exports: src/web/worker/emscripten.d.ts
	@mkdir -p $(@D)
	@sed -n 's/^ *\(_[a-z_]*\)(.*/\1/p' $< > $@

# The stack has twice the depth that the library asks for, and comes first in memory, so that an
# overflow traps. Optimising the link any further would need a module that only Debian's node finds.
build/wasm/aspcount.js: $(WASM_OBJECTS) build/wasm/exports
	$(call show,link) $(EMCC) -O1 -o $@ $(WASM_OBJECTS) --no-entry \
	    -sEXPORTED_FUNCTIONS=@build/wasm/exports -sMODULARIZE -sENVIRONMENT=worker -sWASM_BIGINT \
	    -sEXPORTED_RUNTIME_METHODS=FS,addFunction -sALLOW_TABLE_GROWTH \
	    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=1GB -sTOTAL_STACK=16MB \
	    -sGLOBAL_BASE=16777216 -sDYNAMIC_EXECUTION=0 -Wl,--stack-first

web-parts: $(NODE_MODULES) build/wasm/aspcount.js
	@:

web:
	+@$(MAKE_IN_PARALLEL) web-parts
	@cd src/web && npm run --silent build

serve: web
	@$(PYTHON) -m http.server --bind 127.0.0.1 --directory build/web $(PORT)

test-web: web
	+@$(MAKE_IN_PARALLEL) aspcount
	@node --test --test-concurrency=$(JOBS) --test-reporter=spec tests/web/test_*.mjs

# Installing

libraries: build/library/libaspcount.a build/library/libaspcount.so
	@:

# Both libraries are this one object, in which every name but those of aspcount.h is local.
build/library/aspcount.o: $(LIBRARY_OBJECTS)
	@mkdir -p $(@D)
	$(call show,link) $(CC) -r -nostdlib -o $@ $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='aspcount_*' $@

build/library/libaspcount.a: build/library/aspcount.o
	@rm -f $@ && $(AR) rcs $@ $<

build/library/libaspcount.so: build/library/aspcount.o
	$(call show,link) $(LINK) -shared -Wl,-soname,$(SONAME) -o $@ $<
	@ln -sf libaspcount.so build/library/$(SONAME)

# Copies a file with a mode to a path, which may have spaces.
put = install -d "$$(dirname "$(DESTDIR)$(3)")" && install -m $(1) $(2) "$(DESTDIR)$(3)"

build/library/aspcount.pc: always
	@mkdir -p $(@D)
	@printf '%s\n' 'prefix=$(PREFIX)' 'includedir=$(INCLUDEDIR)' 'libdir=$(LIBDIR)' '' \
	    'Name: aspcount' 'Description: Solves and counts answer set programs' \
	    'Version: $(VERSION)' 'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -laspcount' \
	    'Libs.private: $(filter -pthread,$(THREADING))' > $@

install: aspcount libraries build/library/aspcount.pc
	@$(call put,755,aspcount,$(BINDIR)/aspcount)
	@ln -sf aspcount "$(DESTDIR)$(BINDIR)/aspcount-clingo"
	@$(call put,644,include/aspcount.h,$(INCLUDEDIR)/aspcount.h)
	@$(call put,644,build/library/libaspcount.a,$(LIBDIR)/libaspcount.a)
	@$(call put,755,build/library/libaspcount.so,$(LIBDIR)/libaspcount.so.$(VERSION))
	@ln -sf libaspcount.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	@ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libaspcount.so"
	@$(call put,644,build/library/aspcount.pc,$(LIBDIR)/pkgconfig/aspcount.pc)
	@$(call put,644,docs/aspcount.1,$(DATADIR)/man/man1/aspcount.1)
	@$(call put,644,src/cli/aspcount.bash,$(DATADIR)/bash-completion/completions/aspcount)
	@echo 'installed aspcount $(VERSION) in $(DESTDIR)$(PREFIX)'

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/aspcount" "$(DESTDIR)$(BINDIR)/aspcount-clingo" \
	    "$(DESTDIR)$(INCLUDEDIR)/aspcount.h" \
	    $(foreach file,libaspcount.a libaspcount.so $(SONAME) libaspcount.so.$(VERSION) \
	                   pkgconfig/aspcount.pc,"$(DESTDIR)$(LIBDIR)/$(file)") \
	    "$(DESTDIR)$(DATADIR)/man/man1/aspcount.1" \
	    "$(DESTDIR)$(DATADIR)/bash-completion/completions/aspcount"

DIST := aspcount-$(VERSION)
dist: $(LEXERS)
	@rm -rf build/dist && mkdir -p build/dist/$(DIST)/grammar/generated
	@cp -R Makefile README.md .ci .clang-format .clang-tidy .flake8 bench corpus docs grammar \
	    include src tests $(wildcard pyproject.toml) build/dist/$(DIST)
	@cp $(LEXERS) build/dist/$(DIST)/grammar/generated
	tar -C build/dist --exclude=__pycache__ --exclude=node_modules --exclude='*.egg-info' \
	    -czf $(DIST).tar.gz $(DIST)
