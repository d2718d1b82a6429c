/* Limits that small programs never reach. Tests lower them through the environment, which changes
 * how a result is found and never the result. */
#ifndef PTDB_SOLVER_KNOBS_H
#define PTDB_SOLVER_KNOBS_H

#include <stdint.h>
#include <stdlib.h>

static inline uint64_t knob(const char *name, uint64_t usual) {
    const char *given = getenv(name);
    return given ? strtoull(given, NULL, 10) : usual;
}

#endif
