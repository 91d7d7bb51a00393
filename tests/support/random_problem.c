#include "support/random_problem.h"

#include "model/order.h"

#include <stdlib.h>

static problem empty_problem(int jobs, int machines) {
    problem p;
    if (!problem_init(&p, jobs, machines)) {
        abort();
    }
    return p;
}

static bool one_in(random_stream *random, int count) {
    return random_below(random, count) == 0;
}

static void draw_times(random_stream *random, problem *p) {
    static const int64_t ranges[] = {1, 3, 3, 10, 100, 100, 5000000};
    int64_t longest = ranges[random_below(random, sizeof ranges / sizeof *ranges)];
    int64_t longest_assembly = one_in(random, 10) ? 0 : longest * (1 + one_in(random, 4));
    int64_t longest_setup = one_in(random, 2) ? 0 : longest;
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] = random_between(random, 0, longest_assembly);
        p->setup[job] = random_between(random, 0, longest_setup);
    }
    for (int i = 0; i < p->jobs * p->machines; i++) {
        p->component[i] = random_between(random, 0, longest + longest_setup);
    }
}

static void draw_costs(random_stream *random, problem *p) {
    int64_t horizon = problem_horizon(p);
    int64_t earliest_due = horizon * random_between(random, -1, 4) / 10;
    int64_t latest_due = earliest_due + horizon * random_between(random, 0, 5) / 10;
    bool completion = one_in(random, 5);
    bool unweighted = one_in(random, 3);
    int64_t heaviest = one_in(random, 2) ? 3 : 100;
    for (int job = 0; job < p->jobs; job++) {
        p->due[job] = completion ? 0 : random_between(random, earliest_due, latest_due);
        p->weight[job] = unweighted ? 1 : random_between(random, 0, heaviest);
    }
}

static void make_twins(random_stream *random, problem *p) {
    for (int job = 1; job < p->jobs; job++) {
        if (one_in(random, 3)) {
            int twin = random_below(random, job);
            p->assembly[job] = p->assembly[twin];
            p->setup[job] = p->setup[twin];
            p->skips_assembly[job] = p->skips_assembly[twin];
            p->parts_ready[job] = p->parts_ready[twin];
            p->due[job] = p->due[one_in(random, 4) ? job : twin];
            p->weight[job] = p->weight[one_in(random, 4) ? job : twin];
            for (int k = 0; k < p->machines; k++) {
                p->component[job * p->machines + k] = job_components(p, twin)[k];
            }
        }
    }
}

problem random_problem(random_stream *random, int least_jobs, int most_jobs) {
    int jobs = (int)random_between(random, least_jobs, most_jobs);
    problem p = empty_problem(jobs, random_below(random, one_in(random, 10) ? 12 : 5));
    draw_times(random, &p);
    draw_costs(random, &p);
    if (one_in(random, 4)) {
        make_twins(random, &p);
    }
    return p;
}

static void draw_floor(random_stream *random, problem *p, unsigned lacking) {
    int64_t reach = problem_horizon(p) / 2;
    for (int job = 0; job < p->jobs; job++) {
        if ((lacking & ALL_ASSEMBLED) && one_in(random, 3)) {
            p->skips_assembly[job] = 1;
            p->assembly[job] = p->setup[job] = 0;
        }
        if ((lacking & PARTS_AT_HAND) && one_in(random, 2)) {
            p->parts_ready[job] = random_between(random, 0, reach);
        }
    }
    bool is_sparse = one_in(random, 2);
    for (int i = 0; i < p->jobs * p->machines; i++) {
        p->component[i] = is_sparse && one_in(random, 3) ? 0 : p->component[i];
    }
    for (int k = 0; k <= p->machines && (lacking & IDLE_AT_START); k++) {
        bool is_used = false;
        for (int job = 0; job < p->jobs; job++) {
            is_used |= job_time_on(p, job, k) > 0;
        }
        p->busy_until[k] = is_used && one_in(random, 2) ? random_between(random, 0, reach / 2) : 0;
    }
}

/* Near the ends in some order, so that they can often just be met, or just not. */
static void draw_dates(random_stream *random, problem *p, bool has_deadlines) {
    int order[PROBLEM_MAX_JOBS];
    int64_t ends[PROBLEM_MAX_JOBS];
    order_at_random(order, p->jobs, random);
    problem_survey(p);
    problem_evaluate(p, order, ends);
    int64_t step = problem_horizon(p) / p->jobs / 2;
    int share = 1 + random_below(random, 3);
    bool are_dues_close = one_in(random, 2);
    for (int at = 0; at < p->jobs; at++) {
        if (has_deadlines && one_in(random, share)) {
            p->deadline[order[at]] = max64(ends[at] + random_between(random, -step, step), 0);
        }
        if (are_dues_close) {
            p->due[order[at]] = ends[at] - random_between(random, 0, 4 * step);
        }
    }
}

static problem on_a_floor(random_stream *random, problem p) {
    unsigned lacking = (unsigned)random_below(random, EMPTY_FLOOR + 1);
    draw_floor(random, &p, lacking);
    draw_dates(random, &p, lacking & NO_DEADLINES);
    if (one_in(random, 4)) {
        make_twins(random, &p);
    }
    for (int job = 0; job < p.jobs && p.cost == COST_GREATEST; job++) {
        p.weight[job] = 1;
        p.due[job] = max64(p.due[job], 0);
    }
    problem_survey(&p);
    return p;
}

problem random_floor_problem(random_stream *random, int least_jobs, int most_jobs) {
    problem p = random_problem(random, least_jobs, most_jobs);
    p.cost = (cost_kind)random_below(random, 3);
    return on_a_floor(random, p);
}

problem random_busy_problem(random_stream *random, int least_jobs, int most_jobs) {
    return on_a_floor(random, random_problem(random, least_jobs, most_jobs));
}

problem problem_from_rows(int jobs, int machines, const int64_t *rows) {
    problem p = empty_problem(jobs, machines);
    for (int job = 0; job < jobs; job++) {
        p.weight[job] = *rows++;
        p.due[job] = *rows++;
        p.setup[job] = *rows++;
        p.assembly[job] = *rows++;
        for (int k = 0; k < machines; k++) {
            p.component[job * machines + k] = *rows++;
        }
    }
    return p;
}

void stretch_towards_overflow(random_stream *random, problem *p) {
    int64_t weight = max64(problem_total_weight(p), problem_has(p, NO_DEADLINES) ? 1 : p->jobs);
    int64_t earliest = 0;
    for (int job = 0; job < p->jobs; job++) {
        earliest = min64(earliest, p->due[job]);
    }
    int64_t factor = MAX_VALUE / weight / (problem_horizon(p) * 11 / 10 - earliest + 1);
    int64_t horizon = problem_horizon(p);
    factor >>= random_below(random, 12);
    for (int job = 0; job < p->jobs; job++) {
        p->assembly[job] *= factor;
        p->setup[job] *= factor;
        p->due[job] *= factor;
        p->parts_ready[job] *= factor;
        p->deadline[job] = p->deadline[job] < horizon ? p->deadline[job] * factor : NEVER;
        for (int k = 0; k < p->machines; k++) {
            p->component[job * p->machines + k] *= factor;
        }
    }
    for (int k = 0; k <= p->machines; k++) {
        p->busy_until[k] *= factor;
    }
    problem_survey(p);
}
