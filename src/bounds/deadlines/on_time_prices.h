/* For COST_LATE_JOBS: a choice of which jobs are on time, and the price bound on it.
 *
 * A job that is on time has its due date as its limit, and one that may be late only its deadline.
 * On each machine, all work that is needed by a time must be done by then. Put a price on such
 * work. The jobs then pay no more than the price of the time there is, so
 *
 *     cost >= sum over jobs of (weight if late, plus price) - price of the time there is,
 *
 * where a job that is not decided yet takes the cheaper way. This allows every feature. */
#ifndef KITBOUND_BOUNDS_DEADLINES_ON_TIME_PRICES_H
#define KITBOUND_BOUNDS_DEADLINES_ON_TIME_PRICES_H

#include "base/arena.h"
#include "model/assembly/state.h"

enum { ON_TIME, LATE, UNDECIDED };
enum { MOST_TIME_PRICES = 128, MOST_TIME_PRICE_BITS = 55, MOST_TIME_PRICE_PRECISION = 60 };

/* A rate for each unit of work on the machine that is needed by the time. */
typedef struct {
    int machine;
    int64_t time;
    int64_t rate;
} time_price;

/* Rates are in cost units times 2^precision. */
typedef struct {
    int precision;
    int count;
    time_price items[MOST_TIME_PRICES];
} time_prices;

typedef struct {
    const problem *problem;
    int64_t *limits[2];  /* by ON_TIME or LATE, and then by job */
    int64_t *first_uses; /* by job: when it takes the assembly machine, if it comes first */
    uint8_t *at_root;    /* by job: the choices that cannot be wrong */
} on_time_rules;

bool on_time_rules_init(on_time_rules *rules, const problem *p, arena *memory);

/* By when the job's work on the machine is needed, if it is ON_TIME or LATE. */
static inline int64_t on_time_need(const on_time_rules *rules, int job, int choice, int machine) {
    const problem *p = rules->problem;
    return rules->limits[choice][job] - (machine < p->machines ? p->assembly[job] : 0);
}

/* From when each machine can work for the jobs that may have a limit. Assembly comes last. */
void on_time_machine_starts(const on_time_rules *rules, const uint8_t *choices, int64_t *starts);

/* The bound times 2^precision. `extra` gets how much more each job costs late than on time. */
wide_int on_time_bound(const on_time_rules *rules, const uint8_t *choices,
                       const time_prices *prices, wide_int *extra);

/* Converts the result of on_time_bound to cost units, from 0 to MAX_VALUE. */
static inline int64_t on_time_bound_in_cost(wide_int bound, int precision) {
    return bound > 0 ? narrowed(((bound - 1) >> precision) + 1, MAX_VALUE) : 0;
}

#endif
