/* Studies from the two files that the CMSY++ script reads: one of catches, and one of settings by stock. */
#pragma once

#include "pipeline/base/text.h"

/* Whether the file's header is that of the settings, the "ID file". */
bool native_is_settings(const char *path);

/* Writes folder/<stock>/study.ini for each stock, and says so. */
MUST_USE bool native_write_studies(Arena *arena, const char *folder, const char *settings,
                                   const char *catches, Error *error);
