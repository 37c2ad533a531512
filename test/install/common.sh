# Shared by the checks of an installed SVAG Lab. They run from the project's root, after `npm run build`.
set -euo pipefail
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export SVAG_HOME=$scratch/home

cat >"$scratch/sweep.yaml" <<'YAML'
name: installed
problem: { kind: linear, dataset: heart_scale, loss: logistic, l2: 0.001 }
seeds: 3
epochs: 5
YAML
cp resources/examples/heart_scale "$scratch/"
node out/svag.js run "$scratch/sweep.yaml" --db "$scratch/local.db" >/dev/null
node out/svag.js export 1 --format csv --db "$scratch/local.db" --out "$scratch/local.csv" >/dev/null 2>&1

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# check_command SVAG…: it sweeps, finds the sweep again, gets the checkout's bits, draws, and serves when run bare.
check_command() {
  rm -rf "$SVAG_HOME"
  "$@" run "$scratch/sweep.yaml"
  "$@" list --json | grep '"runsDone": 12' >/dev/null || fail 'the sweep is not listed'
  "$@" export 1 --format csv | cmp - "$scratch/local.csv" || fail "the results differ from the checkout's"
  "$@" export 1 --format pdf --out "$scratch/figure.pdf"
  [[ $(head -c 4 "$scratch/figure.pdf") == %PDF ]] || fail 'the PDF export is no PDF'
  "$@" export 1 --dpi 72 --out "$scratch/figure.png"
  [[ $(head -c 4 "$scratch/figure.png" | tail -c 3) == PNG ]] || fail 'the PNG export is no PNG'
  check_serving "$@"
}

# check_serving COMMAND…: without a display it prints an address, where the interface is.
check_serving() {
  local address='' server
  : >"$scratch/serve.log"
  DISPLAY='' WAYLAND_DISPLAY='' timeout 300 "$@" >"$scratch/serve.log" 2>&1 &
  server=$!
  while [[ -z $address ]] && kill -0 $server 2>/dev/null; do
    sleep 0.2
    address=$(grep -o 'http://127[^ ]*' "$scratch/serve.log" || true)
  done
  local page
  page=$(curl --silent --noproxy '*' "$address" || true)
  kill $server 2>/dev/null || true
  wait $server || true
  [[ $page == *'<div id="app">'* ]] || fail "no interface was served: $(cat "$scratch/serve.log")"
}
