/* What a mistyped word may have meant. */
#ifndef PTDB_CLI_GUESS_H
#define PTDB_CLI_GUESS_H

#include <stddef.h>

typedef struct {
    const char *typed, *best;
    size_t size, distance;
    char text[64];
} guess;

guess guess_at(const char *typed, size_t size);
void guess_consider(guess *g, const char *word);
/* " (did you mean WORD?)", or "" when no word was near. It lasts as long as `g`. */
const char *guess_text(guess *g);

#endif
