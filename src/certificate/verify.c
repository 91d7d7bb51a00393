/* Reads a certificate, a layer at a time, and checks that each layer covers the last one's
 * children. */
#include "certificate/checker.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

typedef struct {
    FILE *stream;
    verdict result;
    checker c;
    int version;
    int tails;
    int depth;
    layer next;
} reader;

static bool has_failed(const reader *r) {
    return r->result.failure[0] != '\0';
}

/* Keeps the first failure, and returns false. */
__attribute__((format(printf, 2, 3))) static bool fail(reader *r, const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (!has_failed(r)) {
        vsnprintf(r->result.failure, sizeof r->result.failure, format, values);
    }
    va_end(values);
    return false;
}

static bool has_memory(reader *r, bool allocated) {
    r->result.out_of_memory |= !allocated;
    return allocated || fail(r, "out of memory");
}

/* Every word and number ends with one space or line feed. */
static void expect_word(reader *r, const char *word) {
    const char *next = word;
    int byte = getc_unlocked(r->stream);
    for (; *next != '\0' && byte == *next; next++) {
        byte = getc_unlocked(r->stream);
    }
    if (*next != '\0' || (byte != ' ' && byte != '\n')) {
        fail(r, byte == EOF ? "the file ends before \"%s\"" : "\"%s\" is missing", word);
    }
}

/* From 0 to `most`; 0 after any failure. */
static int64_t number(reader *r, const char *what, int64_t most) {
    wide_int value = 0;
    int digits = 0;
    int byte = getc_unlocked(r->stream);
    for (; byte >= '0' && byte <= '9' && value <= most && digits < 20; digits++) {
        value = 10 * value + (byte - '0');
        byte = getc_unlocked(r->stream);
    }
    if (digits == 0 || value > most || (byte != ' ' && byte != '\n')) {
        fail(r, byte == EOF ? "the file ends before %s" : "%s is malformed or out of range", what);
    }
    return has_failed(r) ? 0 : (int64_t)value;
}

static int peek(const reader *r) {
    return ungetc(getc_unlocked(r->stream), r->stream);
}

static void check_schedule(reader *r) {
    const problem *p = r->c.problem;
    bool placed[PROBLEM_MAX_JOBS] = {false};
    int64_t loads[PROBLEM_MAX_MACHINES] = {0};
    int64_t end = 0;
    int64_t cost = 0;
    expect_word(r, "schedule");
    r->result.value = number(r, "the schedule's cost", MAX_VALUE);
    for (int position = 0; position < p->jobs; position++) {
        int job = (int)number(r, "a job of the schedule", p->jobs - 1);
        if (placed[job]) {
            fail(r, "the schedule repeats job %d", job);
            return;
        }
        placed[job] = true;
        end = job_end(p, job, end, loads_add(p, job, loads, loads));
        cost += job_cost(p, job, end);
    }
    if (cost != r->result.value) {
        fail(r, "the schedule does not cost what is claimed");
    }
    expect_word(r, "bound");
    r->result.bound = r->c.bound = number(r, "the bound, which may not exceed the cost,", cost);
}

static bool check_prices(reader *r) {
    checker *c = &r->c;
    expect_word(r, "prices");
    int sets = (int)number(r, "the number of sets of prices", CHECK_PRICE_SETS);
    c->cells = (int)number(r, "the number of cells", CHECK_MOST_CELLS);
    c->cell_shift = (int)number(r, "the length of a cell", 61);
    if (r->version == 1) {
        number(r, "the length of a tick", c->cell_shift); /* a coarser look at the same charges */
    } else {
        r->tails = (int)number(r, "the number of tails", CHECK_PRICE_SETS - max64(sets, 1));
    }
    c->precision = (int)number(r, "the precision", c->cells > 0 ? 16 : 0);
    c->first_use = number(r, "the first use", c->horizon);
    c->first_use_jobs =
        (int)number(r, "the first use's jobs", min64(CHECK_POSITIONS, c->problem->jobs));
    if (has_failed(r) || !has_memory(r, checker_allocate(c))) {
        return false;
    }
    for (int i = 0; i < sets * (c->problem->machines + 1) * c->cells; i++) {
        int row = i / c->cells % (c->problem->machines + 1);
        int set = i / c->cells / (c->problem->machines + 1);
        c->rates[row * (c->cells + 1) + i % c->cells][set] = number(r, "a price", MAX_VALUE);
    }
    for (int i = 0; i < r->tails * (c->problem->machines + 1) * (c->cells + 1); i++) {
        c->rates[i / r->tails][CHECK_PRICE_SETS - 1 - i % r->tails] = c->rates[i / r->tails][0];
    }
    const char *fault = checker_accept_prices(c);
    if (fault != NULL) {
        fail(r, "%s", fault);
    }
    for (int job = 0; job < c->problem->jobs && !has_failed(r); job++) {
        checker_price_job(c, job);
    }
    return !has_failed(r);
}

