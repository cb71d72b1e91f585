# make                  the optimised ./aspcount
# make MODE=asan ...    the same under AddressSanitizer and UBSan, in build/asan
# make MODE=tsan ...    the same under ThreadSanitizer, in build/tsan

MODE ?= release
BUILD := build/$(MODE)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wformat=2 -Wvla
FLAGS_release := -O2 -g -DNDEBUG
FLAGS_asan := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -DARENA_UNPOOLED
FLAGS_tsan := -O1 -g -fsanitize=thread
ALL_CFLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -Iinclude -Isrc -pthread $(WARNINGS) \
             $(FLAGS_$(MODE)) $(CPPFLAGS) $(CFLAGS)

LEXER := $(patsubst grammar/%.re,build/generated/%.c,$(wildcard grammar/*.re))
LIBRARY_SOURCES := $(filter-out src/cli/%,$(wildcard src/*/*.c)) $(LEXER)
COMMAND_SOURCES := $(wildcard src/cli/*.c)
SUPPORT_SOURCES := $(wildcard tests/support/*.c)
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

aspcount: build/release/aspcount
	cp -f $< $@

$(BUILD)/aspcount: $(call objects,$(COMMAND_SOURCES)) $(BUILD)/libaspcount.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/libaspcount.a: $(call objects,$(LIBRARY_SOURCES))
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/tests/%.o: ALL_CFLAGS += -Itests
$(BUILD)/tests/%: $(BUILD)/tests/%.o $(call objects,$(SUPPORT_SOURCES)) $(BUILD)/libaspcount.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

build/generated/%.c: grammar/%.re
	@mkdir -p $(@D)
	re2c -W -o $@ $<

.SECONDARY:
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
