#include "ingest/settings.h"

#include "common/files.h"
#include "ingest/containers/jdk.h"
#include "ingest/entries/entries.h"
#include "ingest/inputs/class_path.h"
#include "ingest/jdk_home.h"
#include "ingest/versions.h"
#include "solver/select/selectors.h"

/* The most precise setting that is safely under a minute on ZooKeeper; see docs/contexts.md. */
#define DEFAULT_CONTEXT "3-obj"
#define DEFAULT_SELECT "turner,conch"

enum { SHORT_HASH = 10 };

/* As the options that ask for it. */
static const char *setting_text(job *j, const version_record *record) {
    return strcmp(record->select, NO_SELECTOR) != 0
               ? text_format(j, "%s --select %s", record->context, record->select)
               : record->context;
}

static void choose_setting(job *j, const char *directory, const ptdb_ingest_options *options,
                           const version_record *parent, version_record *record) {
    record->select = options->select    ? selector_spelling(j, options->select)
                     : options->context ? NO_SELECTOR
                     : parent           ? parent->select
                                        : DEFAULT_SELECT;
    record->context = options->context  ? options->context
                      : parent          ? parent->context
                      : options->select ? selector_usual_context(record->select)
                                        : DEFAULT_CONTEXT;
    selector_named(j, record->context, record->select);
    if (parent && (strcmp(parent->context, record->context) != 0 ||
                   strcmp(parent->select, record->select) != 0))
        fail(j, PTDB_BAD_INPUT,
             "the store %s analyses under %s, and a store keeps one setting; make a second store "
             "with `ptdb --db DIR ingest --context %s ...`",
             directory, setting_text(j, parent), setting_text(j, record));
}

static const char *choose_jdk(job *j, const ptdb_ingest_options *options,
                              const version_record *parent) {
    if (options->jdk)
        return path_absolute(j, options->jdk);
    if (parent && jdk_is_home(j, parent->jdk))
        return parent->jdk;
    const char *home = jdk_default_home(j);
    if (parent)
        job_warn(j, "the JDK %s is gone; using %s", parent->jdk, home);
    return home;
}

string_vec settings_libraries(job *j, ptdb_strings given) {
    string_vec elements = class_path_split(j, given);
    vec_each (element, &elements)
        *element = path_absolute(j, *element);
    return elements;
}

version_record *settings_inherit(job *j, const char *directory, const ptdb_ingest_options *options,
                                 const version_record *parent) {
    version_record *record = NEW(j, version_record);
    choose_setting(j, directory, options, parent, record);
    entries_begin(j, options, parent, record);
    record->libs =
        parent && !options->libs.count ? parent->libs : settings_libraries(j, options->libs);
    record->reflection_log = options->reflection_log ? path_absolute(j, options->reflection_log)
                             : parent                ? parent->reflection_log
                                                     : NULL;
    record->jdk = choose_jdk(j, options, parent);
    return record;
}

void settings_check_name(job *j, store *s, const char *name) {
    if (!name)
        return;
    bool is_valid = name[0] && name[0] != '@' && strlen(name) <= LONGEST_VERSION_NAME;
    for (const char *c = name; *c; c++)
        is_valid &= (unsigned char)*c >= ' ';
    if (!is_valid)
        fail(j, PTDB_BAD_INPUT,
             "a version's name takes 1 to %d bytes, without control characters or a leading @",
             LONGEST_VERSION_NAME);
    if (s && versions_named(s, name))
        fail(j, PTDB_BAD_INPUT,
             "the store %s already has a version named \"%s\"; choose another --name",
             db_directory(s->db), name);
}

const char *settings_name(store *s, const char *wanted, const char *commit) {
    settings_check_name(s->job, s, wanted);
    if (wanted)
        return wanted;
    const char *stem = commit ? text_format(s->job, "%.*s", SHORT_HASH, commit)
                              : text_format(s->job, "v%u", store_last_version(s) + 1);
    const char *name = stem;
    for (unsigned copy = 2; versions_named(s, name); copy++)
        name = text_format(s->job, "%s-%u", stem, copy);
    return name;
}
