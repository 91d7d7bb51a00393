/* The changeovers of a view's open part, whose stations may be set up for something already. */
#ifndef KITBOUND_PLANNING_FIRST_SETUPS_H
#define KITBOUND_PLANNING_FIRST_SETUPS_H

#include "planning/view.h"

/* Numbers the families of a plant that has some of the view's operations, and gives it its
 * changeovers and its stations' start families. `sources` has each operation's number in the view.
 * False when memory runs out. */
bool first_setups_state(const plant_view *view, const int *sources, plant *site);

#endif
