#!/bin/sh
# Runs the cmocka programs named, side by side, shows the output of those that fail, and counts the tests.
# EMULATOR is a command to run each with.
set -u
# Programs that run side by side must not spin while their threads wait.
export OMP_WAIT_POLICY=passive

printf '%s\n' "$@" | xargs -P "$(nproc)" -I {} sh -c \
    'start=$(date +%s); ${EMULATOR:-} "$1" >"$1.log" 2>&1; echo $? $(($(date +%s) - start)) >"$1.status"' sh {}

passed=0
failed=0
for program; do
    good=$(grep -c '^\[       OK \]' "$program.log")
    started=$(grep -c '^\[ RUN      \]' "$program.log")
    passed=$((passed + good))
    read -r status seconds <"$program.status"
    if [ "$status" = 0 ] && [ "$good" -gt 0 ]; then
        echo "ok   ${program##*/tests/} ($good in $seconds s)"
    else
        cat "$program.log"
        echo "FAIL ${program##*/tests/}"
        failed=$((failed + (started > good ? started - good : 1)))
    fi
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ] && [ "$passed" -gt 0 ]
