#include "bounds/plant/placing.h"

#include "base/vector.h"

#include <math.h>
#include <string.h>

#define TOO_DEAR 1e30F

static const timetable never_pauses = {0};

static cell_moment moment_at(time_grid grid, int64_t time) {
    time = min64(max64(time, -grid_time(grid, grid.cells)), grid_time(grid, grid.cells + 1));
    return (cell_moment){(int)(time >> grid.shift),
                         ldexpf((float)(time & (grid_time(grid, 1) - 1)), -grid.shift)};
}

static int nearest_cell(time_grid grid, int64_t time) {
    return (int)max64(min64((time + grid_time(grid, 1) / 2) >> grid.shift, grid.cells), -1);
}

/* `phases` has, for each operation, how far into their cells its starts lie. */
static void set_way(const job_placer *self, int o, const plant_station *station,
                    const int64_t *phases, int64_t setup, operation_way *way) {
    const problem *p = self->problem;
    const plant_operation *op = &p->plant->operations[o];
    const timetable *hours = station != NULL ? &station->hours : &never_pauses;
    time_grid grid = self->grid;
    int64_t head = uptime_until(hours, op->head);
    way->group = station != NULL ? station->group : price_rows(p->plant);
    way->first = (int)max64(nearest_cell(grid, head - phases[o]), 0);
    way->begin = moment_at(grid, phases[o] - setup);
    way->end = moment_at(grid, phases[o] + op->duration);
    for (int cell = 0; cell <= grid.cells; cell++) {
        int64_t start = grid_time(grid, cell) + phases[o];
        way->parts_at[cell] = nearest_cell(grid, last_time_of_uptime(hours, start) - phases[o]);
        if (op->parent != NO_PARENT) {
            int64_t end =
                uptime_until(hours, grid_time(grid, cell) + phases[op->parent] - op->wait);
            int last =
                cell < grid.cells ? nearest_cell(grid, end - op->duration - phases[o]) : cell;
            way->last_start[cell] = last >= way->first ? last : -1;
            continue;
        }
        int64_t finish = time_of_uptime(hours, max64(start, head) + op->duration) + op->wait;
        way->finish_at[cell] = nearest_cell(grid, finish);
        way->costs[cell] =
            finish > p->deadline[op->job] && cell > way->first
                ? TOO_DEAR
                : ldexpf((float)plant_job_cost(p, op->job, min64(finish, p->plant->horizon)),
                         -grid.shift);
    }
}

static int count_ways(const plant *site, const plant_operation *op) {
    int count = op->machine == NO_MACHINE;
    for (int s = 0; op->machine != NO_MACHINE && s < site->machines[op->machine].count; s++) {
        count += site->machines[op->machine].stations[s].leads_group;
    }
    return count;
}

static size_t most_ways_of_a_job(const plant *site) {
    int most = 0;
    for (int o = 0, own = 0; o < site->operation_count; o++) {
        own = count_ways(site, &site->operations[o]) +
              (o > site->jobs[site->operations[o].job].first ? own : 0);
        most = (int)max64(most, own);
    }
    return (size_t)most;
}

static void set_ways(const job_placer *self, int o, int64_t *phases, int64_t setup, arena *memory) {
    const plant *site = self->problem->plant;
    const plant_operation *op = &site->operations[o];
    bool is_last = op->parent == NO_PARENT;
    phases[o] = (is_last ? op->head : phases[op->parent] - op->wait - op->duration) &
                (grid_time(self->grid, 1) - 1);
    const plant_station *station =
        op->machine != NO_MACHINE ? site->machines[op->machine].stations : NULL;
    for (operation_way *way = &self->ways[self->first_ways[o]];
         way < &self->ways[self->first_ways[o + 1]]; way++) {
        while (station != NULL && !station->leads_group) {
            station++;
        }
        way->parts_at = ARENA_ARRAY(memory, int, self->grid.cells + 1);
        way->costs = is_last ? ARENA_ARRAY(memory, float, self->grid.cells + 1) : NULL;
        way->finish_at = is_last ? ARENA_ARRAY(memory, int, self->grid.cells + 1) : NULL;
        way->last_start = is_last ? NULL : ARENA_ARRAY(memory, int, self->grid.cells + 1);
        if (!memory->failed) {
            set_way(self, o, station, phases, setup, way);
        }
        station = station != NULL ? station + 1 : NULL;
    }
}

