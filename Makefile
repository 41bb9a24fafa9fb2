# See README.md for the targets.  GCC is the compiler that loads the plugin;
# CC and CXX build it.

GCC ?= gcc
BUILD ?= build
CFLAGS ?= -O3 -g
CXXFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
VERSIONS ?= 11 12 13 14 15 16
# The one place where -fplugin=dfg looks, whatever the prefix.
PLUGINDIR ?= $(shell $(GCC) -print-file-name=plugin)

# Expanded late, because "make deps" may just have installed the headers.
GCC_HEADERS = $(shell $(GCC) -print-file-name=plugin)/include
WARNINGS = -Wall -Wextra $(WERROR)
CORE_FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -I. $(WARNINGS) -Wshadow
# A toolchain outside /usr may bring its own gmp.h and mpc.h.
GCC_PREFIX = $(dir $(realpath $(shell command -v $(GCC))))..
PLUGIN_FLAGS = -fno-rtti -fno-exceptions -I. -isystem $(GCC_HEADERS) \
  -idirafter $(GCC_PREFIX)/include $(WARNINGS)
CXX_RUNTIME = ^(_Z[A-Z]*S[abdiost]|_Z[nd][wal]|_ZN9__gnu_cxx|__cxa_|__gxx_|_Unwind_)
SHARED_FLAGS = -fPIC -fvisibility=hidden -MMD -MP
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

CORE := graph analysis dump passes reports driver
CORE_SOURCES := $(wildcard $(CORE:=/*.c) $(CORE:=/*/*.c))
PLUGIN_SOURCES := $(wildcard plugin/*.cc plugin/*/*.cc)
PROPERTY_SOURCES := $(wildcard testsuite/core/*.c)
OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o) $(PLUGIN_SOURCES:%.cc=$(BUILD)/%.o)
SANITIZED_OBJECTS := \
  $(patsubst %.c,$(BUILD)/sanitized/%.o,$(CORE_SOURCES) $(PROPERTY_SOURCES))

PLUGIN := $(BUILD)/dfg.so
export DFG_GCC := $(GCC)
export DFG_BUILD := $(abspath $(BUILD))

# With "make -j deps check", nothing starts until the packages are there.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo check check-controls check-versions check-icecream \
  bench conformance fuzz real-builds lint format pictures install uninstall \
  deb clean FORCE
.DELETE_ON_ERROR:

all: $(PLUGIN)

# Loading the C++ library would cost each compilation more than a small
# function does, so it is linked only if something needs it.
$(PLUGIN): $(OBJECTS)
	$(CXX) $(LDFLAGS) -shared -o $@ $^ -Wl,--no-as-needed -lc -Wl,--as-needed

# Changes when GCC does, so that the plugin is rebuilt for it.
$(BUILD)/compiler: FORCE | $(AFTER_DEPS)
	@scripts/setup/packages require-headers
	@mkdir -p $(@D)
	@cksum $(GCC_HEADERS)/plugin-version.h | cmp -s - $@ \
	  || cksum $(GCC_HEADERS)/plugin-version.h > $@

$(BUILD)/%.o: %.c | $(BUILD)/compiler
	@mkdir -p $(@D)
	$(CC) $(CORE_FLAGS) $(SHARED_FLAGS) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

# With GCC's symbols weak, any compiler can load the plugin far enough to be
# told that it does not match.  Those of the C++ library stay as they are, and
# guards for statics would need it.
$(BUILD)/%.o: %.cc $(BUILD)/compiler
	@mkdir -p $(@D)
	$(CXX) $(PLUGIN_FLAGS) -fno-threadsafe-statics $(SHARED_FLAGS) $(CPPFLAGS) \
	  $(CXXFLAGS) -c $< -o $@
	@nm -Pu $@ | sed -E 's/ .*//; /$(CXX_RUNTIME)/d' > $@.undefined
	@$(OBJCOPY) --weaken-symbols=$@.undefined $@

$(BUILD)/sanitized/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(CORE_FLAGS) $(SANITIZE) -MMD -MP -c $< -o $@

$(BUILD)/properties: $(SANITIZED_OBJECTS)
	$(CC) $(SANITIZE) -o $@ $^

$(BUILD)/sparse: $(BUILD)/benchmarks/sparse.o $(CORE_SOURCES:%.c=$(BUILD)/%.o)
	$(CC) $(LDFLAGS) -o $@ $^

deps:
	@scripts/setup/packages install $(filter-out deps,$(MAKECMDGOALS))

demo: $(PLUGIN)
	@scripts/docs/demo

check: $(PLUGIN) $(BUILD)/properties $(BUILD)/sparse
	@scripts/check/suite $(TESTS)

check-versions:
	@env -u MAKEFLAGS scripts/check/versions $(VERSIONS)

check-controls: $(PLUGIN)
	@CC='$(CC)' scripts/check/controls $(TESTS)

check-icecream: $(PLUGIN)
	@scripts/check/icecream

bench: $(BUILD)/sparse
bench conformance fuzz: $(PLUGIN)
	@python3 -B -m scripts.$@ $(ARGS)

real-builds: $(PLUGIN)
	@python3 -B -m scripts.real_builds $(ARGS)

pictures: $(PLUGIN)
	@scripts/docs/pictures docs/pictures

install: $(PLUGIN)
install uninstall:
	@scripts/setup/install $@ '$(DESTDIR)' '$(PREFIX)' '$(PLUGINDIR)'

deb: $(PLUGIN)
	@scripts/setup/deb

lint: | $(BUILD)/compiler
	@CORE_FLAGS='$(CORE_FLAGS)' PLUGIN_FLAGS='$(PLUGIN_FLAGS)' \
	  CC='$(CC)' CXX='$(CXX)' scripts/check/lint

format:
	@scripts/check/lint --format

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d) $(SANITIZED_OBJECTS:.o=.d) $(BUILD)/benchmarks/sparse.d
