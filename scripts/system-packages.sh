#!/bin/sh
# Installs the system packages that a step needs, or else names the line that does.
#   python PYTHON   a Python that can make a virtual environment
#   run             Pango and a font, for PDF sheets
#   cad             libGL, which Open CASCADE links to
#   test            those, and Chromium, PostgreSQL, poppler, git, a CJK font and OpenFOAM
set -eu
step=$1

has() { command -v "$1" >/dev/null 2>&1; }
has_font() { has fc-list && [ -n "$(fc-list "$1")" ]; }
has_library() { .venv/bin/python -c "import ctypes.util, sys; sys.exit(not ctypes.util.find_library('$1'))"; }

manager=none
for candidate in brew dnf apt-get; do
    if has $candidate; then manager=$candidate; fi
done

# need DEBIAN FEDORA HOMEBREW
packages=""
need() {
    case $manager in
        dnf) names=$2 ;;
        brew) names=$3 ;;
        *) names=$1 ;;
    esac
    packages="$packages${names:+ $names}"
}

if [ "$step" = python ]; then
    if ! "$2" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        echo "CycloneDesk needs Python 3.11 or later. Name one like this: make run PYTHON=python3.12" >&2
        exit 1
    fi
    "$2" -c 'import ensurepip' 2>/dev/null || need "$("$2" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')" python3-pip python
elif [ "$step" = cad ]; then
    has_library GL || need libgl1 mesa-libGL ""
else
    has_library pangoft2-1.0 || has pango-view || need "libpango-1.0-0 libpangoft2-1.0-0" pango pango
    has_library harfbuzz-subset || need libharfbuzz-subset0 harfbuzz ""
    has_font "Liberation Sans" || need "fontconfig fonts-liberation" liberation-sans-fonts ""
fi
if [ "$step" = test ]; then
    has_font :lang=zh-cn || need fonts-noto-cjk google-noto-sans-cjk-fonts ""
    has chromium || has chromium-browser || has google-chrome || need chromium chromium chromium
    has initdb || ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || need postgresql postgresql-server postgresql
    has pdftoppm || need poppler-utils poppler-utils poppler
    has simpleFoam || need openfoam "" ""
    has git || need git git git
fi
[ -n "$packages" ] || exit 0

case $manager in
    apt-get) line="apt-get install -y --no-install-recommends$packages" ;;
    dnf) line="dnf install -y$packages" ;;
    brew) line="brew install$packages" ;;
    none) line="" ;;
esac

# Never asks for a password: without the right to install, it only names the line.
install() {
    sudo=""
    if [ $manager != brew ] && [ "$(id -u)" != 0 ]; then
        sudo -n true 2>/dev/null || return 1
        sudo="sudo -n"
    fi
    echo "Installing$packages"
    if [ $manager = apt-get ]; then $sudo apt-get update -qq </dev/null || true; fi
    $sudo env DEBIAN_FRONTEND=noninteractive $line </dev/null
}
if [ -n "$line" ] && install; then exit 0; fi

case $manager in
    none) echo "Some system packages are missing. Debian calls them:$packages" >&2 ;;
    brew) printf 'Some system packages are missing. Install them with:\n\n  %s\n\n' "$line" >&2 ;;
    *) printf 'Some system packages are missing. Install them with:\n\n  sudo %s\n\n' "$line" >&2 ;;
esac
# The app runs without them, and only PDF sheets need them.
[ "$step" = run ]
