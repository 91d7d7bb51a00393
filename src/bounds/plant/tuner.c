#include "bounds/plant/tuner.h"

#include "bounds/plant/placing.h"
#include "tuning/assembly.h"
#include "tuning/plant.h"

#include <math.h>
#include <string.h>

bool plant_tuner_init(plant_tuner *tuner, const problem *p, monitor *watch, int most_cells,
                      arena *memory) {
    const plant *site = p->plant;
    *tuner = (plant_tuner){p, watch,
                           .cells = ARENA_ARRAY(memory, tuner_cell, price_rows(site) * most_cells),
                           .start_sums = ARENA_ARRAY(memory, int64_t, site->job_count)};
    return !memory->failed;
}

static tuner_cell *cells_of(const plant_tuner *tuner, int group) {
    return &tuner->cells[(ptrdiff_t)group * tuner->grid.cells];
}

/* One run of the tuner. */
typedef struct {
    plant_tuner *tuner;
    const problem *problem;
    job_placer placer;
    const operation_times *times; /* of the guide */
    int64_t end;
    int64_t *setups;     /* by operation: what it pays for */
    useful_time *useful; /* by station */
    float *pressures;    /* by cell: the likely size of a drop, at first and in the end */
    float *decays;
} tuner_run;

static bool study_guide(tuner_run *run, arena *memory) {
    const problem *p = run->problem;

    run->setups = ARENA_ARRAY(memory, int64_t, p->plant->operation_count);
    run->useful = ARENA_ARRAY(memory, useful_time, p->plant->station_count);
    if (memory->failed) {
        return false;
    }
    for (int job = 0; job < p->jobs; job++) {
        run->end = max64(run->end, plan_finish(p->plant, run->times, job));
    }
    for (int s = 0; s < p->plant->station_count - 1; s++) {
        run->useful[s] = useful_time_of(p->plant, &p->plant->stations[s]);
    }
    return true;
}

/* Where batch states will see the changeovers, the other machines' rates should expect that. */
static void expect_setups(const tuner_run *run, const plant_machine *with_batches) {
    const plant *site = run->problem->plant;
    for (int o = 0; o < site->operation_count; o++) {
        run->setups[o] = site->operations[o].least_setup;
    }
    double extra = 0;
    for (int i = 0; with_batches != NULL && i < with_batches->operation_count; i++) {
        int o = with_batches->operations[i];
        extra += (double)(run->times[o].setup - run->setups[o]) / with_batches->operation_count;
    }
    for (int i = 0;
         with_batches != NULL && site->machine_count > 1 && i < with_batches->operation_count;
         i++) {
        run->setups[with_batches->operations[i]] += (int64_t)extra;
    }
}

/* Spreads each old cell's drop over the new cells in it, and copies its bump to them. A grid that
 * is coarser or shorter starts afresh. */
static bool carry_over(plant_tuner *tuner, time_grid grid) {
    time_grid old = tuner->grid;
    int finer = old.shift - grid.shift;
    bool is_warm = old.cells > 0 && finer >= 0 && old.cells <= grid.cells;
    tuner->grid = grid;
    for (int group = price_rows(tuner->problem->plant) - 1; group >= 0; group--) {
        for (int cell = grid.cells - 1; cell >= 0; cell--) {
            tuner_cell from = is_warm && cell >> finer < old.cells
                                  ? tuner->cells[group * old.cells + (cell >> finer)]
                                  : (tuner_cell){0};
            cells_of(tuner, group)[cell] =
                (tuner_cell){.drop = ldexpf(from.drop, -finer), .bump = from.bump};
        }
    }
    return is_warm;
}

/* A job is content with its times when its weight matches the drop in price across its operations.
 * So steps follow the weight of the jobs that end near a cell, and in the end that of the late ones
 * alone, since any noise is a loss where jobs are on time. A late job's weight is a first guess. */
