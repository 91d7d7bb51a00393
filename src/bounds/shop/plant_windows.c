#include "bounds/shop/plant_windows.h"

#include "bounds/shop/machine_windows.h"
#include "model/plant/listing.h"
#include "tuning/shop.h"

#include <string.h>

typedef struct {
    const shop_frame *frame;
    const plant *site;
    pair_list decided;
    window *windows;
    bool has_changed;
    bool is_empty;
    ranking ranks;
} narrowing;

/* A window that would become empty is left as it is, so that a cycle cannot overflow a time. */
static inline void start_from(narrowing *self, int op, int64_t time) {
    window *own = &self->windows[op];
    self->is_empty |= time > own->latest;
    if (time > own->earliest && time <= own->latest) {
        own->earliest = time;
        self->has_changed = true;
    }
}

static inline void start_by(narrowing *self, int op, int64_t time) {
    window *own = &self->windows[op];
    self->is_empty |= time < own->earliest;
    if (time < own->latest && time >= own->earliest) {
        own->latest = time;
        self->has_changed = true;
    }
}

static int64_t earliest_delivery(const plant *site, const ranking *ranks, const window *windows,
                                 int op) {
    return earliest_end(site, ranks, op, windows[op].earliest) + site->operations[op].wait;
}

static void deliver_by(narrowing *self, int op, int64_t time) {
    start_by(self, op,
             latest_start(self->site, &self->ranks, op, time - self->site->operations[op].wait));
}

static void follow_forwards(narrowing *self) {
    const plant *site = self->site;
    for (int at = 0; at < site->job_count; at++) {
        const plant_job *job = &site->jobs[site->preceding_order[at]];
        for (int op = job->first; op < job->end; op++) {
            int64_t delivery = earliest_delivery(site, &self->ranks, self->windows, op);
            for (int i = 0; i < follower_count(site, op); i++) {
                start_from(self, follower_of(site, op, i), delivery);
            }
        }
    }
}

static void follow_backwards(narrowing *self) {
    const plant *site = self->site;
    for (int at = site->job_count - 1; at >= 0; at--) {
        const plant_job *job = &site->jobs[site->preceding_order[at]];
        for (int op = job->end - 1; op >= job->first; op--) {
            for (int i = 0; i < follower_count(site, op); i++) {
                deliver_by(self, op, self->windows[follower_of(site, op, i)].latest);
            }
        }
    }
}

static int64_t earliest_behind(const narrowing *self, const plant_station *station, int first,
                               int64_t gap) {
    return start_behind(self->site, station, first,
                        first != NO_OPERATION ? self->windows[first].earliest : 0, gap);
}

static void keep_apart(narrowing *self, const plant_station *station, int first, int second,
                       int64_t gap) {
    start_from(self, second, earliest_behind(self, station, first, gap));
    if (first != NO_OPERATION) {
        int64_t latest = self->windows[second].latest;
        int64_t uptime =
            uptime_until(&station->hours, latest) - gap - self->site->operations[first].duration;
        start_by(self, first, min64(last_time_of_uptime(&station->hours, uptime), latest));
    }
}

static void follow_decided(narrowing *self) {
    const plant *site = self->site;
    for (int i = 0; i < self->decided.count; i++) {
        ordered_pair pair = self->decided.pairs[i];
        if (pair.second != NO_OPERATION) {
            int station = pair.station != ANY_DISTANCE
                              ? pair.station
                              : site->machines[site->operations[pair.second].machine].first_station;
            keep_apart(self, &site->stations[station], pair.first, pair.second,
                       gap_of_pair(self->frame, pair));
        }
    }
}

/* Each round carries a time past at least one more decided pair of any path. So windows that still
 * change after more rounds than there are pairs lie on a circle, and no schedule is left. */
static void follow_all(narrowing *self) {
    for (int round = 0; !self->is_empty; round++) {
        follow_forwards(self);
        follow_backwards(self);
        self->has_changed = false;
        follow_decided(self);
        if (!self->has_changed) {
            return;
        }
        self->is_empty |= round > self->decided.count;
    }
}

static int64_t least_cost_of(const problem *p, const ranking *ranks, const window *windows,
                             int job) {
    int64_t finish = earliest_delivery(p->plant, ranks, windows, p->plant->jobs[job].end - 1);
    return plant_job_cost(p, job, min64(finish, p->plant->working_horizon));
}

int64_t plant_windows_cost(const problem *p, const ranking *ranks, const window *windows) {
    int64_t cost = 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t own = least_cost_of(p, ranks, windows, job);
        cost = p->cost == COST_GREATEST ? max64(cost, own) : cost + own;
    }
    return cost;
}

/* The last finish at which the job costs no more than this. */
static int64_t finish_within(const problem *p, int job, int64_t cost) {
    const plant *site = p->plant;
    int64_t late = p->weight[job] == 0         ? MAX_VALUE
                   : p->cost != COST_LATE_JOBS ? cost / p->weight[job]
                   : cost < p->weight[job]     ? 0
                                               : MAX_VALUE;
    int64_t finish =
        uptime_until(plant_lateness_clock(site), min64(p->due[job] + late, site->horizon));
    return min64(finish, p->deadline[job]);
}

