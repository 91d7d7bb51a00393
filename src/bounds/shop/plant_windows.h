/* Narrows the windows of a shop that stands for a plant, by that plant's own timetables,
 * changeovers and costs. Only schedules count in which no work starts during a pause. Any other has
 * such a twin. */
#ifndef KITBOUND_BOUNDS_SHOP_PLANT_WINDOWS_H
#define KITBOUND_BOUNDS_SHOP_PLANT_WINDOWS_H

#include "base/monitor.h"
#include "bounds/shop/ranking.h"

/* As windows_narrow. Afterwards the earliest starts also keep every precedence and decided pair. */
bool plant_windows_narrow(const shop_frame *frame, pair_list decided, int64_t cutoff,
                          window *windows);

/* What the jobs cost if each is finished as soon as its window allows. */
int64_t plant_windows_cost(const problem *p, const ranking *ranks, const window *windows);

/* A high cutoff, up to `most`, that narrowing finds to leave no schedule. */
int64_t plant_windows_bound(const shop_frame *frame, int64_t most, monitor *watch);

#endif
