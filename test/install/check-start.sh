#!/usr/bin/env bash
# In a fresh clone of the last commit, `npm start` alone installs, builds and, having no display, serves.
source test/install/common.sh

git clone --quiet . "$scratch/clone"
cd "$scratch/clone"
check_serving npm start
grep 'so here is the browser version' "$scratch/serve.log" || fail 'npm start did not say why it serves'
echo 'npm start works on a fresh clone.'
