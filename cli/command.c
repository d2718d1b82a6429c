#include "command.h"
#include "quantity.h"

#include <stdlib.h>

static const command *const COMMANDS[] = {
    &INGEST_COMMAND,
    &LOG_COMMAND,
    &ROLLBACK_COMMAND,
    &DIFF_COMMAND,
    &PTS_COMMAND,
    &ALIAS_COMMAND,
    &CALLERS_COMMAND,
    &CALLEES_COMMAND,
    &UNRESOLVED_COMMAND,
    &CHECK_COMMAND,
    &STATS_COMMAND,
    &EXPORT_COMMAND,
    &VERIFY_COMMAND,
    &PRUNE_COMMAND,
    &GC_COMMAND,
    &BACKUP_COMMAND,
    NULL,
};

const command *command_at(size_t index) { return COMMANDS[index]; }

const command *command_find(const char *name, console *c) {
    for (size_t i = 0; COMMANDS[i]; i++)
        if (!strcmp(COMMANDS[i]->name, name))
            return COMMANDS[i];
    console_say(c, "unknown command '%s'; 'ptdb help' lists the commands", name);
    return NULL;
}

exit_code bad_usage(const invocation *call, const char *problem) {
    console_say(call->console, "%s\nusage: %s", problem, call->command->usage);
    return EXIT_BAD_INPUT;
}

exit_code conclude(const invocation *call, ptdb_status status) {
    /* Callbacks stop only when standard output has failed, which main() reports. */
    if (status == PTDB_OK || status == PTDB_STOPPED)
        return EXIT_DONE;
    output_flush(call->out);
    console_say(call->console, "%s", ptdb_message(call->db));
    return status == PTDB_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILED;
}

static bool accepts_options(const invocation *call) {
    const command *chosen = call->command;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_given(call->arguments, id) &&
            !option_set_has(chosen->options | COMMON_OPTIONS, id)) {
            console_say(call->console, "%s does not take %s; see 'ptdb help %s'", chosen->name,
                        option_describe(id)->name, chosen->name);
            return false;
        }
    }
    return true;
}

static bool choose_style(invocation *call) {
    const char *name = option_value(call->arguments, OPTION_FORMAT);
    if (!name || !strcmp(name, "text")) {
        call->style = FORMAT_TEXT;
    } else if (!strcmp(name, "json")) {
        call->style = FORMAT_JSON;
    } else if (!strcmp(name, "tsv") && call->command->has_tsv) {
        call->style = FORMAT_TSV;
    } else if (!strcmp(name, "sarif") && call->command->has_sarif) {
        call->style = FORMAT_SARIF;
    } else {
        console_say(call->console, "%s has no format '%s'; use %s", call->command->name, name,
                    call->command->has_tsv     ? "text, json or tsv"
                    : call->command->has_sarif ? "text, json or sarif"
                                               : "text or json");
        return false;
    }
    return true;
}

static const char *store_directory(const arguments *a) {
    const char *directory = option_value(a, OPTION_DB);
    if (!directory)
        directory = getenv("PTDB_DB");
    return directory && *directory ? directory : ".ptdb";
}

exit_code command_run(const command *chosen, arguments *a, output *out) {
    invocation call = {.command = chosen, .arguments = a, .out = out, .console = out->console};
    if (!accepts_options(&call) || !choose_style(&call))
        return EXIT_BAD_INPUT;
    if (a->operands.count < chosen->least_operands)
        return bad_usage(&call, "too few arguments");
    if (a->operands.count > chosen->most_operands)
        return bad_usage(&call, "too many arguments");
    const char *memory = option_value(a, OPTION_MEMORY);
    uint64_t cap = 0;
    if (memory && !parse_size(memory, &cap))
        return bad_usage(&call, "--memory needs a size such as 64M or 2G");

    call.db = ptdb_open(store_directory(a));
    if (!call.db)
        exit_out_of_memory();
    ptdb_listener listener = console_listener(call.console);
    ptdb_listen(call.db, &listener);
    ptdb_cap_memory(call.db, cap);
    exit_code code = chosen->run(&call);
    ptdb_close(call.db);
    return code;
}
