#include "command.h"
#include "json.h"
#include "report.h"
#include "version_name.h"

#include <time.h>

enum { WIDEST_ALIGNED_NAME = 32 };

static bool collect(void *versions, const ptdb_version *version) {
    json_array_append_new(versions, json_of_version(version));
    return true;
}

/* NULL when the member is null. */
static const char *member(const json_t *version, const char *key) {
    return json_string_value(json_object_get(version, key));
}

/* One pass from the newest suffices, since a parent is older than its children. */
static void keep_ancestry(json_t *versions, const char *name) {
    for (size_t i = json_array_size(versions); i--;) {
        const json_t *version = json_array_get(versions, i);
        if (name && !strcmp(member(version, "name"), name))
            name = member(version, "parent");
        else
            json_array_remove(versions, i);
    }
}

static void print_time(output *out, time_t seconds) {
    char text[sizeof "2000-01-01 00:00"];
    struct tm local;
    if (localtime_r(&seconds, &local) && strftime(text, sizeof text, "%Y-%m-%d %H:%M", &local))
        output_text(out, text);
}

static json_t *entry_points_of(const json_t *version) {
    json_t *all = json_array();
    json_array_extend(all, json_object_get(version, "mains"));
    json_array_extend(all, json_object_get(version, "entries"));
    return all;
}

static void print_new_entry_points(output *out, const json_t *version, const json_t *previous) {
    json_t *now = entry_points_of(version), *before = entry_points_of(previous);
    size_t count = json_equal(now, before) ? 0 : json_array_size(now);
    for (size_t i = 0; i < count; i++) {
        output_text(out, i ? ", " : "  [entry: ");
        output_printable(out, json_string_value(json_array_get(now, i)));
    }
    output_text(out, count ? "]" : "");
    json_decref(now);
    json_decref(before);
}

/* `previous` is the version on the line above, or NULL. */
static void print_version(output *out, const json_t *version, const json_t *previous,
                          size_t width) {
    const char *above = member(previous, "name");
    const char *name = member(version, "name"), *parent = member(version, "parent");
    const char *commit = member(version, "commit"), *subject = member(version, "subject");
    output_text(out, json_is_true(json_object_get(version, "current")) ? "* " : "  ");
    output_printable(out, name);
    output_format(out, "%*s  ", strlen(name) < width ? (int)(width - strlen(name)) : 0, "");
    print_time(out, json_integer_value(json_object_get(version, "recorded_at")));
    if (commit && strncmp(commit, name, strlen(name)) != 0)
        output_format(out, "  %.*s", SHORT_HASH_SIZE, commit);
    if (parent && above && strcmp(parent, above) != 0) {
        output_text(out, "  (from ");
        output_printable(out, parent);
        output_char(out, ')');
    }
    print_new_entry_points(out, version, previous);
    if (subject && *subject) {
        output_text(out, "  ");
        output_printable(out, subject);
    }
    output_char(out, '\n');
}

static void print_text(output *out, const json_t *versions) {
    size_t width = 0;
    for (size_t i = 0; i < json_array_size(versions); i++) {
        size_t size = strlen(member(json_array_get(versions, i), "name"));
        if (size > width && size <= WIDEST_ALIGNED_NAME)
            width = size;
    }
    for (size_t i = 0; i < json_array_size(versions); i++)
        print_version(out, json_array_get(versions, i), i ? json_array_get(versions, i - 1) : NULL,
                      width);
}

static void print_json(output *out, const json_t *versions) {
    json_stream stream = {.out = out};
    for (size_t i = 0; i < json_array_size(versions); i++)
        json_stream_add(&stream, json_incref(json_array_get(versions, i)));
    json_stream_end(&stream);
    output_char(out, '\n');
}

static exit_code run_log(const invocation *call) {
    json_t *versions = json_array();
    version_name last = {0};
    ptdb_status status = PTDB_OK;
    if (version_asked(call))
        status = version_name_find(&last, call->db, version_asked(call));
    if (status == PTDB_OK)
        status = ptdb_log(call->db, collect, versions);
    if (status == PTDB_OK) {
        if (last.name)
            keep_ancestry(versions, last.name);
        (call->style == FORMAT_JSON ? print_json : print_text)(call->out, versions);
    }
    version_name_free(&last);
    json_decref(versions);
    return conclude(call, status);
}

const command LOG_COMMAND = {
    .name = "log",
    .summary = "List the versions, oldest first",
    .usage = "ptdb log [--at V]",
    .details = "A star marks the current version. A version's parent is on the line above, unless\n"
               "'from' names another. With --at, only V and its ancestors are listed.\n"
               "Entry points are shown where they differ from those on the line above.\n",
    .options = OPTION(AT),
    .run = run_log,
};
