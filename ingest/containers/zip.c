#include "ingest/containers/zip.h"

#include "common/files.h"
#include "solver/names.h"

enum { END_SIZE = 22, LOCATOR_SIZE = 20, END64_SIZE = 56, ENTRY_SIZE = 46, LOCAL_SIZE = 30 };
enum { LONGEST_COMMENT = 65535, STORED = 0, DEFLATED = 8, ENCRYPTED = 1, ZIP64_EXTRA = 1 };

static _Noreturn void malformed(job *j, const zip_archive *zip, const char *cause) {
    fail(j, PTDB_BAD_INPUT, "%s: malformed archive: %s", zip->path, cause);
}

static bool has_record(str bytes, uint64_t at, size_t size, const char *magic) {
    return at <= bytes.size && size <= bytes.size - at && !memcmp(bytes.at + at, magic, 4);
}

/* bytes.size when there is none. */
static size_t end_record_at(str bytes) {
    for (size_t back = END_SIZE; back <= bytes.size && back <= END_SIZE + LONGEST_COMMENT; back++) {
        size_t at = bytes.size - back;
        if (has_record(bytes, at, END_SIZE, "PK\5\6") &&
            little_endian(bytes.at + at + 20, 2) <= back - END_SIZE)
            return at;
    }
    return bytes.size;
}

bool zip_resembles(str bytes) {
    return str_starts(bytes, STR("PK\3\4")) || end_record_at(bytes) < bytes.size;
}

static size_t find_end(job *j, const zip_archive *zip) {
    size_t at = end_record_at(zip->bytes);
    if (at < zip->bytes.size)
        return at;
    if (zip_resembles(zip->bytes))
        malformed(j, zip, "it is truncated, for its directory is missing");
    fail(j, PTDB_BAD_INPUT, "%s: not a jar or zip archive, a class file or a directory of classes",
         zip->path);
}

/* The directory ends where its end record starts. Comparing that with the offset that the record
 * claims gives the length of whatever precedes the archive. */
static uint64_t find_directory(job *j, zip_archive *zip) {
    size_t end = find_end(j, zip);
    const char *record = zip->bytes.at + end;
    uint64_t count = little_endian(record + 10, 2), size = little_endian(record + 12, 4),
             offset = little_endian(record + 16, 4);
    if (end >= LOCATOR_SIZE + END64_SIZE &&
        has_record(zip->bytes, end - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7")) {
        end -= LOCATOR_SIZE + END64_SIZE;
        if (!has_record(zip->bytes, end, END64_SIZE, "PK\6\6"))
            malformed(j, zip, "its zip64 record is missing");
        record = zip->bytes.at + end;
        count = little_endian(record + 32, 8);
        size = little_endian(record + 40, 8);
        offset = little_endian(record + 48, 8);
    }
    if (size > end || offset > end - size)
        malformed(j, zip, "its directory lies outside the file");
    zip->directory = str_slice(zip->bytes, end - size, end);
    zip->bytes = str_from(zip->bytes, end - size - offset);
    return count;
}

static void read_zip64_extra(str extra, zip_entry *entry) {
    while (extra.size >= 4) {
        size_t size = little_endian(extra.at + 2, 2);
        if (size > extra.size - 4)
            return;
        uint64_t *const wide[] = {&entry->size, &entry->packed_size, &entry->offset};
        for (size_t i = 0, at = 0; little_endian(extra.at, 2) == ZIP64_EXTRA && i < COUNT_OF(wide);
             i++)
            if (*wide[i] == UINT32_MAX && at + 8 <= size) {
                *wide[i] = little_endian(extra.at + 4 + at, 8);
                at += 8;
            }
        extra = str_from(extra, 4 + size);
    }
}

zip_archive *zip_open(job *j, const char *path) { return zip_of_bytes(j, path, file_map(j, path)); }

zip_archive *zip_of_bytes(job *j, const char *path, str bytes) {
    zip_archive *zip = NEW(j, zip_archive);
    *zip = (zip_archive){.path = path, .bytes = bytes};
    uint64_t count = find_directory(j, zip);
    for (str rest = zip->directory; rest.size;) {
        if (!has_record(rest, 0, ENTRY_SIZE, "PK\1\2"))
            malformed(j, zip, "an entry of its directory is damaged");
        const char *at = rest.at;
        size_t name_end = ENTRY_SIZE + little_endian(at + 28, 2),
               extra_end = name_end + little_endian(at + 30, 2);
        size_t end = extra_end + little_endian(at + 32, 2);
        if (end > rest.size)
            malformed(j, zip, "an entry runs past its directory");
        zip_entry entry = {.name = str_slice(rest, ENTRY_SIZE, name_end),
                           .flags = (uint16_t)little_endian(at + 8, 2),
                           .method = (uint16_t)little_endian(at + 10, 2),
                           .crc = (uint32_t)little_endian(at + 16, 4),
                           .packed_size = little_endian(at + 20, 4),
                           .size = little_endian(at + 24, 4),
                           .offset = little_endian(at + 42, 4)};
        read_zip64_extra(str_slice(rest, name_end, extra_end), &entry);
        vec_push(j, &zip->entries, entry);
        rest = str_from(rest, end);
    }
    /* Old writers let the 16-bit count wrap, so only too few entries is an error. */
    if (zip->entries.count < count)
        malformed(j, zip, "its directory has fewer entries than it claims");
    return zip;
}

static _Noreturn void bad_entry(job *j, const zip_archive *zip, const zip_entry *entry,
                                const char *cause) {
    malformed(j, zip, text_format(j, "%s %s", text_display(j, entry->name), cause));
}

str zip_read(codec *c, const zip_archive *zip, const zip_entry *entry, char *out) {
    if (!has_record(zip->bytes, entry->offset, LOCAL_SIZE, "PK\3\4"))
        bad_entry(c->job, zip, entry, "is not where the directory says");
    str rest = str_from(zip->bytes, entry->offset);
    size_t start = LOCAL_SIZE + little_endian(rest.at + 26, 2) + little_endian(rest.at + 28, 2);
    if (start > rest.size || entry->packed_size > rest.size - start)
        bad_entry(c->job, zip, entry, "is truncated");
    if (entry->flags & ENCRYPTED || (entry->method != STORED && entry->method != DEFLATED))
        bad_entry(c->job, zip, entry, "is encrypted, or not compressed with deflate");
    str packed = str_slice(rest, start, start + entry->packed_size);
    if (entry->method == DEFLATED ? !inflate_raw(c, packed, out, entry->size)
                                  : packed.size != entry->size)
        bad_entry(c->job, zip, entry, "is corrupt");
    if (entry->method == STORED)
        memcpy(out, packed.at, packed.size);
    if (crc32_of((str){out, entry->size}) != entry->crc)
        bad_entry(c->job, zip, entry, "fails its CRC check");
    return entry->method == DEFLATED ? packed : (str){0};
}
