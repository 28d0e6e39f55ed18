#!/usr/bin/env bash
# Installs what the tests need, builds the solution and runs every test. Arguments go to `dotnet test`.
# With --quick first, it leaves out the tests that need a browser, PostgreSQL or a build of their own.
set -euo pipefail
cd "$(dirname "$0")"

export TEST_QUICK=false
if [ "${1:-}" = --quick ]; then
  TEST_QUICK=true
  unset TEST_POSTGRES CI
  shift
  [ $# != 0 ] || set -- --filter 'FullyQualifiedName!~Packaging.Tests&Category!=Build'
fi

# After many builds, the SDK's compiler server can start to refuse valid views with RZ1021 (dotnet/roslyn#85656).
$TEST_QUICK || export UseSharedCompilation=false

results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

install_packages() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  if ! command -v apt-get >/dev/null; then
    echo "Install $*, then run this again." >&2
    exit 1
  fi
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

if ! $TEST_QUICK && [ -z "${CHROMIUM:-}" ] && ! command -v chromium chromium-browser google-chrome >/dev/null; then
  install_packages chromium
fi
command -v npm >/dev/null || install_packages npm
npm ci --no-audit --no-fund --silent

# shellcheck source=tests/postgres.sh
$TEST_QUICK || . tests/postgres.sh

dotnet build Fields.sln --nologo --verbosity quiet

# One project at a time: several of them drive a browser or a build.
status=0
dotnet test Fields.sln --no-build --nologo -m:1 --logger trx --results-directory "$results" "$@" || status=$?

# The fuzzer's own checks, from a fixed seed. The property tests that it shares have run above.
if [ $# = 0 ]; then
  dotnet run --project tests/Fuzz --no-build -- --only Checks. --seed 20 --rounds 1 || status=$?
fi

total() {
  cat "$results"/*.trx | grep -o '<Counters [^>]*>' | grep -o " $1=\"[0-9]*\"" | tr -dc '0-9\n' | awk '{ sum += $1 } END { print sum + 0 }'
}
passed=$(total passed) failed=$(total failed)
skipped=$(($(total total) - passed - failed))
if [ "$skipped" -gt 0 ]; then
  echo "$passed passed, $failed failed, $skipped skipped"
else
  echo "$passed passed, $failed failed"
fi
exit "$status"
