/* Demand queries and checks through the public interface, with their results as lines. */
#ifndef PTDB_TESTS_DEMAND_ASKING_H
#define PTDB_TESTS_DEMAND_ASKING_H

#include "ptdb.h"
#include "tests/support/lines.h"

typedef struct {
    test_lines objects; /* sorted */
    ptdb_demand_report report;
} demand_answer;

demand_answer ask_pts(const char *store, const char *variable, ptdb_demand_options options);
/* One line for each finding, with all that it says. Adds to `work`. */
test_lines ask_check(const char *store, ptdb_check_kind kind, ptdb_demand_options options,
                     ptdb_demand_work *work);

/* The application's named variables that hold something. */
test_lines ask_variables(const char *store);
/* Of rows as in rows_export_every(). */
test_lines objects_in_rows(test_lines rows, const char *variable);

#endif
