/* Reads the certificate of an assembly problem. */
#include "checker/layers.h"
#include "checker/on_time_steps.h"
#include "checker/shares.h"
#include "checker/verify.h"

typedef struct {
    tokens in;
    int64_t total_weight;
    checker c;
    int version;
    int tails;
} reader;

static void check_schedule(reader *r) {
    const problem *p = r->c.problem;
    bool placed[PROBLEM_MAX_JOBS] = {false};
    shop_state so_far;
    state_at_start(p, &so_far);
    expect_word(&r->in, "schedule");
    r->in.result.value = number(&r->in, "the schedule's cost", MAX_VALUE);
    for (int position = 0; position < p->jobs; position++) {
        int job = (int)number(&r->in, "a job of the schedule", p->jobs - 1);
        if (placed[job]) {
            fail(&r->in, "the schedule repeats job %d", job);
            return;
        }
        placed[job] = true;
        state_append(p, &so_far, job);
    }
    if (so_far.label.cost >= p->ceiling) {
        fail(&r->in, "the schedule misses a hard deadline");
    }
    if (so_far.label.cost != r->in.result.value) {
        fail(&r->in, "the schedule does not cost what is claimed");
    }
    expect_word(&r->in, "bound");
    r->in.result.bound = r->c.bound =
        number(&r->in, "the bound, which may not exceed the cost,", so_far.label.cost);
}

static bool check_prices(reader *r) {
    checker *c = &r->c;
    expect_word(&r->in, "prices");
    int sets = (int)number(&r->in, "the number of sets of prices", CHECK_PRICE_SETS);
    c->cells = (int)number(&r->in, "the number of cells", CHECK_MOST_CELLS);
    c->cell_shift = (int)number(&r->in, "the length of a cell", 61);
    if (r->version == 1) {
        number(&r->in, "the length of a tick", c->cell_shift); /* the proof does not need it */
    } else {
        r->tails = (int)number(&r->in, "the number of tails", CHECK_PRICE_SETS - max64(sets, 1));
    }
    c->precision = (int)number(&r->in, "the precision", c->cells > 0 ? 16 : 0);
    c->first_use = number(&r->in, "the first use", c->horizon);
    c->first_use_jobs =
        (int)number(&r->in, "the first use's jobs", min64(CHECK_POSITIONS, c->problem->jobs));
    if (has_failed(&r->in) || !has_memory(&r->in, checker_allocate(c))) {
        return false;
    }
    for (int i = 0; i < sets * (c->problem->machines + 1) * c->cells; i++) {
        int row = i / c->cells % (c->problem->machines + 1);
        int set = i / c->cells / (c->problem->machines + 1);
        c->rates[row * (c->cells + 1) + i % c->cells][set] = number(&r->in, "a price", MAX_VALUE);
    }
    for (int i = 0; i < r->tails * (c->problem->machines + 1) * (c->cells + 1); i++) {
        c->rates[i / r->tails][CHECK_PRICE_SETS - 1 - i % r->tails] = c->rates[i / r->tails][0];
    }
    const char *fault = checker_accept_prices(c);
    if (fault != NULL) {
        fail(&r->in, "%s", fault);
    }
    for (int job = 0; job < c->problem->jobs && !has_failed(&r->in); job++) {
        checker_price_job(c, job);
    }
    return !has_failed(&r->in);
}

static proof_state read_state(void *context, int depth) {
    reader *r = context;
    const checker *c = &r->c;
    proof_state read = {.open = read_jobs(&r->in, c->problem->jobs)};
    read.cost = number(&r->in, "a state's cost", c->bound - 1);
    read.from = number(&r->in, "a state's time", c->horizon);
    if (c->backward) {
        read.to = number(&r->in, "a state's time", c->horizon);
        read.slope = number(&r->in, "a state's slope", r->total_weight);
        read.idle = number(&r->in, "a state's idle time", c->horizon);
    }
    if (read.open == 0 || (c->backward && read.to < read.from)) {
        fail(&r->in, "layer %d has a state without open jobs or without times", depth);
    } else if (!c->backward && r->tails > 0 && !time_is_possible(c, &read)) {
        fail(&r->in, "layer %d has a state at an impossible time", depth);
    }
    return read;
}