static void scale_to_guide(const tuner_run *run, int steps, bool guesses) {
    const problem *p = run->problem;
    int cells = run->placer.grid.cells;
    int reach = (int)min64(WEIGHT_REACH * cells / p->jobs + 1, cells);
    float *late = run->decays;
    float mean = 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t finish = plan_finish(p->plant, run->times, job);
        float weight =
            (float)p->weight[job] / (p->cost == COST_LATE_JOBS ? (float)run->end / 4 + 1 : 1);
        int middle = grid_cell(run->placer.grid, finish);
        int first = (int)max64(middle - reach, 0);
        int end = (int)min64(middle + reach + 1, cells);
        for (int cell = first; cell < end; cell++) {
            run->pressures[cell] += weight / (float)(end - first);
            late[cell] += plant_job_cost(p, job, finish) > 0 ? weight / (float)(end - first) : 0;
        }
        mean += weight / (float)cells;
    }
    for (int cell = 0; cell < cells; cell++) {
        for (int s = 0; guesses && s < p->plant->station_count - 1; s++) {
            cells_of(run->tuner, p->plant->stations[s].group)[cell].drop =
                late[cell] / (float)(p->plant->machine_count *
                                     p->plant->machines[p->plant->stations[s].machine].count);
        }
        float last = late[cell] + PLANT_QUIET_SHARE * mean;
        run->pressures[cell] =
            last + ON_TIME_WEIGHT_SHARE * (run->pressures[cell] - late[cell] + mean / 2);
        run->decays[cell] = last > 0 ? powf(last / run->pressures[cell], 1 / (float)steps) : 1;
    }
}

static void add_up_prices(const tuner_run *run, int group) {
    const tuner_cell *cells = cells_of(run->tuner, group);
    float *paid = placer_row(&run->placer, run->placer.paid, group);
    float falling = 0;
    float sum = 0;
    for (int cell = run->placer.grid.cells - 1; cell >= 0; cell--) {
        falling += cells[cell].drop;
        paid[cell] = sum -= falling + cells[cell].bump;
    }
    for (int cell = -1; cell >= -run->placer.grid.cells; cell--) {
        paid[cell] = sum;
    }
}

typedef struct {
    float drop;
    float bump;
    float gain;
    float mean_share;
} step_sizes;

static void take_step(const tuner_run *run, int row, step_sizes step) {
    tuner_cell *cells = cells_of(run->tuner, row);
    float *use = placer_row(&run->placer, run->placer.use, row);
    float overuse = 0;
    float ahead = 0;
    for (int cell = 0; cell < run->placer.grid.cells; cell++) {
        tuner_cell *each = &cells[cell];
        overuse += use[cell];
        ahead += overuse;
        each->drop_momentum += step.gain * (ahead - each->drop_momentum);
        each->bump_momentum += step.gain * (overuse - each->bump_momentum);
        float size = run->pressures[cell];
        float drop = each->drop + step.drop * size * each->drop_momentum;
        float bump = each->bump + step.bump * size * each->bump_momentum;
        each->drop = drop > 0 ? drop : 0;
        each->bump = bump > 0 ? bump : 0;
        each->mean_drop += step.mean_share * each->drop;
        each->mean_bump += step.mean_share * each->bump;
    }
    memset(use, 0, (size_t)run->placer.grid.cells * sizeof *use);
}

static bool make_step(const tuner_run *run, step_sizes step, bool counts) {
    const plant *site = run->problem->plant;
    for (int group = 0; group < price_rows(site); group++) {
        add_up_prices(run, group);
    }
    for (int job = 0; job < site->job_count; job++) {
        if (job % JOBS_BETWEEN_POLLS == 0 && monitor_should_stop(run->tuner->watch)) {
            return false;
        }
        run->tuner->start_sums[job] += (int64_t)counts * placer_place(&run->placer, job);
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        placer_change_use(&run->placer, site->stations[s].group, run->useful[s].from, -1);
        placer_change_use(&run->placer, site->stations[s].group, run->useful[s].until, 1);
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        if (site->stations[s].leads_group) {
            float count = (float)site->machines[site->stations[s].machine].count;
            step_sizes shared = {step.drop / count / count, step.bump / count / count, step.gain,
                                 step.mean_share};
            take_step(run, site->stations[s].group, shared);
        }
    }
    for (int link = 0; link < priced_links(site); link++) {
        take_step(run, link_row(site, link),
                  (step_sizes){0, step.bump * LINK_STEP, step.gain, step.mean_share});
    }
    for (int cell = 0; cell < run->placer.grid.cells; cell++) {
        run->pressures[cell] *= run->decays[cell];
    }
    return true;
}

