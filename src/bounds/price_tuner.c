#include "bounds/price_tuner.h"

#include "base/vector.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STRIDES = 40,
    BLOCK = 16,           /* cells tried at once */
    FULL_SCAN_EVERY = 12, /* steps */
    NEIGHBOURS = 6,       /* jobs to either side that set the size of a step */
    AVERAGED_SHARE = 8,   /* the result is the mean of this last part of the steps */
};
#define FIRST_STEP 0.25F
#define FIRST_STEP_ON_PARTS 0.04F
#define STEPS_TO_SETTLE 700.0F /* for each unit of the first step */
#define QUIET_SHARE 0.03F
#define LAST_STEP 0.002F
#define MOMENTUM_GAIN 0.1F
#define BUMP_STEP 5.0F

bool price_tuner_init(price_tuner *tuner, const problem *p, int most_cells, arena *memory) {
    /* A job may start, and then end, a whole horizon past the grid. */
    *tuner = (price_tuner){.problem = p, .row_length = 3 * most_cells + 4 * BLOCK};
    tuner->whole = problem_free_time(p);
    float **tables[] = {&tuner->drops, &tuner->momentum, &tuner->mean_drops,
                        &tuner->paid,  &tuner->usage,    &tuner->rates};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        *tables[i] = ARENA_ARRAY(memory, float, (p->machines + 2) * tuner->row_length);
    }
    tuner->step_sizes = ARENA_ARRAY(memory, float, most_cells);
    tuner->step_decays = ARENA_ARRAY(memory, float, most_cells);
    tuner->totals = ARENA_ARRAY(memory, float, tuner->row_length);
    tuner->jobs = ARENA_ARRAY(memory, tuner_job, p->jobs);
    tuner->start_sums = ARENA_ARRAY(memory, int64_t, p->jobs);
    tuner->ends = ARENA_ARRAY(memory, int64_t, p->jobs);
    return !memory->failed;
}

void price_tuner_follow(price_tuner *tuner, const price_tuner *source) {
    size_t values = (size_t)(source->problem->machines + 2) * (size_t)source->row_length;
    tuner->grid = source->grid;
    memcpy(tuner->mean_drops, source->mean_drops, values * sizeof(float));
}

static inline float *row_of(const price_tuner *tuner, float *table, int row) {
    return &table[(ptrdiff_t)row * tuner->row_length + BLOCK];
}

float *price_tuner_start_row(const price_tuner *tuner, int row) {
    return row_of(tuner, tuner->mean_drops, row);
}

static inline float in_cells(const price_tuner *tuner, int64_t time) {
    return (float)time * (1 / (float)(INT64_C(1) << tuner->grid.shift));
}

static inline float grid_position(const price_tuner *tuner, int64_t time) {
    return in_cells(tuner, min64(time, grid_time(tuner->grid, tuner->grid.cells)));
}

static inline float at_least_zero(float value) {
    return value > 0 ? value : 0;
}

/* The unit in which a subgradient counts as large. Many jobs move in crowds, so it has a floor. */
static float stride(const price_tuner *tuner) {
    return (float)tuner->grid.cells / (float)min64(tuner->problem->jobs, MOST_STRIDES);
}

static float cells_per_job(const price_tuner *tuner) {
    return (float)tuner->grid.cells / (float)tuner->problem->jobs;
}

/* A job is content with its start when its weight matches the drop in price across its operations.
 * That gives the scale of the steps, and from the late jobs alone a first guess at the drops. */
static void scale_to_schedule(price_tuner *tuner, const tuning *task, bool guesses) {
    const int *sequence = task->sequence;
    const problem *p = tuner->problem;
    float mean_density = (float)problem_total_weight(p) / (float)tuner->grid.cells;
    for (int cell = 0, at = 0; cell < tuner->grid.cells; cell++) {
        while (at < p->jobs - 1 && tuner->ends[at] >> tuner->grid.shift < cell) {
            at++;
        }
        int first = (int)max64(0, at - NEIGHBOURS);
        int last = (int)min64(p->jobs - 1, at + NEIGHBOURS);
        float weight = 0;
        float late_weight = 0;
        for (int i = first; i <= last; i++) {
            weight += (float)p->weight[sequence[i]];
            late_weight += tuner->ends[i] > p->due[sequence[i]] ? (float)p->weight[sequence[i]] : 0;
        }
        int64_t span = tuner->ends[last] - (first > 0 ? tuner->ends[first - 1] : 0);
        float length = fmaxf(in_cells(tuner, span), cells_per_job(tuner));
        tuner->step_sizes[cell] = (weight / length + mean_density / 2) / stride(tuner);
        /* Where jobs are on time the prices should end up flat, and any noise left there is lost.
         */
        float last_size = (late_weight / length + mean_density * QUIET_SHARE) / stride(tuner);
        tuner->step_decays[cell] =
            last_size > 0 ? powf(last_size / tuner->step_sizes[cell], 1 / (float)task->steps) : 1;
        for (int k = 0; k <= p->machines && guesses; k++) {
            row_of(tuner, tuner->drops, k)[cell] = late_weight / length / (float)(p->machines + 1);
        }
    }
}

