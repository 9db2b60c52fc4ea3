#!/bin/sh
# Installs the last commit from its manylinux wheel, its sdist and a git URL, each into a fresh
# environment away from the checkout, and uses it there.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

check() { # NAME ORIGIN
  rm -rf env
  python3 -m venv env
  env/bin/pip install --quiet --no-cache-dir "$2"
  env/bin/python -I check_installation.py examples
  echo "works: $1"
}

git clone --quiet "$root" source
"$root/tools/build-wheel.sh" source dist from-sdist
mv source/examples source/tools/check_installation.py .
rm -rf source

check "the manylinux wheel" dist/*manylinux*.whl
# pip installs an sdist by building this wheel from it, so there is no need to compile it again.
check "the sdist" from-sdist/*.whl
check "a git URL" "git+file://$root"
