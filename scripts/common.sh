# shellcheck shell=bash
# Shared by the scripts here and in .ci. All chatter goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${KITBOUND_BUILD_DIR:-$root/build}
cores=$(getconf _NPROCESSORS_ONLN)
if command -v nproc >/dev/null; then
    cores=$(nproc)
fi

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        sudo "$@"
    fi
}

# Installs those of the Debian packages that are missing. Elsewhere it lists them, before the first
# build, and leaves it to CMake to find them.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        [[ -x $build/kitbound ]] || echo "kitbound needs the equivalents of these Debian packages: $*" >&2
        return
    fi
    local known package missing=()
    known=$(dpkg-query --show --showformat=' ${Package}:${db:Status-Status}' "$@" 2>/dev/null) || true
    for package in "$@"; do
        [[ $known == *" $package:installed"* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)) && ! command -v sudo >/dev/null; then
        echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
    echo "Installing missing packages: ${missing[*]}" >&2
    as_root apt-get update -qq >&2 </dev/null
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2 </dev/null
}

need_build_packages() {
    need_packages gcc libc6-dev make cmake pkg-config libhwloc-dev libcsv-dev libjansson-dev \
        libunistring-dev libexpat1-dev libminizip-dev libinih-dev zlib1g-dev libxlsxwriter-dev
}

need_mpi_packages() {
    need_packages libopenmpi-dev openmpi-bin
}

# need_environment DIRECTORY REQUIREMENTS_FILE: a virtual environment of Python's.
need_environment() {
    [[ -x $1/bin/pip ]] || python3 -m venv "$1"
    "$1/bin/pip" install --quiet --disable-pip-version-check -r "$2" >&2
}

# commit_everything DIRECTORY: makes it a git repository.
commit_everything() {
    git -C "$1" init --quiet --initial-branch=main
    git -C "$1" add --all
    git -C "$1" -c user.name=kitbound -c user.email= commit --quiet --message="Source archive"
}

# configure DIRECTORY [CMAKE_OPTION...]
configure() {
    cmake -S "$root" -B "$1" -DCMAKE_TARGET_MESSAGES=OFF --log-level=WARNING "${@:2}" >&2 </dev/null
}

# compile DIRECTORY TARGET
compile() {
    cmake --build "$1" --target "$2" --parallel "$cores" >&2 </dev/null
}

# run_tests DIRECTORY [CTEST_OPTION...]
run_tests() {
    ctest --test-dir "$1" --parallel "$cores" --output-on-failure --no-tests=error --timeout 600 "${@:2}"
    # CTest counts a whole suite as one test, and keeps the suite's own count in its log.
    sed -En '/Synthesis: |^Ran [0-9]+ tests? |^Done [0-9]+ runs |^[0-9]+ passed/p' "$1/Testing/Temporary/LastTest.log"
}
