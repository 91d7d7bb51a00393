/* What a method is, and what it works on. Each problem has a file in this folder that adapts its
 * algorithms to these types. */
#ifndef KITBOUND_METHODS_METHOD_H
#define KITBOUND_METHODS_METHOD_H

#include "companion/assembly/metaheuristic.h"
#include "companion/shop/methods.h"
#include "model/instance.h"
#include "model/result.h"
#include "model/shop/reduction.h"

/* An instance under one objective as its methods see it, with the best schedule so far. */
typedef struct {
    const kb_instance *instance;
    const objective *goal;
    monitor *watch;
    kb_decimal cost_unit;         /* what a cost of 1 in the monitor is worth */
    assembly_reduction reduction; /* `reduction` and `best` are for two-stage assembly */
    incumbent best;
    shop_reduction shop; /* `shop`, `starts` and `found` are for just in time without a plant */
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_outcome found;
    /* A plant that is planned as a shop has `reduction`, `shop` and `plan`. On an order sheet,
     * `best` is its best plan with one order. */
    plant_plan plan;
    arena memory;
} workspace;

static inline bool workspace_has_plan(const workspace *space) {
    return space->shop.reduced.problem != NULL;
}

/* Whether the problem is one order of the jobs for tardiness or completion time. */
static inline bool workspace_sums_in_one_order(const workspace *space) {
    return instance_has_problem(space->instance) && !workspace_has_plan(space) &&
           space->goal->cost == COST_TARDINESS;
}

/* Each function returns false when memory runs out. */
typedef struct {
    /* Completes a workspace that has its instance, objective and monitor. */
    bool (*prepare)(workspace *space);
    /* Times an order of all jobs in the best way, as a method's first schedule. */
    bool (*take_order)(workspace *space, const int *order);
    /* Gives the result its plan, and what else only this problem has to say. */
    bool (*report)(workspace *space, kb_result *result);
} problem_driver;

extern const problem_driver assembly_driver, just_in_time_driver;

typedef struct method method;

typedef struct {
    const method *chosen;
    workspace *space;
    uint64_t seed;
    double parameters[MOST_PARAMETERS];
} method_run;

/* Leaves a schedule in the workspace, and a bound in its monitor. False when memory runs out. */
typedef bool method_function(const method_run *run);
method_function run_lee_rule, run_construction, run_corollary2, run_metaheuristic, run_assembly_ils,
    run_shop_method;

typedef enum { SEARCH_EXACT, SEARCH_LEE, SEARCH_SHOP } search_variant;

struct method {
    kb_method_info info;
    method_function *run; /* NULL for the exact methods, which this library does not link */
    int variant;    /* with `metaheuristic` and `just_in_time`, tells apart the methods that share
                       `run` */
    unsigned needs; /* the properties that an assembly problem must have */
    const metaheuristic *metaheuristic;
    const shop_method *just_in_time;
    bool takes_start;
    int quick_up_to; /* the most jobs that take about a second; 0 for an exact method */
};

static inline bool method_is_exact(const method *listed) {
    return listed->run == NULL;
}

#endif
