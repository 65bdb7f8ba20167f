#!/bin/sh
# Installs Esox from the package named and from a clone, and uses each outside the checkout.
set -u
. tests/system/checks.sh
trap 'rm -rf "$scratch"' EXIT
package=$1
usr=$scratch/package/usr

# example_runs PREFIX [OPTION...]
example_runs() {
    PATH=$1/bin:$PATH
    shift
    cd "$(mktemp -d "$scratch/user-XXXXXX")" && esox init --example lagoons && esox run lagoons/study.ini "$@" &&
        grep -q 'What drives it?' lagoons/results/report.html
}

dependencies_resolve() {
    apt-get install --simulate --no-install-recommends "$(realpath "$package")" | grep -q '^Inst esox'
}

manual_page_is_whole() {
    page=$(MANWIDTH=200 LC_ALL=C man -M "$usr/share/man" esox) || return 1
    for word in $("$usr/bin/esox" help | sed -n 's/^  esox \([a-z-]*\).*/\1/p; s/^        \(-[a-z-]*\).*/\1/p'); do
        echo "$page" | grep -qE -- "^ +(-[a-z-]+, )*$word([ ,[]|$)" || { echo "no entry for $word" && return 1; }
    done
}

# completes EXPECTED WORD...
completes() {
    expected=$1
    shift
    offered=$(PATH=$usr/bin:$PATH bash -O extglob -c '. "$0"; COMP_WORDS=(esox "$@"); COMP_CWORD=$#; _esox esox; echo "${COMPREPLY[*]}"' \
        "$usr/share/bash-completion/completions/esox" "$@")
    echo "$offered"
    [ "$offered" = "$expected" ]
}

clone_installs() {
    git clone -q "file://$PWD" "$scratch/clone" &&
        make -C "$scratch/clone" install PREFIX="$scratch/my prefix" CFLAGS=-O0 && rm -rf "$scratch/clone"
}

check "lintian finds nothing" lintian --allow-root --fail-on error,warning "$package"
check "apt can install the package" dependencies_resolve
check "the package unpacks" dpkg-deb -x "$package" "$scratch/package"
check "the example runs from the package" example_runs "$usr"
check "the manual page has every command and option" manual_page_is_whole
check "commands complete" completes "read run" r
check "options complete" completes "--no-figures" run --no
check "stages complete" completes "simplex" run study.ini sim
check "examples complete" completes "kilka" init new --example = k
check "all of them" completes "lagoons coast kilka anzali" init new --example =
check "a clone installs" clone_installs
check "the example runs from the clone's installation" example_runs "$scratch/my prefix" --no-figures
summary
