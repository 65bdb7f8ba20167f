#pragma once

#define ESOX_VERSION "0.2.0"

/* Of result folders. It rises only if an earlier Esox could no longer use them, and every later one reads
 * them. */
enum {
    ESOX_FORMAT = 1
};
