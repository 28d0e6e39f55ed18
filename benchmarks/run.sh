#!/usr/bin/env bash
# Measures the library beside the stock framework. Arguments: `pages [name…]`, `steady [name…]` or `escaping`.
# With none it runs all three.
set -euo pipefail
cd "$(dirname "$0")"
dotnet build Benchmarks --configuration Release --nologo --verbosity quiet
exec dotnet Benchmarks/bin/Release/net10.0/Benchmarks.dll "$@"
