/* What all methods share for a plant that is planned as a shop. */
#ifndef KITBOUND_METHODS_FREE_ORDERS_H
#define KITBOUND_METHODS_FREE_ORDERS_H

#include "methods/method.h"

/* Gives a workspace that has its reduction and its monitor an empty incumbent, and an empty plan if
 * it needs one. False when memory runs out; free them either way. */
bool workspace_begin_schedules(workspace *space);
void workspace_free_schedules(workspace *space);

/* Makes the plan that of the incumbent, if that is better. */
void workspace_update_plan(workspace *space);

/* A search for one order on all machines, as the start of a search for free orders. Its bounds need
 * not hold for those, so it has a monitor of its own. It must stay where it is. */
typedef struct {
    workspace *space;
    plant site;
    problem problem;
    monitor watch;
    incumbent best;
} one_order_start;

/* The search may take a share of the time limit. False when memory runs out; end it either way. */
bool one_order_begin(one_order_start *self, workspace *space);
/* Gives the workspace the best order that was found. */
void one_order_end(one_order_start *self);

/* Tells the workspace's monitor how a solve of the shop has ended, if that has no schedule. */
void workspace_note_outcome(workspace *space, shop_status status);

/* Runs a method from the workspace's plan, and leaves the best plan there. False when memory runs
 * out. */
bool workspace_improve_plan(workspace *space, const shop_method *chosen, const double *parameters,
                            uint64_t seed);

#endif
