/* The checker of certificates. This folder is the trusted part: outside plant/, it uses nothing of
 * the solver but the model of a shop. docs/certificates.md gives the format and the argument.
 *
 * Every number is range-checked as it is read, tightly enough that no later sum can overflow. */
#ifndef KITBOUND_CHECKER_CHECKER_H
#define KITBOUND_CHECKER_CHECKER_H

#include "checker/tokens.h"
#include "model/assembly/state.h"

enum {
    CHECK_MOST_JOBS = 128, /* for states; a larger problem has its root bound only */
    CHECK_PRICE_SETS = 8,
    CHECK_MOST_CELLS = 4096,
    CHECK_POSITIONS = 7,
};

/* The most for the sum of one tail's prizes, and for its bound. */
#define CHECK_MOST_PRIZES (MAX_VALUE / 8)

/* A value under each set of prices. */
typedef int64_t priced __attribute__((vector_size(CHECK_PRICE_SETS * sizeof(int64_t)), aligned(8)));

/* From the front: the placed jobs cost `cost` and free the assembly machine at `from`. From the
 * back: if the open jobs free it at a time t from `from` to `to`, the placed ones cost
 * cost + slope * (t - from); and they leave it idle for at least `idle`. */
typedef struct {
    job_bits open;
    int64_t from, to, cost, slope, idle;
} proof_state;

typedef struct {
    const problem *problem;
    int64_t bound; /* to be proven */
    int64_t horizon;
    bool backward;
    int precision, cell_shift, cells;
    int64_t first_use;    /* the assembly machine may as well be idle until then... */
    int first_use_jobs;   /* ...by an argument about this many first jobs */
    priced *rates, *paid; /* [machine * (cells + 1) + cell], assembly last; the caller sets rates */
    priced *starting_in, *starting_from, *ending_by; /* [job * (cells + 1) + cell] */
    priced all_time, busy_time, root;
    priced valid_until; /* from the front: the last time at which a set of prices gives a bound */
    /* From the back, while a tail is checked: its set, what that adds to a bound, and its time. */
    priced counts, bonus;
    int64_t tail_after;
    int64_t empty_head_until; /* the last handover to a suffix of all jobs */
    job_bits assembled;
    int johnson[PROBLEM_MAX_MACHINES + 1][CHECK_MOST_JOBS]; /* the last order is by parts */
    int deadline_count;            /* of the jobs that have a hard deadline */
    int by_start[CHECK_MOST_JOBS]; /* those jobs, by when their assembly must start */
    int by_end[CHECK_MOST_JOBS];   /* those jobs, by deadline */
} checker;

/* The solver also calls the next three functions, to learn whether its prices will be accepted. */

bool checker_allocate(checker *c);
void checker_free(checker *c);
/* Call this once the rates are set. Returns NULL, or what is wrong with them or the first use. */
const char *checker_accept_prices(checker *c);
void checker_price_job(checker *c, int job);
/* Every job must have been priced. */
int64_t checker_root_bound(const checker *c);

/* A tail takes over a set of prices that is a copy of the first. Its layers are checked between
 * these two calls. False if the prizes are out of range, or the empty tail is below the bound. */
bool checker_begin_tail(checker *c, int set, int64_t after, int64_t tail_bound,
                        const int64_t *prizes);
void checker_end_tail(checker *c, int set, int64_t tail_bound, const int64_t *prizes);

static inline int checker_cell(const checker *c, int64_t time) {
    return (int)min64(time >> c->cell_shift, c->cells);
}

static inline priced price_up_to(const checker *c, int machine, int64_t time) {
    int cell = checker_cell(c, time);
    int at = machine * (c->cells + 1) + cell;
    return c->paid[at] + c->rates[at] * (time - ((int64_t)cell << c->cell_shift));
}

/* The price of the assembly machine from the end of its busy time to its first use. */
static inline priced price_before_first_use(const checker *c) {
    const problem *p = c->problem;
    return price_up_to(c, p->machines, c->first_use) -
           price_up_to(c, p->machines, label_at_start(p).free_at);
}

static inline priced lesser(priced a, priced b) {
    return b + ((a - b) & (a - b) >> 63);
}

static inline int64_t state_cost_at(const proof_state *each, int64_t time) {
    return each->cost + each->slope * (time - each->from);
}

static inline job_bits job_bit(int job) {
    return (job_bits)1 << job;
}

typedef struct {
    proof_state *states;
    size_t count;
    size_t *groups; /* a hash table: 1 + the index of a set's first state, or 0 */
    size_t last_slot;
} layer;

/* Sorts by rising key. The keys are indexed by job. */
void sort_jobs(int *jobs, int count, int64_t *keys);

/* Lists all jobs in the order that ends soonest with this component machine alone. The setup is
 * taken off the component, and jobs that do not wait for the machine go first. */
void sort_by_johnsons_rule(const problem *p, int machine, int *jobs);

/* Whether every order of the jobs idles the assembly machine so long, after its busy time and
 * within so many assemblies. */
bool idle_is_certain(const problem *p, job_bits open, int64_t idle, int positions);

/* Sorts the jobs of a problem that is small enough for states. Call it before the checks below. */
void checker_sort(checker *c);

/* The state with no job placed. */
proof_state checker_root(const checker *c);

/* No order of these jobs frees the assembly machine sooner. */
int64_t earliest_handover(const checker *c, job_bits jobs);

/* Whether the jobs placed in a state from the front can free the assembly machine at its time.
 * Tails are checked only for the handovers that can follow from such times. */
bool time_is_possible(const checker *c, const proof_state *listed);

/* Both take states that have the same open jobs, and say whether each of their children is ruled
 * out by the bound or covered by the next layer. If not, `child` is one that is neither. */
bool check_forward(const checker *c, const proof_state *group, size_t count, const layer *next,
                   proof_state *child);
bool check_backward(const checker *c, const proof_state *group, size_t count, const layer *next,
                    proof_state *child);

#endif
