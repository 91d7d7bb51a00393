/* The least that each job alone must pay, in cost and in the price of machine time. */
#include "certificate/checker.h"

#include "base/vector.h"

#include <stdlib.h>

bool checker_allocate(checker *c) {
    const problem *p = c->problem;
    size_t row = (size_t)c->cells + 1;
    size_t machines = row * (size_t)(p->machines + 1);
    size_t jobs = row * (size_t)(p->jobs <= CHECK_MOST_JOBS ? p->jobs : 1);
    c->rates = calloc(2 * machines + 3 * jobs, sizeof(priced));
    if (c->rates != NULL) {
        c->paid = c->rates + machines;
        c->starting_in = c->paid + machines;
        c->starting_from = c->starting_in + jobs;
        c->ending_by = c->starting_from + jobs;
    }
    return c->rates != NULL;
}

void checker_free(checker *c) {
    free(c->rates);
}

/* Pushing the first jobs up against the later ones must leave them on time, whichever they are. */
static bool first_use_is_harmless(const checker *c) {
    const problem *p = c->problem;
    job_bits open = 0;
    int64_t room = INT64_MAX;
    for (int job = 0; job < p->jobs; job++) {
        open |= job_bit(job);
        room = min64(room, p->due[job]);
    }
    job_bits left = open;
    for (int pushed = 1; pushed < c->first_use_jobs; pushed++) {
        int longest = 0;
        for (int job = 0; job < p->jobs; job++) {
            bool longer = (left & job_bit(longest)) == 0 || job_span(p, job) > job_span(p, longest);
            longest = (left & job_bit(job)) != 0 && longer ? job : longest;
        }
        left &= ~job_bit(longest);
        room -= job_span(p, longest);
    }
    return (c->first_use_jobs <= 1 || c->first_use <= room) &&
           idle_is_certain(c, open, c->first_use, c->first_use_jobs);
}

const char *checker_accept_prices(checker *c) {
    const problem *p = c->problem;
    wide_int end = (wide_int)c->cells << c->cell_shift;
    int64_t lateness = c->horizon;
    for (int job = 0; job < p->jobs; job++) {
        lateness = max64(lateness, c->horizon - p->due[job]);
    }
    wide_int reach = lateness + c->horizon + 2 * end;
    if (c->cells > 0 && (end >> c->tick_shift > CHECK_MOST_TICKS ||
                         reach > (MAX_VALUE >> c->precision) / (problem_total_weight(p) + 1))) {
        return "the grid or the precision of the prices is out of range";
    }
    wide_int most = 2 * (wide_int)MAX_VALUE / (2 * p->machines + 4) / (end + c->horizon + 1);
    for (int at = 0; at < (p->machines + 1) * (c->cells + 1); at++) {
        bool follows = at % (c->cells + 1) > 0;
        for (int set = 0; set < CHECK_PRICE_SETS; set++) {
            bool rises = follows && at < p->machines * (c->cells + 1) &&
                         c->rates[at][set] > c->rates[at - 1][set];
            if (c->rates[at][set] > most || rises) {
                return "a price is too high, or rises over time on a component machine";
            }
        }
        c->paid[at] = follows ? c->paid[at - 1] + (c->rates[at - 1] << c->cell_shift) : (priced){0};
    }
    c->all_time = price_up_to(c, p->machines, (int64_t)end);
    for (int k = 0; k < p->machines; k++) {
        int64_t load = 0;
        for (int job = 0; job < p->jobs; job++) {
            load += job_components(p, job)[k];
        }
        c->all_time += price_up_to(c, k, load);
    }
    c->root = price_up_to(c, p->machines, c->first_use) - c->all_time;
    bool holds = c->first_use == 0 || (p->jobs <= CHECK_MOST_JOBS && first_use_is_harmless(c));
    return holds ? NULL : "the assembly machine need not be idle until its first use";
}

static inline priced lesser(priced a, priced b) {
    return b + ((a - b) & (a - b) >> 63);
}

/* For an assembly that starts from `first` to `last`, less than a cell apart. The components are
 * cheapest at the end. The rest is linear but where the setup's start or the job's end crosses into
 * a new cell, and at the due date. */
static inline priced least_in_tick(const checker *c, int job, int64_t first, int64_t last) {
    const problem *p = c->problem;
    int64_t within = (INT64_C(1) << c->cell_shift) - 1;
    int64_t setup = p->setup[job];
    int64_t assembly = p->assembly[job];
    int64_t bends[] = {first, last, p->due[job] - assembly,
                       ((last + assembly) & ~within) - assembly,
                       ((last - setup) & ~within) + setup};
    priced least = {0};
    for (int i = 0; i < (first < last ? 5 : 1); i++) {
        int64_t start = max64(first, min64(bends[i], last));
        priced here = price_up_to(c, p->machines, start + assembly) -
                      price_up_to(c, p->machines, start - setup) +
                      (job_cost(p, job, start + assembly) << c->precision);
        least = i == 0 ? here : lesser(least, here);
    }
    for (int k = 0; k < p->machines; k++) {
        least += price_up_to(c, k, last) - price_up_to(c, k, last - job_components(p, job)[k]);
    }
    return least;
}

/* The last cell stands for all later time. Once all its operations are past the grid a job pays
 * nothing, and later still it only costs more. Without a grid every entry stays 0. */
VECTOR_KERNEL void checker_price_job(checker *c, int job) {
    const problem *p = c->problem;
    ptrdiff_t row = p->jobs <= CHECK_MOST_JOBS ? (ptrdiff_t)job * (c->cells + 1) : 0;
    priced *in = c->starting_in + row;
    int64_t release = job_release(p, job);
    int64_t free_from = release + ((int64_t)c->cells << c->cell_shift);
    int filled = 0;
    for (int64_t first = release; first <= free_from && c->cells > 0;) {
        int64_t last = first | ((INT64_C(1) << c->tick_shift) - 1);
        priced least = least_in_tick(c, job, first, last);
        int cell = checker_cell(c, first);
        for (; filled <= cell; filled++) {
            in[filled] = least;
        }
        in[cell] = lesser(in[cell], least);
        first = last + 1;
    }
    priced *from = c->starting_from + row;
    for (int cell = c->cells; cell >= 0; cell--) {
        from[cell] = cell == c->cells ? in[cell] : lesser(from[cell + 1], in[cell]);
    }
    priced least = in[0];
    for (int cell = 0, start = 0; cell <= c->cells; cell++) {
        int64_t latest_start =
            max64(0, ((int64_t)(cell + 1) << c->cell_shift) - 1 - p->assembly[job]);
        for (; start <= (cell < c->cells ? checker_cell(c, latest_start) : cell); start++) {
            least = lesser(least, in[start]);
        }
        c->ending_by[row + cell] = least;
    }
    c->root += from[0];
}

int64_t checker_root_bound(const checker *c) {
    int64_t highest = 0;
    for (int set = 0; set < CHECK_PRICE_SETS; set++) {
        highest = max64(highest, c->root[set]);
    }
    return (highest + (INT64_C(1) << c->precision) - 1) >> c->precision;
}
