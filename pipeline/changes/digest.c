#include "pipeline/changes/digest.h"

Changes changes_digest(const Changes *changes, ChangeKind kind)
{
    const size_t most = kind == CHANGE_VERDICT || kind == CHANGE_SETUP ? 25 : 8;
    Changes digest = {.arena = changes->arena};
    size_t run = 0;
    const char *table = "";
    for (size_t i = 0; i <= changes->count; i++) {
        const Change *const change = i < changes->count ? &changes->items[i] : NULL;
        if (change && change->kind != kind)
            continue;
        if (!change || !text_equal(change->table, table)) {
            if (run > most)
                changes_add(
                    &digest,
                    (Change){kind, table, text_format(changes->arena, "and %zu more", run - most), "", ""});
            run = 0;
        }
        if (change && run++ < most)
            changes_add(&digest, *change);
        table = change ? change->table : table;
    }
    return digest;
}
