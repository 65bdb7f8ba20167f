#!/bin/sh
# Fails on an include that crosses the steps under stages/, or that runs from pipeline/ into them.
set -eu
cd "${1:-.}"

grep -rnE '^\s*#\s*include\s*["<](stages/|tests/|[^">]*\.\./)' pipeline stages --include='*.[ch]' | awk -F '["<>]' '
    {
        split($1, from, "/")
        split($2, to, "/")
        in_list = from[1] == "stages" && from[2] ~ /:/
        may = from[1] == "stages" && to[1] == "stages" && $2 !~ /\.\.\// &&
            (in_list || to[2] == from[2] || to[2] == "common")
        if (!may) {
            print $0 ": a step includes only pipeline/, stages/common/ and itself, and pipeline/ no step"
            faults++
        }
    }
    END { exit faults > 0 }'
