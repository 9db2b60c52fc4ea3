#!/bin/sh
# Usage: build-wheel.sh SOURCE DIST [PLAIN]. Replaces the sdist and the manylinux wheel in DIST.
# pip compiles the sdist just as it would for a user. That wheel, before its repair, is kept in PLAIN.
set -eu
PATH="$(cd "$(dirname "$0")/.." && pwd)/build/venv/bin:$PATH"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
plain=${3:-$work/plain}

python -m build --quiet --sdist --outdir "$work" "$1"
nice python -m pip wheel --no-deps --no-cache-dir --wheel-dir "$plain" "$work"/suffice-*.tar.gz
# The tag is the oldest one that the symbols allow, so it depends on this system's C and C++ libraries.
auditwheel repair --wheel-dir "$work" "$plain"/suffice-*.whl

mkdir -p "$2"
rm -f "$2"/suffice-*.whl "$2"/suffice-*.tar.gz
mv "$work"/suffice-* "$2"
ls "$2"/suffice-*