bool job_placer_init(job_placer *self, const problem *p, time_grid grid, const int64_t *setups,
                     arena *memory) {
    const plant *site = p->plant;
    size_t row = 3 * ((size_t)grid.cells + 2);
    size_t starts = (size_t)grid.cells + 2;
    size_t most_ways = most_ways_of_a_job(site);
    *self = (job_placer){p,
                         grid,
                         row,
                         .paid = ARENA_ARRAY(memory, float, row *(size_t)(price_rows(site) + 1)),
                         .use = ARENA_ARRAY(memory, float, row *(size_t)(price_rows(site) + 1)),
                         .first_ways = ARENA_ARRAY(memory, int, site->operation_count + 1),
                         .starts = ARENA_ARRAY(memory, int, site->most_operations),
                         .parts = ARENA_ARRAY(memory, float, starts *(size_t)site->most_operations),
                         .charges = ARENA_ARRAY(memory, float, starts *most_ways),
                         .least = ARENA_ARRAY(memory, float, starts *most_ways)};
    int64_t *phases = ARENA_ARRAY(memory, int64_t, site->operation_count);
    if (memory->failed) {
        return false;
    }
    for (int o = 0; o < site->operation_count; o++) {
        self->first_ways[o + 1] = self->first_ways[o] + count_ways(site, &site->operations[o]);
    }
    self->ways = ARENA_ARRAY(memory, operation_way, self->first_ways[site->operation_count]);
    for (int o = site->operation_count - 1; o >= 0 && !memory->failed; o--) {
        set_ways(self, o, phases, setups[o], memory);
    }
    return !memory->failed;
}

static inline void change_use(const job_placer *self, int group, int cell, cell_moment offset,
                              float change) {
    float *use = placer_row(self, self->use, group);
    cell += offset.cell;
    float later = cell >= 0 ? change * offset.share : 0;
    use[max64(cell, 0)] += change - later;
    use[max64(cell, 0) + 1] += later;
}

void placer_change_use(const job_placer *self, int group, int64_t uptime, float change) {
    change_use(self, group, 0, moment_at(self->grid, uptime), change);
}

/* A job's rows have one entry before their first, for a start that is too early. */
static inline float *job_row(const job_placer *self, float *table, int index) {
    return &table[(size_t)index * ((size_t)self->grid.cells + 2) + 1];
}

/* How many of the precedences that an operation's start or end bears on are links. */
static inline int links_of(const plant *site, int o, tree_end end) {
    const plant_job *job = &site->jobs[site->operations[o].job];
    int count = 0;
    while (o == (end == FROM_FRONT ? job->assembly : job->end - 1) &&
           count < job->need_counts[end] && job->links[end][count] < MOST_PRICED_LINKS) {
        count++;
    }
    return count;
}

/* The earlier job uses a link from time 0 until it is finished, and the later from its start on. */
static inline void pay_for_links(const job_placer *self, int o, const operation_way *way,
                                 float *charges) {
    const plant *site = self->problem->plant;
    const plant_job *job = &site->jobs[site->operations[o].job];
    for (tree_end end = FROM_FRONT; end < BOTH_ENDS; end++) {
        for (int i = links_of(site, o, end) - 1; i >= 0; i--) {
            const float *paid = placer_row(self, self->paid, link_row(site, job->links[end][i]));
            for (int at = way->first; at <= self->grid.cells; at++) {
                charges[at] +=
                    end == FROM_FRONT ? -paid[way->parts_at[at]] : paid[way->finish_at[at]] - *paid;
            }
        }
    }
}

/* A link has room for one job at all times, which the earlier job's start makes up for. */
static inline void use_links(const job_placer *self, int o, const operation_way *way, int start) {
    const plant *site = self->problem->plant;
    const plant_job *job = &site->jobs[site->operations[o].job];
    for (tree_end end = FROM_FRONT; end < BOTH_ENDS; end++) {
        for (int i = links_of(site, o, end) - 1; i >= 0; i--) {
            float *use = placer_row(self, self->use, link_row(site, job->links[end][i]));
            use[(end == FROM_FRONT ? way->parts_at : way->finish_at)[start]] +=
                end == FROM_FRONT ? 1 : -1;
        }
    }
}

