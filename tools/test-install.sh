#!/bin/sh
# Installs the package from a wheel, an sdist and a git URL, each into a fresh environment away from
# the checkout, and runs its main job and its command. It tests the last commit.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone --quiet "$root" source
"$root/build/venv/bin/python" -m build --outdir dist source >build.log || { cat build.log; exit 1; }
rm -rf source

for origin in dist/*.whl dist/*.tar.gz "git+file://$root"; do
  rm -rf env
  python3 -m venv env
  env/bin/pip install --quiet --no-cache-dir "$origin"
  env/bin/python -c "
import suffice
assert suffice.reduce([[2, 0], [0, 2], [1, 1]], suffice.Select(1)).kept == [0, 1]
assert suffice.solve([[4, 0], [0, 4]], suffice.Model(constraints=([[1, 1]], 1, 1))).objective == 2"
  printf '2,0\n0,2\n1,1\n' | env/bin/suffice reduce - --select 1 | grep -q 'Kept 2 of 3'
  echo "works: $origin"
done
