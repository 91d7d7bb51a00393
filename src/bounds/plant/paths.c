#include "bounds/plant/paths.h"

#include "base/vector.h"
#include "tuning/plant.h"

#include <math.h>
#include <string.h>

#define NO_GAIN (-1e30F)

/* Operations go by their place on the machine. Rows have room past the grid, where all is 0. */
typedef struct {
    plant_prices *prices;
    const batch_states *batches;
    const plant_machine *machine;
    int cells;
    size_t row;
    int block;       /* no operation takes fewer cells */
    float *charges;  /* by operation: its job's least charge if it starts in the cell, unpaid */
    float *worth;    /* by state */
    float *entering; /* by family: the best gain from a start in the cell, in a new batch */
    float *leaving;  /* by family: the best gain from the cell on, with another family next */
    int *setups;     /* [from * families + to], in cells: the least of any member */
    float *rewards;
    float *best_rewards;
    float *most_rewards; /* a job that is done past the grid must gain nothing */
    float *momentum;
    float *uses;
} path_search;

static const plant_operation *operation_at(const path_search *self, int i) {
    return &self->prices->problem->plant->operations[self->machine->operations[i]];
}

static float *row_in(const path_search *self, float *table, int index) {
    return &table[(size_t)index * self->row];
}

static float as_cost(const plant_prices *prices, int64_t charge) {
    return charge >= NO_CHARGE ? -NO_GAIN : ldexpf((float)charge, -prices->precision);
}

/* The least charge of the operation's part and all that follows it, by the cell in which another of
 * its parts is delivered. `rest` has that for the operation's own delivery, and gets the result. */
static void pass_rest_down(const path_search *self, int o, int part, float *rest, float *scratch) {
    plant_prices *prices = self->prices;
    const plant *site = prices->problem->plant;
    const plant_operation *op = &site->operations[o];
    const plant_station *station =
        op->machine != NO_MACHINE ? site->machines[op->machine].stations : NULL;
    const timetable *hours = station != NULL ? &station->hours : &(timetable){0};
    int64_t earliest = uptime_until(hours, op->head);
    size_t row = row_at(prices, o - site->jobs[op->job].first);
    for (int cell = 0; cell <= self->cells; cell++) {
        scratch[cell] = -NO_GAIN;
    }
    for (int cell = grid_cell(prices->grid, earliest); cell <= self->cells; cell++) {
        cell_starts starts = starts_in(prices, op, hours, earliest, cell);
        int64_t charge = prices->parts[row + (size_t)starts.parts_cell];
        if (part != NO_PARENT && charge < NO_CHARGE) {
            charge -= prices->deliveries[row_at(prices, part - site->jobs[op->job].first) +
                                         (size_t)starts.parts_cell];
            charge +=
                station != NULL
                    ? worth_at(prices, station->group, max64(starts.first - op->least_setup, 0)) -
                          worth_at(prices, station->group, starts.first + op->duration)
                    : 0;
        }
        float after = op->parent != NO_PARENT
                          ? rest[grid_cell(prices->grid, starts.delivery)]
                          : as_cost(prices, charge_for_finish(prices, op->job, starts.delivery));
        int at = part != NO_PARENT ? starts.parts_cell : cell;
        scratch[at] = fminf(scratch[at], as_cost(prices, charge) + after);
    }
    for (int cell = self->cells; cell >= 0; cell--) {
        rest[cell] = part != NO_PARENT && cell < self->cells ? fminf(scratch[cell], rest[cell + 1])
                                                             : scratch[cell];
    }
}

/* The first reward is the job's least charge under the rates, which gives their bound at least. */
static void find_charges(path_search *self, int i) {
    const plant *site = self->prices->problem->plant;
    int way[PLANT_MAX_JOB_OPERATIONS + 2] = {NO_PARENT, self->machine->operations[i]};
    int length = 1;
    for (; site->operations[way[length]].parent != NO_PARENT; length++) {
        way[length + 1] = site->operations[way[length]].parent;
    }
    self->rewards[i] =
        as_cost(self->prices, plant_prices_job(self->prices, operation_at(self, i)->job));
    float *charges = row_in(self, self->charges, i);
    for (; length > 0; length--) {
        pass_rest_down(self, way[length], way[length - 1], charges, self->leaving);
    }
    self->most_rewards[i] = charges[self->cells];
    self->rewards[i] = fminf(self->rewards[i], self->most_rewards[i]);
}

