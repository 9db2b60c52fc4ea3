#!/bin/sh
# Usage: fuzz.sh SECONDS [TARGET...]. Fuzzes each target, one on each core.
# What it learns, and any input that fails, stays in build/fuzz.
set -eu

seconds=$1
shift
[ $# -gt 0 ] || set -- $(ls tests/fuzz/corpus)
printf '%s\n' "$@" | xargs -P "$(nproc)" -I @ sh -c '
  mkdir -p build/fuzz/corpus/@
  FUZZ_TARGET=@ build/fuzz/tests/fuzz/fuzzer -max_total_time='"$seconds"' -max_len=2000 -timeout=10 \
    -artifact_prefix=build/fuzz/@- build/fuzz/corpus/@ tests/fuzz/corpus/@ >build/fuzz/@.log 2>&1 ||
    { tail -n 40 build/fuzz/@.log; exit 1; }
  echo "@: $(tail -n 1 build/fuzz/@.log)"'
