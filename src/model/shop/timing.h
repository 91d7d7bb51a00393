/* The cheapest start times for given orders on the machines: exact, on one machine or in a shop. A
 * plant may have no pauses, since those make an operation's length depend on its start. */
#ifndef KITBOUND_MODEL_SHOP_TIMING_H
#define KITBOUND_MODEL_SHOP_TIMING_H

#include "model/shop/network.h"
#include "model/shop/run.h"

enum { NO_STATION_YET = -1 };

typedef struct {
    int previous; /* on the machine, or NO_OPERATION */
    int next;
    int station; /* of a plant; NO_STATION_YET while the operation is on none */
} neighbours;

typedef struct timing timing;

/* Checks further constraints between the operation's start and other nodes. */
typedef struct {
    void (*check)(const timing *self, int op, violation *worst, const void *context);
    const void *context;
} more_constraints;

/* The network has a node for each operation's start, and one for the later of each product's end
 * and due date. The cost is linear in the times of these nodes. */
struct timing {
    shop_run *run;
    const shop *shop;
    network net;
    wide_int fixed_cost;
    int *first_child;
    int *next_sibling;
    int *partner; /* by node: a last operation's extra node and the reverse, or NO_NODE */
    neighbours *links;
    neighbours *saved_links;
    node_set relinked;
};

/* Each machine takes its operations in the order in which `order` lists them all. With NULL,
 * the machines constrain nothing. */
bool timing_init(timing *self, shop_run *run, const int *order);

/* Gives each machine its operations in the order in which `order` lists them all. */
void timing_reorder(timing *self, const int *order);

/* Gives a plant's stations the operations that the plan has on them, in its order. */
void timing_follow_plan(timing *self, const plant_plan *plan);

/* Moves the operation to a station of a plant, ahead of all that are there. */
void timing_move_to_station(timing *self, int op, int station);

/* Takes the operation out of its machine's order and puts it back next to `anchor`. */
void timing_move(timing *self, int op, int anchor, bool after);

/* False if the orders contradict the precedences, or cost `limit` or more, or the run is stopped.
 * Only timing_roll_back makes sense then. */
bool timing_solve(timing *self, int64_t limit);

/* Like timing_solve, but checks every constraint afresh, and goes on if the run is stopped. `more`
 * may be NULL. */
bool timing_solve_with(timing *self, int64_t limit, const more_constraints *more);

void timing_commit(timing *self);
void timing_roll_back(timing *self);

/* Solves, and then commits and offers the schedule, or rolls back. */
void timing_settle(timing *self, int64_t limit);

/* Offers the best timing of this order if it beats the monitor's, even if the run is stopped. */
void timing_offer_order(timing *self, const int *order);

/* Does the same for the orders of a plan, which may be the run's draft. */
void timing_offer_plan(timing *self, const plant_plan *plan);

void timing_read(const timing *self, int64_t *starts);

static inline int64_t timing_start(const timing *self, int op) {
    return self->net.nodes[op].time;
}

static inline int64_t timing_cost(const timing *self) {
    return (int64_t)(self->net.value + self->fixed_cost);
}

/* Gives one order of all operations its best timing, in `starts`. It raises no bound. */
shop_outcome shop_time_order(const shop *s, const int *order, monitor *watch, int64_t *starts);

#endif
