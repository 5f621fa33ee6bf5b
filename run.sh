#!/usr/bin/env bash
set -euo pipefail

usage() {
    cat <<'END'
Sets up what is missing on Debian or Ubuntu, as root or with sudo, and then:

  ./run.sh [shipwind run options]   solves the ULCS study at draft quality
  ./run.sh test [pytest arguments]  runs the tests
  ./run.sh setup [test] [lint]      does no more; the words add the tools for tests and linting

PYTHON names the interpreter for a new .venv.
END
}

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
venv=$root/.venv
# shellcheck source=scripts/debian.sh
source "$root/scripts/debian.sh"

# The gmsh wheel links these even without a screen.
GMSH_LIBRARIES=(libfontconfig1 libgl1 libglu1-mesa libgomp1 libx11-6 libxcursor1 libxext6
    libxfixes3 libxft2 libxinerama1 libxrender1)

has_no_gmsh_wheel() { [[ $(uname -sm) == "Linux aarch64" ]]; }

has_own_openfoam() {
    command -v simpleFoam >/dev/null && ! { is_installed openfoam &&
        [[ $(command -v simpleFoam) -ef /usr/bin/simpleFoam ]]; }
}

has_compiler() { [[ -n $(type -P cc gcc clang) ]]; }

is_usable_python() {
    "$1" -c 'import ensurepip, sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 13))' \
        2>/dev/null
}

find_python() {
    local python candidates=(python3 /usr/bin/python3 python3.13 python3.12 python3.11)
    [[ -z ${PYTHON:-} ]] || candidates=("$PYTHON")
    for python in "${candidates[@]}"; do
        if is_usable_python "$python"; then
            echo "$python"
            return
        fi
    done
    return 1
}

install_system_packages() {
    local packages=(libosmesa6)
    has_own_openfoam || packages+=(openfoam openmpi-bin)
    if has_no_gmsh_wheel; then packages+=(python3-gmsh); else packages+=("${GMSH_LIBRARIES[@]}"); fi
    venv_is_usable || find_python >/dev/null || packages+=(python3-venv)
    if [[ " $* " == *" test "* ]]; then
        command -v git >/dev/null || packages+=(git)
        [[ -n ${MODULESHOME:-} ]] || packages+=(environment-modules)
        has_compiler || packages+=(gcc)
        command -v chromium >/dev/null || packages+=(chromium)
    fi
    install_missing "${packages[@]}"
}

# A virtual environment holds absolute paths, so it does not survive a move of the checkout.
venv_is_usable() {
    [[ -x $venv/bin/python && -f $venv/made-for && $(<"$venv/made-for") == "$root" ]]
}

make_venv() {
    local python
    [[ ! -e $venv || -f $venv/made-for ]] ||
        fail "$venv was not made by run.sh. Move it away, or use it without run.sh."
    python=$(find_python) || fail "found no Python 3.11 to 3.13 with venv. Name one in PYTHON."
    say "making the virtual environment $venv"
    rm -rf "$venv"
    mkdir "$venv"
    : >"$venv/made-for"
    "$python" -m venv "$venv"
    echo "$root" >"$venv/made-for"
}

# Only this module is linked: Debian's other Python packages would shadow the pinned ones.
link_debian_gmsh() {
    local packages
    packages=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
    ln -sf "$(dpkg -L python3-gmsh | grep '/gmsh\.py$')" "$packages/gmsh.py"
}

install_python_packages() {
    local fingerprint part stale=false extras
    fingerprint=$(cat "$root/pyproject.toml" "$root/constraints.txt" | cksum)
    for part in base "$@"; do
        grep -qsxF "$fingerprint" "$venv/installed-$part" || stale=true
    done
    $stale || return 0
    extras=$(IFS=, && echo "${*:+[$*]}")
    say "installing shipwind$extras and its Python packages into $venv"
    (cd "$root" && "$venv/bin/python" -m pip install --quiet --disable-pip-version-check \
        --constraint constraints.txt --editable ".$extras" >&2) ||
        fail "could not install the Python packages. See pip's message above."
    if has_no_gmsh_wheel; then link_debian_gmsh; fi
    for part in base "$@"; do
        echo "$fingerprint" >"$venv/installed-$part"
    done
}

# Debian 13's OpenFOAM needs a small library, which shipwind builds when a trial shows the crash.
install_compiler_if_needed() {
    has_compiler || ! "$venv/bin/python" -c 'import sys
from shipwind.cases.trial import needs_remedy
sys.exit(not needs_remedy())' || install_missing gcc
}

set_up() {
    local extra
    for extra; do
        [[ $extra == test || $extra == lint ]] || fail "setup takes 'test' and 'lint', not '$extra'."
    done
    install_system_packages "$@"
    venv_is_usable || make_venv
    install_python_packages "$@"
    install_compiler_if_needed
    export PATH=$venv/bin:$PATH
}

case ${1:-} in
-h | --help | help) usage ;;
setup) set_up "${@:2}" ;;
test)
    set_up test
    cd "$root"
    exec pytest -m "not slurm" --numprocesses 2 --dist loadgroup "${@:2}"
    ;;
*)
    set_up
    exec shipwind run ulcs --quality draft "$@"
    ;;
esac
