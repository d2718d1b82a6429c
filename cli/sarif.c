#include "sarif.h"

#include <stdio.h>
#include <stdlib.h>

#define SCHEMA \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

static json_t *object_with(const char *key, json_t *value) {
    json_t *o = json_object();
    json_object_set_new(o, key, value);
    return o;
}

static json_t *array_with(json_t *item) {
    json_t *array = json_array();
    json_array_append_new(array, item);
    return array;
}

/* SARIF reads braces as placeholders, and square brackets as links. */
static json_t *message_of(const char *text, const char *suffix) {
    char *escaped = allocate(2 * strlen(text) + strlen(suffix) + 1), *at = escaped;
    for (; *text; *at++ = *text++)
        if (*text == '{' || *text == '}')
            *at++ = *text;
        else if (*text == '[' || *text == ']')
            *at++ = '\\';
    memcpy(at, suffix, strlen(suffix) + 1);
    json_t *message = object_with("text", json_of_text(escaped));
    free(escaped);
    return message;
}

/* A relative reference of RFC 3986. */
static json_t *uri_of(const char *path) {
    enum { ESCAPE_SIZE = 3 };
    char *uri = allocate(ESCAPE_SIZE * strlen(path) + 1), *at = uri;
    for (; *path; path++) {
        bool is_letter = (*path | ' ') >= 'a' && (*path | ' ') <= 'z';
        if (is_letter || strchr("0123456789-._~/", *path))
            *at++ = *path;
        else
            at += snprintf(at, ESCAPE_SIZE + 1, "%%%02X", (unsigned char)*path);
    }
    *at = '\0';
    json_t *value = json_string(uri);
    free(uri);
    return value;
}

static json_t *location_of(const char *file, uint32_t line) {
    if (!file)
        return json_object();
    json_t *artifact = object_with("uri", uri_of(file));
    json_object_set_new(artifact, "uriBaseId", json_string("SRCROOT"));
    json_t *physical = object_with("artifactLocation", artifact);
    if (line)
        json_object_set_new(physical, "region", object_with("startLine", json_integer(line)));
    return object_with("physicalLocation", physical);
}

json_t *sarif_result(const sarif_rule *rule, const ptdb_finding *finding) {
    json_t *method = object_with("fullyQualifiedName", json_of_text(finding->method));
    json_object_set_new(method, "kind", json_string("function"));
    json_t *location = location_of(finding->file, finding->line);
    json_object_set_new(location, "logicalLocations", array_with(method));

    json_t *result = object_with("ruleId", json_string(rule->id));
    json_object_set_new(result, "ruleIndex", json_integer(0));
    json_object_set_new(result, "level", json_string(finding->undecided ? "note" : "warning"));
    json_object_set_new(result, "message",
                        message_of(finding->reason,
                                   finding->undecided ? " (undecided: the budget was spent)" : ""));
    json_object_set_new(result, "locations", array_with(location));
    if (finding->origin_file) {
        json_t *origin = location_of(finding->origin_file, finding->origin_line);
        json_object_set_new(origin, "message", message_of("It comes from here.", ""));
        json_object_set_new(result, "relatedLocations", array_with(origin));
    }
    json_object_set_new(result, "partialFingerprints",
                        object_with("ptdbFinding/v1", json_of_text(finding->id)));
    json_object_set_new(result, "properties",
                        object_with("undecided", json_boolean(finding->undecided)));
    return result;
}

void sarif_print_head(output *out, const sarif_rule *rule) {
    json_t *described = object_with("id", json_string(rule->id));
    json_object_set_new(described, "name", json_string(rule->name));
    json_object_set_new(described, "shortDescription", message_of(rule->description, ""));
    json_t *driver = object_with("name", json_string("ptdb"));
    json_object_set_new(driver, "version", json_string(PTDB_RELEASE));
    json_object_set_new(driver, "rules", array_with(described));
    output_text(out,
                "{\"$schema\": \"" SCHEMA "\", \"version\": \"2.1.0\", \"runs\": [{\"tool\": ");
    output_json(out, object_with("driver", driver));
    output_text(out, ", \"results\": ");
}

void sarif_print_tail(output *out) { output_text(out, "}]}\n"); }