static inline void find_charges(const job_placer *self, int o, const operation_way *way, int index,
                                const float *parts) {
    int cells = self->grid.cells;
    float *restrict charges = job_row(self, self->charges, index);
    const float *paid = placer_row(self, self->paid, way->group);
    const float *restrict from = paid + way->begin.cell;
    const float *restrict to = paid + way->end.cell;
    for (int at = way->first; at <= cells; at++) {
        charges[at] = to[at] - from[at] + way->end.share * (to[at + 1] - to[at]) -
                      way->begin.share * (from[at + 1] - from[at]);
    }
    for (int at = way->first; at <= cells && way->costs != NULL; at++) {
        charges[at] += way->costs[at];
    }
    for (int at = way->first; at <= cells && parts != NULL; at++) {
        charges[at] += parts[way->parts_at[at]];
    }
    pay_for_links(self, o, way, charges);
    /* Floats of 0 or more sort as their bits do, and whole numbers are compared far sooner. */
    float *restrict least = job_row(self, self->least, index);
    least[-1] = TOO_DEAR;
    int32_t lowest = INT32_MAX;
    for (int at = way->first; at <= cells; at++) {
        int32_t bits = 0;
        memcpy(&bits, &charges[at], sizeof bits);
        lowest = bits < lowest ? bits : lowest;
        memcpy(&least[at], &lowest, sizeof lowest);
    }
}

static inline float least_by(const job_placer *self, int o, int first_way, int time, int *best) {
    float lowest = INFINITY;
    for (int w = self->first_ways[o]; w < self->first_ways[o + 1]; w++) {
        const operation_way *way = &self->ways[w];
        float own = job_row(self, self->least,
                            w - first_way)[way->costs != NULL ? time : way->last_start[time]];
        *best = own < lowest ? w : *best;
        lowest = own < lowest ? own : lowest;
    }
    return lowest;
}

static inline void deliver(const job_placer *self, int o, int first_way, float *restrict parent) {
    int w = self->first_ways[o];
    const float *least = job_row(self, self->least, w - first_way);
    const int *last_start = self->ways[w].last_start;
    bool has_one_way = self->first_ways[o + 1] == w + 1;
    for (int time = 0; time <= self->grid.cells && has_one_way; time++) {
        parent[time] += least[last_start[time]];
    }
    for (int time = 0; time <= self->grid.cells && !has_one_way; time++) {
        parent[time] += least_by(self, o, first_way, time, &w);
    }
}

/* Of equal starts, a part takes the last and the job's last operation the first. */
VECTOR_KERNEL int placer_place(const job_placer *self, int job) {
    const plant *site = self->problem->plant;
    const plant_job *own = &site->jobs[job];
    int first_way = self->first_ways[own->first];
    memset(job_row(self, self->parts, own->first_timed - own->first), 0,
           ((size_t)(own->end - own->first_timed) * ((size_t)self->grid.cells + 2) - 1) *
               sizeof(float));
    for (int o = own->first; o < own->end; o++) {
        for (int w = self->first_ways[o]; w < self->first_ways[o + 1]; w++) {
            find_charges(self, o, &self->ways[w], w - first_way,
                         o >= own->first_timed ? job_row(self, self->parts, o - own->first) : NULL);
        }
        if (o < own->end - 1) {
            deliver(self, o, first_way,
                    job_row(self, self->parts, site->operations[o].parent - own->first));
        }
    }

    for (int o = own->end - 1; o >= own->first; o--) {
        bool is_last = o == own->end - 1;
        int time =
            is_last ? self->grid.cells : self->starts[site->operations[o].parent - own->first];
        int w = self->first_ways[o];
        float least = least_by(self, o, first_way, time, &w);
        const operation_way *way = &self->ways[w];
        const float *charges = job_row(self, self->charges, w - first_way);
        int start = is_last ? way->first : (int)max64(way->last_start[time], way->first);
        while (charges[start] > least && start != (is_last ? self->grid.cells : way->first)) {
            start += is_last ? 1 : -1;
        }
        self->starts[o - own->first] = way->parts_at[start];
        change_use(self, way->group, start, way->begin, 1);
        change_use(self, way->group, start, way->end, -1);
        use_links(self, o, way, start);
    }
    return self->starts[own->assembly - own->first];
}
