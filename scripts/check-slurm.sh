#!/usr/bin/env bash
# Checks `svag submit` on a real one-node Slurm. Build first, or set SVAG to an installed command.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$root/node_modules/.bin:$PATH exec bash "$root/scripts/with-slurm.sh" node "$root/test/cluster/slurm-check.ts"