/* Spreads each drop over the cells around its border, and copies each bump to its cells. */
static void carry_over(price_tuner *tuner, time_grid old) {
    int rows = tuner->problem->machines + 2;
    int finer = old.shift - tuner->grid.shift;
    for (int k = 0; k < rows; k++) {
        bool bumps = k == rows - 1;
        const float *before = row_of(tuner, tuner->mean_drops, k);
        for (int cell = 0; cell < tuner->grid.cells; cell++) {
            int at = bumps ? cell : cell - (1 << finer) / 2;
            float value = at >= 0 && at >> finer < old.cells ? before[at >> finer] : 0;
            row_of(tuner, tuner->drops, k)[cell] = bumps ? value : ldexpf(value, -finer);
        }
    }
}

static void prepare(price_tuner *tuner, const tuning *task) {
    const problem *p = tuner->problem;
    time_grid old = tuner->grid;
    problem_evaluate(p, task->sequence, tuner->ends);
    int64_t makespan = tuner->ends[p->jobs - 1];
    tuner->grid = time_grid_for(makespan + makespan / 64, task->most_cells);
    tuner->whole.from[p->machines] = task->first_use;
    bool warm = old.cells > 0 && old.shift >= tuner->grid.shift;
    if (warm) {
        carry_over(tuner, old);
    }
    scale_to_schedule(tuner, task, !warm);
    for (int k = 0; k < p->machines + 2; k++) {
        memset(row_of(tuner, tuner->momentum, k), 0, (size_t)tuner->grid.cells * sizeof(float));
        memset(row_of(tuner, tuner->mean_drops, k), 0, (size_t)tuner->grid.cells * sizeof(float));
    }

    tuner->reach = 0;
    for (int job = 0; job < p->jobs; job++) {
        float release = in_cells(tuner, job_release(p, job));
        int earliest = (int)ceilf(release);
        int assembly = (int)ceilf(in_cells(tuner, p->assembly[job]));
        tuner->jobs[job] = (tuner_job){release - floorf(release), {0, 0}, {INT32_MAX, 0}};
        tuner->start_sums[job] = 0;
        tuner->reach = (int)max64(tuner->reach, max64(earliest, assembly));
    }
}

static inline int cells_in_use(const price_tuner *tuner) {
    return tuner->grid.cells + 2 * tuner->reach + 2 * BLOCK;
}

static inline void add_up_prices(price_tuner *tuner, float *all_drops) {
    int machines = tuner->problem->machines;
    int cells = tuner->grid.cells;
    size_t bytes = (size_t)cells_in_use(tuner) * sizeof(float);
    float *restrict combined = memset(row_of(tuner, tuner->paid, machines + 1), 0, bytes);
    const float *restrict bumps = row_of(tuner, all_drops, machines + 1);
    for (int k = 0; k <= machines; k++) {
        const float *restrict drops = row_of(tuner, all_drops, k);
        float *restrict paid = memset(row_of(tuner, tuner->paid, k), 0, bytes);
        float *restrict rates = &tuner->rates[(ptrdiff_t)k * cells];
        float falling = 0;
        float sum = 0;
        for (int cell = cells - 1; cell >= 0; cell--) {
            falling += drops[cell];
            rates[cell] = k == machines ? falling + bumps[cell] : falling;
            sum -= rates[cell];
            paid[cell] = sum;
        }
        for (int cell = 0; cell < cells && k < machines; cell++) {
            combined[cell] += paid[cell];
        }
        memset(row_of(tuner, tuner->usage, k), 0, bytes);
    }
}

/* Adds to each start the price of the row up to `offset` after the border of its cell. */
static inline void add_price(price_tuner *tuner, int row, float offset, float sign, int first,
                             int blocks) {
    float whole = floorf(offset);
    float far = sign * (offset - whole);
    float near = sign - far;
    const float *restrict paid = row_of(tuner, tuner->paid, row) + first + (int)whole;
    float *restrict totals = tuner->totals;
    for (int i = 0; i < blocks * BLOCK; i++) {
        totals[i] += near * paid[i] + far * paid[i + 1];
    }
}

