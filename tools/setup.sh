#!/bin/sh
# Installs the Debian packages that the make targets named need, as far as they are missing.
# With --libraries, it only prints those that the program and its tests link with.
set -eu

libraries="libc6-dev libgsl-dev libfftw3-dev libcsv-dev libxxhash-dev libarchive-dev zlib1g-dev libexpat1-dev
    libuchardet-dev libnlopt-dev libcmocka-dev"
if [ "${1:-}" = --libraries ]; then
    echo $libraries
    exit
fi

packages="gcc binutils $libraries"
command -v gnuplot >/dev/null || packages="$packages gnuplot-nox"
for target; do
    case $target in
    lint | format) packages="$packages clang-format clang-tidy libomp-dev" ;;
    fuzz) packages="$packages clang libclang-rt-dev libomp-dev" ;;
    deb) packages="$packages dpkg-dev" ;;
    test-install) packages="$packages dpkg-dev lintian man-db git" ;;
    test-portable) packages="$packages busybox-static libarchive-tools" ;;
    test-arm64) packages="$packages gcc-aarch64-linux-gnu qemu-user" ;;
    test-slurm) packages="$packages slurmctld slurmd slurm-client munge" ;;
    test-browser)
        packages="$packages chromium fonts-liberation poppler-utils"
        command -v npm >/dev/null || packages="$packages nodejs npm"
        ;;
    esac
done

if ! command -v apt-get >/dev/null; then
    echo "This system has no apt. Install its equivalents of these Debian packages, then run make without"
    echo "'setup':" $packages
    exit 1
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Ask an administrator to run: apt-get install$missing"
        exit 1
    fi
    as_root=sudo
fi
echo "Installing:$missing"
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
