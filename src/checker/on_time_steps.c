#include "checker/on_time_steps.h"

#include "checker/limit_steps.h"

#include <string.h>

enum { ON_TIME, LATE, UNDECIDED };
/* These limits keep every sum within 128 bits. */
enum { MOST_PRICES = 128, MOST_RATE_BITS = 55, MOST_PRECISION = 60 };

typedef struct {
    const problem *problem;
    int64_t horizon;
    int64_t bound;
    tokens *in;
    limit_checker sequences;
    wide_int (*charges)[2]; /* by job and choice */
} on_time_checker;

/* No job ends after the horizon. */
static int64_t limit_of(const on_time_checker *c, int job, int choice) {
    const problem *p = c->problem;
    return choice == ON_TIME && p->due[job] < c->horizon ? min64(p->due[job], p->deadline[job])
                                                         : p->deadline[job];
}

/* A job without a limit can go last, so it cannot make use of the first moments. */
static int64_t first_use(const on_time_checker *c, const uint8_t *choices, int machine) {
    const problem *p = c->problem;
    int64_t first = NEVER;
    for (int job = 0; job < p->jobs && machine == p->machines; job++) {
        if (limit_of(c, job, choices[job] == LATE ? LATE : ON_TIME) != NEVER) {
            first = min64(first, job_first_use(p, job, job_release(p, job)));
        }
    }
    return machine == p->machines ? first : p->busy_until[machine];
}

/* Reads a price and adds it to the jobs' charges. Returns the price of the time available. */
static wide_int read_price(on_time_checker *c, const uint8_t *choices) {
    const problem *p = c->problem;
    int machine = (int)number(c->in, "a price's machine", p->machines);
    int64_t time = number(c->in, "a price's time", MAX_VALUE);
    wide_int rate = number(c->in, "a price", INT64_C(1) << MOST_RATE_BITS);
    for (int job = 0; job < p->jobs; job++) {
        for (int choice = ON_TIME; choice <= LATE; choice++) {
            int64_t limit = limit_of(c, job, choice);
            if (limit != NEVER && limit - (machine < p->machines ? p->assembly[job] : 0) <= time) {
                c->charges[job][choice] += rate * job_time_on(p, job, machine);
            }
        }
    }
    return rate * max64(time - first_use(c, choices, machine), 0);
}

/* Whether the next prices reach the bound. They also decide each job whose dearer choice would. */
static bool prices_suffice(on_time_checker *c, uint8_t *choices) {
    const problem *p = c->problem;
    expect_word(c->in, "prices");
    int precision = (int)number(c->in, "the precision", MOST_PRECISION);
    for (int job = 0; job < p->jobs; job++) {
        c->charges[job][ON_TIME] = 0;
        c->charges[job][LATE] = (wide_int)p->weight[job] << precision;
    }
    wide_int room = (wide_int)(c->bound - 1) << precision;
    for (int64_t left = number(c->in, "the number of prices", MOST_PRICES); left > 0; left--) {
        room += read_price(c, choices);
    }
    for (int job = 0; job < p->jobs; job++) {
        const wide_int *own = c->charges[job];
        room -= own[choices[job] == UNDECIDED ? own[LATE] < own[ON_TIME] : choices[job]];
    }
    for (int job = 0; job < p->jobs; job++) {
        const wide_int *own = c->charges[job];
        int cheaper = own[LATE] < own[ON_TIME] ? LATE : ON_TIME;
        if (choices[job] == UNDECIDED && own[!cheaper] - own[cheaper] > room) {
            choices[job] = (uint8_t)cheaper;
        }
    }
    return room < 0;
}

/* Each split decides a job, so there are no more levels than jobs. */
static void check_on_time_set(on_time_checker *c, uint8_t *choices) {
    const problem *p = c->problem;
    while (!has_failed(c->in) && peek(c->in) != 'o') {
        if (peek(c->in) == 'p') {
            if (prices_suffice(c, choices)) {
                return;
            }
            continue;
        }
        expect_word(c->in, "split");
        int job = (int)number(c->in, "a job", p->jobs - 1);
        uint8_t *on_time = malloc((size_t)p->jobs);
        if (choices[job] != UNDECIDED) {
            fail(c->in, "job %d is decided already", job);
        } else if (has_memory(c->in, on_time != NULL) && on_time != NULL) {
            choices[job] = ON_TIME;
            check_on_time_set(c, memcpy(on_time, choices, (size_t)p->jobs));
            choices[job] = LATE;
        }
        free(on_time);
    }
    for (int job = 0; job < p->jobs; job++) {
        c->sequences.limits[job] = limit_of(c, job, choices[job] == ON_TIME ? ON_TIME : LATE);
    }
    check_orders(&c->sequences, c->in);
}

/* A job that cannot be late, or cannot be on time, or weighs nothing, needs no deciding. */
static void check_late_jobs(on_time_checker *c) {
    const problem *p = c->problem;
    uint8_t choices[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        bool is_lost = p->weight[job] == 0 || job_release(p, job) + p->assembly[job] > p->due[job];
        choices[job] = is_lost ? LATE : UNDECIDED;
        choices[job] = limit_of(c, job, ON_TIME) == p->deadline[job] ? ON_TIME : choices[job];
    }
    check_on_time_set(c, choices);
}

static void check_greatest(on_time_checker *c) {
    const problem *p = c->problem;
    for (int job = 0; job < p->jobs; job++) {
        int64_t limit =
            p->due[job] < c->horizon ? min64(p->due[job] + c->bound - 1, c->horizon) : NEVER;
        c->sequences.limits[job] = min64(limit, p->deadline[job]);
    }
    check_orders(&c->sequences, c->in);
}

void check_deadline_bound(const problem *p, int64_t bound, tokens *in) {
    if (bound == 0 || has_failed(in)) {
        return;
    }
    on_time_checker c = {p, problem_horizon(p), bound, in,
                         .charges = calloc((size_t)p->jobs, sizeof *c.charges)};
    if (has_memory(in, limit_checker_init(&c.sequences, p) && c.charges != NULL) &&
        c.charges != NULL) {
        (p->cost == COST_GREATEST ? check_greatest : check_late_jobs)(&c);
    }
    limit_checker_free(&c.sequences);
    free(c.charges);
}
