/* Records a program, counts its reachable methods, and explains one fact.
 *
 *   cc client.c $(pkg-config --cflags --libs ptdb) -o client
 *   ./client STORE CLASSES VAR OBJECT */
#include <ptdb.h>
#include <stdio.h>

static ptdb_status count_methods(ptdb *db) {
    ptdb_cursor *rows = NULL;
    ptdb_status status = ptdb_cursor_open(db, NULL, PTDB_REACHABLE, NULL, &rows);
    if (status != PTDB_OK)
        return status;
    size_t count = 0;
    while (ptdb_cursor_next(rows))
        count++;
    printf("%zu methods of the application are reachable\n", count);
    return ptdb_cursor_close(rows);
}

static bool print_chain(void *stream, const ptdb_explanation *why) {
    for (size_t i = 0; i < why->step_count; i++) {
        const ptdb_step *step = &why->steps[i];
        fprintf(stream, "%s:%u  %s\n", step->file ? step->file : "?", (unsigned)step->line,
                step->statement);
    }
    return true;
}

int main(int count, char **words) {
    if (count != 5) {
        fputs("usage: client STORE CLASSES VAR OBJECT\n", stderr);
        return PTDB_BAD_INPUT;
    }
    ptdb *db = ptdb_open(words[1]);
    if (!db)
        return PTDB_FAILED;
    const char *classes = words[2];
    ptdb_ingest_options options = {.paths = {&classes, 1}, .context = "ci"};
    ptdb_status status = ptdb_ingest(db, &options, NULL, NULL);
    if (status == PTDB_OK)
        status = count_methods(db);
    if (status == PTDB_OK)
        status = ptdb_why(db, NULL, words[3], words[4], print_chain, stdout);
    if (status != PTDB_OK)
        fprintf(stderr, "%s\n", ptdb_message(db));
    ptdb_close(db);
    return (int)status;
}