/* A job may cost only as much more than its least as all together have to spare. */
static void keep_below(narrowing *self, int64_t cutoff) {
    const problem *p = self->frame->shop->problem;
    int64_t spare = cutoff - 1 - plant_windows_cost(p, &self->ranks, self->windows);
    self->is_empty |= spare < 0;
    for (int job = 0; job < p->jobs && !self->is_empty; job++) {
        int64_t most = p->cost == COST_GREATEST
                           ? cutoff - 1
                           : least_cost_of(p, &self->ranks, self->windows, job) + spare;
        deliver_by(self, self->site->jobs[job].end - 1, finish_within(p, job, most));
    }
}

/* An operation that is not ranked comes after all that are, on some station that is not closed. */
static void follow_ranked(narrowing *self, const plant_machine *machine) {
    for (int i = 0; i < machine->operation_count; i++) {
        int op = machine->operations[i];
        int64_t earliest = MAX_VALUE;
        int choices = 0;
        int chosen = 0;
        for (int s = 0; s < machine->count && self->ranks.station_of[op] == UNRANKED; s++) {
            ranked_station own = self->ranks.stations[machine->first_station + s];
            int64_t start = earliest_behind(self, &machine->stations[s], own.last,
                                            least_gap(&self->frame->gaps, own.last, op));
            if (!own.is_closed && start <= self->windows[op].latest) {
                earliest = min64(earliest, start);
                choices++;
                chosen = s;
            }
        }
        if (choices == 1) {
            int last = self->ranks.stations[machine->first_station + chosen].last;
            keep_apart(self, &machine->stations[chosen], last, op,
                       least_gap(&self->frame->gaps, last, op));
        } else if (self->ranks.station_of[op] == UNRANKED) {
            start_from(self, op, earliest);
        }
    }
}

/* Of two operations on one station, one that cannot come first comes second. */
static void follow_changeovers(narrowing *self, const plant_machine *machine) {
    const least_gaps *gaps = &self->frame->gaps;
    const int *end = machine->operations + machine->operation_count;
    for (const int *one = machine->operations; one < end; one++) {
        for (const int *other = machine->operations; other < end; other++) {
            if (one != other &&
                earliest_behind(self, machine->stations, *one, least_gap(gaps, *one, *other)) >
                    self->windows[*other].latest) {
                keep_apart(self, machine->stations, *other, *one, least_gap(gaps, *other, *one));
            }
        }
    }
}

static void skip_pauses(narrowing *self, const plant_machine *machine) {
    const timetable *hours = &machine->stations->hours;
    for (int i = 0; i < machine->operation_count; i++) {
        int op = machine->operations[i];
        if (self->site->operations[op].duration > 0) {
            start_from(self, op,
                       last_time_of_uptime(hours, uptime_until(hours, self->windows[op].earliest)));
        }
    }
}

static void narrow_on_machine(narrowing *self, int k) {
    const plant_machine *machine = &self->site->machines[k];
    follow_ranked(self, machine);
    if (machine->has_one_timetable && machine->stations->pause_count > 0) {
        skip_pauses(self, machine);
    }
    if (machine->count > 1) {
        return;
    }
    if (self->frame->gaps.tables[k] != NULL) {
        follow_changeovers(self, machine);
    }
    self->has_changed |= machine_narrow(self->frame, self->windows, k);
    for (int i = 0; i < machine->operation_count; i++) {
        window own = self->windows[machine->operations[i]];
        self->is_empty |= own.earliest > own.latest;
    }
}

bool plant_windows_narrow(const shop_frame *frame, pair_list decided, int64_t cutoff,
                          window *windows) {
    narrowing self;
    self.frame = frame;
    self.site = shop_plant(frame->shop);
    self.decided = decided;
    self.windows = windows;
    self.is_empty = false;
    for (int op = 0; op < frame->shop->count; op++) {
        self.is_empty |= windows[op].earliest > windows[op].latest;
    }
    ranking_read(&self.ranks, self.site, decided);
    follow_all(&self);
    for (int round = 0; round < SHOP_NARROWING_ROUNDS && !self.is_empty; round++) {
        keep_below(&self, min64(cutoff, frame->ceiling));
        if (self.has_changed) {
            follow_backwards(&self);
        }
        for (int k = 0; k < self.site->machine_count && !self.is_empty; k++) {
            narrow_on_machine(&self, k);
        }
        if (!self.has_changed) {
            break;
        }
        follow_all(&self);
    }
    for (int k = 0; k < self.site->machine_count && !self.is_empty; k++) {
        self.is_empty = machine_is_overloaded(frame, windows, k);
    }
    return !self.is_empty;
}

int64_t plant_windows_bound(const shop_frame *frame, int64_t most, monitor *watch) {
    window windows[SHOP_MAX_OPERATIONS];
    int64_t bound = 0;
    while (bound < most && !monitor_out_of_time(watch)) {
        int64_t cutoff = most - (most - bound) / 2;
        memcpy(windows, frame->widest, (size_t)frame->shop->count * sizeof *windows);
        if (plant_windows_narrow(frame, (pair_list){0}, cutoff, windows)) {
            most = cutoff - 1;
        } else {
            bound = cutoff;
        }
    }
    return bound;
}
