# Sourced by test-windows.sh. Sets up a Japanese Windows under Wine, and `windows` to run things in it.
# What is slow to make and does not depend on our source is kept in the cache.

cache=${INDEXDRIVE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/indexdrive}/windows
python_version=$(sed -n 's/^VERSION = "\([0-9.]*\)".*/\1/p' scripts/windows_python.py)
# pip judges conditions by this machine, so what only Windows needs is named.
# Newer numpy and rpds-py call functions that Wine lacks.
libraries=(pywin32 colorama typing_extensions pytest hypothesis polib numpy==1.26.4 rpds-py==0.18.0)

export WINEPREFIX=$cache/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
unset DISPLAY WAYLAND_DISPLAY PYTHONDONTWRITEBYTECODE PYTHONUTF8 PYTHONIOENCODING PYTHONPATH
export XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-$cache} # Wine 10 complains without one.
python_home="$WINEPREFIX/drive_c/設計 部/Python"

in_japanese() { LOCPATH=$cache/locale LC_ALL=ja_JP.UTF-8 "$@"; }

# Windows' Python cannot use Linux files as its standard streams, but it can use pipes.
windows() { : | in_japanese wine "$@" 2>&1 | iconv -c -f cp932 -t utf-8; }
windows_python() { windows "$python_home/python.exe" "$@"; }
windows_path() { echo "Z:${1//\//\\}"; }

pip_download() {
    local output
    output=$(.venv/bin/python -m pip download --quiet "$@" 2>&1) || { echo "$output" >&2; return 1; }
}

fetch_python() {
    rm -rf "$cache/python"
    .venv/bin/python scripts/windows_python.py "$cache/python"
}

fetch_wheels() {
    rm -rf "$cache/wheels"
    pip_download --only-binary :all: --platform win_amd64 --python-version "$python_version" -d "$cache/wheels" \
        "$work"/indexdrive-*.whl pip "${libraries[@]}"
    rm "$cache"/wheels/indexdrive-*.whl
}

# Wine's services outlive the program that starts them, and would keep its pipe open.
start_wine() {
    mkdir -p "$WINEPREFIX"
    in_japanese wineserver --persistent </dev/null >/dev/null 2>&1 9>&-
    in_japanese wine wineboot </dev/null >/dev/null 2>&1 9>&-
    in_japanese wine winecfg -v win10 </dev/null >/dev/null 2>&1 9>&-
    in_japanese wine net start rpcss </dev/null >/dev/null 2>&1 9>&- || true
}

# It ends only the programs of our own prefix.
stop_wine() { wineserver --kill 2>/dev/null && wineserver --wait || true; }

# Windows' own pip installs, so that each file lies where a user's would.
windows_pip() {
    local pip=("$cache"/wheels/pip-*.whl)
    PIP_CONFIG_FILE=nul windows_python "$(windows_path "${pip[0]}")\\pip" --isolated install --quiet \
        --no-index --no-compile --no-warn-script-location --disable-pip-version-check \
        --find-links "$(windows_path "$cache/wheels")" "$@"
}

make_locale() {
    mkdir -p "$cache/locale"
    localedef -i ja_JP -f UTF-8 "$cache/locale/ja_JP.UTF-8"
}

install_python() {
    rm -rf "$python_home"
    mkdir -p "${python_home%/*}"
    cp -r "$cache/python" "$python_home"
    windows_pip "$1" "${libraries[@]}"
}

# Runs a command unless it has already succeeded with the same description.
once() {
    local stamp=$cache/$1 description=$2
    shift 2
    if [[ $(cat "$stamp" 2>/dev/null) != "$description" ]]; then
        echo "Setting up Windows: $1 ..." >&2
        rm -f "$stamp"
        "$@"
        mkdir -p "${stamp%/*}"
        echo "$description" >"$stamp"
    fi
}

remove_prefix() { rm -rf "$WINEPREFIX"; }

set_up_windows() {
    mkdir -p "$cache"
    exec 9>"$cache.lock"
    flock 9
    work=$(mktemp -d)
    trap 'stop_wine; rm -rf "$work"' EXIT
    stop_wine
    .venv/bin/python -m hatchling build -t wheel -d "$work" >/dev/null 2>&1
    local project needs python
    project=$(windows_path "$(echo "$work"/indexdrive-*.whl)")
    python=$(cksum <scripts/windows_python.py)
    needs="$python_version ${libraries[*]} $(sed -n '/^dependencies/,/^]/p' pyproject.toml)"
    once locale/done "$(localedef --version)" make_locale
    once python-done "$python" fetch_python
    once wheels/done "$needs" fetch_wheels
    once prefix/done "$(wine --version)" remove_prefix
    start_wine
    once prefix/python-done "$python $needs" install_python "$project"
    windows_pip --force-reinstall --no-deps "$project"
}
