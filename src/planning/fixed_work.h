/* Settles the work that a previous plan has done, begun or frozen. */
#ifndef KITBOUND_PLANNING_FIXED_WORK_H
#define KITBOUND_PLANNING_FIXED_WORK_H

#include "planning/history.h"

/* Gives the view's operations their stages, and the fixed ones their times. Fails if the shop can
 * no longer do that work as it was planned. */
kb_code view_fix_work(plant_view *view, const plan_history *history, kb_error *error);

#endif
