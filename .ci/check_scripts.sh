#!/usr/bin/env bash
# ESLint and tsc on the scripts in the folders of assets/, and the oldest browsers on all of it.
set -euo pipefail
cd "$(dirname "$0")/.."
[ -d .ci/node_modules/postcss ] || npm install --prefix .ci --no-package-lock --no-audit --no-fund --silent
.ci/node_modules/.bin/eslint --config .ci/eslint.config.mjs assets
.ci/node_modules/.bin/tsc --checkJs --project .ci/tsconfig.json
node .ci/check_compatibility.mjs assets
