#include "heuristics/shop/timed_list.h"

#include "tuning/shop.h"

#include <math.h>
#include <string.h>

enum { ITS_STATION = -1, ITS_RELEASE = -2 };

static int station_count(const timed_list *self) {
    return self->site->station_count - 1;
}

static size_t mark_at(const timed_list *self, int mark) {
    return (size_t)mark * (size_t)station_count(self);
}

static void copy_marks(const timed_list *self, station_slot *to, const station_slot *from,
                       int count) {
    memcpy(to, from, mark_at(self, count) * sizeof *to);
}

static void link_needs(timed_list *self) {
    const plant *site = self->site;
    for (int o = 0; o < self->count; o++) {
        for (int i = 0; i < follower_count(site, o); i++) {
            self->first_needs[follower_of(site, o, i)]++;
        }
    }
    for (int o = 0; o < self->count; o++) {
        self->first_needs[o + 1] += self->first_needs[o];
    }
    for (int o = 0; o < self->count; o++) {
        for (int i = 0; i < follower_count(site, o); i++) {
            self->needs[--self->first_needs[follower_of(site, o, i)]] = o;
        }
    }
}

static list_step step_of(const timed_list *self, int o) {
    const plant_operation *op = &self->site->operations[o];
    int needs = self->first_needs[o + 1] - self->first_needs[o];
    list_step step = {op->release,
                      op->duration,
                      op->wait,
                      {op->least_setup, op->least_setup},
                      .parent = op->parent != NO_PARENT ? op->parent : o};
    for (int i = 0; i < NEEDS_AT_HAND; i++) {
        step.needs[i] = i < needs ? self->needs[self->first_needs[o] + i] : self->count;
    }
    if (op->machine != NO_MACHINE) {
        const plant_machine *machine = &self->site->machines[op->machine];
        step.slot = machine->first_station;
        step.is_usual = needs <= NEEDS_AT_HAND && machine->count == 1 && machine->listed == 0 &&
                        machine->stations->pause_count == 0;
        if (machine->has_changeovers) {
            step.family = op->family;
            step.setups[0] = 0;
            step.setups[1] = op->setup;
        }
    }
    return step;
}

bool timed_list_init(timed_list *self, const problem *p, arena *memory) {
    const plant *site = p->plant;
    int count = site->operation_count;
    *self = (timed_list){p, site, count, .mark_shift = LIST_LEAST_MARK_SHIFT};
    while (1 << self->mark_shift < station_count(self)) {
        self->mark_shift++;
    }
    size_t slots = mark_at(self, (count >> self->mark_shift) + 2);
    self->order = ARENA_ARRAY(memory, int, count);
    self->places = ARENA_ARRAY(memory, int, count);
    self->yields = ARENA_ARRAY(memory, bool, count);
    self->first_needs = ARENA_ARRAY(memory, int, count + 1);
    self->needs = ARENA_ARRAY(memory, int, count + site->precedence_count);
    self->steps = ARENA_ARRAY(memory, list_step, count);
    self->deliveries = ARENA_ARRAY(memory, int64_t, count + 1);
    self->marks = ARENA_ARRAY(memory, station_slot, slots);
    self->new_marks = ARENA_ARRAY(memory, station_slot, slots);
    self->changed = ARENA_ARRAY(memory, old_delivery, count + 1);
    self->awaited = ARENA_ARRAY(memory, old_delivery, count);
    self->urgencies = ARENA_ARRAY(memory, float, count);
    self->delivery_urgencies = ARENA_ARRAY(memory, float, count);
    self->mark_urgencies = ARENA_ARRAY(memory, float, slots);
    self->times = ARENA_ARRAY(memory, operation_times, count);
    self->causes = ARENA_ARRAY(memory, int, count);
    if (memory->failed) {
        return false;
    }
    link_needs(self);
    slots_at_start(site, self->marks);
    for (int o = 0; o < count; o++) {
        self->steps[o] = step_of(self, o);
        self->mean_length += (double)site->operations[o].duration / count;
    }
    int stations = 0;
    for (const plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        self->has_unlike_stations |= !each->has_one_timetable;
        stations += each->count * each->operation_count;
    }
    self->work_per_place = 1 + stations / count / LIST_STATIONS_PER_WORK;
    self->mean_length = fmax(self->mean_length, 1);
    self->mean_weight = fmax((double)problem_total_weight(p) / p->jobs, 1);
    self->overrun_rate = self->mean_weight * p->jobs;
    return true;
}

