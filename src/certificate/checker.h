/* The checker of certificates. This folder is the trusted part: it uses nothing of the solver but
 * the layout of a problem. docs/certificates.md gives the format and the argument.
 *
 * Every number is range-checked as it is read, tightly enough that no later sum can overflow. */
#ifndef KITBOUND_CERTIFICATE_CHECKER_H
#define KITBOUND_CERTIFICATE_CHECKER_H

#include "model/problem.h"

#include <stdio.h>

enum {
    CHECK_MOST_JOBS = 128, /* for states; a larger problem has its root bound only */
    CHECK_PRICE_SETS = 8,
    CHECK_MOST_CELLS = 4096,
    CHECK_MOST_TICKS = 1 << 15,
    CHECK_POSITIONS = 7,
    CHECK_SET_WORD_BITS = 32,
};

__extension__ typedef unsigned __int128 job_bits;

/* A value under each set of prices. */
typedef int64_t priced __attribute__((vector_size(CHECK_PRICE_SETS * sizeof(int64_t)), aligned(8)));

/* From the front: the placed jobs cost `cost` and free the assembly machine at `from`. From the
 * back: if the open jobs free it at a time t from `from` to `to`, the placed ones cost
 * cost + slope * (t - from); and they leave it idle for at least `idle`. */
typedef struct {
    job_bits open;
    int64_t from, to, cost, slope, idle;
} state;

typedef struct {
    const problem *problem;
    int64_t bound; /* to be proven */
    bool backward;
    int64_t horizon;
    int precision, cell_shift, tick_shift, cells;
    int64_t first_use;    /* the assembly machine may as well be idle until then... */
    int first_use_jobs;   /* ...by an argument about this many first jobs */
    priced *rates, *paid; /* [machine * (cells + 1) + cell], assembly last; the caller sets rates */
    priced *starting_in, *starting_from, *ending_by; /* [job * (cells + 1) + cell] */
    priced all_time, root;
    int johnson[PROBLEM_MAX_MACHINES][CHECK_MOST_JOBS];
} checker;

typedef struct {
    int64_t value;
    int64_t bound;
    bool out_of_memory;
    char failure[256]; /* the first step that fails; empty if all hold */
} verdict;

/* Reads the rest of a certificate, from its "schedule" line on. */
verdict certificate_check(const problem *p, FILE *stream);

/* The steps of that, which the solver also takes to find out what it has to list. */

bool checker_allocate(checker *c);
void checker_free(checker *c);
/* Once the rates are set: NULL, or what is wrong with them or with the first use. */
const char *checker_accept_prices(checker *c);
void checker_price_job(checker *c, int job);
/* Once every job is priced. */
int64_t checker_root_bound(const checker *c);

static inline int checker_cell(const checker *c, int64_t time) {
    return (int)min64(time >> c->cell_shift, c->cells);
}

static inline priced price_up_to(const checker *c, int machine, int64_t time) {
    int cell = checker_cell(c, time);
    int at = machine * (c->cells + 1) + cell;
    return c->paid[at] + c->rates[at] * (time - ((int64_t)cell << c->cell_shift));
}

static inline int64_t state_cost_at(const state *piece, int64_t time) {
    return piece->cost + piece->slope * (time - piece->from);
}

static inline job_bits job_bit(int job) {
    return (job_bits)1 << job;
}

static inline uint64_t hash_jobs(job_bits jobs) {
    return ((uint64_t)jobs + (uint64_t)(jobs >> 64U) * 31) * UINT64_C(0x9e3779b97f4a7c15) >> 24U;
}

/* Whether every order of the jobs idles the assembly machine so long within so many positions. */
bool idle_is_certain(const checker *c, job_bits open, int64_t idle, int positions);

/* Called with each child that the bound does not rule out. False ends the expansion. */
typedef bool child_visitor(void *context, const state *child);

state checker_root(checker *c);
int64_t open_weight(const problem *p, job_bits open);
/* Both expand states that have the same open jobs, and are false if the visitor was. */
bool expand_forward(const checker *c, const state *group, size_t count, child_visitor *visit,
                    void *context);
bool expand_backward(const checker *c, const state *group, size_t count, child_visitor *visit,
                     void *context);

#endif
