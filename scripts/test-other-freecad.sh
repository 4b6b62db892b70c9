#!/usr/bin/env bash
# Runs the tests on the FreeCAD version that this machine lacks: 1.0 (Debian 13) from Debian 12,
# 0.20.2 (Debian 12) from Debian 13. Arguments go to pytest. See docs/measuring.md.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${INDEXDRIVE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/indexdrive}
packages=(freecad python3-numpy python3-venv ca-certificates git)
packages+=(xvfb xauth libgl1-mesa-dri fonts-noto-cjk) # For the GUI.
packages+=(python3-jsonschema python3-matplotlib python3-openpyxl) # For FreeCAD's own Python.

case $(. /etc/os-release && echo "${VERSION_CODENAME:-}") in
    bookworm) suite=trixie ;;
    trixie) suite=bookworm ;;
    *) echo "This script needs Debian 12 or 13." >&2; exit 2 ;;
esac
root=$cache/$suite

if [ "$(id -u)" != 0 ]; then
    exec sudo env INDEXDRIVE_CACHE="$cache" bash "${BASH_SOURCE[0]}" "$@"
fi
# In a mount namespace of our own, the mounts below end with this script, however it ends.
if [ -z "${INDEXDRIVE_UNSHARED:-}" ]; then
    INDEXDRIVE_UNSHARED=1 exec unshare --mount bash "${BASH_SOURCE[0]}" "$@"
fi

inside() {
    chroot "$root" env -i -C /src HOME=/root LANG=C.UTF-8 CI=true PYTHONDONTWRITEBYTECODE=1 \
        PATH=/venv/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "${network[@]}" "$@"
}

# Runs a command unless it has already succeeded with the same description.
once() {
    local stamp=$root/.done-$1 description=$2
    shift 2
    if [ "$(cat "$stamp" 2>/dev/null)" != "$description" ]; then
        "$@"
        echo "$description" >"$stamp"
    fi
}

bootstrap() {
    if ! command -v debootstrap >/dev/null; then
        apt-get update
        apt-get install -y debootstrap
    fi
    local mirror
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    rm -rf --one-file-system "$root"
    debootstrap --variant=minbase "$suite" "$root" ${mirror:+"$mirror"}
}

install_packages() {
    inside apt-get update
    inside apt-get install -y --no-install-recommends "${packages[@]}"
    inside apt-get clean
}

install_project() {
    inside /usr/bin/python3 -m venv /venv
    inside pip install --quiet --editable '.[dev]'
}

mkdir -p "$cache"
exec 9>"$root.lock"
flock 9
once bootstrap "$suite" bootstrap

mkdir -p "$root/src"
mount -t proc proc "$root/proc" # FreeCAD crashes without it.
mount --rbind /dev "$root/dev"
mount --bind -o ro "$checkout" "$root/src"

# Reach package servers the way this machine does.
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
mapfile -t network < <(env | grep -iE '^(https?_proxy|no_proxy|PIP_INDEX_URL)=' || true)
if [ -f /etc/ssl/certs/ca-certificates.crt ]; then
    cp -L /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"
    network+=(PIP_CERT=/etc/host-certificates.crt)
fi

once packages "${packages[*]}" install_packages
once project "$(sha256sum <"$checkout/pyproject.toml")" install_project
exec 9>&-

[ $# -gt 0 ] || set -- tests/freecad_workbench
inside HYPOTHESIS_STORAGE_DIRECTORY=/tmp/hypothesis pytest -p no:cacheprovider "$@"