/* A late job counts the more the later it is, but ever less so, which lets the search give it up.
 */
static inline double guide_of(const timed_list *self, int job, int64_t finish) {
    const problem *p = self->problem;
    int64_t counted = time_of_uptime(plant_lateness_clock(self->site), finish);
    double late = (double)max64(counted - p->due[job] - self->allowance, 0);
    if (p->cost == COST_LATE_JOBS && late > 0) {
        late = LIST_LATE_JOB_LENGTHS * self->mean_length *
               (1 + late / (late + LIST_LATE_JOB_LENGTHS * self->mean_length));
    }
    return (double)p->weight[job] * late +
           self->overrun_rate * (double)max64(finish - p->deadline[job], 0);
}

static inline int64_t ready_time(const timed_list *self, int o) {
    int64_t ready = self->site->operations[o].release;
    for (int i = self->first_needs[o]; i < self->first_needs[o + 1]; i++) {
        ready = max64(ready, self->deliveries[self->needs[i]]);
    }
    return ready;
}

static int cause_of(const timed_list *self, int o, int64_t ready) {
    int cause = self->times[o].start > ready ? ITS_STATION : ITS_RELEASE;
    for (int i = self->first_needs[o]; cause == ITS_RELEASE && i < self->first_needs[o + 1]; i++) {
        cause = self->deliveries[self->needs[i]] == ready ? self->needs[i] : cause;
    }
    return cause;
}

static void time_all(timed_list *self) {
    station_slot *slots = self->marks;
    self->guide = 0;
    for (int at = 0; at < self->count; at++) {
        if (at % (1 << self->mark_shift) == 0) {
            copy_marks(self, slots + station_count(self), slots, 1);
            slots += station_count(self);
        }
        int o = self->order[at];
        const plant_operation *op = &self->site->operations[o];
        int64_t ready = ready_time(self, o);
        self->places[o] = at;
        self->times[o] = listing_append(self->site, op, ready, self->yields[o], slots);
        self->causes[o] = cause_of(self, o, ready);
        self->deliveries[o] = self->times[o].end + op->wait;
        self->guide += op->parent == NO_PARENT ? guide_of(self, op->job, self->deliveries[o]) : 0;
    }
}

static void mark_urgencies(timed_list *self, int mark, const float *by_station) {
    const plant *site = self->site;
    for (int s = 0; s < station_count(self); s++) {
        size_t at = mark_at(self, mark) + (size_t)s;
        int first = site->machines[site->stations[s].machine].first_station;
        self->mark_urgencies[at] = by_station[first + self->marks[at].station];
    }
}

/* Each operation passes its urgency back to the one thing that has held it up. */
static void find_urgencies(timed_list *self) {
    float by_station[PLANT_MAX_STATIONS + 1];
    memset(by_station, 0, (size_t)self->site->station_count * sizeof *by_station);
    memset(self->delivery_urgencies, 0, (size_t)self->count * sizeof(float));
    for (int at = self->count - 1; at >= 0; at--) {
        int o = self->order[at];
        const plant_operation *op = &self->site->operations[o];
        float *station = &by_station[op->machine != NO_MACHINE
                                         ? self->site->machines[op->machine].first_station +
                                               self->times[o].station
                                         : station_count(self)];
        float urgency = *station + self->delivery_urgencies[o];
        if (op->parent == NO_PARENT) {
            urgency += (float)(guide_of(self, op->job, self->deliveries[o]) -
                               guide_of(self, op->job, self->deliveries[o] - 1));
        }
        self->urgencies[o] = urgency;
        *station = self->causes[o] == ITS_STATION ? urgency : 0;
        if (self->causes[o] >= 0) {
            self->delivery_urgencies[self->causes[o]] += urgency;
        }
        if (at % (1 << self->mark_shift) == 0) {
            mark_urgencies(self, at >> self->mark_shift, by_station);
        }
    }
}

void timed_list_survey(timed_list *self) {
    time_all(self);
    find_urgencies(self);
    self->work += (int64_t)self->count * (1 + self->work_per_place);
}

/* One change, while it is timed. */
typedef struct {
    int changed;
    int awaited;
    double loss;
    bool has_gained;
} trial;

