#!/bin/sh
# Installs the system packages that are missing for the groups named: `build`, `test`, `bench`, `fuzz`.
set -eu

missing=""
need() { # PACKAGE CHECK...
  package=$1
  shift
  "$@" >/dev/null 2>&1 || missing="$missing $package"
}
has_header() { echo "#include <$1>" | "${CXX:-c++}" -x c++ -E -; }
links_fuzzer() {
  echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' | clang-19 -x c -fsanitize=fuzzer -o /dev/null -
}

for group in "$@"; do
  case $group in
    build)
      need g++ command -v "${CXX:-c++}"
      need cmake command -v cmake
      need ninja-build command -v ninja
      need zlib1g-dev has_header zlib.h
      need python3-pip python3 -c "import pip"
      need python3-venv python3 -c "import ensurepip"
      ;;
    test)
      need libgtest-dev has_header gtest/gtest.h
      need libgmp-dev has_header gmpxx.h
      need glpk-utils command -v glpsol
      ;;
    bench)
      need time env time --version
      ;;
    fuzz)
      # Clang 14, the default of Debian 12, cannot compile the standard library's ranges.
      need clang-19 command -v clang++-19
      need libclang-rt-19-dev links_fuzzer
      ;;
  esac
done
[ -n "$missing" ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "Please install your system's equivalents of these Debian packages:$missing" >&2
  exit 1
fi
echo "Installing:$missing"
as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