static state read_state(reader *r, int64_t total_weight) {
    const checker *c = &r->c;
    state read = {0};
    for (int first = 0; first < c->problem->jobs; first += CHECK_SET_WORD_BITS) {
        int64_t most = (INT64_C(1) << min64(c->problem->jobs - first, CHECK_SET_WORD_BITS)) - 1;
        read.open |= (job_bits)number(r, "a set of jobs", most) << first;
    }
    read.cost = number(r, "a state's cost", c->bound - 1);
    read.from = number(r, "a state's time", c->horizon);
    if (c->backward) {
        read.to = number(r, "a state's time", c->horizon);
        read.slope = number(r, "a state's slope", total_weight);
        read.idle = number(r, "a state's idle time", c->horizon);
    }
    if (read.open == 0 || (c->backward && read.to < read.from)) {
        fail(r, "layer %d has a state without open jobs or without times", r->depth);
    } else if (!c->backward && r->tails > 0 && !time_is_possible(c, &read)) {
        fail(r, "layer %d has a state at an impossible time", r->depth);
    }
    return read;
}

/* The array grows as states arrive, so that a false count cannot claim memory. */
static bool read_layer(reader *r, layer *into) {
    expect_word(r, "layer");
    size_t count = r->version == 1 ? (size_t)number(r, "the size of a layer", MAX_VALUE) : 0;
    int64_t total_weight = problem_total_weight(r->c.problem);
    for (*into = (layer){0};
         (r->version == 1 ? into->count < count : isdigit(peek(r))) && !has_failed(r);
         into->count++) {
        if (2 * into->count >= into->last_slot) {
            into->last_slot = 4 * into->count + 3;
            state *larger = realloc(into->states, (2 * into->count + 2) * sizeof(state));
            if (!has_memory(r, larger != NULL)) {
                return false;
            }
            into->states = larger;
        }
        into->states[into->count] = read_state(r, total_weight);
    }
    into->groups = calloc(into->last_slot + 1, sizeof(size_t));
    for (size_t i = into->count; has_memory(r, into->groups != NULL) && i > 0; i--) {
        *slot_of(into, into->states[i - 1].open) = i;
    }
    return !has_failed(r);
}

static void check_children(reader *r, const layer *parents) {
    for (size_t first = 0, end = 0; first < parents->count && !has_failed(r); first = end) {
        const state *group = &parents->states[first];
        while (end < parents->count && parents->states[end].open == group->open) {
            end++;
        }
        if (!idle_is_certain(r->c.problem, group->open, group->idle, CHECK_POSITIONS)) {
            fail(r, "state %zu of layer %d claims idle time that is not certain", first + 1,
                 r->depth - 1);
        }
        state child;
        if (!(r->c.backward ? check_backward : check_forward)(&r->c, group, end - first, &r->next,
                                                              &child)) {
            fail(r,
                 "layer %d has no state for the open jobs %016llx%016llx at time %lld and cost "
                 "%lld, which the bound does not rule out",
                 r->depth, (unsigned long long)(child.open >> 64U), (unsigned long long)child.open,
                 (long long)child.from, (long long)child.cost);
        }
    }
}

static void check_layers(reader *r, bool backward) {
    r->c.backward = backward;
    state root = checker_root(&r->c);
    layer parents = {&root, 1, NULL, 0};
    state *owned = NULL;
    for (r->depth = 1; parents.count > 0 && !has_failed(r); r->depth++) {
        if (read_layer(r, &r->next)) {
            check_children(r, &parents);
        }
        free(owned);
        free(r->next.groups);
        parents = r->next;
        owned = parents.states;
    }
    free(owned);
}

static void check_tail(reader *r, int set) {
    int64_t prizes[CHECK_MOST_JOBS];
    expect_word(r, "tail");
    int64_t after = number(r, "a tail's time", MAX_VALUE);
    int64_t floor = number(r, "a tail's floor", CHECK_MOST_PRIZES);
    for (int job = 0; job < r->c.problem->jobs; job++) {
        prizes[job] = number(r, "a prize", CHECK_MOST_PRIZES);
    }
    if (!checker_begin_tail(&r->c, set, after, floor, prizes)) {
        fail(r, "a tail's prizes or floor are too high");
        return;
    }
    check_layers(r, true);
    checker_end_tail(&r->c, set, floor, prizes);
}

static void check_search(reader *r) {
    expect_word(r, "direction");
    bool backward = number(r, "the direction", r->tails > 0 ? 0 : 1) == 1;
    if (r->c.problem->jobs > CHECK_MOST_JOBS) {
        fail(r, "the prices do not prove the bound");
        return;
    }
    for (int i = 0; i < r->tails && !has_failed(r); i++) {
        check_tail(r, CHECK_PRICE_SETS - 1 - i);
    }
    check_layers(r, backward);
}

verdict certificate_check(const problem *p, int version, FILE *stream) {
    reader r = {
        .stream = stream, .version = version, .c = {.problem = p, .horizon = problem_horizon(p)}};
    check_schedule(&r);
    if (check_prices(&r) && (checker_root_bound(&r.c) < r.c.bound || peek(&r) == 'd')) {
        check_search(&r);
    }
    expect_word(&r, "end");
    if (getc_unlocked(stream) != EOF) {
        fail(&r, "the file goes on after its end");
    }
    checker_free(&r.c);
    return r.result;
}
