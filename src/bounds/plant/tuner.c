#include "bounds/plant/tuner.h"

#include "tuning/plant.h"

#include <math.h>
#include <string.h>

bool plant_tuner_init(plant_tuner *tuner, const problem *p, int most_cells, arena *memory) {
    const plant *site = p->plant;
    *tuner =
        (plant_tuner){.cells = ARENA_ARRAY(memory, tuner_cell,
                                           (size_t)site->group_count * (size_t)(most_cells + 2)),
                      .setups = ARENA_ARRAY(memory, int64_t, site->operation_count),
                      .times = ARENA_ARRAY(memory, operation_times, site->operation_count),
                      .sequence = ARENA_ARRAY(memory, int, p->jobs),
                      .choices = ARENA_ARRAY(memory, int, p->jobs),
                      .finishes = ARENA_ARRAY(memory, int64_t, p->jobs),
                      .finish_sums = ARENA_ARRAY(memory, int64_t, p->jobs)};
    bool has_room = plant_prices_init(&tuner->rough, p, most_cells, false, memory);
    tuner->rough.typical_setups = tuner->setups;
    return has_room;
}

static tuner_cell *cells_of(const plant_tuner *tuner, int group) {
    return &tuner->cells[(size_t)group * (size_t)(tuner->rough.grid.cells + 2)];
}

/* Where the tables will see the changeovers, the rates should expect as much setup as the incumbent
 * has. Elsewhere they must suit the least setups, which is all that the tables know. */
static void expect_setups(plant_tuner *tuner, const plant_machine *with_batches) {
    const plant *site = tuner->rough.problem->plant;
    int64_t extra = 0;
    for (int i = 0; with_batches != NULL && i < with_batches->operation_count; i++) {
        int o = with_batches->operations[i];
        extra += (tuner->times[o].setup - site->operations[o].least_setup);
    }
    for (int o = 0; o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        bool expects = with_batches != NULL && op->machine == with_batches->stations->machine;
        tuner->setups[o] = op->least_setup + (expects ? (int64_t)(TUNE("ES", 0.7) * (double)extra) /
                                                            with_batches->operation_count
                                                      : 0);
    }
}

/* Returns how fast the incumbent's cost would rise if all its jobs were delayed, with a share of
 * that for the jobs that are on time. */
static double study_incumbent(plant_tuner *tuner, incumbent *best) {
    const problem *p = best->problem;
    incumbent_copy_with(best, tuner->sequence, tuner->choices);
    plant_evaluate(p, tuner->sequence, p->jobs, tuner->choices, tuner->finishes, tuner->times);
    int64_t end = 0;
    for (int position = 0; position < p->jobs; position++) {
        end = max64(end, tuner->finishes[position]);
    }
    tuner->reach = max64(tuner->reach, end + end / REACH_BEYOND_END);
    int64_t delay = 1 + end / DELAY_IS_ONE_IN;
    double pressure = 0;
    for (int position = 0; position < p->jobs; position++) {
        int job = tuner->sequence[position];
        int64_t finish = tuner->finishes[position];
        double rise = (double)plant_job_cost(p, job, min64(finish + delay, p->plant->horizon)) -
                      (double)plant_job_cost(p, job, finish);
        double own = (double)p->weight[job] / (p->cost == COST_LATE_JOBS ? (double)delay : 1);
        pressure += rise / (double)delay + TUNE("OT", 0.03) * own;
    }
    return pressure;
}

/* Spreads each old cell's drop over the new cells in it, and copies its bump to them. A grid that
 * is coarser or shorter starts afresh. */
static bool carry_over(plant_tuner *tuner, time_grid grid) {
    time_grid old = tuner->rough.grid;
    int finer = old.shift - grid.shift;
    bool is_warm = old.cells > 0 && finer >= 0 && old.cells <= grid.cells;
    tuner->rough.grid = grid;
    for (int group = tuner->rough.problem->plant->group_count - 1; group >= 0; group--) {
        for (int cell = grid.cells + 1; cell >= 0; cell--) {
            tuner_cell from = is_warm && cell >> finer < old.cells
                                  ? tuner->cells[group * (old.cells + 2) + (cell >> finer)]
                                  : (tuner_cell){0};
            cells_of(tuner, group)[cell] =
                (tuner_cell){.drop = ldexpf(from.drop, -finer), .bump = from.bump};
        }
    }
    return is_warm;
}

static int64_t rounded_rate(const plant_prices *prices, double rate) {
    int64_t most = plant_most_worth(prices->problem) / grid_time(prices->grid, prices->grid.cells);
    double wanted = ldexp(rate, prices->precision) + 0.5;
    return wanted < (double)most ? min64((int64_t)wanted, most) : most;
}

static void set_rates(const plant_tuner *tuner, plant_prices *prices) {
    int finer = tuner->rough.grid.shift - prices->grid.shift;
    int64_t parts = INT64_C(1) << finer;
    int64_t most = rounded_rate(prices, INFINITY);
    double scale = ldexp(1, prices->precision);
    for (int group = 0; group < prices->problem->plant->group_count - 1; group++) {
        const tuner_cell *cells = cells_of(tuner, group);
        double falling = 0;
        for (int cell = tuner->rough.grid.cells - 1; cell >= 0; cell--) {
            falling += cells[cell].drop;
            double wanted = (falling + cells[cell].bump) * scale + 0.5;
            int64_t rate = wanted < (double)most ? min64((int64_t)wanted, most) : most;
            for (int64_t at = cell * parts; at < min64((cell + 1) * parts, prices->grid.cells);
                 at++) {
                prices->cells[row_at(prices, group) + (size_t)at].rate = rate;
            }
        }
    }
    plant_prices_add_up(prices);
}

