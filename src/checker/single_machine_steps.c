#include "checker/single_machine_steps.h"

typedef struct {
    tokens *in;
    const shop_checker *c;
    int64_t bound;
    int count; /* of the jobs that take time, which are numbered apart */
    int ops[CHECK_MOST_JOBS];
    int64_t rates; /* all tardiness rates together */
    wide_int
        *ending_by; /* [cell * count + job]: its least charge if it ends in the cell or earlier */
    layer next;
    job_bits open;      /* of the states in hand */
    int64_t group;      /* counts the sets so far */
    int64_t *summed_in; /* by cell: the group for which the next is known */
    wide_int *sums;     /* by cell: ending_by over those open jobs */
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

/* Whether the open jobs but `placed`, ending by the handover, bring this cost to the bound. */
static bool reaches_bound(single_machine_checker *self, int placed, int64_t cost,
                          int64_t handover) {
    int64_t cell = handover >> self->c->cell_shift;
    const wide_int *charges = &self->ending_by[cell * self->count];
    if (self->summed_in[cell] != self->group) {
        self->summed_in[cell] = self->group;
        self->sums[cell] = 0;
        for (int job = 0; job < self->count; job++) {
            self->sums[cell] += (self->open & job_bit(job)) != 0 ? charges[job] : 0;
        }
    }
    wide_int rest = self->sums[cell] - charges[placed] -
                    machine_price_until(self->c, job_at(self, 0)->machine, handover);
    return cost >= self->bound || rest > (wide_int)(self->bound - 1 - cost) << self->c->precision;
}

/* The cost only rises with the handover, and the rest only falls. Within one cell their sum is a
 * straight line. */
static bool is_bounded(single_machine_checker *self, int placed, const state *piece, int64_t first,
                       int64_t last) {
    if (first > last || reaches_bound(self, placed, state_cost_at(piece, first), last)) {
        return true;
    }
    int shift = self->c->cell_shift;
    if (first >> shift == last >> shift) {
        return reaches_bound(self, placed, state_cost_at(piece, first), first) &&
               reaches_bound(self, placed, state_cost_at(piece, last), last);
    }
    int64_t border = ((first >> shift) + (last >> shift) + 1) / 2 << shift;
    return is_bounded(self, placed, piece, border, last) &&
           is_bounded(self, placed, piece, first, border - 1);
}

/* Whether each handover of a child is ruled out by the bound or covered by the next layer. */
static bool child_holds(single_machine_checker *self, int placed, state piece) {
    const layer *next = &self->next;
    if (piece.slope > 0) {
        piece.to = min64(piece.to, piece.from + (self->bound - 1 - piece.cost) / piece.slope);
    }
    if (piece.from > piece.to || reaches_bound(self, placed, piece.cost, piece.to)) {
        return true;
    }
    size_t group = *slot_of(next, piece.open);
    int64_t from = piece.from;
    for (size_t i = group - 1; group > 0 && i < next->count && next->states[i].open == piece.open;
         i++) {
        int64_t first = max64(next->states[i].from, from);
        int64_t last = min64(next->states[i].to, piece.to);
        if (first <= last) {
            find_covered(&next->states[i], &piece, &first, &last);
        }
        if (first <= last) {
            if (!is_bounded(self, placed, &piece, from, first - 1)) {
                return false;
            }
            from = last + 1;
        }
    }
    return is_bounded(self, placed, &piece, from, piece.to);
}

/* The job ends from `first` to `last`, all on one side of its due date. A handover before its start
 * leaves the machine idle, so the cheapest of these starts also serves every earlier handover. */
static bool ends_hold(single_machine_checker *self, int job, const state *parent, int64_t first,
                      int64_t last, int64_t span) {
    const operation *placed = job_at(self, job);
    if (first > last) {
        return true;
    }
    int64_t slope = parent->slope + (first < placed->due ? -placed->earliness : placed->tardiness);
    int64_t best = slope > 0 ? first : last;
    int64_t cost = state_cost_at(parent, best) + cost_of_slack(placed, placed->due - best);
    int64_t start = best - placed->duration;
    job_bits open = parent->open & ~job_bit(job);
    return child_holds(self, job, (state){open, span - placed->duration, start, cost, 0, 0}) &&
           (best == last ||
            child_holds(self, job, (state){open, start, last - placed->duration, cost, slope, 0}));
}

static bool children_hold(single_machine_checker *self, const state *parent) {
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

static state read_piece(void *context) {
    single_machine_checker *self = context;
    state read = {.open = read_jobs(self->in, self->count)};
    read.cost = number(self->in, "a state's cost", self->bound - 1);
    read.from = number(self->in, "a state's time", self->c->horizon);
    read.to = number(self->in, "a state's time", self->c->horizon);
    read.slope = number(self->in, "a state's slope", self->rates);
    if (read.open == 0 || read.to < read.from) {
        fail(self->in, "a state has no open jobs or no times");
    }
    return read;
}

static void check_from(single_machine_checker *self, state root) {
    layer parents = {&root, 1, NULL, 0};
    state *owned = NULL;
    for (int depth = 1; parents.count > 0 && !has_failed(self->in); depth++) {
        read_layer(self->in, false, read_piece, self, &self->next);
        for (size_t i = 0; i < parents.count && !has_failed(self->in); i++) {
            if (!children_hold(self, &parents.states[i])) {
                fail(self->in,
                     "layer %d has no state for a child of state %zu above it, which the bound "
                     "does not rule out",
                     depth, i + 1);
            }
        }
        free(owned);
        free(self->next.groups);
        parents = self->next;
        owned = parents.states;
    }
    free(owned);
}

void check_single_machine_layers(tokens *in, const shop_checker *c, int64_t bound) {
    const shop *s = c->shop;
    single_machine_checker self = {.in = in, .c = c, .bound = bound};
    state root = {.to = c->horizon};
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
    self.ending_by = calloc((size_t)c->cells * (size_t)(self.count + 1), sizeof(wide_int));
    self.summed_in = calloc((size_t)c->cells, sizeof(int64_t));
    if (self.ending_by == NULL || self.summed_in == NULL) {
        has_memory(in, false);
    } else {
        self.sums = self.ending_by + (ptrdiff_t)c->cells * self.count;
        price_jobs(&self);
        check_from(&self, root);
    }
    free(self.ending_by);
    free(self.summed_in);
}
