#include "base.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void exit_out_of_memory(void) {
    fputs("ptdb: out of memory\n", stderr);
    exit(EXIT_FAILED);
}

void *allocate(size_t size) {
    void *block = malloc(size);
    if (!block)
        exit_out_of_memory();
    return block;
}

char *duplicate(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(allocate(size), text, size);
}
