/* How a node of the search for a shop is divided in two: by the window of one operation, or by the
 * order of two. */
#ifndef KITBOUND_BOUNDS_SHOP_SPLIT_H
#define KITBOUND_BOUNDS_SHOP_SPLIT_H

#include "bounds/shop/tuner.h"

/* One child starts the operation by `time`, and the other later. If there is a rival, one child
 * runs the operation before that rival instead, and the other later. */
typedef struct {
    int op;    /* NO_OPERATION if nothing below the cutoff is left to find */
    int rival; /* or NO_OPERATION */
    int64_t time;
    bool prefers_later;
    int64_t bound;
    /* In a plant there may be more children instead. Each puts one of these operations next on the
     * station, or with NO_OPERATION closes it. */
    const int *candidates; /* NULL for a split in two */
    int candidate_count;
    int station;
} shop_split;

/* `relaxed` holds the starts of the node's relaxed timing. If none overlap, there is no split. */
shop_split split_a_window(const shop_tuner *tuner, const window *windows, const int64_t *relaxed);
shop_split split_a_pair(const shop_frame *frame, const int64_t *relaxed);

static inline void take_side(window *starts, int64_t time, bool later) {
    starts->earliest = later ? max64(starts->earliest, time + 1) : starts->earliest;
    starts->latest = later ? starts->latest : min64(starts->latest, time);
}

#endif
