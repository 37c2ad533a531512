#!/usr/bin/env bash
# Installs the tarball, and the last commit by its git URL, into empty projects, with the `node` on the PATH.
source test/install/common.sh

tarball=$scratch/$(npm pack --silent --pack-destination "$scratch")
git clone --quiet . "$scratch/repository"

for source in "$tarball" "git+file://$scratch/repository"; do
  echo "== npm install ${source#*"$scratch/"} on Node $(node --version)"
  project=$(mktemp -d "$scratch/project.XXXX")
  cd "$project"
  echo '{ "type": "module", "scripts": { "which-node": "node --version" } }' >package.json
  npm install --loglevel=error --prefer-offline "$source"

  check_command node_modules/.bin/svag
  [[ $(npm run --silent which-node) == $(node --version) ]] || fail "the project's own Node was replaced"
  [[ -s node_modules/svag-lab/out/THIRD-PARTY-NOTICES.txt ]] || fail 'the licence notices are missing'

  cp "$checkout/test/install/use-library.ts" .
  "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2023 use-library.ts
  node use-library.js "$scratch"
done
echo 'Both npm installs work.'
