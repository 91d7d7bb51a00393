/* A schedule of a plant in which each machine may have its own order. */
#ifndef KITBOUND_MODEL_PLANT_PLAN_H
#define KITBOUND_MODEL_PLANT_PLAN_H

#include "model/plant/state.h"

typedef struct {
    /* All operations, with those of each station in the order in which it does them. Times alone
     * cannot tell that order among operations of no length. */
    int *order;
    operation_times *times; /* by operation */
    /* It is above the ceiling if a job misses its deadline, and INT64_MAX for an empty plan. */
    int64_t cost;
} plant_plan;

/* Makes an empty plan. False when memory runs out. */
bool plan_init(plant_plan *plan, const plant *site, arena *memory);
void plan_copy(const plant *site, plant_plan *to, const plant_plan *from);

/* Lists the operations of each job of the sequence in turn. */
void plan_order_by_jobs(const plant *site, const int *sequence, int *order);

/* Makes the plan in which all machines keep one order. `choices` is as for plant_evaluate. */
void plan_from_sequence(const problem *p, const int *sequence, const int *choices,
                        plant_plan *plan);

/* Sorts the order by start, and keeps it among equal starts. The plant has PROBLEM_MAX_JOBS
 * operations at most. */
void plan_sort_by_start(const plant *site, plant_plan *plan);

/* The cost as a plan holds it. */
int64_t plan_cost(const problem *p, const operation_times *times);

/* Works out the ends, the setups and the cost from the order, the stations and the starts. */
void plan_complete(const problem *p, plant_plan *plan);

/* Reads or writes a plan that is not empty. One that is read has yet to be validated. */
void plan_transfer(const problem *p, plant_plan *plan, word_stream *stream);

static inline int64_t plan_finish(const plant *site, const operation_times *times, int job) {
    int last = site->jobs[job].end - 1;
    return times[last].end + site->operations[last].wait;
}

/* What the job and its parts cost for being delivered before they are wanted. */
int64_t plan_earliness(const problem *p, const operation_times *times, int job);

#endif