static inline int least_of(const float *totals, int blocks) {
    float least[BLOCK];
    memcpy(least, totals, sizeof least);
    for (int block = 1; block < blocks; block++) {
#pragma GCC unroll 1
        for (int lane = 0; lane < BLOCK; lane++) {
            float value = totals[block * BLOCK + lane];
            least[lane] = value < least[lane] ? value : least[lane];
        }
    }
    int best = 0;
    float lowest = least[0];
    for (int lane = 1; lane < BLOCK; lane++) {
        best = least[lane] < lowest ? lane : best;
        lowest = least[lane] < lowest ? least[lane] : lowest;
    }
    while (totals[best] > lowest) {
        best += BLOCK;
    }
    return best;
}

static inline int cheapest_start(price_tuner *tuner, int job, cell_range range) {
    const problem *p = tuner->problem;
    int blocks = (range.last - range.first) / BLOCK + 1;
    float *restrict totals = tuner->totals;
    float weight = (float)p->weight[job];
    float phase = tuner->jobs[job].phase;
    float lateness = (float)range.first + phase + in_cells(tuner, p->assembly[job] - p->due[job]);
    for (int i = 0; i < blocks * BLOCK; i++) {
        totals[i] = at_least_zero(weight * (lateness + (float)i));
    }
    add_price(tuner, p->machines + 1, phase, 1, range.first, blocks);
    for (int k = 0; k < p->machines; k++) {
        add_price(tuner, k, phase - in_cells(tuner, job_components(p, job)[k]), -1, range.first,
                  blocks);
    }
    add_price(tuner, p->machines, phase - in_cells(tuner, p->setup[job]), -1, range.first, blocks);
    add_price(tuner, p->machines, phase + in_cells(tuner, p->assembly[job]), 1, range.first,
              blocks);
    for (int i = range.last - range.first + 1; i < blocks * BLOCK; i++) {
        totals[i] = INFINITY;
    }
    return range.first + least_of(totals, blocks);
}

/* Jobs move little from step to step, so most steps try only where each has lately been. */
static inline int choose_start(price_tuner *tuner, int job, cell_range all, bool full_scan) {
    tuner_job *state = &tuner->jobs[job];
    cell_range near = {(int)max64(state->tried.first, all.first),
                       (int)min64(state->tried.last, all.last)};
    full_scan = full_scan || near.first >= near.last;
    int start = cheapest_start(tuner, job, full_scan ? all : near);
    int margin = BLOCK / 2 + (int)cells_per_job(tuner);
    state->chosen.first = (int)min64(state->chosen.first, start);
    state->chosen.last = (int)max64(state->chosen.last, start);
    cell_range wanted = {(int)max64(state->chosen.first - margin, all.first),
                         (int)min64(state->chosen.last + margin, all.last)};
    if (full_scan) {
        state->tried = wanted;
        state->chosen = (cell_range){start, start};
    }
    state->tried.first = (int)min64(state->tried.first, wanted.first);
    state->tried.last = (int)max64(state->tried.last, wanted.last);
    return start;
}

static inline void change_usage(price_tuner *tuner, int machine, float time, float jobs) {
    float *usage = row_of(tuner, tuner->usage, machine);
    int cell = (int)time;
    float later = jobs * (time - (float)cell);
    usage[cell] += jobs - later;
    usage[cell + 1] += later;
}

static inline void place_job(price_tuner *tuner, int job, int cell) {
    const problem *p = tuner->problem;
    float start = (float)cell + tuner->jobs[job].phase;
    for (int k = 0; k < p->machines; k++) {
        change_usage(tuner, k, start - in_cells(tuner, job_components(p, job)[k]), 1);
        change_usage(tuner, k, start, -1);
    }
    change_usage(tuner, p->machines, start - in_cells(tuner, p->setup[job]), 1);
    change_usage(tuner, p->machines, start + in_cells(tuner, p->assembly[job]), -1);
}

static inline void find_subgradient(price_tuner *tuner, const free_time *room) {
    int machines = tuner->problem->machines;
    float *restrict overuse = row_of(tuner, tuner->usage, machines + 1);
    for (int k = 0; k <= machines; k++) {
        float *restrict usage = row_of(tuner, tuner->usage, k);
        change_usage(tuner, k, grid_position(tuner, room->from[k]), -1);
        change_usage(tuner, k, grid_position(tuner, room->until[k]), 1);
        float busy = 0;
        float done = 0;
        for (int cell = 0; cell < tuner->grid.cells; cell++) {
            busy += usage[cell];
            done += busy;
            usage[cell] = done;
            overuse[cell] = busy; /* assembly comes last, and is what stays */
        }
    }
}

