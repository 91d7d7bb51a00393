/* What a solve found. Pointers obtained from a result last as long as it does. */
#ifndef KITBOUND_RESULT_H
#define KITBOUND_RESULT_H

#include "kitbound/options.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kb_result kb_result;

void kb_result_free(kb_result *result);

typedef enum {
    KB_STATUS_OPTIMAL = 0,  /* the lower bound equals the value */
    KB_STATUS_FEASIBLE = 1, /* there is a schedule, and a better one may exist */
    /* The next two arise only with hard deadlines, or with due dates under "earliness". */
    KB_STATUS_INFEASIBLE = 2, /* proven: every schedule misses a deadline */
    KB_STATUS_UNKNOWN = 3 /* no schedule that meets all deadlines was found, but one may exist */
} kb_status;

/* Why there is no schedule. */
typedef enum {
    KB_REASON_SCHEDULED = 0,          /* there is a schedule */
    KB_REASON_PATH_TOO_LONG = 1,      /* the product is late even with the machines to itself */
    KB_REASON_MACHINE_OVERLOADED = 2, /* a machine cannot do in time all that is needed by then */
    KB_REASON_NONE_FOUND = 3,         /* the product was late in the best attempt */
    KB_REASON_NO_ORDER_FITS = 4,      /* it is proven that every schedule has a late product */
    KB_REASON_DEADLINES_CONFLICT = 5  /* see kb_result_conflict */
} kb_reason;

typedef enum {
    KB_STOP_FINISHED = 0,
    KB_STOP_TIME_LIMIT = 1,
    KB_STOP_GAP = 2,
    KB_STOP_INTERRUPT = 3, /* the progress callback asked */
    KB_STOP_NODE_LIMIT = 4
} kb_stop;

typedef struct {
    kb_status status;
    kb_stop stopped_by;
    const char *objective;
    const char *method;
    int threads;
    /* "dominant-components", "dominant-assembly" or "shortest-first" if one stage sets the pace
     * (see docs/command-line.md), and otherwise NULL. */
    const char *special_case;
    kb_reason reason;
    const char *late_product;       /* a job or a final operation; NULL if there is a schedule */
    const char *overloaded_machine; /* NULL but for KB_REASON_MACHINE_OVERLOADED */
    bool limited_by_memory; /* the proof is unfinished, and more memory would have helped it */
} kb_outcome;

/* How the solve ended. */
const kb_outcome *kb_result_outcome(const kb_result *result);

/* The value, the lower bound and the effort at the end of the solve. */
const kb_progress *kb_result_progress(const kb_result *result);

/* The names of the jobs in the order they are made, from position 0 until NULL. Where each machine
 * has its own order, it is that of their assemblies. A job shop with a parent column gives none. */
const char *kb_result_job(const kb_result *result, size_t position);

/* Gets when the job at that position is finished. False where kb_result_job gives NULL. */
bool kb_result_finish(const kb_result *result, size_t position, kb_decimal *finish);

/* For KB_REASON_DEADLINES_CONFLICT: a few jobs that cannot all meet their hard deadlines, even if
 * nothing else is made. From index 0 until NULL. */
const char *kb_result_conflict(const kb_result *result, size_t index);

typedef struct {
    const char *job; /* in a job shop, the operation */
    const char *machine;
    kb_decimal start; /* after the setup */
    kb_decimal end;
} kb_operation;

/* Gets the operations from index 0. False past the last. */
bool kb_result_operation(const kb_result *result, size_t index, kb_operation *found);

/* The station of its machine on which that operation is done, from 1; or 0 past the last. */
int kb_result_station(const kb_result *result, size_t index);

/* Whether the status and the bound hold only among plans with one order on all machines, as
 * "same-order" has asked. Otherwise they hold among all plans. */
bool kb_result_rests_on_same_order(const kb_result *result);

typedef struct {
    const char *name; /* names may change between versions */
    int64_t value;
} kb_statistic;

/* The search's counters, from index 0 until NULL. There are none unless "stats" was set. */
const kb_statistic *kb_result_statistic(const kb_result *result, size_t index);

typedef enum {
    KB_FORMAT_TEXT = 0, /* a summary and a table of the jobs, for people */
    KB_FORMAT_JSON = 1, /* one object on one line; see docs/command-line.md */
    KB_FORMAT_LINE = 2, /* the source, status, cost, bound and time on one line, for people */
    KB_FORMAT_CSV = 3,  /* every operation, for a spreadsheet; see docs/outputs.md */
    KB_FORMAT_SVG = 4,  /* a Gantt chart */
    KB_FORMAT_CERTIFICATE = 5, /* needs the option "certify"; see docs/certificates.md */
    KB_FORMAT_XLSX = 6,        /* a workbook with a summary, the jobs and a list for each machine */
    KB_FORMAT_HTML = 7         /* a report on one page */
} kb_format;

/* Tells before a long solve whether this system can write the format. */
kb_code kb_format_check(kb_format format, kb_error *error);

/* Writes the result and flushes the stream. */
kb_code kb_result_write(const kb_result *result, kb_format format, FILE *stream, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
