# A thin front for the CMake presets. Every target first gets what it lacks.

VENV := build/venv
CXX_FILES = $(shell find include src cli python tests bench examples -name '*.[ch]pp')

.PHONY: all demo test test-long test-install sanitize fuzz lint format bench reproduce docs wheel \
        develop clean

all:
	@tools/get-system-packages.sh build
	@test -f build/build.ninja || cmake --preset release
	@cmake --build --preset release

demo: all
	build/suffice reduce examples/commute/minutes.csv \
	    --paths examples/commute/roads.csv --from Home --to Office

develop: $(VENV)/test
	@tools/get-system-packages.sh build test
	@cmake --preset develop --log-level=WARNING
	@cmake --build --preset develop
	@cmake --install build --component python --prefix build/site >/dev/null

test: develop
	ctest --preset develop
	PYTHONPATH=$(CURDIR)/build/site $(VENV)/bin/pytest

# The property tests on models, with this many seeds for each family.
SEEDS ?= 400
test-long: develop
	SUFFICE_SEEDS=$(SEEDS) ctest --preset develop --tests-regex 'AwkwardModel'

# Compiles the package twice, so it is not part of `test`.
test-install: $(VENV)/wheel
	tools/test-install.sh

wheel: $(VENV)/wheel
	tools/build-wheel.sh . build/dist

# Reads the docstrings from the sources, so nothing is compiled. ruff lays out the signatures.
docs: $(VENV)/docs
	PATH="$(CURDIR)/$(VENV)/bin:$$PATH" NO_MKDOCS_2_WARNING=1 mkdocs build --strict

sanitize: develop
	cmake --preset sanitize
	cmake --build --preset sanitize
	ctest --preset sanitize
	SUFFICE_BUILD=build/sanitize $(VENV)/bin/pytest tests/command
	@cmake --install build/sanitize --component python --prefix build/sanitize/site >/dev/null
	@# The interpreter is not built with the sanitizer, and never frees all its memory.
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	    ASAN_OPTIONS=detect_leaks=0 SUFFICE_BUILD=build/sanitize \
	    PYTHONPATH=$(CURDIR)/build/sanitize/site $(VENV)/bin/pytest tests/python

FUZZ_SECONDS ?= 600
fuzz:
	@tools/get-system-packages.sh build fuzz
	cmake --preset fuzz --log-level=WARNING
	cmake --build --preset fuzz
	tools/fuzz.sh $(FUZZ_SECONDS) $(ONLY)

lint: develop $(VENV)/lint $(VENV)/docs
	@$(VENV)/bin/clang-format --dry-run --Werror $(CXX_FILES)
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/ruff check
	$(VENV)/bin/mypy
	@cmake --preset lint --log-level=WARNING >/dev/null
	printf '%s\n' $(filter %.cpp,$(CXX_FILES)) | \
	    xargs -n 4 -P "$$(nproc)" $(VENV)/bin/clang-tidy --quiet -p build/lint

format: $(VENV)/lint
	@$(VENV)/bin/clang-format -i $(CXX_FILES)
	$(VENV)/bin/ruff format

bench: develop
	@tools/get-system-packages.sh bench
	-@$(MAKE) --no-print-directory build/peers/installed
	PYTHONPATH=$(CURDIR)/build/site $(VENV)/bin/python bench/run.py $(ONLY)

reproduce: develop
	PYTHONPATH=$(CURDIR)/build/site $(VENV)/bin/python reproduce/rerun.py \
	    $(if $(FULL),--full build/reproduce-full,build/reproduce)

$(VENV)/%: tools/requirements-%.txt
	@tools/get-system-packages.sh build
	@test -x $(VENV)/bin/pip || python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	@touch $@

# The benchmarks skip a peer that is not there.
build/peers/installed: tools/requirements-peers.txt
	python3 -m venv build/peers
	build/peers/bin/pip install --quiet --requirement $<
	@touch $@

clean:
	rm -rf build
