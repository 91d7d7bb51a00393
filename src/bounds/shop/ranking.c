#include "bounds/shop/ranking.h"

void ranking_read(ranking *ranks, const plant *site, pair_list decided) {
    for (int op = 0; op < site->operation_count; op++) {
        ranks->station_of[op] = UNRANKED;
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        ranks->stations[s] = (ranked_station){NO_OPERATION, NO_OPERATION, false};
    }
    for (int i = 0; i < decided.count; i++) {
        ordered_pair pair = decided.pairs[i];
        if (pair.station == ANY_DISTANCE) {
            continue;
        }
        ranked_station *own = &ranks->stations[pair.station];
        own->is_closed = pair.second == NO_OPERATION;
        if (!own->is_closed) {
            ranks->station_of[pair.second] = pair.station;
            own->first = pair.first == NO_OPERATION ? pair.second : own->first;
            own->last = pair.second;
        }
    }
}

typedef struct {
    const plant_station *first;
    const plant_station *end;
} station_range;

/* Stations among which are all the timetables that an operation with a machine may get. */
static station_range stations_for(const plant *site, const ranking *ranks, int op) {
    const plant_machine *machine = &site->machines[site->operations[op].machine];
    if (ranks->station_of[op] != UNRANKED) {
        const plant_station *own = &site->stations[ranks->station_of[op]];
        return (station_range){own, own + 1};
    }
    return (station_range){machine->stations,
                           machine->stations + (machine->has_one_timetable ? 1 : machine->count)};
}

int64_t earliest_end(const plant *site, const ranking *ranks, int op, int64_t start) {
    const plant_operation *own = &site->operations[op];
    if (site->pause_count == 0 || own->duration == 0) {
        return start + own->duration;
    }
    int64_t end = INT64_MAX;
    for (station_range left = stations_for(site, ranks, op); left.first < left.end; left.first++) {
        end = min64(end, end_after(&left.first->hours, own, start));
    }
    return end;
}

int64_t latest_start(const plant *site, const ranking *ranks, int op, int64_t end) {
    int64_t duration = site->operations[op].duration;
    if (site->pause_count == 0 || duration == 0) {
        return end - duration;
    }
    int64_t start = INT64_MIN;
    for (station_range left = stations_for(site, ranks, op); left.first < left.end; left.first++) {
        const timetable *hours = &left.first->hours;
        start = max64(start, last_time_of_uptime(hours, uptime_until(hours, end) - duration));
    }
    return start;
}
