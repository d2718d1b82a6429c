/* What the queries of the public interface answer, gathered into lists. */
#ifndef PTDB_TESTS_JAVA_ANSWERS_H
#define PTDB_TESTS_JAVA_ANSWERS_H

#include "ptdb.h"
#include "tests/support/lines.h"

typedef struct {
    ptdb_status status;
    const char *message; /* "" on success */
    test_lines subjects;
    test_lines objects; /* "ID at FILE:LINE in METHOD", in the order given */
    test_lines types;   /* sorted */
    test_lines calls;   /* "CALLER SITE CALLEE at FILE:LINE", in the order given */
} answers;

answers answers_pts(const char *store, const char *version, const char *variable);
answers answers_alias(const char *store, const char *first, const char *second);
answers answers_callers(const char *store, const char *method);
answers answers_callees(const char *store, const char *method);

/* The types that a variable points to, sorted and separated by spaces. Fails the test on error. */
const char *answers_types(const char *store, const char *variable);

#endif
