/* A quick lower bound on a whole problem, for methods that prove nothing themselves. */
#ifndef KITBOUND_BOUNDS_ROOT_H
#define KITBOUND_BOUNDS_ROOT_H

#include "model/monitor.h"
#include "model/problem.h"

/* Raises the monitor's bound. False when memory runs out. */
bool root_bound_report(const problem *p, monitor *watch);

#endif