typedef struct {
    const checker *c;
    const layer *parents;
    const layer *next;
    int depth;
} layer_pair;

static void check_group(const layer_pair *pair, tokens *in, size_t first) {
    const checker *c = pair->c;
    const proof_state *group = &pair->parents->states[first];
    size_t count = 1;
    while (first + count < pair->parents->count && group[count].open == group->open) {
        count++;
    }
    if (!idle_is_certain(c->problem, group->open, group->idle, CHECK_POSITIONS)) {
        fail(in, "state %zu of layer %d claims idle time that is not certain", first + 1,
             pair->depth - 1);
    }
    proof_state child;
    if (!(c->backward ? check_backward : check_forward)(c, group, count, pair->next, &child)) {
        fail(in,
             "layer %d has no state for the open jobs %016llx%016llx at time %lld and cost "
             "%lld, which the bound does not rule out",
             pair->depth, (unsigned long long)(child.open >> 64U), (unsigned long long)child.open,
             (long long)child.from, (long long)child.cost);
    }
}

/* A group of states with the same open jobs belongs to the share in which it begins. */
static void check_groups(const void *context, tokens *in, size_t first, size_t end) {
    const layer_pair *pair = context;
    const proof_state *states = pair->parents->states;
    for (size_t at = first; at < end && !has_failed(in); at++) {
        if (at == 0 || states[at].open != states[at - 1].open) {
            check_group(pair, in, at);
        }
    }
}

static void check_children(void *context, const layer *parents, const layer *next, int depth) {
    reader *r = context;
    check_in_shares(&r->in, parents->count, check_groups,
                    &(layer_pair){&r->c, parents, next, depth});
}

static void check_direction(reader *r, bool backward) {
    r->c.backward = backward;
    check_layers(&r->in, checker_root(&r->c),
                 (layer_steps){read_state, check_children, r, r->version == 1});
}

static void check_tail(reader *r, int set) {
    int64_t prizes[CHECK_MOST_JOBS];
    expect_word(&r->in, "tail");
    int64_t after = number(&r->in, "a tail's time", MAX_VALUE);
    int64_t tail_bound = number(&r->in, "a tail's floor", CHECK_MOST_PRIZES);
    for (int job = 0; job < r->c.problem->jobs; job++) {
        prizes[job] = number(&r->in, "a prize", CHECK_MOST_PRIZES);
    }
    if (!checker_begin_tail(&r->c, set, after, tail_bound, prizes)) {
        fail(&r->in, "a tail's prizes or floor are too high");
        return;
    }
    check_direction(r, true);
    checker_end_tail(&r->c, set, tail_bound, prizes);
}

static void check_search(reader *r) {
    expect_word(&r->in, "direction");
    bool backward = number(&r->in, "the direction", r->tails == 0) == 1;
    if (r->c.problem->jobs > CHECK_MOST_JOBS) {
        fail(&r->in, "the prices do not prove the bound");
        return;
    }
    checker_sort(&r->c);
    for (int i = 0; i < r->tails && !has_failed(&r->in); i++) {
        check_tail(r, CHECK_PRICE_SETS - 1 - i);
    }
    check_direction(r, backward);
}

verdict certificate_check(const problem *p, int version, FILE *stream, int threads) {
    reader r = {.in = {.stream = stream, .threads = threads},
                .total_weight = problem_total_weight(p),
                .version = version,
                .c = {.problem = p, .horizon = problem_horizon(p)}};
    check_schedule(&r);
    if (p->cost != COST_TARDINESS) {
        check_deadline_bound(p, r.c.bound, &r.in);
    } else if (check_prices(&r) && (checker_root_bound(&r.c) < r.c.bound || peek(&r.in) == 'd')) {
        check_search(&r);
    }
    expect_end(&r.in);
    checker_free(&r.c);
    return r.in.result;
}
