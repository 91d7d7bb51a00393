/* Checks the certificate of a single machine or a job shop. Only the former may have layers. */
#include "checker/layers.h"
#include "checker/shares.h"
#include "checker/shop_charges.h"
#include "checker/verify.h"

enum { MOST_ENTRIES = 1 << 22 /* operations times cells */ };

typedef struct {
    tokens *in;
    const shop_checker *c;
    int64_t bound;
    int count; /* of the jobs that take time, which are numbered apart */
    int ops[CHECK_MOST_JOBS];
    int64_t rates;       /* all tardiness rates together */
    wide_int *ending_by; /* [cell * count + job]: its least charge if it ends by that cell */
    const layer *parents;
    const layer *next;
    int depth;          /* of the next layer */
    job_bits open;      /* of the parent in hand */
    int placed;         /* the job that makes the child in hand */
    int64_t group;      /* counts the sets of open jobs so far */
    wide_int *sums;     /* by cell: ending_by over the open jobs */
    int64_t *summed_in; /* by cell: the group that its sum is for */
} single_machine_checker;

static const operation *job_at(const single_machine_checker *self, int job) {
    return &self->c->shop->operations[self->ops[job]];
}

static void price_jobs(single_machine_checker *self) {
    const shop_checker *c = self->c;
    for (int at = 0; at < c->cells * self->count; at++) {
        int64_t cell = at / self->count;
        const operation *job = job_at(self, at % self->count);
        wide_int here = least_charge_ending(
            c, self->ops[at % self->count], max64(cell << c->cell_shift, job->duration),
            min64(((cell + 1) << c->cell_shift) - 1, latest_end(c, job)));
        self->ending_by[at] = cell > 0 && self->ending_by[at - self->count] < here
                                  ? self->ending_by[at - self->count]
                                  : here;
    }
}

/* Whether the child's open jobs, ending by the handover, bring this cost to the bound. */
static bool reaches_bound(single_machine_checker *self, int64_t cost, int64_t handover) {
    int64_t cell = handover >> self->c->cell_shift;
    const wide_int *charges = &self->ending_by[cell * self->count];
    if (self->summed_in[cell] != self->group) {
        self->summed_in[cell] = self->group;
        self->sums[cell] = 0;
        for (int job = 0; job < self->count; job++) {
            self->sums[cell] += (self->open & job_bit(job)) != 0 ? charges[job] : 0;
        }
    }
    wide_int rest = self->sums[cell] - charges[self->placed] -
                    machine_price_until(self->c, job_at(self, 0)->machine, handover);
    return cost >= self->bound || rest > (wide_int)(self->bound - 1 - cost) << self->c->precision;
}

/* The cost only rises with the handover, and the rest only falls. Within one cell their sum is a
 * straight line. */
static bool is_bounded(void *context, const proof_state *piece, int64_t first, int64_t last) {
    single_machine_checker *self = context;
    if (first > last || reaches_bound(self, state_cost_at(piece, first), last)) {
        return true;
    }
    int shift = self->c->cell_shift;
    if (first >> shift == last >> shift) {
        return reaches_bound(self, state_cost_at(piece, first), first) &&
               reaches_bound(self, state_cost_at(piece, last), last);
    }
    int64_t border = ((first >> shift) + (last >> shift) + 1) / 2 << shift;
    return is_bounded(self, piece, border, last) && is_bounded(self, piece, first, border - 1);
}

/* Whether each handover of a child is ruled out by the bound or covered by the next layer. */
static bool child_holds(single_machine_checker *self, proof_state piece) {
    if (piece.slope > 0) {
        piece.to = min64(piece.to, piece.from + (self->bound - 1 - piece.cost) / piece.slope);
    }
    return piece.from > piece.to || reaches_bound(self, piece.cost, piece.to) ||
           piece_is_covered(self->next, 0, &piece, is_bounded, self);
}

/* The job ends from `first` to `last`, all on one side of its due date. A handover before its start
 * leaves the machine idle, so the cheapest of these starts also serves every earlier handover. */
static bool ends_hold(single_machine_checker *self, int job, const proof_state *parent,
                      int64_t first, int64_t last, int64_t span) {
    const operation *placed = job_at(self, job);
    if (first > last) {
        return true;
    }
    int64_t slope = parent->slope + (first < placed->due ? -placed->earliness : placed->tardiness);
    int64_t best = slope > 0 ? first : last;
    int64_t cost = state_cost_at(parent, best) + cost_of_slack(placed, placed->due - best);
    int64_t start = best - placed->duration;
    job_bits open = parent->open & ~job_bit(job);
    self->placed = job;
    return child_holds(self, (proof_state){open, span - placed->duration, start, cost, 0, 0}) &&
           (best == last ||
            child_holds(self, (proof_state){open, start, last - placed->duration, cost, slope, 0}));
}

static bool children_hold(single_machine_checker *self, const proof_state *parent) {
    self->group += parent->open != self->open;
    self->open = parent->open;
    int64_t span = 0;
    for (int job = 0; job < self->count; job++) {
        span += (parent->open & job_bit(job)) != 0 ? job_at(self, job)->duration : 0;
    }
    bool holds = true;
    for (int job = 0; job < self->count && holds; job++) {
        const operation *placed = job_at(self, job);
        int64_t first = max64(parent->from, span);
        int64_t last = min64(parent->to, latest_end(self->c, placed));
        holds = (parent->open & job_bit(job)) == 0 ||
                (ends_hold(self, job, parent, first, min64(last, placed->due - 1), span) &&
                 ends_hold(self, job, parent, max64(first, placed->due), last, span));
    }
    return holds;
}

