/* The subgradient steps of a price tuner. */
#include "bounds/assembly/price_tuner.h"

#include "tuning/assembly.h"

#include <math.h>
#include <string.h>

static inline float grid_position(const price_tuner *tuner, int64_t time) {
    return in_cells(tuner, min64(time, grid_time(tuner->grid, tuner->grid.cells)));
}

static inline float at_least_zero(float value) {
    return value > 0 ? value : 0;
}

/* Adds up the drops and bumps into `paid`, and also sets the rates if `is_final`. */
static inline void add_up_prices(price_tuner *tuner, const float_vector *drops, const float *bumps,
                                 bool is_final) {
    int machines = tuner->problem->machines;
    int cells = tuner->grid.cells;
    ptrdiff_t length = tuner->row_length;
    for (int group = 0; group < tuner->groups; group++) {
        int first = group * VECTOR_LANES;
        int count = (int)min64(machines + 1 - first, VECTOR_LANES);
        float_vector is_assembly = {0};
        is_assembly[count - 1] = group == tuner->groups - 1 ? 1 : 0;
        float_vector falling = {0};
        float_vector sum = {0};
        float *paid = tuner_row(tuner, tuner->paid, first);
        for (int cell = cells - 1; cell >= 0; cell--) {
            falling += drops[cell * tuner->groups + group];
            float_vector rate = falling + is_assembly * bumps[cell];
            sum -= rate;
            for (int lane = 0; lane < count; lane++) {
                paid[lane * length + cell] = sum[lane];
            }
            for (int lane = 0; lane < count && is_final; lane++) {
                tuner->rates[(first + lane) * cells + cell] = rate[lane];
            }
        }
    }
    float *restrict combined =
        memset(tuner_row(tuner, tuner->paid, machines + 1), 0, (size_t)cells * sizeof(float));
    for (int k = 0; k < machines; k++) {
        const float *restrict paid = tuner_row(tuner, tuner->paid, k);
        for (int cell = 0; cell < cells; cell++) {
            combined[cell] += paid[cell];
        }
    }
}

static inline float_vector floats_at(const float *first) {
    float_vector values;
    memcpy(&values, first, sizeof values);
    return values;
}

/* Floats of one sign sort as their bits do, so they can be compared as whole numbers. */
static inline int_vector sortable(float_vector values) {
    int_vector bits = (int_vector)values;
    return (bits ^ (lanes_negative(bits) & INT32_MAX)) >> 1;
}

static inline float_vector only_positive(float_vector values) {
    return (float_vector)((int_vector)values & ~lanes_negative((int_vector)values));
}

static inline int cheapest_start(const price_tuner *tuner, int job, cell_range range) {
    const problem *p = tuner->problem;
    const tuner_term *terms = &tuner->terms[(ptrdiff_t)job * (p->machines + 3)];
    int_vector cells = range.first + (int_vector){0, 1, 2, 3, 4, 5, 6, 7};
    int_vector least = lanes_of(INT32_MAX / 2);
    int_vector best = lanes_of(range.first);
    for (int first = range.first; first <= range.last; first += TUNER_BLOCK) {
        float_vector charges[2];
        for (int half = 0; half < 2; half++) {
            float_vector start = __builtin_convertvector(cells + half * VECTOR_LANES, float_vector);
            charges[half] =
                only_positive((float)p->weight[job] * (tuner->jobs[job].lateness + start));
        }
        for (const tuner_term *term = terms; term < terms + p->machines + 3; term++) {
            const float *paid = &tuner->paid[term->at + first];
            charges[0] += term->near * floats_at(paid) + term->far * floats_at(paid + 1);
            charges[1] += term->near * floats_at(paid + VECTOR_LANES) +
                          term->far * floats_at(paid + VECTOR_LANES + 1);
        }
        for (int half = 0; half < 2; half++, cells += VECTOR_LANES) {
            int_vector gain = sortable(charges[half]) - least;
            int_vector is_better = lanes_negative(gain & ~(range.last - cells));
            least += gain & is_better;
            best += (cells - best) & is_better;
        }
    }
    int_vector is_dearer = lanes_negative(-lanes_highest(-least) - least);
    return -lanes_highest(-(best | (is_dearer & INT32_MAX)));
}

