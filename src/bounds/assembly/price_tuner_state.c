/* How a price tuner is set up for a run, and saved. */
#include "bounds/assembly/price_tuner.h"

#include "tuning/assembly.h"

#include <math.h>
#include <string.h>

bool price_tuner_init(price_tuner *tuner, const problem *p, int most_cells, arena *memory) {
    /* A job may start, and then end, a whole horizon past the grid. */
    int length = 3 * most_cells + 4 * TUNER_BLOCK;
    int groups = p->machines / VECTOR_LANES + 1;
    *tuner = (price_tuner){.problem = p, .row_length = length, .groups = groups};
    tuner->whole = problem_free_time(p);
    tuner->drops = ARENA_ARRAY(memory, float_vector, groups * most_cells);
    tuner->momentum = ARENA_ARRAY(memory, float_vector, groups * most_cells);
    tuner->mean_drops = ARENA_ARRAY(memory, float_vector, groups * most_cells);
    tuner->usage = ARENA_ARRAY(memory, float_vector, groups * length);
    float **by_cell[] = {&tuner->bumps, &tuner->bump_momentum, &tuner->step_sizes,
                         &tuner->step_decays};
    for (size_t i = 0; i < sizeof by_cell / sizeof *by_cell; i++) {
        *by_cell[i] = ARENA_ARRAY(memory, float, most_cells);
    }
    tuner->paid = ARENA_ARRAY(memory, float, (p->machines + 2) * length);
    tuner->starts = ARENA_ARRAY(memory, float, (p->machines + 2) * length);
    tuner->rates = ARENA_ARRAY(memory, float, (p->machines + 1) * most_cells);
    tuner->jobs = ARENA_ARRAY(memory, tuner_job, p->jobs);
    tuner->terms = ARENA_ARRAY(memory, tuner_term, p->jobs * (p->machines + 3));
    tuner->start_sums = ARENA_ARRAY(memory, int64_t, p->jobs);
    tuner->ends = ARENA_ARRAY(memory, int64_t, p->jobs);
    return !memory->failed;
}

void price_tuner_follow(price_tuner *tuner, const price_tuner *source) {
    size_t values = (size_t)(source->problem->machines + 2) * (size_t)source->row_length;
    tuner->grid = source->grid;
    memcpy(tuner->starts, source->starts, values * sizeof(float));
}

float *price_tuner_start_row(const price_tuner *tuner, int row) {
    return tuner_row(tuner, tuner->starts, row);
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
        int first = (int)max64(0, at - STEP_NEIGHBOURS);
        int last = (int)min64(p->jobs - 1, at + STEP_NEIGHBOURS);
        float weight = 0;
        float late_weight = 0;
        for (int i = first; i <= last; i++) {
            weight += (float)p->weight[sequence[i]];
            late_weight += tuner->ends[i] > p->due[sequence[i]] ? (float)p->weight[sequence[i]] : 0;
        }
        int64_t span = tuner->ends[last] - (first > 0 ? tuner->ends[first - 1] : 0);
        float length = fmaxf(in_cells(tuner, span), cells_per_job(tuner));
        tuner->step_sizes[cell] = (weight / length + mean_density / 2) / tuner_stride(tuner);
        /* Where jobs are on time the prices should end up flat, since any noise is a loss. */
        float last_size = (late_weight / length + mean_density * QUIET_SHARE) / tuner_stride(tuner);
        tuner->step_decays[cell] =
            last_size > 0 ? powf(last_size / tuner->step_sizes[cell], 1 / (float)task->steps) : 1;
        for (int k = 0; k <= p->machines && guesses; k++) {
            *tuner_value(tuner, tuner->drops, cell, k) =
                late_weight / length / (float)(p->machines + 1);
        }
    }
}

/* Spreads each drop over the cells around its border, and copies each bump to its cells. */
static void carry_over(price_tuner *tuner, time_grid old) {
    int rows = tuner->problem->machines + 2;
    int finer = old.shift - tuner->grid.shift;
    for (int k = 0; k < rows; k++) {
        bool bumps = k == rows - 1;
        const float *before = price_tuner_start_row(tuner, k);
        for (int cell = 0; cell < tuner->grid.cells; cell++) {
            int at = bumps ? cell : cell - (1 << finer) / 2;
            float value = at >= 0 && at >> finer < old.cells ? before[at >> finer] : 0;
            *(bumps ? &tuner->bumps[cell] : tuner_value(tuner, tuner->drops, cell, k)) =
                bumps ? value : ldexpf(value, -finer);
        }
    }
}

