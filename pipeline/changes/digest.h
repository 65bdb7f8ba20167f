/* Changes cut down to what a reader can take in. */
#pragma once

#include "pipeline/changes/changes.h"

/* Those of one kind, as lines to show: a table with many has its first few, and then one that counts the
 * rest. */
Changes changes_digest(const Changes *changes, ChangeKind kind);
