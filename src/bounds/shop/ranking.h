/* The operations that a node has decided to run first on each of a plant's stations, in their
 * order. */
#ifndef KITBOUND_BOUNDS_SHOP_RANKING_H
#define KITBOUND_BOUNDS_SHOP_RANKING_H

#include "bounds/shop/frame.h"

enum { UNRANKED = -1 };

typedef struct {
    int first; /* these two are NO_OPERATION while it has none */
    int last;
    bool is_closed; /* it gets no more */
} ranked_station;

typedef struct {
    int station_of[SHOP_MAX_OPERATIONS]; /* a station of the plant, or UNRANKED */
    ranked_station stations[PLANT_MAX_STATIONS];
} ranking;

void ranking_read(ranking *ranks, const plant *site, pair_list decided);

/* The least uptime from the end of a pair's first to the start of its second. */
static inline int64_t gap_of_pair(const shop_frame *frame, ordered_pair pair) {
    const plant *site = shop_plant(frame->shop);
    if (site == NULL || pair.station == ANY_DISTANCE) {
        return site != NULL ? least_gap(&frame->gaps, pair.first, pair.second) : 0;
    }
    const plant_operation *op = &site->operations[pair.second];
    return setup_after(&site->machines[op->machine],
                       pair.first != NO_OPERATION ? site->operations[pair.first].family
                                                  : site->stations[pair.station].start_family,
                       op);
}

/* The soonest that a station can start something, `gap` after `first` has ended. That operation
 * starts at `start`, or is NO_OPERATION for the station's beginning. */
static inline int64_t start_behind(const plant *site, const plant_station *station, int first,
                                   int64_t start, int64_t gap) {
    int64_t done = first != NO_OPERATION
                       ? uptime_until(&station->hours, start) + site->operations[first].duration
                       : station->busy_uptime;
    return max64(time_of_uptime(&station->hours, done + gap),
                 first != NO_OPERATION ? start : station->busy_until);
}

/* The operation's earliest end from this start, on any station that it may get. */
int64_t earliest_end(const plant *site, const ranking *ranks, int op, int64_t start);

/* Its latest start that lets it end by this time. */
int64_t latest_start(const plant *site, const ranking *ranks, int op, int64_t end);

#endif