static proof_state read_piece(void *context, int depth) {
    (void)depth;
    single_machine_checker *self = context;
    proof_state read = {.open = read_jobs(self->in, self->count)};
    read.cost = number(self->in, "a state's cost", self->bound - 1);
    read.from = number(self->in, "a state's time", self->c->horizon);
    read.to = number(self->in, "a state's time", self->c->horizon);
    read.slope = number(self->in, "a state's slope", self->rates);
    if (read.open == 0 || read.to < read.from) {
        fail(self->in, "a state has no open jobs or no times");
    }
    return read;
}

/* Each share has its own copy of the checker, for the parent in hand and its sums. */
static void check_parents(const void *context, tokens *in, size_t first, size_t end) {
    single_machine_checker own = *(const single_machine_checker *)context;
    own.sums = calloc((size_t)own.c->cells, sizeof *own.sums);
    own.summed_in = calloc((size_t)own.c->cells, sizeof *own.summed_in);
    bool has_sums = own.sums != NULL && own.summed_in != NULL;
    has_memory(in, has_sums);
    for (size_t i = first; has_sums && i < end && !has_failed(in); i++) {
        if (!children_hold(&own, &own.parents->states[i])) {
            fail(in,
                 "layer %d has no state for a child of state %zu above it, which the bound "
                 "does not rule out",
                 own.depth, i + 1);
        }
    }
    free(own.sums);
    free(own.summed_in);
}

static void check_children(void *context, const layer *parents, const layer *next, int depth) {
    single_machine_checker *self = context;
    self->parents = parents;
    self->next = next;
    self->depth = depth;
    check_in_shares(self->in, parents->count, check_parents, self);
}

static void check_single_machine_layers(tokens *in, const shop_checker *c, int64_t bound) {
    const shop *s = c->shop;
    single_machine_checker self = {.in = in, .c = c, .bound = bound};
    proof_state root = {.to = c->horizon};
    for (int op = 0; op < s->count && s->count <= CHECK_MOST_JOBS; op++) {
        const operation *each = &s->operations[op];
        if (each->duration == 0) {
            root.cost += cost_of_slack(each, min64(each->due, 0));
        } else {
            root.open |= job_bit(self.count);
            self.ops[self.count++] = op;
            self.rates += each->tardiness;
        }
    }
    if (self.count == 0 || !shop_is_single_machine(s)) {
        fail(in, "the prices do not prove the bound");
        return;
    }
    self.ending_by = calloc((size_t)c->cells * (size_t)self.count, sizeof(wide_int));
    if (self.ending_by == NULL) {
        has_memory(in, false);
    } else {

        price_jobs(&self);
        check_layers(in, root, (layer_steps){read_piece, check_children, &self, false});
    }
    free(self.ending_by);
}

static void check_schedule(tokens *in, const shop_checker *c) {
    const shop *s = c->shop;
    int64_t starts[SHOP_MAX_OPERATIONS];
    expect_word(in, "schedule");
    in->result.value = number(in, "the schedule's cost", MAX_VALUE);
    for (int op = 0; op < s->count; op++) {
        starts[op] = number(in, "a start", 2 * c->horizon);
    }
    if (shop_check(s, starts).kind != FAULT_NONE) {
        fail(in, "the schedule is not valid");
    } else if (shop_cost(s, starts) != in->result.value) {
        fail(in, "the schedule does not cost what is claimed");
    }
    expect_word(in, "bound");
    in->result.bound = number(in, "the bound, which may not exceed the cost,", in->result.value);
}

static bool read_prices(tokens *in, shop_checker *c) {
    const shop *s = c->shop;
    expect_word(in, "prices");
    c->cell_shift =
        (int)number(in, "the length of a cell", 64 - __builtin_clzll((uint64_t)c->horizon | 1U));
    c->precision = (int)number(in, "the precision", 16);
    int64_t cells = (c->horizon >> c->cell_shift) + 1;
    if (has_failed(in) || cells > MOST_ENTRIES / s->count) {
        return fail(in, "the grid has too many cells");
    }
    c->cells = (int)cells;
    c->paid = calloc((size_t)s->machines * (size_t)(cells + 1), sizeof *c->paid);
    if (c->paid == NULL) {
        return has_memory(in, false);
    }
    int64_t most = MAX_VALUE / s->machines / (cells << c->cell_shift);
    for (int at = 1; at < s->machines * (c->cells + 1); at++) {
        if (at % (c->cells + 1) > 0) {
            c->paid[at] = c->paid[at - 1] + (number(in, "a price", most) << c->cell_shift);
        }
    }
    return !has_failed(in);
}

verdict certificate_check_shop(const shop *s, FILE *stream, int threads) {
    tokens in = {.stream = stream, .threads = threads};
    shop_checker c = {.shop = s, .horizon = shop_horizon(s)};
    check_schedule(&in, &c);
    wide_int total = 0;
    if (read_prices(&in, &c) && has_memory(&in, shop_root_charge(&c, &total))) {
        int64_t bound = in.result.bound;
        if (peek(&in) == 'l' || (bound > 0 && total <= (wide_int)(bound - 1) << c.precision)) {
            check_single_machine_layers(&in, &c, bound);
        }
    }
    expect_end(&in);
    free(c.paid);
    return in.result;
}
