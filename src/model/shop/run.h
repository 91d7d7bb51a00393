/* What the just-in-time methods share during one solve. */
#ifndef KITBOUND_MODEL_SHOP_RUN_H
#define KITBOUND_MODEL_SHOP_RUN_H

#include "base/arena.h"
#include "base/monitor.h"
#include "base/random.h"
#include "model/shop/outcome.h"
#include "model/shop/shop.h"

typedef struct {
    const shop *shop;
    const double *parameters;
    monitor *watch;
    random_stream random;
    arena memory;       /* a method that runs out just returns */
    int64_t *best;      /* starts; late ones only while there is no schedule without lateness */
    int64_t best_cost;  /* INT64_MAX before the first */
    bool has_schedule;  /* `best` is not late */
    bool is_infeasible; /* proven */
    bool is_single_machine;
    /* Work that the monitor has cut short may be luckier than the same work done to its end. A
     * method that ignores it never gives a worse plan for more time. */
    bool ignores_leftovers;
    int64_t work; /* operations visited */
    int64_t work_limit;
    int64_t poll_at;
} shop_run;

/* Raises the monitor's bound by what is plain to see. False, with the outcome, if that is lateness.
 */
bool shop_needs_a_run(const shop *s, monitor *watch, shop_outcome *outcome);

/* The run takes over the memory. Close it whether or not this succeeds. */
bool run_open(shop_run *run, const shop *s, uint64_t seed, monitor *watch, arena memory);
shop_outcome run_close(shop_run *run, int64_t *starts);

/* Takes the best schedule of another run on the same monitor, if that is better. */
void run_adopt(shop_run *run, const shop_run *other);

/* Cheap enough to call for every move. */
bool run_stopped(shop_run *run);

/* Keeps the schedule if it is the best so far. If it starts before 0, all of it is first moved
 * later. Returns its cost after that. */
int64_t run_offer(shop_run *run, int64_t *starts);

static inline int64_t *run_new_times(shop_run *run) {
    return ARENA_ARRAY(&run->memory, int64_t, run->shop->count);
}

/* From 1 to `most`, and mostly short: each doubling is rarer than the last. */
int random_distance(random_stream *random, int most);

void copy_times(const shop *s, int64_t *to, const int64_t *from);

/* How far before 0 the schedule starts, if it does. */
int64_t time_before_zero(const shop *s, const int64_t *starts);

/* A copy whose due dates may be changed. Its operations are NULL when memory runs out. */
shop run_copy_shop(shop_run *run);

#endif