static inline void take_step(price_tuner *tuner, float step, float bump_step, float mean_share) {
    int rows = tuner->problem->machines + 2;
    float *restrict sizes = tuner->step_sizes;
    for (int k = 0; k < rows; k++) {
        const float *restrict subgradient = row_of(tuner, tuner->usage, k);
        float *restrict momentum = row_of(tuner, tuner->momentum, k);
        float *restrict drops = row_of(tuner, tuner->drops, k);
        float *restrict mean = row_of(tuner, tuner->mean_drops, k);
        float length = k == rows - 1 ? bump_step : step;
        for (int cell = 0; cell < tuner->grid.cells; cell++) {
            momentum[cell] += MOMENTUM_GAIN * (subgradient[cell] - momentum[cell]);
            drops[cell] = at_least_zero(drops[cell] + length * sizes[cell] * momentum[cell]);
            mean[cell] += mean_share * drops[cell];
        }
    }
    for (int cell = 0; cell < tuner->grid.cells; cell++) {
        sizes[cell] *= tuner->step_decays[cell];
    }
}

/* Jobs in front of a suffix get the assembly machine for as long as it is worth their price. */
static inline int64_t cheapest_handover(const price_tuner *tuner, const subproblem *part) {
    const float *paid = row_of(tuner, tuner->paid, tuner->problem->machines);
    int first = grid_cell(tuner->grid, part->time);
    int best = first;
    for (int cell = first; cell <= grid_cell(tuner->grid, part->latest); cell++) {
        best = (float)part->slope * (float)(cell - best) < paid[cell] - paid[best] ? cell : best;
    }
    return part->time + grid_time(tuner->grid, best - first);
}

static inline bool place_jobs(price_tuner *tuner, const subproblem *part, int step, bool counts,
                              monitor *watch) {
    enum { JOBS_BETWEEN_POLLS = 128 };
    const problem *p = tuner->problem;
    free_time room = part != NULL ? subproblem_free_time(p, part) : tuner->whole;
    bool follows = part != NULL && !part->comes_first;
    int64_t end = room.until[p->machines];
    if (part != NULL && part->comes_first) {
        room.until[p->machines] = cheapest_handover(tuner, part);
    }
    for (int job = 0; job < p->jobs; job++) {
        if (job % JOBS_BETWEEN_POLLS == 0 && monitor_should_stop(watch)) {
            return false;
        }
        if (part == NULL || job_set_has(part->open, job)) {
            float limit = (float)(tuner->grid.cells + tuner->reach);
            float phase = tuner->jobs[job].phase;
            int64_t earliest = follows ? earliest_start(p, &room, job) : job_release(p, job);
            int first = (int)ceilf(fminf(in_cells(tuner, earliest) - phase, limit));
            int last = (int)fminf(in_cells(tuner, end - p->assembly[job]) - phase, limit);
            cell_range all = {first, (int)max64(first, last)};
            int start = choose_start(tuner, job, all, (step + job) % FULL_SCAN_EVERY == 0);
            place_job(tuner, job, start);
            tuner->start_sums[job] += counts ? start : 0;
        }
    }
    find_subgradient(tuner, &room);
    return true;
}

VECTOR_KERNEL bool price_tuner_run(price_tuner *tuner, const tuning *task, monitor *watch) {
    float length = task->part_count > 0 ? FIRST_STEP_ON_PARTS : FIRST_STEP;
    length = fminf(length, (float)task->steps / STEPS_TO_SETTLE);
    float decay = powf(LAST_STEP / length, 1 / (float)task->steps);
    int averaged = 1 + task->steps / AVERAGED_SHARE;
    prepare(tuner, task);
    float bump_ratio = BUMP_STEP * powf(cells_per_job(tuner), 3) / stride(tuner);
    for (int left = task->steps; left > 0; left--) {
        add_up_prices(tuner, tuner->drops);
        const subproblem *part =
            task->part_count > 0 ? &task->parts[left % task->part_count] : NULL;
        if (!place_jobs(tuner, part, left, 2 * left <= task->steps, watch)) {
            return false;
        }
        take_step(tuner, length, length * bump_ratio, left <= averaged ? 1 / (float)averaged : 0);
        length *= decay;
    }
    add_up_prices(tuner, tuner->mean_drops);
    return true;
}
