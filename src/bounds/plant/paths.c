#include "bounds/plant/paths.h"

#include "base/vector.h"
#include "tuning/assembly.h"
#include "tuning/plant.h"

#include <math.h>
#include <string.h>

#define NO_GAIN (-1e30F)

/* Doing an operation, after a state of its own family or as the first of a batch. */
typedef struct {
    float *gains; /* the row that it raises */
    const float *charges;
    const float *after; /* the worth of the next state, from the operation's end */
    int operation;
} path_arc;

/* Operations go by their place on the machine. Rows have room past the grid, where all is 0. */
typedef struct {
    plant_prices *prices;
    const batch_states *batches;
    const plant_machine *machine;
    int cells;
    size_t row;
    float *charges;  /* by operation: its job's least charge if it starts in the cell, unpaid */
    float *worth;    /* by state */
    float *entering; /* by family: the best gain from a start in the cell, in a new batch */
    float *scratch;
    int *setups;        /* [from * families + to], in cells: the least of any member */
    int *entry_offsets; /* in `entering`, for each family from each; row 0 stands in for itself */
    path_arc *arcs;     /* first one for each operation that enters its family */
    int arc_count;
    const path_arc **short_arcs; /* those that may end in the block of cells in which they start */
    int short_count;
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
        prices->payments[cell] = 0;
    }
    plant_prices_add_links(prices, o, hours, prices->payments);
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
        scratch[at] = fminf(scratch[at],
                            as_cost(prices, add_charges(charge, prices->payments[cell])) + after);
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
        pass_rest_down(self, way[length], way[length - 1], charges, self->scratch);
    }
    self->most_rewards[i] = charges[self->cells];
    self->rewards[i] = fminf(self->rewards[i], self->most_rewards[i]);
    for (size_t cell = (size_t)self->cells; cell < self->row; cell++) {
        charges[cell] = -NO_GAIN;
    }
}

static void add_arc(path_search *self, int i, int state) {
    const plant_operation *op = operation_at(self, i);
    int next = batch_after(self->batches, state, op->family, self->machine->operations[i]);
    int setup = state > 0 ? self->setups[(ptrdiff_t)op->family * (self->machine->families + 1)] : 0;
    int end = setup + cell_of(self->prices, op->duration);
    if (next != NO_STATE) {
        self->arcs[self->arc_count++] = (path_arc){
            state > 0 ? row_in(self, self->worth, state) : row_in(self, self->entering, op->family),
            row_in(self, self->charges, i) + setup, row_in(self, self->worth, next) + end, i};
        self->short_arcs[self->short_count] = &self->arcs[self->arc_count - 1];
        self->short_count += end < VECTOR_LANES;
    }
}

static bool list_arcs(path_search *self, arena *memory) {
    const int *bases = self->batches->bases;
    int count = self->machine->operation_count;
    int most = count;
    for (int i = 0; i < count; i++) {
        most += bases[operation_at(self, i)->family + 1] - bases[operation_at(self, i)->family];
    }
    self->arcs = ARENA_ARRAY(memory, path_arc, most);
    self->short_arcs = ARENA_ARRAY(memory, const path_arc *, most);
    for (int i = 0; i < count && !memory->failed; i++) {
        find_charges(self, i);
        add_arc(self, i, 0);
    }
    for (int i = 0; i < count && !memory->failed; i++) {
        int family = operation_at(self, i)->family;
        for (int state = bases[family] + 1; state <= bases[family + 1]; state++) {
            add_arc(self, i, state);
        }
    }
    return !memory->failed;
}