static inline int64_t append_step(const timed_list *self, int o, station_slot *slots) {
    const list_step *step = &self->steps[o];
    int64_t ready = step->release;
    for (int i = 0; i < NEEDS_AT_HAND; i++) {
        ready = max64(ready, self->deliveries[step->needs[i]]);
    }
    if (!step->is_usual) {
        for (int i = self->first_needs[o] + NEEDS_AT_HAND; i < self->first_needs[o + 1]; i++) {
            ready = max64(ready, self->deliveries[self->needs[i]]);
        }
        return listing_append(self->site, &self->site->operations[o], ready, self->yields[o], slots)
                   .end +
               step->wait;
    }
    station_slot *slot = &slots[step->slot];
    slot->free_at =
        max64(ready, slot->free_at + step->setups[slot->family != step->family]) + step->duration;
    slot->family = step->family;
    return slot->free_at + step->wait;
}

static inline void time_places(timed_list *self, int first, int end, station_slot *slots,
                               trial *so_far) {
    int changed = so_far->changed;
    for (int at = first; at < end; at++) {
        int o = self->order[at];
        int64_t old = self->deliveries[o];
        self->deliveries[o] = append_step(self, o, slots);
        self->changed[changed] = (old_delivery){o, old};
        changed += self->deliveries[o] != old;
    }
    for (; so_far->changed < changed; so_far->changed++) {
        old_delivery old = self->awaited[so_far->awaited++] = self->changed[so_far->changed];
        if (self->steps[old.op].parent == old.op) {
            int job = self->site->operations[old.op].job;
            so_far->loss +=
                guide_of(self, job, self->deliveries[old.op]) - guide_of(self, job, old.delivery);
            so_far->has_gained |= self->deliveries[old.op] < old.delivery;
        }
    }
    self->work += (int64_t)(end - first) * self->work_per_place;
}

static inline bool is_awaited(const timed_list *self, int o, int place) {
    bool is = self->places[self->steps[o].parent] >= place;
    for (int i = 0; self->site->precedence_count > 0 && i < follower_count(self->site, o); i++) {
        is |= self->places[follower_of(self->site, o, i)] >= place;
    }
    return is;
}

/* Gives what the places from the mark on are likely to add to the loss. False if nothing there can
 * change. */
static inline bool foresee(timed_list *self, int mark, trial *so_far, double *more) {
    int kept = 0;
    float sum = 0;
    for (int i = 0; i < so_far->awaited; i++) {
        old_delivery old = self->awaited[i];
        int64_t is_kept = is_awaited(self, old.op, mark << self->mark_shift);
        sum += self->delivery_urgencies[old.op] *
               (float)(is_kept * (self->deliveries[old.op] - old.delivery));
        self->awaited[kept] = old;
        kept += (int)is_kept;
    }
    so_far->awaited = kept;
    bool differs = kept > 0;
    for (int s = 0; s < station_count(self); s++) {
        size_t at = mark_at(self, mark) + (size_t)s;
        station_slot now = self->new_marks[at];
        station_slot old = self->marks[at];
        sum += self->mark_urgencies[at] * (float)(now.free_at - old.free_at);
        differs |= (now.free_at != old.free_at) | (now.family != old.family) |
                   ((now.station != old.station) & self->has_unlike_stations);
    }
    *more = sum;
    return differs;
}

bool timed_list_try(timed_list *self, int first, int end, double limit) {
    int first_mark = first >> self->mark_shift;
    int mark = first_mark;
    const station_slot *last = &self->marks[mark_at(self, mark)];
    trial so_far = {0};
    double more = 0;
    for (bool goes_on = true; goes_on;) {
        int at = mark++ << self->mark_shift;
        int next = (int)min64(mark << self->mark_shift, self->count);
        station_slot *slots = &self->new_marks[mark_at(self, mark)];
        copy_marks(self, slots, last, 1);
        last = slots;
        time_places(self, at, next, slots, &so_far);
        more = 0;
        goes_on =
            next < self->count &&
            (next < end || (foresee(self, mark, &so_far, &more) && so_far.loss + more < limit));
    }
    if (so_far.loss + more >= limit) {
        for (int i = 0; i < so_far.changed; i++) {
            self->deliveries[self->changed[i].op] = self->changed[i].delivery;
        }
        return false;
    }
    size_t from = mark_at(self, first_mark + 1);
    copy_marks(self, &self->marks[from], &self->new_marks[from], mark - first_mark);
    self->guide += so_far.loss;
    self->has_gained = so_far.has_gained;
    return true;
}

int64_t timed_list_cost(const timed_list *self) {
    const problem *p = self->problem;
    int64_t cost = 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t finish = self->deliveries[self->site->jobs[job].end - 1];
        cost = costs_together(p, cost, plant_label_cost(p, job, finish));
    }
    return cost;
}
