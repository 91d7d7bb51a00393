/* Products that are due far apart never need to meet.
 *
 * Take any group of products by itself. Some optimal schedule of it begins no sooner than all its
 * work before its first due date, and ends no later than all its work after the last: otherwise the
 * machines all stand idle at some time, and closing that gap costs nothing. If these periods of
 * several groups do not overlap, their optimal schedules together are optimal for the whole shop.
 */
#ifndef KITBOUND_MODEL_SHOP_PERIODS_H
#define KITBOUND_MODEL_SHOP_PERIODS_H

#include "model/shop/shop.h"

typedef struct {
    int64_t from;
    int64_t until;
} shop_period;

/* Gives each operation the period of its group, and returns how many groups there are. */
int shop_find_periods(const shop *s, shop_period *periods);

#endif
