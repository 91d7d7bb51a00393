/* The last resort for makespan, greatest lateness and late jobs: a sweep from the front over all
 * sets of jobs (Held and Karp, 1962). Its bounds are weak but nearly free, so its work is known
 * beforehand. */
#ifndef KITBOUND_BNB_DEADLINES_ALL_SETS_H
#define KITBOUND_BNB_DEADLINES_ALL_SETS_H

#include "bnb/core/sweep.h"
#include "model/assembly/incumbent.h"
#include "model/assembly/set_sums.h"

/* No memory holds a layer of more jobs. */
enum { ALL_SETS_MOST_JOBS = 40 };

typedef struct {
    incumbent *best;
    set_sums sums;
    int64_t final_loads[PROBLEM_MAX_MACHINES];
    int by_due[ALL_SETS_MOST_JOBS];
    int due_ranks[ALL_SETS_MOST_JOBS]; /* by job: its place in by_due */
    uint64_t with_deadline;
    int64_t too_late; /* a label with this time or more takes its jobs even if they are late */
} all_sets;

/* False when memory runs out. */
bool all_sets_init(all_sets *self, incumbent *best, arena *memory);

/* Its terms are an all_sets, and it uses no walker. */
extern const layering all_sets_sweep;

#endif