/* Jobs move little from step to step, so most steps try only where each has lately been. */
static inline int choose_start(price_tuner *tuner, int job, cell_range all, bool full_scan) {
    tuner_job *state = &tuner->jobs[job];
    cell_range near = {(int)max64(state->tried.first, all.first),
                       (int)min64(state->tried.last, all.last)};
    full_scan = full_scan || near.first >= near.last;
    int start = cheapest_start(tuner, job, full_scan ? all : near);
    int margin = TUNER_BLOCK / 2 + (int)cells_per_job(tuner);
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
    int cell = (int)time;
    float later = jobs * (time - (float)cell);
    *tuner_value(tuner, tuner->usage, TUNER_BLOCK + cell, machine) += jobs - later;
    *tuner_value(tuner, tuner->usage, TUNER_BLOCK + cell + 1, machine) += later;
}

static inline void place_job(price_tuner *tuner, int job, int cell) {
    int machines = tuner->problem->machines;
    const tuner_term *terms = &tuner->terms[(ptrdiff_t)job * (machines + 3)];
    float *usage = tuner_value(tuner, tuner->usage, cell, 0);
    ptrdiff_t next_cell = (ptrdiff_t)tuner->groups * VECTOR_LANES;
    for (int k = 0; k < machines; k++) {
        usage[terms->slot + k] -= terms->near;
        usage[terms->slot + k + next_cell] -= terms->far;
    }
    for (const tuner_term *term = terms + 1; term < terms + machines + 3; term++) {
        usage[term->slot] -= term->near;
        usage[term->slot + next_cell] -= term->far;
    }
}

/* The subgradient of a drop is the work done by then less the time there was for it, and that of a
 * bump is the overuse of its cell. */
static inline void take_step(price_tuner *tuner, float step, float bump_step, float mean_share) {
    int cells = tuner->grid.cells;
    int groups = tuner->groups;
    int assembly = tuner->problem->machines % VECTOR_LANES;
    float *restrict sizes = tuner->step_sizes;
    float *restrict overuse = tuner_row(tuner, tuner->paid, tuner->problem->machines + 1);
    float gain = tuner->gain;
    for (int group = 0; group < groups; group++) {
        float_vector *usage = &tuner->usage[TUNER_BLOCK * groups + group];
        float_vector busy = usage[-groups];
        float_vector done = {0};
        usage[-groups] = done;
        for (int cell = 0, at = group; cell < cells; cell++, at += groups, usage += groups) {
            busy += *usage;
            *usage = (float_vector){0};
            done += busy;
            overuse[cell] = busy[assembly]; /* the last group holds assembly, and writes last */
            tuner->momentum[at] += gain * (done - tuner->momentum[at]);
            tuner->drops[at] =
                only_positive(tuner->drops[at] + step * sizes[cell] * tuner->momentum[at]);
            if (mean_share > 0) {
                tuner->mean_drops[at] += mean_share * tuner->drops[at];
            }
        }
    }
    float *restrict momentum = tuner->bump_momentum;
    float *restrict bumps = tuner->bumps;
    float *restrict mean = price_tuner_start_row(tuner, tuner->problem->machines + 1);
    const float *restrict decays = tuner->step_decays;
    for (int cell = 0; cell < cells; cell++) {
        momentum[cell] += gain * (overuse[cell] - momentum[cell]);
        bumps[cell] = at_least_zero(bumps[cell] + bump_step * sizes[cell] * momentum[cell]);
        mean[cell] += mean_share * bumps[cell];
        sizes[cell] *= decays[cell];
    }
}