static bool set_up(path_search *self, arena *memory) {
    const plant_machine *machine = self->machine;
    int count = machine->operation_count;
    int families = machine->families;
    int longest = 0;
    self->setups = ARENA_ARRAY(memory, int, families *families);
    for (int i = 0; i < families * families && !memory->failed; i++) {
        self->setups[i] = i % families > 0 ? self->cells : 0;
    }
    for (int i = 0; i < count && !memory->failed; i++) {
        const plant_operation *op = operation_at(self, i);
        longest = (int)max64(longest, cell_of(self->prices, op->longest_setup + op->duration));
        for (int from = 0; from < families; from++) {
            int *least = &self->setups[from * families + op->family];
            *least = (int)min64(*least, cell_of(self->prices, setup_after(machine, from, op)));
        }
    }
    self->row = (size_t)self->cells + 2 * (size_t)VECTOR_LANES + (size_t)longest;
    self->charges = ARENA_ARRAY(memory, float, self->row *(size_t)count);
    self->worth = ARENA_ARRAY(memory, float, self->row *(size_t)self->batches->count);
    self->entering = ARENA_ARRAY(memory, float, self->row *(size_t)families);
    self->scratch = ARENA_ARRAY(memory, float, self->row);
    float **by_operation[] = {&self->rewards, &self->best_rewards, &self->most_rewards,
                              &self->momentum, &self->uses};
    for (size_t i = 0; i < sizeof by_operation / sizeof *by_operation; i++) {
        *by_operation[i] = ARENA_ARRAY(memory, float, count);
    }
    self->entry_offsets = ARENA_ARRAY(memory, int, families *families);
    for (int i = 0, at = 0; i < families * families && !memory->failed; i++) {
        int to = i % families;
        /* A family that a station starts with may have no member, and then no setup that fits in
         * a row. Its row is all 0. */
        int setup = (int)min64(self->setups[i], longest);
        self->entry_offsets[at] = to != i / families ? to * (int)self->row + setup : 0;
        at += to > 0;
    }
    return list_arcs(self, memory);
}

typedef float gain_block __attribute__((vector_size(VECTOR_LANES * sizeof(float))));

static inline gain_block block_at(const float *first) {
    gain_block gains;
    memcpy(&gains, first, sizeof gains);
    return gains;
}

/* Floats sort as their bits do, unless both are negative. The first block never is. */
static inline gain_block higher(gain_block gains, gain_block others) {
    int_vector is_less = (int_vector)gains < (int_vector)others;
    return (gain_block)(((int_vector)gains & ~is_less) | ((int_vector)others & is_less));
}

/* Returns whether any gain of the block has risen. */
static inline bool raise_block(float *first, gain_block others) {
    gain_block gains = block_at(first);
    others = higher(gains, others);
    memcpy(first, &others, sizeof others);
    return lanes_any_negative((int_vector)gains - (int_vector)others);
}

static inline bool try_arc(const path_search *self, const path_arc *arc, int first) {
    return raise_block(arc->gains + first, block_at(arc->after + first) -
                                               block_at(arc->charges + first) +
                                               self->rewards[arc->operation]);
}

/* Raises each state's worth by what follows a change of family, and by standing idle. */
static inline void change_or_idle(const path_search *self, int first) {
    const batch_states *batches = self->batches;
    int families = self->machine->families;
    const int *offset = self->entry_offsets;
    for (int from = 0, state = 0; from < families; from++) {
        gain_block leaving = {0};
        for (int to = 1; to < families; to++) {
            leaving = higher(leaving, block_at(self->entering + first + *offset++));
        }
        for (; state < batches->count && batches->families[state] == from; state++) {
            float *worth = row_in(self, self->worth, state) + first;
            int_vector gains = (int_vector)higher(leaving, block_at(worth));
            int32_t later = 0;
            memcpy(&later, &worth[VECTOR_LANES], sizeof later);
            for (int at = VECTOR_LANES - 1; at >= 0; at--) {
                later = later > gains[at] ? later : gains[at];
                memcpy(&worth[at], &later, sizeof later);
            }
        }
    }
}

/* A block of cells needs only later ones, but for short operations. Those are tried again for as
 * long as they gain, and at most once for each cell. */
