#include "diff_text.h"

#include "short_names.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_OBJECTS_LISTED = 10 };

static name column(const ptdb_row *row, size_t index) {
    return (name){row->columns[index], row->lengths[index]};
}

static void count(tally *t, const ptdb_change *change) {
    t->added += change->added;
    t->removed += !change->added;
}

static bool is_empty(tally t) { return !t.added && !t.removed; }

static void print_tally(output *out, tally t) {
    output_format(out, "+%" PRIu64 " -%" PRIu64, t.added, t.removed);
}

static void settle(diff_text *d, tally *pending, const char *what) {
    if (is_empty(*pending))
        return;
    output_text(d->out, "      (");
    print_tally(d->out, *pending);
    output_format(d->out, " %s)\n", what);
    *pending = (tally){0};
    d->abridged = true;
}

static void end_subject(diff_text *d) {
    settle(d, &d->unlisted, "more");
    free(d->subject);
    d->subject = NULL;
    d->listed = 0;
}

static void end_method(diff_text *d) {
    end_subject(d);
    settle(d, &d->temporaries, "in temporaries");
    free(d->method);
    d->method = NULL;
}

static void print_headings(diff_text *d, const ptdb_change *change) {
    const char *class_name = change->class_name ? change->class_name : "(no class)";
    const char *method = change->method ? change->method : "(fields)";
    if (!d->class_name || strcmp(d->class_name, class_name) != 0) {
        end_method(d);
        output_text(d->out, d->class_name ? "\n" : "");
        output_printable(d->out, class_name);
        output_char(d->out, '\n');
        free(d->class_name);
        d->class_name = duplicate(class_name);
    }
    if (!d->method || strcmp(d->method, method) != 0) {
        end_method(d);
        output_text(d->out, "  ");
        print_short_method(d->out, name_of(method), false);
        output_char(d->out, '\n');
        d->method = duplicate(method);
    }
}

static bool is_temporary(const ptdb_row *row) {
    name variable = name_within_method(column(row, 0));
    return row->relation == PTDB_VAR_PTS && variable.size && variable.at[0] == '$';
}

/* One edit can give a variable thousands of objects. The first few tell the story. */
static bool has_room_for(diff_text *d, const ptdb_row *row) {
    if (row->relation != PTDB_VAR_PTS && row->relation != PTDB_FIELD_PTS) {
        end_subject(d);
        return true;
    }
    name field = row->relation == PTDB_FIELD_PTS ? column(row, 1) : name_of("");
    char *subject = allocate(row->lengths[0] + field.size + 1);
    char *end = mempcpy(mempcpy(subject, row->columns[0], row->lengths[0]), field.at, field.size);
    *end = '\0';
    if (!d->subject || strcmp(d->subject, subject) != 0)
        end_subject(d);
    free(d->subject);
    d->subject = subject;
    return d->listed++ < MOST_OBJECTS_LISTED;
}

static void print_field(output *out, const ptdb_change *change) {
    name owner = column(&change->row, 0), field = column(&change->row, 1);
    if (owner.size && owner.at[0] == '<') {
        output_char(out, '(');
        print_short_object(out, owner, change->method);
        output_char(out, ')');
    } else {
        print_unqualified(out, owner);
    }
    if (field.size && field.at[0] != '[')
        output_char(out, '.');
    print_unqualified(out, field);
}

static void print_fact(output *out, const ptdb_change *change) {
    const ptdb_row *row = &change->row;
    if (row->relation == PTDB_REACHABLE) {
        output_text(out, "reachable");
        return;
    }
    name target = column(row, row->count - 1);
    if (row->relation == PTDB_CALLS) {
        output_text(out, "calls ");
        print_short_method(out, target, true);
        return;
    }
    if (row->relation == PTDB_FIELD_PTS) {
        print_field(out, change);
    } else {
        name variable = name_within_method(column(row, 0));
        output_bytes(out, variable.at, variable.size);
    }
    output_text(out, " -> ");
    print_short_object(out, target, change->method);
}

void diff_text_add(diff_text *d, const ptdb_change *change) {
    count(&d->totals[change->row.relation], change);
    print_headings(d, change);
    if (is_temporary(&change->row)) {
        count(&d->temporaries, change);
    } else if (!has_room_for(d, &change->row)) {
        count(&d->unlisted, change);
    } else {
        output_text(d->out, change->added ? "    + " : "    - ");
        print_fact(d->out, change);
        if (change->file || change->line) {
            output_text(d->out, "  ");
            output_location(d->out, change->file, change->line);
        }
        output_char(d->out, '\n');
    }
}

static void print_totals(const diff_text *d) {
    static const char *const LABELS[PTDB_RELATION_COUNT] = {
        [PTDB_REACHABLE] = "Reachable methods ",
        [PTDB_CALLS] = ", calls ",
        [PTDB_VAR_PTS] = ", objects in variables ",
        [PTDB_FIELD_PTS] = ", in fields ",
    };
    output_char(d->out, '\n');
    for (size_t i = 0; i < PTDB_RELATION_COUNT; i++) {
        output_text(d->out, LABELS[i]);
        print_tally(d->out, d->totals[i]);
    }
    output_text(d->out, d->abridged ? "\n--format tsv lists every row in full.\n" : "\n");
}

void diff_text_end(diff_text *d, bool complete) {
    end_method(d);
    if (complete && d->class_name)
        print_totals(d);
    else if (complete)
        output_text(d->out, "No differences.\n");
    free(d->class_name);
}
