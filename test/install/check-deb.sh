#!/usr/bin/env bash
# check-deb.sh FILE.deb: installs the package, uses it with the checkout hidden, and removes it. It needs root.
source test/install/common.sh

! dpkg-query --status svag-lab >/dev/null 2>&1 || fail 'svag-lab is installed already, and this check would remove it'
trap 'dpkg --purge svag-lab >/dev/null; rm -rf "$scratch"' EXIT
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$(realpath "$1")" >/dev/null

entry=/usr/share/applications/svag-lab.desktop
desktop-file-validate $entry
for line in 'Name=SVAG Lab' 'Exec=/opt/svag-lab/svag-lab %U' 'Icon=svag-lab' 'MimeType=.*text/x-libsvm.*'; do
  grep -qx "$line" $entry || fail "the launcher entry lacks $line"
done
[[ -f /usr/share/icons/hicolor/256x256/apps/svag-lab.png ]] || fail 'the icon is missing'

# Each wrapper runs an installed program in a mount namespace of its own, where the checkout is an empty folder.
export CHECKOUT=$checkout
for program in svag svag-lab; do
  cat >"$scratch/$program" <<WRAPPER
#!/bin/sh
cd / && exec unshare --mount sh -c 'mount -t tmpfs none "\$CHECKOUT" && exec "\$@"' sh /usr/bin/$program "\$@"
WRAPPER
  chmod +x "$scratch/$program"
done

check_command "$scratch/svag"
SVAG_PACKAGED_APP=$scratch/svag-lab npx playwright test test/e2e/smoke.spec.ts
SVAG=/usr/bin/svag bash scripts/check-slurm.sh
echo 'The installed app works.'
