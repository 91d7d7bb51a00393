/* What a result tells a planner. docs/planning.md explains each figure. */
#ifndef KITBOUND_PLANNING_H
#define KITBOUND_PLANNING_H

#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    KB_PLAN_FOUND = 0,
    KB_PLAN_PREVIOUS = 1, /* the option "previous", without the jobs that are finished */
    KB_PLAN_FILE_ORDER = 2,
    KB_PLAN_DUE_DATE_ORDER = 3
} kb_plan;

typedef struct {
    size_t jobs;
    size_t late_jobs;
    kb_decimal worst_lateness; /* 0 if no job is late */
    kb_decimal last_finish;
    bool has_value; /* false if a hard deadline is missed, or the cost cannot be compared */
    kb_decimal value;
} kb_figures;

/* False if the result has no schedule, or no such plan to compare it with. */
bool kb_result_figures(const kb_result *result, kb_plan plan, kb_figures *figures);

typedef struct {
    const char *machine;
    kb_decimal work; /* with the setups */
    double share;    /* of the time that its stations have until the last operation ends */
    bool is_bottleneck;
} kb_load;

/* Gets the machines' loads from index 0. False past the last, and without a schedule. */
bool kb_result_load(const kb_result *result, size_t index, kb_load *load);

/* The sheet's own name for the machine "assembly", or NULL if it has none. */
const char *kb_result_assembly_name(const kb_result *result);

typedef enum {
    KB_CAUSE_MACHINE = 0, /* the work ahead of the job on a machine */
    KB_CAUSE_OUTAGE = 1,
    KB_CAUSE_PARTS = 2,     /* bought parts, or a release */
    KB_CAUSE_OTHER_JOB = 3, /* one that the job has to follow */
    KB_CAUSE_LENGTH = 4
} kb_cause;

enum { KB_MOST_NAMED_AHEAD = 5 };

typedef struct {
    const char *job;
    kb_decimal lateness;
    kb_cause cause;
    kb_decimal time;     /* how long the job waited for the cause, or its own length */
    const char *machine; /* NULL unless the cause is a machine or an outage */
    size_t ahead_count;  /* the jobs that it waited for */
    const char *ahead[KB_MOST_NAMED_AHEAD]; /* the nearest of those first, and then NULL */
} kb_late_job;

/* Gets the late jobs from index 0, the latest first. False past the last. */
bool kb_result_late_job(const kb_result *result, size_t index, kb_late_job *late);

/* Gets the latest start of an operation of kb_result_operation. False past the last. */
bool kb_result_latest_start(const kb_result *result, size_t index, kb_decimal *start);

/* The headings of the sheet's columns that are passed on, from column 0 until NULL. */
const char *kb_result_heading(const kb_result *result, size_t column);

/* What that column says of an operation of kb_result_operation. NULL past the last of either. */
const char *kb_result_cell(const kb_result *result, size_t index, size_t column);

/* The jobs whose finish differs from that in the option "previous", from index 0 until NULL. */
const char *kb_result_moved(const kb_result *result, size_t index);

typedef struct {
    kb_decimal finish;
    bool is_proven;        /* no finish is earlier, or for an earlier date, no plan is cheaper */
    kb_decimal extra_cost; /* over the result's value */
    size_t hurt_count;     /* the other jobs that become late, or later */
} kb_date;

/* Gets what kb_promise has found: at index 0 the promise, and then ever earlier dates that hurt
 * other jobs. False past the last. */
bool kb_result_date(const kb_result *result, size_t index, kb_date *date);

/* The jobs that the date at `index` hurts, from number 0 until NULL. */
const char *kb_result_hurt(const kb_result *result, size_t index, size_t number);

#ifdef __cplusplus
}
#endif

#endif
