/* Two-stage assembly, with one order of the jobs for all machines. */
#include "io/write/lp_syntax.h"
#include "io/write/writers.h"

static void write_objective(const assembly_instance *instance, const objective *goal,
                            lp_scale scale, FILE *stream) {
    lp_row row =
        lp_begin_objective(stream, goal->uses_weights ? instance->weight_decimals : 0, scale);
    for (int job = 0; job < instance->values.jobs; job++) {
        lp_term(&row, goal->uses_weights ? instance->values.weight[job] : 1,
                lp_single(goal->uses_due_dates ? "late" : "finish", job));
    }
    lp_end_objective(&row);
}

/* The assembly machine comes after the component machines. */
static int64_t time_on(const problem *p, int job, int machine) {
    return machine == p->machines ? job_span(p, job) : job_components(p, job)[machine];
}

/* The job waits for all that comes before it on the machine. For the assembly machine this follows
 * from the other rows, but tightens the relaxation. */
static void write_load(const problem *p, lp_unit time, int job, int machine, FILE *stream) {
    lp_row row = lp_begin_row(stream, lp_pair("load", job, machine), time);
    lp_unit_term(&row, "+", lp_single("finish", job));
    for (int other = 0; other < p->jobs; other++) {
        if (other != job && time_on(p, other, machine) > 0) {
            lp_term(&row, -time_on(p, other, machine), lp_before(other, job));
        }
    }
    lp_end_row(&row,
               ">=", time_on(p, job, machine) + (machine == p->machines ? 0 : p->assembly[job]));
}

/* No job needs to end after the horizon. */
static void write_lateness(const problem *p, lp_unit time, int job, int64_t horizon, FILE *stream) {
    lp_row row = lp_begin_row(stream, lp_single("due", job), time);
    lp_unit_term(&row, "+", lp_single("finish", job));
    lp_unit_term(&row, "-", lp_single("late", job));
    lp_end_row(&row, "<=", min64(p->due[job], horizon));
}

static void write_predecessors(const problem *p, lp_unit time, int job, int64_t horizon,
                               FILE *stream) {
    int64_t span = job_span(p, job);
    for (int other = 0; other < p->jobs; other++) {
        if (other == job) {
            continue;
        }
        lp_write_separation(stream, "finish", other, job, time, span, horizon);
        /* Time rules out a cycle in the order, except among jobs that take none to assemble. */
        if (span == 0 && job_span(p, other) == 0) {
            lp_write_separation(stream, "rank", other, job, (lp_unit){0, 0}, 1, p->jobs);
        }
    }
}

static bool always_compete(const void *context, int first, int second) {
    (void)context;
    return first != second;
}

static int64_t shortest_time(const problem *p) {
    int64_t shortest = INT64_MAX;
    for (int job = 0; job < p->jobs; job++) {
        for (int machine = 0; machine <= p->machines; machine++) {
            int64_t time = time_on(p, job, machine);
            shortest = time > 0 ? min64(shortest, time) : shortest;
        }
    }
    return shortest;
}

bool write_assembly_lp(const assembly_instance *instance, const objective *goal, FILE *stream) {
    const problem *p = &instance->values;
    int64_t horizon = problem_horizon(p);
    lp_write_key(stream, "job", &instance->job_names, p->jobs);
    lp_write_key(stream, "machine", &instance->machine_names, p->machines + 1);
    lp_scale scale = lp_choose_scale(stream, instance->time_decimals, horizon, shortest_time(p));
    write_objective(instance, goal, scale, stream);
    for (int job = 0; job < p->jobs && !ferror(stream); job++) {
        for (int machine = 0; machine <= p->machines; machine++) {
            write_load(p, scale.time, job, machine, stream);
        }
        if (goal->uses_due_dates) {
            write_lateness(p, scale.time, job, horizon, stream);
        }
        write_predecessors(p, scale.time, job, horizon, stream);
    }
    lp_finish(stream, p->jobs, always_compete, NULL);
    return !scale.is_delicate;
}
