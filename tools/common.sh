# What the tools share. It is sourced, and moves to the project's root.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# install_packages GROUP...: installs what is missing of those groups in tools/packages.txt.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so the packages of tools/packages.txt are up to you." >&2
        return
    fi
    local group package missing=() as_root=()
    for group in "$@"; do
        while read -r package; do
            if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
                missing+=("$package")
            fi
        done < <(awk -v group="$group" '$1 == group { for (i = 2; i <= NF; i++) print $i }' tools/packages.txt)
    done
    if ((${#missing[@]} == 0)); then
        return
    fi
    if ((EUID != 0)); then
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    if ! "${as_root[@]}" apt-get update -qq ||
        ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        exit 3
    fi
}

# Makes build/venv, with what Debian 12 does not package: tools/requirements.txt.
install_python() {
    install_packages python
    if ! cmp -s tools/requirements.txt build/venv/requirements.txt; then
        echo "Installing tools/requirements.txt into build/venv"
        /usr/bin/python3 -m venv --system-site-packages build/venv
        build/venv/bin/pip install --quiet --requirement tools/requirements.txt
        cp tools/requirements.txt build/venv/
    fi
}

# configure DIRECTORY [CMAKE OPTION...]
configure() {
    local directory=$1 generator=()
    shift
    if [[ ! -e $directory/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S . -B "$directory" "${generator[@]}" --log-level=WARNING "$@" >/dev/null
}

# build DIRECTORY [TARGET]
build() {
    cmake --build "$1" --parallel "$(nproc)" --target "${2:-all}"
}