/* Jobs in front of a suffix get the assembly machine for as long as it is worth their price. */
static inline int64_t cheapest_handover(const price_tuner *tuner, const subproblem *part) {
    const float *paid = tuner_row(tuner, tuner->paid, tuner->problem->machines);
    int first = grid_cell(tuner->grid, part->time);
    int best = first;
    for (int cell = first; cell <= grid_cell(tuner->grid, part->latest); cell++) {
        best = (float)part->slope * (float)(cell - best) < paid[cell] - paid[best] ? cell : best;
    }
    return part->time + grid_time(tuner->grid, best - first);
}

static inline bool place_jobs(price_tuner *tuner, const subproblem *part, int step, bool counts,
                              monitor *watch) {
    const problem *p = tuner->problem;
    free_time room = part != NULL ? subproblem_free_time(p, part) : tuner->whole;
    bool follows = part != NULL && !part->comes_first;
    int64_t end = room.until[p->machines];
    if (part != NULL && part->comes_first) {
        room.until[p->machines] = cheapest_handover(tuner, part);
    }
    float limit = (float)(tuner->grid.cells + tuner->reach);
    for (int job = 0; job < p->jobs; job++) {
        if (job % JOBS_BETWEEN_POLLS == 0 && monitor_should_stop(watch)) {
            return false;
        }
        if (part == NULL || job_set_has(&part->open, job)) {
            float phase = tuner->jobs[job].phase;
            float earliest = follows ? in_cells(tuner, earliest_start(p, &room, job)) - phase : 0;
            float latest =
                in_cells(tuner, job_latest_end(p, job, p->deadline[job], end) - p->assembly[job]) -
                phase;
            int first = (int)max64((int)ceilf(earliest < limit ? earliest : limit),
                                   tuner->jobs[job].released);
            cell_range all = {
                first, (int)max64(first, (int)(latest < limit ? at_least_zero(latest) : limit))};
            int start = choose_start(tuner, job, all, (step + job) % FULL_SCAN_EVERY == 0);
            place_job(tuner, job, start);
            tuner->start_sums[job] += counts ? start : 0;
        }
    }
    for (int k = 0; k <= p->machines; k++) {
        change_usage(tuner, k, grid_position(tuner, room.from[k]), -1);
        change_usage(tuner, k, grid_position(tuner, room.until[k]), 1);
    }
    return true;
}

static inline void finish(price_tuner *tuner) {
    int machines = tuner->problem->machines;
    add_up_prices(tuner, tuner->mean_drops, price_tuner_start_row(tuner, machines + 1), true);
    for (int k = 0; k <= machines; k++) {
        for (int cell = 0; cell < tuner->grid.cells; cell++) {
            price_tuner_start_row(tuner, k)[cell] = *tuner_value(tuner, tuner->mean_drops, cell, k);
        }
    }
}

VECTOR_KERNEL bool price_tuner_run(price_tuner *tuner, const tuning *task, monitor *watch) {
    float length = task->part_count > 0 ? FIRST_STEP_ON_PARTS : FIRST_STEP;
    length = fminf(length, (float)task->steps / STEPS_TO_SETTLE);
    float decay = powf(LAST_STEP / length, 1 / (float)task->steps);
    int averaged = 1 + task->steps / AVERAGED_SHARE;
    if (tuner->steps_left == 0) {
        tuner_prepare(tuner, task);
    }
    length *= powf(decay, (float)(task->steps - tuner->steps_left));
    tuner->gain = fminf(fmaxf(GAIN_IN_ALL_STEPS / (float)task->steps, LEAST_GAIN), MOST_GAIN);
    float bump_ratio = BUMP_STEP * powf(cells_per_job(tuner), 3) / tuner_stride(tuner);
    for (; tuner->steps_left > 0; tuner->steps_left--) {
        int left = tuner->steps_left;
        add_up_prices(tuner, tuner->drops, tuner->bumps, false);
        const subproblem *part =
            task->part_count > 0 ? &task->parts[left % task->part_count] : NULL;
        if (!place_jobs(tuner, part, left, 2 * left <= task->steps, watch)) {
            return false;
        }
        take_step(tuner, length, length * bump_ratio, left <= averaged ? 1 / (float)averaged : 0);
        length *= decay;
    }
    finish(tuner);
    return true;
}
