/* Demand queries, and the checks that are built on them. The caveats of ptdb.h apply. */
#ifndef PTDB_DEMAND_H
#define PTDB_DEMAND_H

#include <ptdb.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Demand queries. They refine the stored sets with call stacks of any depth, and keep a cache in
 * the store's directory when they can write there. The cache never changes a result. */

typedef enum { PTDB_DYNSUM, PTDB_REFINE } ptdb_engine;

/* How finely the cache notes what each entry depends on. */
typedef enum {
    PTDB_TRACE_ADAPTIVE,
    PTDB_TRACE_VARIABLE,
    PTDB_TRACE_METHOD,
    PTDB_TRACE_CLASS,
    PTDB_TRACE_PACKAGE
} ptdb_trace_policy;

enum { PTDB_DEFAULT_BUDGET = 75000 };

typedef struct {
    ptdb_engine engine;
    uint64_t budget; /* edges for one query */
    ptdb_trace_policy trace;
    const char *trace_file; /* lines of "UNIT: POLICY", which override `trace` */
    bool no_cache;
} ptdb_demand_options;

/* What a call did. Unlike its results, this depends on the cache. */
typedef struct {
    uint64_t answers_computed, answers_reused; /* each round of refine counts as one */
    uint64_t summaries_made, summaries_reused;
    uint64_t answers_kept, answers_falsified; /* when the cache first met the version */
    uint64_t trace_units;                     /* in all the cache's traces for the version */
    uint64_t edges;
    uint64_t query_ns; /* processor time in queries, with reading and writing the cache */
} ptdb_demand_work;

typedef struct {
    bool complete; /* false when the budget was spent, and the answer is the stored one */
    ptdb_demand_work work;
} ptdb_demand_report;

/* As ptdb_pts() and ptdb_alias(). `options` may be NULL. `report` is filled in before the first
 * callback, and may be NULL too. */
PTDB_API ptdb_status ptdb_demand_pts(ptdb *db, const char *version, const char *variable,
                                     const ptdb_demand_options *options, const ptdb_answer *answer,
                                     ptdb_demand_report *report);
PTDB_API ptdb_status ptdb_demand_alias(ptdb *db, const char *version, const char *first,
                                       const char *second, const ptdb_demand_options *options,
                                       const ptdb_answer *answer, ptdb_demand_report *report);

/* Checks, of the application's reachable code */

typedef enum { PTDB_CHECK_CASTS, PTDB_CHECK_NULLS, PTDB_CHECK_FACTORIES } ptdb_check_kind;

typedef struct {
    const char *since; /* a version whose findings are left out; NULL for none */
    bool strict;       /* for nulls: a field that no constructor sets counts as null */
    ptdb_demand_options demand;
} ptdb_check_options;

typedef struct {
    const char *id; /* has no line in it, and lasts while the code around it moves */
    const char *method;
    const char *file; /* under its package's directories; NULL when unknown */
    uint32_t line;    /* 0 when unknown */
    const char *reason;
    bool undecided; /* the budget was spent, so it rests on the stored sets */
    /* Where the offending object or null is made, as above. */
    const char *origin_file;
    uint32_t origin_line;
} ptdb_finding;

typedef bool (*ptdb_finding_fn)(void *data, const ptdb_finding *finding);

typedef struct {
    /* Casts, dereferences or factories. Each of the `sites` is in one of the next four. */
    uint64_t sites, safe_by_store, safe_by_guard, safe_by_demand, findings;
    uint64_t undecided, old; /* of the findings; `old` ones are those that `since` has too */
    ptdb_demand_work work;
} ptdb_check_report;

/* Findings come by file and line. `options` and `report` may be NULL. */
PTDB_API ptdb_status ptdb_check(ptdb *db, const char *version, ptdb_check_kind kind,
                                const ptdb_check_options *options, ptdb_finding_fn each, void *data,
                                ptdb_check_report *report);

#ifdef __cplusplus
}
#endif

#endif