static tuner_term term_at(const price_tuner *tuner, int row, int machine, float offset,
                          float sign) {
    int whole = (int)floorf(offset);
    float far = sign * (offset - (float)whole);
    return (tuner_term){row * tuner->row_length + TUNER_BLOCK + whole,
                        (TUNER_BLOCK + whole) * tuner->groups * VECTOR_LANES + machine, sign - far,
                        far};
}

/* All the job's components end together, so the first term stands for all their ends. */
static void prepare_job(price_tuner *tuner, int job) {
    const problem *p = tuner->problem;
    int assembly = p->machines;
    float release = in_cells(tuner, job_release(p, job));
    float phase = release - floorf(release);
    float length = in_cells(tuner, p->assembly[job]);
    tuner->jobs[job] = (tuner_job){phase,
                                   phase + in_cells(tuner, p->assembly[job] - p->due[job]),
                                   (int)release,
                                   {0, 0},
                                   {INT32_MAX, 0}};
    tuner->start_sums[job] = 0;
    tuner->reach = (int)max64(tuner->reach, (int64_t)ceilf(fmaxf(release, length)));
    tuner_term *next = &tuner->terms[(ptrdiff_t)job * (p->machines + 3)];
    *next++ = term_at(tuner, assembly + 1, 0, phase, 1);
    for (int k = 0; k < p->machines; k++) {
        *next++ = term_at(tuner, k, k, phase - in_cells(tuner, job_components(p, job)[k]), -1);
    }
    *next++ = term_at(tuner, assembly, assembly, phase - in_cells(tuner, p->setup[job]), -1);
    *next = term_at(tuner, assembly, assembly, phase + length, 1);
}

void tuner_prepare(price_tuner *tuner, const tuning *task) {
    const problem *p = tuner->problem;
    time_grid old = tuner->grid;
    problem_evaluate(p, task->sequence, tuner->ends);
    /* A job that is not assembled may end before those ahead of it. */
    for (int position = 1; position < p->jobs; position++) {
        tuner->ends[position] = max64(tuner->ends[position], tuner->ends[position - 1]);
    }
    int64_t makespan = tuner->ends[p->jobs - 1];
    tuner->grid = time_grid_for(makespan + makespan / 64, task->most_cells);
    tuner->whole.from[p->machines] = task->first_use;
    bool warm = old.cells > 0 && old.shift >= tuner->grid.shift;
    if (warm) {
        carry_over(tuner, old);
    }
    scale_to_schedule(tuner, task, !warm);
    size_t cells = (size_t)tuner->grid.cells;
    size_t vector_bytes = (size_t)tuner->groups * sizeof(float_vector);
    memset(tuner->momentum, 0, cells * vector_bytes);
    memset(tuner->mean_drops, 0, cells * vector_bytes);
    memset(tuner->usage, 0, (cells + TUNER_BLOCK) * vector_bytes);
    memset(tuner->bump_momentum, 0, cells * sizeof(float));
    for (int k = 0; k < p->machines + 2; k++) {
        memset(price_tuner_start_row(tuner, k), 0, cells * sizeof(float));
        memset(tuner_row(tuner, tuner->paid, k), 0, (size_t)old.cells * sizeof(float));
    }
    tuner->steps_left = task->steps;
    tuner->reach = 0;
    for (int job = 0; job < p->jobs; job++) {
        prepare_job(tuner, job);
    }
}

void price_tuner_transfer_run(price_tuner *tuner, const tuning *task, word_stream *stream) {
    if (stream->reads || tuner->steps_left == 0) {
        tuner_prepare(tuner, task);
    }
    size_t cells = (size_t)tuner->grid.cells;
    float_vector *by_machine[] = {tuner->drops, tuner->momentum, tuner->mean_drops};
    float *by_cell[] = {tuner->bumps, tuner->bump_momentum, tuner->step_sizes,
                        price_tuner_start_row(tuner, tuner->problem->machines + 1)};
    stream_int(stream, &tuner->steps_left, 1, task->steps);
    for (size_t i = 0; i < sizeof by_machine / sizeof *by_machine; i++) {
        stream_bytes(stream, by_machine[i], cells * (size_t)tuner->groups * sizeof(float_vector));
    }
    for (size_t i = 0; i < sizeof by_cell / sizeof *by_cell; i++) {
        stream_bytes(stream, by_cell[i], cells * sizeof(float));
    }
}
