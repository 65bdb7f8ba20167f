#include "pipeline/input/records/packed.h"

#include "pipeline/base/arena.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum {
    PIECE = 1 << 16,
    TAR_MARK = 257,
    MOST_FILTERS = 4,
    MOST_MEMBERS = 20000
};

struct Packed {
    Arena arena;
    struct archive *archive;
    gzFile gzip;     /* read with zlib, since libarchive does not test its checksum */
    locale_t locale; /* in which libarchive gives names as UTF-8 */
    int descriptor;
    off_t at;
    size_t members;
    bool opened, locked;
    char piece[PIECE];
};

Packing packing_of(const char *start, size_t length)
{
    if (length >= 4 && (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "PK\5\6", 4) == 0))
        return PACKING_ZIP;
    if ((length >= 2 && memcmp(start, "\x1F\x8B", 2) == 0) ||
        (length >= 6 && memcmp(start, "\3757zXZ", 6) == 0) ||
        (length >= 10 && memcmp(start, "BZh", 3) == 0 && memcmp(start + 4, "1AY&SY", 6) == 0))
        return PACKING_COMPRESSED;
    return length > TAR_MARK + 8 && memcmp(start + TAR_MARK, "ustar", 5) == 0 && memchr(start, 0, TAR_MARK)
               ? PACKING_TAR
               : PACKING_NONE;
}

static la_ssize_t on_read(__attribute__((unused)) struct archive *archive, void *data, const void **bytes)
{
    Packed *const packed = data;
    const ssize_t got = pread(packed->descriptor, packed->piece, PIECE, packed->at);
    packed->at += got > 0 ? got : 0;
    *bytes = packed->piece;
    return got;
}

static la_int64_t on_seek(__attribute__((unused)) struct archive *archive, void *data, la_int64_t offset,
                          int whence)
{
    Packed *const packed = data;
    struct stat status;
    if (fstat(packed->descriptor, &status) != 0)
        return ARCHIVE_FATAL;
    const off_t from = whence == SEEK_END ? status.st_size : whence == SEEK_CUR ? packed->at : 0;
    if (offset < -from || offset > status.st_size - from)
        return ARCHIVE_FATAL;
    packed->at = from + offset;
    return packed->at;
}

/* Only filters that libarchive has built in are named, since for others it would start programs. */
Packed *packed_open(FILE *stream, Packing packing)
{
    Arena arena = {0};
    Packed *const packed = NEW(&arena, Packed, 1);
    packed->arena = arena;
    packed->descriptor = fileno(stream);
    if (packing == PACKING_COMPRESSED && pread(packed->descriptor, packed->piece, 1, 0) == 1 &&
        packed->piece[0] == '\x1F') {
        packed->gzip = gzdopen(fcntl(packed->descriptor, F_DUPFD_CLOEXEC, 0), "rb");
        packed->opened = lseek(packed->descriptor, 0, SEEK_SET) == 0 && packed->gzip;
        return packed;
    }
    packed->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    struct archive *const archive = packed->archive = archive_read_new();
    if (!archive)
        return packed;
    if (packing == PACKING_COMPRESSED) {

        archive_read_support_filter_bzip2(archive);
        archive_read_support_filter_xz(archive);
        archive_read_support_format_raw(archive);
    } else if (packing == PACKING_TAR) {
        archive_read_support_format_tar(archive);
    } else {
        archive_read_support_format_zip_seekable(archive);
    }
    archive_read_set_read_callback(archive, on_read);
    archive_read_set_seek_callback(archive, on_seek);
    archive_read_set_callback_data(archive, packed);
    packed->opened = archive_read_open1(archive) == ARCHIVE_OK &&
                     archive_filter_count(archive) <= MOST_FILTERS &&
                     (archive_filter_count(archive) > 1) == (packing == PACKING_COMPRESSED);
    return packed;
}

static ReadStep next_file(Packed *packed, const char **name, size_t *size)
{
    while (packed->opened && packed->members++ < MOST_MEMBERS) {
        struct archive_entry *entry = NULL;
        const int status = archive_read_next_header(packed->archive, &entry);
        if (status == ARCHIVE_EOF)
            return STEP_END;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
            break;
        if (archive_entry_filetype(entry) != AE_IFREG)
            continue;
        *name = archive_entry_pathname(entry) ? archive_entry_pathname(entry) : "";
        *size = (size_t)archive_entry_size(entry);
        packed->locked = archive_entry_is_encrypted(entry);
        return STEP_MORE;
    }
    return STEP_FAILED;
}

ReadStep packed_next(Packed *packed, const char **name, size_t *size)
{
    if (packed->gzip) {
        *name = "";
        *size = 0;
        return !packed->opened ? STEP_FAILED : packed->members++ ? STEP_END : STEP_MORE;
    }
    locale_t before = uselocale(packed->locale);
    const ReadStep step = next_file(packed, name, size);
    uselocale(before);
    return step;
}

ReadStep packed_find(Packed *packed, const char *name, size_t *size)
{
    const char *found = NULL;
    ReadStep step = packed_next(packed, &found, size);
    while (step == STEP_MORE && strcasecmp(found + (*found == '/'), name) != 0)
        step = packed_next(packed, &found, size);
    return step;
}

ssize_t packed_read(Packed *packed, void *buffer, size_t size)
{
    if (packed->gzip) {
        int trouble = Z_OK;
        const int got = gzread(packed->gzip, buffer, (unsigned)size);
        gzerror(packed->gzip, &trouble);
        return trouble == Z_OK ? got : -1;
    }
    return packed->locked ? -1 : archive_read_data(packed->archive, buffer, size);
}

const char *packed_trouble(const Packed *packed)
{
    return packed->locked ? "has a password. Unpack it first"
           : packed->members > MOST_MEMBERS
               ? "holds more than the limit of 20,000 files. Unpack the one to read"
               : "is damaged or cut short. Save or download it again";
}

void packed_close(Packed *packed)
{
    if (!packed)
        return;
    archive_read_free(packed->archive);
    if (packed->gzip)
        gzclose(packed->gzip);
    if (packed->locale)
        freelocale(packed->locale);
    Arena arena = packed->arena;
    arena_free(&arena);
}

FILE *scratch_open(void)
{
    const char *const folder = getenv("TMPDIR");
    int descriptor = open(folder && *folder ? folder : "/tmp", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (descriptor < 0)
        descriptor = memfd_create("esox", MFD_CLOEXEC);
    return descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
}

bool scratch_fail(const char *path, Error *error)
{
    return FAIL_AT(error, path, 0, "cannot be unpacked: %s. Set TMPDIR to a folder with room.",
                   strerror(errno));
}