static bool set_up(path_search *self, arena *memory) {
    const plant_machine *machine = self->machine;
    int count = machine->operation_count;
    int families = machine->families;
    int longest = 0;
    self->setups = ARENA_ARRAY(memory, int, families *families);
    for (int i = 0; i < families * families && !memory->failed; i++) {
        self->setups[i] = self->cells;
    }
    for (int i = 0; i < count && !memory->failed; i++) {
        const plant_operation *op = operation_at(self, i);
        self->block = (int)min64(self->block, cell_of(self->prices, op->duration));
        longest = (int)max64(longest, cell_of(self->prices, op->longest_setup + op->duration));
        for (int from = 0; from < families; from++) {
            int *least = &self->setups[from * families + op->family];
            *least = (int)min64(*least, cell_of(self->prices, setup_after(machine, from, op)));
        }
    }
    self->row = (size_t)self->cells + 2 + (size_t)longest;
    self->charges = ARENA_ARRAY(memory, float, self->row *(size_t)count);
    self->worth = ARENA_ARRAY(memory, float, self->row *(size_t)self->batches->count);
    self->entering = ARENA_ARRAY(memory, float, self->row *(size_t)families);
    self->leaving = ARENA_ARRAY(memory, float, self->row *(size_t)families);
    float **by_operation[] = {&self->rewards, &self->best_rewards, &self->most_rewards,
                              &self->momentum, &self->uses};
    for (size_t i = 0; i < sizeof by_operation / sizeof *by_operation; i++) {
        *by_operation[i] = ARENA_ARRAY(memory, float, count);
    }
    for (int i = 0; i < count && !memory->failed; i++) {
        find_charges(self, i);
    }
    return !memory->failed;
}

static inline void raise_to(float *restrict gains, const float *restrict others, int count) {
    for (int at = 0; at < count; at++) {
        gains[at] = others[at] > gains[at] ? others[at] : gains[at];
    }
}

/* Raises the gains of `count` cells by doing the operation `setup` cells later, after this state.
 */
static inline void try_operation(const path_search *self, int i, int state, int first, int count,
                                 float *restrict gains) {
    const plant_operation *op = operation_at(self, i);
    int next = batch_after(self->batches, state, op->family, self->machine->operations[i]);
    if (next == NO_STATE) {
        return;
    }
    int start = first + (state > 0 ? self->setups[op->family * (self->machine->families + 1)] : 0);
    const float *restrict charges = row_in(self, self->charges, i) + start;
    const float *restrict after =
        row_in(self, self->worth, next) + start + cell_of(self->prices, op->duration);
    for (int at = 0; at < (int)min64(count, self->cells - start); at++) {
        float gain = self->rewards[i] - charges[at] + after[at];
        gains[first + at] = gain > gains[first + at] ? gain : gains[first + at];
    }
}

/* No operation ends in the block in which it starts, so a block needs only later ones. */
static inline void fill_block(const path_search *self, int first, int count) {
    const batch_states *batches = self->batches;
    int families = self->machine->families;
    for (int family = 0; family < families; family++) {
        memset(row_in(self, self->entering, family) + first, 0, (size_t)count * sizeof(float));
    }
    for (int i = 0; i < self->machine->operation_count; i++) {
        try_operation(self, i, 0, first, count,
                      row_in(self, self->entering, operation_at(self, i)->family));
    }
    for (int from = 0; from < families; from++) {
        float *leaving = row_in(self, self->leaving, from) + first;
        memset(leaving, 0, (size_t)count * sizeof(float));
        for (int to = 1; to < families; to++) {
            if (to != from) {
                raise_to(leaving,
                         row_in(self, self->entering, to) + first +
                             self->setups[from * families + to],
                         count);
            }
        }
    }
    for (int state = 0; state < batches->count; state++) {
        float *worth = row_in(self, self->worth, state);
        memcpy(worth + first, row_in(self, self->leaving, batches->families[state]) + first,
               (size_t)count * sizeof(float));
    }
    for (int i = 0; i < self->machine->operation_count; i++) {
        int family = operation_at(self, i)->family;
        for (int state = batches->bases[family] + 1; state <= batches->bases[family + 1]; state++) {
            try_operation(self, i, state, first, count, row_in(self, self->worth, state));
        }
    }
    for (int state = 0; state < batches->count; state++) {
        float *worth = row_in(self, self->worth, state);
        for (int cell = first + count - 1; cell >= first; cell--) {
            worth[cell] = worth[cell + 1] > worth[cell] ? worth[cell + 1] : worth[cell];
        }
    }
}

