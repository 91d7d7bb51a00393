/* The parts of an exact search that a user can switch off, to measure what each is worth. */
#ifndef KITBOUND_BNB_DRIVER_SWITCHES_H
#define KITBOUND_BNB_DRIVER_SWITCHES_H

#include <stdint.h>

/* Checkpoints hold these numbers, so a new switch goes at the end. */
typedef enum {
    SWITCH_LB1,
    SWITCH_LB2,
    SWITCH_LB3,
    SWITCH_PROPERTY_2,
    SWITCH_PROPERTY_3,
    SWITCH_PROPERTY_4,
    SWITCH_PROPERTY_5,
    SWITCH_PROPERTY_6,
    SWITCH_PROPERTY_7,
    SWITCH_PROPERTY_8,
    SWITCH_PROPERTY_9,
    SWITCH_THEOREM_1,
    SWITCH_PRICES,
    SWITCH_TAIL,
    SWITCH_NEXT,
    SWITCH_MAKESPAN,
    SWITCH_OPENING,
    SWITCH_DEADLINES,
    SWITCH_PRECEDENCE,
    SWITCH_REORDERING,
    SWITCH_MEMO,
    SWITCH_PASSES,
    SWITCH_LOCAL_SEARCH,
    SWITCH_COUNT
} search_switch;

#define SWITCH_BIT(which) (UINT32_C(1) << (unsigned)(which))
#define PROPERTY_SWITCHES (SWITCH_BIT(SWITCH_PROPERTY_9 + 1) - SWITCH_BIT(SWITCH_PROPERTY_2))

/* The solvers for limits and for shops have parts of these names too, but cannot do without them.
 */
#define SWITCHES_FOR_SUMS_ONLY                                                                     \
    (SWITCH_BIT(SWITCH_PRICES) | SWITCH_BIT(SWITCH_MEMO) | SWITCH_BIT(SWITCH_PASSES) |             \
     SWITCH_BIT(SWITCH_LOCAL_SEARCH))

typedef enum { TRAVERSAL_AUTO, TRAVERSAL_DEPTH_FIRST, TRAVERSAL_LAYERS } traversal;

#endif
