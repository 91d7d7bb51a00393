/* A shop as its algorithms see it: trees of operations on machines that each have their own order,
 * in whole numbers. On a single machine every job is a product of one operation.
 *
 * A shop may stand for a plant, which then says what can be worked and what that costs. The values
 * here are what holds in every schedule of that plant: no operation takes less time or less setup,
 * and no product costs less. */
#ifndef KITBOUND_MODEL_SHOP_SHOP_H
#define KITBOUND_MODEL_SHOP_SHOP_H

#include "model/assembly/problem.h"

enum { SHOP_MAX_OPERATIONS = PROBLEM_MAX_JOBS, NO_OPERATION = -1 };

typedef struct {
    int parent; /* the operation that consumes this one; NO_OPERATION for a product's last */
    int machine;
    int64_t duration;
    int64_t earliness; /* cost of each unit of time until the parent starts, or the due date */
    int64_t due;       /* `due` and `tardiness` are for a product's last operation only */
    int64_t tardiness;
    int64_t wait;  /* after its end, until it is delivered; only in a plant */
    int64_t setup; /* before its start; only in a plant */
} operation;

typedef struct {
    int count; /* at least 1 */
    int machines;
    bool allows_lateness;
    operation *operations; /* the parents form no cycle */
    /* NULL, or the plant's problem, whose operations are numbered alike. The shop then has one more
     * machine, for the operations that need none. */
    const problem *problem;
} shop;

/* All values start at 0, with no parents. False when memory runs out. */
bool shop_init(shop *s, int count, int machines);
void shop_free(shop *s);

/* Whether the algorithms' sums stay within 64 bits, with lateness allowed or not. */
bool shop_in_range(const shop *s);

/* A time by which some best schedule of any order has ended. */
int64_t shop_horizon(const shop *s);

/* Sets every tardiness rate so high that no timing gains by lateness that it could avoid. */
void shop_forbid_lateness(shop *s);

/* Lists the operations with every parent before its children. */
void shop_parents_first(const shop *s, int *order);

/* Fills both arrays by operation, with NO_OPERATION where there is none. */
void shop_link_children(const shop *s, int *first_child, int *next_sibling);

/* Whether every product is one operation, and all that take time share a machine. */
bool shop_is_single_machine(const shop *s);

/* The last operation of the product that this one is part of. */
int shop_product_of(const shop *s, int op);

/* Whether the plant is planned as a shop. A larger one gets a plan with one order on all machines,
 * and a bound that holds for all plans. */
static inline bool plant_is_shop(const plant *site) {
    return plant_has_free_orders(site) && site->operation_count <= SHOP_MAX_OPERATIONS;
}

/* The plant that the shop was made from, or NULL for a plain just-in-time shop. */
static inline const plant *shop_plant(const shop *s) {
    return s->problem != NULL ? s->problem->plant : NULL;
}

/* Whether no schedule gains by waiting, so that every operation may start as soon as it can. */
static inline bool shop_is_regular(const shop *s) {
    return s->problem != NULL && !s->problem->plant->is_just_in_time;
}

/* A product then costs its tardiness rate once, however late it is. */
static inline bool shop_counts_late_jobs(const shop *s) {
    return s->problem != NULL && s->problem->cost == COST_LATE_JOBS;
}

/* The operations that need no machine share a made-up one, which has 0 stations. */
static inline int shop_stations(const shop *s, int machine) {
    const plant *site = shop_plant(s);
    return site == NULL ? 1 : machine < site->machine_count ? site->machines[machine].count : 0;
}

/* From the operation's start until it is delivered. */
static inline int64_t lead_time(const operation *op) {
    return op->duration + op->wait;
}

static inline bool is_final(const shop *s, int op) {
    return s->operations[op].parent == NO_OPERATION;
}

static inline int64_t operation_end(const shop *s, const int64_t *starts, int op) {
    return starts[op] + s->operations[op].duration;
}

/* When the operation is wanted: at its parent's start, or its due date. */
static inline int64_t due_time(const shop *s, const int64_t *starts, int op) {
    return is_final(s, op) ? s->operations[op].due : starts[s->operations[op].parent];
}

static inline int64_t cost_of_slack(const operation *op, int64_t slack) {
    return slack >= 0 ? slack * op->earliness : -slack * op->tardiness;
}

static inline int64_t operation_cost(const shop *s, const int64_t *starts, int op) {
    return cost_of_slack(&s->operations[op],
                         due_time(s, starts, op) - operation_end(s, starts, op));
}

int64_t shop_cost(const shop *s, const int64_t *starts);

/* Lists the operations by start, and those that take no time before others of the same start. */
void shop_order_by_time(const shop *s, const int64_t *starts, int *order);

typedef enum {
    FAULT_NONE,
    FAULT_BEFORE_ZERO,
    FAULT_PRECEDENCE,
    FAULT_OVERLAP,
    FAULT_LATE
} fault_kind;

typedef struct {
    fault_kind kind;
    int op;
} schedule_fault;

/* The validator of a shop without a plant. A schedule is its starts, so every operation has its
 * duration by construction. One that takes no time needs no machine. Lateness is reported only if
 * nothing else is wrong. */
schedule_fault shop_check(const shop *s, const int64_t *starts);

#endif
