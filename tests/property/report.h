/* Says where a history stood when its test ended, whether by a failed check, a failure in the
 * support code or a crash. */
#ifndef PTDB_TESTS_PROPERTY_REPORT_H
#define PTDB_TESTS_PROPERTY_REPORT_H

#include "tests/property/toy.h"

/* A test's set-up and tear-down. */
void report_begin(void);
void report_end(void);

/* The step now under way. `before` may be NULL; a NULL `description` means that all went well. */
void report_step(const char *description, const toy_program *before, const toy_program *after);
void report_fail(const char *what, const char *details);

#endif