VECTOR_KERNEL static void find_worth(const path_search *self) {
    memset(self->worth, 0, self->row * (size_t)self->batches->count * sizeof(float));
    memset(self->entering, 0, self->row * (size_t)self->machine->families * sizeof(float));
    for (int first = (self->cells - 1) / VECTOR_LANES * VECTOR_LANES; first >= 0;
         first -= VECTOR_LANES) {
        bool has_raised = true;
        for (int round = 0; has_raised && round < VECTOR_LANES; round++) {
            has_raised = round == 0;
            for (int i = 0; i < (round == 0 ? self->arc_count : self->short_count); i++) {
                has_raised |=
                    try_arc(self, round == 0 ? &self->arcs[i] : self->short_arcs[i], first);
            }
            if (has_raised) {
                change_or_idle(self, first);
            }
        }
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
        cell = (int)max64(best.cell, cell + 1);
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

int64_t paths_step_work(const batch_states *batches, int cells) {
    int64_t families = batches->machine->families;
    return cells * (families * families + (int64_t)MOST_MEMBERS_NAMED * batches->count);
}

/* What the bound has beside the rewards and the paths: the other jobs' charges, less the worth of
 * the other machines. */
static double rest_of_bound(const path_search *self) {
    const plant_prices *prices = self->prices;
    const plant *site = prices->problem->plant;
    double rest = 0;
    for (int job = 0, i = 0; job < site->job_count; job++) {
        bool is_on_machine =
            i < self->machine->operation_count && operation_at(self, i)->job == job;
        rest += is_on_machine ? 0 : as_cost(prices, prices->from[row_at(prices, job)]);
        i += is_on_machine;
    }
    for (const plant_station *each = site->stations;
         each < site->stations + site->station_count - 1; each++) {
        useful_time useful = useful_time_of(site, each);
        if (&site->machines[each->machine] != self->machine) {
            rest -= as_cost(prices, worth_at(prices, each->group, useful.from) -
                                        worth_at(prices, each->group, useful.until));
        }
    }
    for (int link = 0; link < priced_links(site); link++) {
        rest -= as_cost(prices, link_worth_at(prices, link, 0));
    }
    return rest;
}

/* Moves from the best rewards along the mean subgradient, as the volume algorithm does. Steps grow
 * while they gain, and shrink while they do not. */
static bool make_steps(path_search *self, int steps, monitor *watch) {
    int count = self->machine->operation_count;
    double goal = (double)min64(watch->value, self->prices->problem->ceiling) - rest_of_bound(self);
    double best = -INFINITY;
    double share = FIRST_PATH_STEP;
    for (int made = 0; made < steps; made++) {
        if (monitor_should_stop(watch)) {
            return false;
        }
        double bound = try_rewards(self);
        share *= bound > best ? PATH_STEP_GROWTH : 1 - PATH_STEP_DECAY / sqrt(steps);
        share = fmin(share, LONGEST_PATH_STEP);
        if (bound > best) {
            best = bound;
            memcpy(self->best_rewards, self->rewards, (size_t)count * sizeof *self->rewards);
        }
        float length = 0.1F;
        for (int i = 0; i < count; i++) {
            self->momentum[i] +=
                fmaxf(LEAST_GAIN, 1 / (float)(made + 1)) * (1 - self->uses[i] - self->momentum[i]);
            length += self->momentum[i] * self->momentum[i];
        }
        float step = (float)(share * fmax(goal - best, 1)) / length;
        for (int i = 0; i < count; i++) {
            self->rewards[i] =
                fminf(self->best_rewards[i] + step * self->momentum[i], self->most_rewards[i]);
        }
    }
    return true;
}

bool paths_tune(plant_prices *prices, int steps, float *rewards, monitor *watch, arena *memory) {
    path_search self = {prices, &prices->batches, prices->batches.machine,
                        .cells = prices->grid.cells};
    if (!set_up(&self, memory)) {
        return false;
    }
    int count = self.machine->operation_count;
    path_search earlier = self;
    earlier.rewards = rewards;
    for (int i = 0; i < count; i++) {
        rewards[i] = fminf(rewards[i], self.most_rewards[i]);
    }
    if (try_rewards(&earlier) > try_rewards(&self)) {
        self.rewards = rewards;
    }
    if (make_steps(&self, steps, watch)) {
        self.rewards = memcpy(rewards, self.best_rewards, (size_t)count * sizeof *rewards);
        find_worth(&self);
        give_worth(&self);
    }
    return true;
}
