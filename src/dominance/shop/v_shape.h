/* The V shape of a schedule on one machine (Baker and Scudder, 1990), for any due dates.
 *
 * If the first jobs all end by the least of their due dates, each is early in any order. Their best
 * order is then by falling time per unit of earliness cost. If the last jobs all start at or after
 * the greatest of their due dates, their best order is by rising time per unit of tardiness cost.
 * No job is in both groups, and sorting one moves no other job, so some best schedule has both
 * sorted. Ties go by due date and then by number, as twins do. */
#ifndef KITBOUND_DOMINANCE_SHOP_V_SHAPE_H
#define KITBOUND_DOMINANCE_SHOP_V_SHAPE_H

#include "base/bits.h"
#include "model/shop/limits.h"

/* A job, and its places in the two orders. */
typedef struct {
    int64_t duration;
    int64_t due;
    int if_early;
    int if_late;
} v_shape_ranks;

/* Fills in the ranks of the operations that take time, in the order of their numbers. */
void v_shape_rank(const shop *s, v_shape_ranks *ranks);

/* What the rule needs to know of a suffix. */
typedef struct {
    int64_t least_open_due;
    int64_t greatest_placed_due;
    int last_open;    /* the greatest if_early of an open job */
    int first_placed; /* the least if_late of a placed job */
    int64_t latest_handover;
} v_shape;

/* If the suffix starts at or after the last due date of all, an open job that belongs behind one of
 * its jobs has to start before that date. All such jobs but one then end before it too. */
static inline int64_t v_shape_latest_handover(const v_shape *shape, const v_shape_ranks *ranks,
                                              int count, const uint64_t *open) {
    int64_t last_due = shape->greatest_placed_due;
    int64_t work = 0;
    int64_t longest = 0;
    for (int job = 0; job < count; job++) {
        bool is_passed_over = bits_have(open, job) && ranks[job].if_late > shape->first_placed;
        work += is_passed_over ? ranks[job].duration : 0;
        longest = max64(longest, is_passed_over ? ranks[job].duration : 0);
        last_due = max64(last_due, ranks[job].due);
    }
    return work > 0 && work - longest >= last_due ? last_due - 1 : NEVER;
}

static inline v_shape v_shape_of(const v_shape_ranks *ranks, int count, const uint64_t *open) {
    v_shape shape = {NEVER, -NEVER, -1, count, NEVER};
    for (int job = 0; job < count; job++) {
        bool is_open = bits_have(open, job);
        shape.least_open_due = min64(shape.least_open_due, is_open ? ranks[job].due : NEVER);
        shape.greatest_placed_due =
            max64(shape.greatest_placed_due, is_open ? -NEVER : ranks[job].due);
        shape.last_open = (int)max64(shape.last_open, is_open ? ranks[job].if_early : -1);
        shape.first_placed = (int)min64(shape.first_placed, is_open ? count : ranks[job].if_late);
    }
    shape.latest_handover = v_shape_latest_handover(&shape, ranks, count, open);
    return shape;
}

/* The ends that are left to an open job, if it goes right in front of the suffix. */
static inline window v_shape_narrow(const v_shape *shape, const v_shape_ranks *job, window ends) {
    ends.latest = min64(ends.latest, shape->latest_handover);
    if (job->if_early < shape->last_open) {
        ends.earliest = max64(ends.earliest, shape->least_open_due + 1);
    }
    if (job->if_late > shape->first_placed) {
        ends.latest =
            min64(ends.latest, max64(shape->greatest_placed_due, job->due) - 1 + job->duration);
    }
    return ends;
}

#endif