VECTOR_KERNEL static void find_worth(const path_search *self) {
    for (int end = self->cells; end > 0; end -= self->block) {
        fill_block(self, (int)max64(end - self->block, 0), (int)min64(end, self->block));
    }
}

/* Counts the operations on the best path from a cell, and returns its gain. */
static float follow_path(const path_search *self, int cell) {
    float gain = self->worth[cell];
    for (int state = 0; cell < self->cells && row_in(self, self->worth, state)[cell] > 0;) {
        const float *worth = row_in(self, self->worth, state);
        while (worth[cell + 1] >= worth[cell]) {
            cell++;
        }
        int from = self->batches->families[state];
        struct {
            float gain;
            int i, state, cell;
        } best = {NO_GAIN, -1, 0, self->cells};
        for (int i = 0; i < self->machine->operation_count; i++) {
            const plant_operation *op = operation_at(self, i);
            int next = batch_after(self->batches, state, op->family, self->machine->operations[i]);
            int start = cell + self->setups[from * self->machine->families + op->family];
            int end = start + cell_of(self->prices, op->duration);
            float own = next == NO_STATE || start >= self->cells
                            ? NO_GAIN
                            : self->rewards[i] - row_in(self, self->charges, i)[start] +
                                  row_in(self, self->worth, next)[end];
            if (own > best.gain) {
                best = (__typeof__(best)){own, i, next, end};
            }
        }
        if (best.i >= 0) {
            self->uses[best.i]++;
        }
        state = best.state;
        cell = best.cell;
    }
    return gain;
}

/* Returns the bound, but for a constant. */
static double try_rewards(const path_search *self) {
    const plant *site = self->prices->problem->plant;
    find_worth(self);
    memset(self->uses, 0, (size_t)self->machine->operation_count * sizeof *self->uses);
    double bound = 0;
    for (int s = 0; s < self->machine->count; s++) {
        bound -= follow_path(
            self, cell_of(self->prices, useful_time_of(site, &self->machine->stations[s]).from));
    }
    for (int i = 0; i < self->machine->operation_count; i++) {
        bound += self->rewards[i];
    }
    return bound;
}

static void give_worth(const path_search *self) {
    plant_prices *prices = self->prices;
    double most = (double)plant_most_worth(prices->problem) / 2;
    for (int state = 0; state < self->batches->count; state++) {
        for (int cell = 0; cell <= self->cells; cell++) {
            prices->worth[row_at(prices, state) + (size_t)cell] = (int64_t)fmin(
                ldexp(row_in(self, self->worth, state)[cell], prices->precision), most);
        }
    }
    prices->has_batches = true;
}

int64_t paths_step_work(const plant_prices *prices) {
    int64_t families = prices->batches.machine->families;
    return prices->grid.cells * (families * families + MOST_MEMBERS_NAMED * prices->batches.count);
}

bool paths_tune(plant_prices *prices, int steps, monitor *watch, arena *memory) {
    path_search self = {prices, &prices->batches, prices->batches.machine, prices->grid.cells,
                        .block = prices->grid.cells};
    if (!set_up(&self, memory) || self.block == 0) {
        return !memory->failed;
    }
    int count = self.machine->operation_count;
    double first = try_rewards(&self);
    double best = -INFINITY;
    double gap = (double)min64(watch->value, prices->problem->ceiling) - (double)prices->bound;
    double share = TUNE("PF", 1);
    double decay = pow(TUNE("PL", 0.02) / share, 1.0 / steps);
    for (int made = 0; made < steps; made++, share *= decay) {
        if (monitor_should_stop(watch)) {
            return true;
        }
        double bound = try_rewards(&self);
        if (bound > best) {
            best = bound;
            memcpy(self.best_rewards, self.rewards, (size_t)count * sizeof *self.rewards);
        }
        double length = 1;
        for (int i = 0; i < count; i++) {
            self.momentum[i] += TUNE("PG", 0.3) * (1 - self.uses[i] - self.momentum[i]);
            length += (1 - self.uses[i]) * (1 - self.uses[i]);
        }
        double step = share * fmax(first + gap - best, gap / 20) / length;
        for (int i = 0; i < count; i++) {
            self.rewards[i] =
                fminf(self.rewards[i] + (float)step * self.momentum[i], self.most_rewards[i]);
        }
    }
    self.rewards = self.best_rewards;
    find_worth(&self);
    give_worth(&self);
    return true;
}