static bool make_steps(tuner_run *run, plant_tuning task, arena *memory) {
    plant_tuner *tuner = run->tuner;
    const problem *p = run->problem;
    expect_setups(run, task.with_batches);
    time_grid grid = time_grid_for(run->end + run->end / REACH_BEYOND_END, task.cells);
    run->pressures = ARENA_ARRAY(memory, float, grid.cells);
    run->decays = ARENA_ARRAY(memory, float, grid.cells);
    if (!job_placer_init(&run->placer, p, grid, run->setups, memory)) {
        return false;
    }
    scale_to_guide(run, task.steps, !carry_over(tuner, grid));
    memset(tuner->start_sums, 0, (size_t)p->jobs * sizeof *tuner->start_sums);
    float stride = (float)grid.cells / (float)min64(p->plant->most_turns, PLANT_MOST_STRIDES);
    float length = fminf(FIRST_STEP, (float)task.steps / STEPS_TO_SETTLE);
    float decay = powf(PLANT_LAST_STEP / length, 1 / (float)task.steps);
    float gain = fminf(fmaxf(GAIN_IN_ALL_STEPS / (float)task.steps, LEAST_GAIN), MOST_GAIN);
    float per_job = (float)grid.cells / (float)p->plant->most_turns;
    int averaged = 1 + task.steps / PLANT_AVERAGED_SHARE;
    for (int left = task.steps; left > 0; left--) {
        step_sizes step = {length / stride,
                           length * PLANT_BUMP_STEP * per_job * per_job * per_job /
                               (stride * stride),
                           gain, left <= averaged ? 1 / (float)averaged : 0};
        if (!make_step(run, step, 2 * left <= task.steps)) {
            return false;
        }
        length *= decay;
    }
    for (tuner_cell *each = tuner->cells; each < cells_of(tuner, price_rows(p->plant)); each++) {
        each->drop = each->mean_drop;
        each->bump = each->mean_bump;
    }
    return true;
}

bool plant_tuner_run(plant_tuner *tuner, plant_tuning task) {
    arena memory = arena_unlimited();
    tuner_run run = {.tuner = tuner, .problem = tuner->problem, .times = task.guide};
    bool is_done = study_guide(&run, &memory) && make_steps(&run, task, &memory);
    arena_free(&memory);
    return is_done;
}

void plant_tuner_copy_rates(const plant_tuner *tuner, int most_cells, plant_prices *prices) {
    prices->grid = tuner->grid;
    while (prices->grid.shift > 0 && 2 * prices->grid.cells <= most_cells) {
        prices->grid = (time_grid){prices->grid.shift - 1, 2 * prices->grid.cells};
    }
    int parts = prices->grid.cells / tuner->grid.cells;
    int64_t most = plant_most_worth(prices->problem) / grid_time(prices->grid, prices->grid.cells);
    for (int group = 0; group < price_rows(prices->problem->plant); group++) {
        const tuner_cell *cells = cells_of(tuner, group);
        double falling = 0;
        for (int cell = prices->grid.cells - 1; cell >= 0; cell--) {
            falling += cell % parts == parts - 1 ? cells[cell / parts].drop : 0;
            double wanted = ldexp(falling + cells[cell / parts].bump, prices->precision) + 0.5;
            prices->cells[row_at(prices, group) + (size_t)cell].rate =
                wanted < (double)most ? min64((int64_t)wanted, most) : most;
        }
    }
    prices->has_batches = false;
    plant_prices_add_up(prices);
}
