/* The checker of certificates. This folder is the trusted part: it uses nothing of the solver but
 * the layout of a problem. docs/certificates.md gives the format and the argument.
 *
 * Every number is range-checked as it is read, tightly enough that no later sum can overflow. */
#ifndef KITBOUND_CHECKER_CHECKER_H
#define KITBOUND_CHECKER_CHECKER_H

#include "model/assembly/state.h"

#include <stdio.h>

/* Layers from the back, tails and a first use all rest on the timing of suffixes. */
enum { CHECK_SUFFIXES_NEED = PLAIN_PROBLEM };

enum {
    CHECK_MOST_JOBS = 128, /* for states; a larger problem has its root bound only */
    CHECK_PRICE_SETS = 8,
    CHECK_MOST_CELLS = 4096,
    CHECK_POSITIONS = 7,
    CHECK_SET_WORD_BITS = 32,
};

/* Of one tail in all, and also the most for its floor. */
#define CHECK_MOST_PRIZES (MAX_VALUE / 8)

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
    int precision, cell_shift, cells;
    int64_t first_use;    /* the assembly machine may as well be idle until then... */
    int first_use_jobs;   /* ...by an argument about this many first jobs */
    priced *rates, *paid; /* [machine * (cells + 1) + cell], assembly last; the caller sets rates */
    priced *starting_in, *starting_from, *ending_by; /* [job * (cells + 1) + cell] */
    priced all_time, root;
    priced valid_until; /* from the front: the last time at which a set of prices gives a bound */
    /* From the back, while a tail is checked: its set, what that adds to a bound, and its time. */
    priced counts, bonus;
    int64_t tail_after;
    int64_t empty_head_until; /* the last handover to a tail of all jobs; otherwise 0 */
    int johnson[PROBLEM_MAX_MACHINES][CHECK_MOST_JOBS];
    int deadline_count; /* of jobs that have one, by when they must start their assembly and end */
    int by_start[CHECK_MOST_JOBS];
    int by_end[CHECK_MOST_JOBS];
} checker;

typedef struct {
    int64_t value;
    int64_t bound;
    bool out_of_memory;
    char failure[256]; /* the first step that fails; empty if all hold */
} verdict;

/* The steps of that. The solver asks the first three whether its prices will do. */

bool checker_allocate(checker *c);
void checker_free(checker *c);
/* Once the rates are set: NULL, or what is wrong with them or with the first use. */
const char *checker_accept_prices(checker *c);
void checker_price_job(checker *c, int job);
/* Once every job is priced. */
int64_t checker_root_bound(const checker *c);

/* A tail takes over a set that is a copy of the first. Between these two its layers are checked.
 * Returns false if the prizes are out of range, or a tail without any job is below the floor. */
bool checker_begin_tail(checker *c, int set, int64_t after, int64_t floor, const int64_t *prizes);
void checker_end_tail(checker *c, int set, int64_t floor, const int64_t *prizes);

static inline int checker_cell(const checker *c, int64_t time) {
    return (int)min64(time >> c->cell_shift, c->cells);
}

static inline priced price_up_to(const checker *c, int machine, int64_t time) {
    int cell = checker_cell(c, time);
    int at = machine * (c->cells + 1) + cell;
    return c->paid[at] + c->rates[at] * (time - ((int64_t)cell << c->cell_shift));
}

static inline priced lesser(priced a, priced b) {
    return b + ((a - b) & (a - b) >> 63);
}

static inline int64_t state_cost_at(const state *line, int64_t time) {
    return line->cost + line->slope * (time - line->from);
}

/* Narrows the handovers to those at which the listed piece is no higher. There may be none. */
static inline void find_covered(const state *listed, const state *child, int64_t *first,
                                int64_t *last) {
    int64_t at_first = state_cost_at(listed, *first) - state_cost_at(child, *first);
    int64_t at_last = state_cost_at(listed, *last) - state_cost_at(child, *last);
    if (at_first > 0 && at_last > 0) {
        *last = -1;
    } else if (at_first > 0) {
        *first = *last + at_last / (child->slope - listed->slope);
    } else if (at_last > 0) {
        *last = *first - at_first / (listed->slope - child->slope);
    }
}

static inline job_bits job_bit(int job) {
    return (job_bits)1 << job;
}

typedef struct {
    state *states;
    size_t count;
    size_t *groups; /* a hash table: 1 + the index of a set's first state, or 0 */
    size_t last_slot;
} layer;

static inline size_t *slot_of(const layer *in, job_bits open) {
    uint64_t hash = ((uint64_t)open + (uint64_t)(open >> 64U) * 31) * UINT64_C(0x9e3779b97f4a7c15);
    size_t at = (hash >> 24U) % (in->last_slot + 1);
    while (in->groups[at] != 0 && in->states[in->groups[at] - 1].open != open) {
        at = at < in->last_slot ? at + 1 : 0;
    }
    return &in->groups[at];
}

/* Whether every order of the jobs idles the assembly machine so long within so many positions. */
bool idle_is_certain(const problem *p, job_bits open, int64_t idle, int positions);

state checker_root(checker *c);

/* From the front, after these loads. The first is part of checker_root. */
void checker_sort_deadlines(checker *c);
bool misses_a_deadline(const checker *c, const state *child, const int64_t *loads);

/* From the front. Tails are checked only for the handovers that can follow from such a time. */
bool time_is_possible(const checker *c, const state *listed);

/* Both take states that have the same open jobs, and say whether each of their children is ruled
 * out by the bound or covered by the next layer. If not, `child` is one that is neither. */
bool check_forward(const checker *c, const state *group, size_t count, const layer *next,
                   state *child);
bool check_backward(const checker *c, const state *group, size_t count, const layer *next,
                    state *child);

#endif
