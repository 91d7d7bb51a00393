/* What a shop's methods share during one solve. */
#ifndef KITBOUND_MODEL_SHOP_RUN_H
#define KITBOUND_MODEL_SHOP_RUN_H

#include "base/arena.h"
#include "base/monitor.h"
#include "base/random.h"
#include "model/plant/plan.h"
#include "model/shop/limits.h"

typedef struct {
    const shop *shop;
    const double *parameters;
    monitor *watch;
    random_stream random;
    arena memory;       /* a method that runs out just returns */
    int64_t *best;      /* starts; late ones only while there is no schedule without lateness */
    plant_plan plan;    /* in a plant: `best` with its stations */
    plant_plan draft;   /* in a plant: room for a plan that is to be offered */
    int64_t best_cost;  /* INT64_MAX before the first */
    bool has_schedule;  /* `best` is not late */
    bool is_infeasible; /* proven */
    bool is_single_machine;
    /* Whether to drop schedules offered after the monitor has stopped the solve. Work cut short may
     * be luckier than the same work done to its end, and more time would then give a worse plan. */
    bool ignores_offers_after_stop;
    int64_t work; /* operations visited */
    int64_t work_limit;
    int64_t poll_at;
} shop_run;

/* Raises the monitor's bound without any search. False, with the outcome, if a product must be late
 * and may not be. */
bool shop_needs_a_run(const shop *s, monitor *watch, shop_outcome *outcome);

/* The run takes over the memory. Call run_close whether or not this succeeds. */
bool run_open(shop_run *run, const shop *s, uint64_t seed, monitor *watch, arena memory);
shop_outcome run_close(shop_run *run, int64_t *starts);

/* Takes the best schedule of another run on the same monitor, if that is better. */
void run_adopt(shop_run *run, const shop_run *other);

/* Whether the method must stop. This is cheap enough to call for every move. */
bool run_stopped(shop_run *run);

/* Keeps the schedule if it is the best so far, and returns its cost. A schedule that starts before
 * 0 is first moved later as a whole. */
int64_t run_offer(shop_run *run, int64_t *starts);

/* Does the same in a plant. A plan that misses deadlines is kept only while all do. Any other that
 * the plant could not work is an internal error. */
void run_offer_plan(shop_run *run, const plant_plan *plan);

static inline int64_t *run_new_times(shop_run *run) {
    return ARENA_ARRAY(&run->memory, int64_t, run->shop->count);
}

/* Draws a distance from 1 to `most`. Each doubling is rarer than the last. */
int random_distance(random_stream *random, int most);

void copy_times(const shop *s, int64_t *to, const int64_t *from);

/* How far before 0 the schedule starts, if it does. */
int64_t time_before_zero(const shop *s, const int64_t *starts);

/* A copy whose due dates may be changed. Its operations are NULL when memory runs out. */
shop run_copy_shop(shop_run *run);

#endif
