/* Two-stage assembly, with one order of the jobs for all machines. */
#include "io/write/lp_plant.h"
#include "io/write/writers.h"

static const char IS_LATE[] = "is_late";

/* Variables are never negative, so the greatest lateness is the difference of two. */
static void write_objective(const assembly_instance *instance, const objective *goal,
                            lp_scale scale, FILE *stream) {
    const problem *p = &instance->values;
    lp_row row = lp_begin_objective(stream, goal->uses_weights ? instance->weight_decimals : 0,
                                    goal->cost == COST_LATE_JOBS ? (lp_scale){0} : scale);
    const char *measured = goal->uses_due_dates ? "late" : "finish";
    for (int job = 0; job < p->jobs && goal->cost != COST_GREATEST; job++) {
        lp_term(&row, goal->uses_weights ? p->weight[job] : 1,
                lp_single(goal->cost == COST_LATE_JOBS ? IS_LATE : measured, job));
    }
    if (goal->cost == COST_GREATEST) {
        lp_term(&row, 1, (lp_name){"worst"});
        lp_term(&row, -1, (lp_name){"margin"});
    }
    lp_end_objective(&row);
}

static lp_row begin_row_on_finish(const char *stem, int job, lp_unit time, FILE *stream) {
    return lp_begin_row(stream, lp_single(stem, job), time, lp_single("finish", job));
}

/* The job waits for all that comes before it on the machine. For the assembly machine the other
 * rows imply this one, but it tightens the relaxation. */
static void write_load(const problem *p, lp_unit time, int job, int machine, FILE *stream) {
    lp_row row =
        lp_begin_row(stream, lp_pair("load", job, machine), time, lp_single("finish", job));
    for (int other = 0; other < p->jobs; other++) {
        if (other != job && job_time_on(p, other, machine) > 0) {
            lp_term(&row, -job_time_on(p, other, machine), lp_before(other, job));
        }
    }
    lp_end_row(&row, ">=",
               p->busy_until[machine] + job_time_on(p, job, machine) +
                   (machine == p->machines ? 0 : p->assembly[job]));
}

/* No job needs to end after the horizon. */
static void write_dates(const problem *p, lp_unit time, int job, int64_t horizon, FILE *stream) {
    if (p->parts_ready[job] > 0) {
        lp_row row = begin_row_on_finish("parts", job, time, stream);
        lp_end_row(&row, ">=", p->parts_ready[job] + p->assembly[job]);
    }
    if (!problem_has(p, PLAIN_PROBLEM) || p->plant != NULL) {
        lp_row row = begin_row_on_finish("deadline", job, time, stream);
        lp_end_row(&row, "<=", min64(p->deadline[job], horizon));
    }
}

static void write_lateness(const problem *p, const objective *goal, lp_unit time, int job,
                           int64_t horizon, FILE *stream) {
    int64_t due = goal->uses_due_dates ? p->due[job] : 0;
    lp_row row = begin_row_on_finish("due", job, time, stream);
    if (goal->cost == COST_GREATEST) {
        lp_unit_term(&row, "-", (lp_name){"worst"});
        lp_unit_term(&row, "+", (lp_name){"margin"});
    } else if (goal->cost == COST_LATE_JOBS) {
        due = min64(max64(due, -1 - horizon), horizon);
        lp_term(&row, due - horizon, lp_single(IS_LATE, job));
    } else {
        due = min64(due, horizon);
        lp_unit_term(&row, "-", lp_single("late", job));
    }
    lp_end_row(&row, "<=", due);
}

static void write_predecessors(const problem *p, lp_unit time, int job, int64_t horizon,
                               FILE *stream) {
    int64_t span = job_span(p, job);
    for (int other = 0; other < p->jobs; other++) {
        if (other != job && p->plant == NULL && job_visits(p, job, p->machines) &&
            job_visits(p, other, p->machines)) {
            lp_write_separation(stream, "finish", other, job, time, span, horizon);
        }
        /* Time rules out a cycle in the order, except among jobs that take none to assemble. */
        if (other != job && (!problem_has(p, ALL_ASSEMBLED) || p->plant != NULL ||
                             span + job_span(p, other) == 0)) {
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
            int64_t time = job_time_on(p, job, machine);
            shortest = time > 0 ? min64(shortest, time) : shortest;
        }
    }
    return shortest;
}

/* Where a job is either late or not, an error as small as any difference in time matters. */
static int64_t least_difference(const problem *p) {
    int64_t unit = common_divisor(0, p->component, (size_t)p->jobs * (size_t)p->machines);
    unit = common_divisor(unit, p->busy_until, (size_t)p->machines + 1);
    for (int job = 0; job < p->jobs; job++) {
        int64_t times[] = {p->assembly[job], p->setup[job], p->parts_ready[job],
                           p->due[job] % NEVER, p->deadline[job] % NEVER};
        unit = common_divisor(unit, times, sizeof times / sizeof *times);
    }
    return max64(p->plant != NULL ? plant_common_divisor(p->plant, unit) : unit, 1);
}

bool write_assembly_lp(const assembly_instance *instance, const objective *goal, FILE *stream) {
    const problem *p = &instance->values;
    int64_t horizon = p->plant != NULL ? p->plant->horizon : problem_horizon(p);
    lp_write_key(stream, "job", &instance->job_names, p->jobs);
    lp_write_key(stream, "machine", &instance->machine_names, p->machines + 1);
    bool has_hard_limits = goal->cost == COST_LATE_JOBS || !problem_has(p, NO_DEADLINES);
    lp_scale scale = lp_choose_scale(stream, instance->time_decimals, horizon,
                                     (has_hard_limits ? least_difference : shortest_time)(p));
    write_objective(instance, goal, scale, stream);
    for (int job = 0; job < p->jobs && !ferror(stream); job++) {
        for (int machine = 0; machine <= p->machines; machine++) {
            if (p->plant == NULL && job_visits(p, job, machine)) {
                write_load(p, scale.time, job, machine, stream);
            }
        }
        if (p->plant != NULL) {
            lp_write_plant_job(p->plant, scale.time, job, stream);
        }
        write_dates(p, scale.time, job, horizon, stream);
        if (goal->uses_due_dates ? p->due[job] != NEVER : goal->cost == COST_GREATEST) {
            write_lateness(p, goal, scale.time, job, horizon, stream);
        }
        write_predecessors(p, scale.time, job, horizon, stream);
    }
    lp_finish(stream, p->jobs, always_compete, NULL, goal->cost == COST_LATE_JOBS ? IS_LATE : NULL);
    return !scale.is_delicate;
}
