#include "command.h"
#include "diff_text.h"
#include "rows.h"
#include "version_name.h"

typedef struct {
    const invocation *call;
    bool any;
    diff_text text;
    json_stream changes;
} diff_printer;

static json_t *json_of_change(const ptdb_change *change) {
    json_t *o = json_object();
    json_object_set_new(o, "change", json_string(change->added ? "+" : "-"));
    json_object_set_new(o, "relation", json_string(relation_name(change->row.relation)));
    json_object_set_new(o, "row", json_of_row(&change->row, &(ptdb_export_options){0}));
    json_object_set_new(o, "class", json_of_text(change->class_name));
    json_object_set_new(o, "method", json_of_text(change->method));
    json_object_set_new(o, "file", json_of_text(change->file));
    json_object_set_new(o, "line", json_of_line(change->line));
    return o;
}

static bool print_change(void *data, const ptdb_change *change) {
    diff_printer *p = data;
    output *out = p->call->out;
    p->any = true;
    switch (p->call->style) {
    case FORMAT_SARIF:
    case FORMAT_TEXT:
        diff_text_add(&p->text, change);
        break;
    case FORMAT_JSON:
        json_stream_add(&p->changes, json_of_change(change));
        break;
    case FORMAT_TSV:
        output_text(out, change->added ? "+\t" : "-\t");
        output_text(out, relation_name(change->row.relation));
        output_char(out, '\t');
        output_tsv_row(out, &change->row);
        break;
    }
    return output_ok(out);
}

static exit_code compare(const invocation *call, const char *from, const char *to) {
    diff_printer p = {.call = call, .text.out = call->out, .changes.out = call->out};
    bool all = option_given(call->arguments, OPTION_ALL);
    ptdb_status status = ptdb_diff(call->db, from, to, all, print_change, &p);
    if (call->style == FORMAT_TEXT)
        diff_text_end(&p.text, status == PTDB_OK);
    if (call->style == FORMAT_JSON && status == PTDB_OK) {
        json_stream_end(&p.changes);
        output_char(call->out, '\n');
    }
    exit_code code = conclude(call, status);
    bool findings = p.any && option_given(call->arguments, OPTION_EXIT_CODE);
    return code == EXIT_DONE && findings ? EXIT_FINDINGS : code;
}

static exit_code compare_with_parent(const invocation *call) {
    version_name version;
    exit_code code = conclude(call, version_name_find(&version, call->db, version_asked(call)));
    if (code == EXIT_DONE && version.parent) {
        code = compare(call, version.parent, version.name);
    } else if (code == EXIT_DONE) {
        console_say(call->console, "%s has no parent to compare it with", version.name);
        code = EXIT_BAD_INPUT;
    }
    version_name_free(&version);
    return code;
}

static exit_code run_diff(const invocation *call) {
    const char *from = operand(call, 0), *to = operand(call, 1);
    if (to && version_asked(call))
        return bad_usage(call, "--at stands for B, so give one or the other");
    if (!from)
        return compare_with_parent(call);
    return compare(call, from, to ? to : version_asked(call));
}

const command DIFF_COMMAND = {
    .name = "diff",
    .summary = "Show how the results changed from one version to another",
    .usage = "ptdb diff [A [B]] [--all] [--exit-code] [--format text|tsv|json]",
    .details =
        "B defaults to the current version, or to that of --at; A defaults to B's parent.\n\n"
        "The text groups changes by class and method, shortens names, and only counts\n"
        "those in temporaries. --format tsv is exact: + or -, the relation and the row,\n"
        "for each row that is in the export of just one of the two versions.\n",
    .most_operands = 2,
    .options = OPTION(ALL) | OPTION(EXIT_CODE) | OPTION(AT),
    .has_tsv = true,
    .run = run_diff,
};