static inline void change_use(const plant_tuner *tuner, int group, int64_t uptime, float change) {
    time_grid grid = tuner->rough.grid;
    uptime = min64(max64(uptime, 0), grid_time(grid, grid.cells));
    tuner_cell *cell = &cells_of(tuner, group)[uptime >> grid.shift];
    float later = change * (float)(uptime & (grid_time(grid, 1) - 1)) / (float)grid_time(grid, 1);
    cell[0].use += change - later;
    cell[1].use += later;
}

/* Follows the picks down the job's tree. */
static void place_job(plant_tuner *tuner, int job, bool counts) {
    plant_prices *rough = &tuner->rough;
    const plant *site = rough->problem->plant;
    const plant_job *own = &site->jobs[job];
    if (plant_prices_job(rough, job) >= NO_CHARGE) {
        return;
    }
    int parts_cells[PLANT_MAX_JOB_OPERATIONS + 1];
    for (int o = own->end - 1; o >= own->first; o--) {
        const plant_operation *op = &site->operations[o];
        int by = op->parent != NO_PARENT ? parts_cells[op->parent - own->first] : rough->grid.cells;
        int pick = rough->picks[row_at(rough, o - own->first) + (size_t)by];
        const plant_station *station = &site->stations[pick / (rough->grid.cells + 1)];
        const timetable *hours = op->machine != NO_MACHINE ? &station->hours : &(timetable){0};
        cell_starts starts = starts_in(rough, op, hours, uptime_until(hours, op->head),
                                       pick % (rough->grid.cells + 1));
        parts_cells[o - own->first] = starts.parts_cell;
        if (op->machine != NO_MACHINE) {
            change_use(tuner, station->group, starts.first - tuner->setups[o], 1);
            change_use(tuner, station->group, starts.first + op->duration, -1);
        }
        tuner->finish_sums[job] +=
            counts && o == own->assembly ? starts.first >> rough->grid.shift : 0;
    }
}

typedef struct {
    float drop;
    float bump;
    float gain;
    float mean_share;
} step_sizes;

static void take_step(const plant_tuner *tuner, const plant_station *leader, step_sizes step) {
    const plant_machine *machine = &tuner->rough.problem->plant->machines[leader->machine];
    float share = 1 / (float)(machine->count * machine->count);
    tuner_cell *cells = cells_of(tuner, leader->group);
    float overuse = 0;
    float ahead = 0;
    for (tuner_cell *each = cells; each < cells + tuner->rough.grid.cells; each++) {
        overuse += each->use;
        ahead += overuse;
        each->use = 0;
        each->drop_momentum += step.gain * (ahead * share - each->drop_momentum);
        each->bump_momentum += step.gain * (overuse * share - each->bump_momentum);
        float drop = each->drop + step.drop * each->drop_momentum;
        float bump = each->bump + step.bump * each->bump_momentum;
        each->drop = drop > 0 ? drop : 0;
        each->bump = bump > 0 ? bump : 0;
        each->mean_drop += step.mean_share * each->drop;
        each->mean_bump += step.mean_share * each->bump;
    }
}

static void step_all_groups(const plant_tuner *tuner, step_sizes step) {
    const plant *site = tuner->rough.problem->plant;
    const plant_station *end = site->stations + site->station_count - 1;
    for (const plant_station *each = site->stations; each < end; each++) {
        useful_time useful = useful_time_of(site, each);
        change_use(tuner, each->group, useful.from, -1);
        change_use(tuner, each->group, useful.until, 1);
    }
    for (const plant_station *each = site->stations; each < end; each++) {
        if (each->leads_group) {
            take_step(tuner, each, step);
        }
    }
}

bool plant_tuner_run(plant_tuner *tuner, incumbent *best, int cells, int steps,
                     const plant_machine *with_batches) {
    const problem *p = best->problem;
    double pressure = study_incumbent(tuner, best);
    expect_setups(tuner, with_batches);
    bool is_warm = carry_over(tuner, time_grid_for(tuner->reach, cells));
    memset(tuner->finish_sums, 0, (size_t)p->jobs * sizeof *tuner->finish_sums);
    float all_cells = (float)tuner->rough.grid.cells;
    float stride = all_cells / (float)min64(p->jobs, PLANT_MOST_STRIDES);
    float length = is_warm ? TUNE("FW", 0.1) : TUNE("FS", 0.3);
    float decay = powf(TUNE("LS", 0.003) / length, 1 / (float)steps);
    length *= (float)pressure / all_cells / stride;
    int averaged = 1 + steps / PLANT_AVERAGED_SHARE;
    for (int left = steps; left > 0; left--, length *= decay) {
        set_rates(tuner, &tuner->rough);
        for (int job = 0; job < p->jobs; job++) {
            if (monitor_should_stop(best->watch)) {
                return false;
            }
            place_job(tuner, job, 2 * left <= steps);
        }
        step_all_groups(tuner,
                        (step_sizes){length, length * TUNE("BS", 5) * stride * stride,
                                     TUNE("G", 0.1), left <= averaged ? 1 / (float)averaged : 0});
    }
    for (tuner_cell *each = tuner->cells; each < cells_of(tuner, p->plant->group_count); each++) {
        each->drop = each->mean_drop;
        each->bump = each->mean_bump;
    }
    return true;
}

void plant_tuner_copy_rates(const plant_tuner *tuner, int most_cells, plant_prices *prices) {
    time_grid rough = tuner->rough.grid;
    prices->grid = rough;
    while (prices->grid.shift > 0 && 2 * prices->grid.cells <= most_cells) {
        prices->grid = (time_grid){prices->grid.shift - 1, 2 * prices->grid.cells};
    }
    prices->has_batches = false;
    set_rates(tuner, prices);
}
