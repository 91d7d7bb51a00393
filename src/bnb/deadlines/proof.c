/* What a certificate holds under COST_GREATEST and COST_LATE_JOBS: the dead ends of a search for an
 * order, and for late jobs the tree of on-time sets around such searches. */
#include "bnb/deadlines/solver.h"
#include "checker/checker.h"
#include "tuning/deadlines.h"

#include <inttypes.h>
#include <string.h>

static const problem *problem_of(const deadline_proof *self) {
    return self->search.best->problem;
}

static uint8_t *last_on_time_set(const deadline_proof *self) {
    return &self->on_time_sets[(ptrdiff_t)(self->pending - 1) * problem_of(self)->jobs];
}

static void write_dead_end(void *context, const partial_sequence *rest, refutation why) {
    FILE *out = ((deadline_proof *)context)->writer->files.draft;
    if (why.dropped >= 0) {
        fprintf(out, "drop %d ", why.dropped);
    } else {
        fputs(why.end == AT_FRONT ? "front " : "back ", out);
    }
    for (const uint64_t *set = rest->sets; set < rest->sets + 2 * (ptrdiff_t)rest->words;
         set += rest->words) {
        for (int first = 0; first < rest->problem->jobs; first += CHECK_SET_WORD_BITS) {
            fprintf(out, "%" PRIu32 " ", (uint32_t)(set[first / 64] >> (first % 64)));
        }
    }
    fprintf(out, "%" PRId64 " %" PRId64 "\n", rest->free_at, why.handover);
}

/* Forgets all dead ends too, since the checker knows only those written under these limits. */
static void set_limits(deadline_proof *self) {
    if (problem_of(self)->cost == COST_GREATEST) {
        feasibility_set_cutoff(&self->search.feasibility, self->writer->target);
    } else {
        on_time_set_limits(&self->search.node, last_on_time_set(self), false);
    }
    dead_ends_forget(&self->search.feasibility.known);
}

static void begin_orders(deadline_proof *self) {
    fputs("orders\n", self->writer->files.draft);
    set_limits(self);
    self->seeks_order = true;
}

static bool begin(void *context, int way) {
    (void)way;
    deadline_proof *self = context;
    self->pending = 1;
    self->seeks_order = false;
    if (problem_of(self)->cost == COST_GREATEST) {
        begin_orders(self);
    } else {
        memcpy(self->on_time_sets, self->search.node.rules.at_root, (size_t)problem_of(self)->jobs);
    }
    return true;
}

static void write_prices(const time_prices *prices, FILE *out) {
    fprintf(out, "prices %d %d", prices->precision, prices->count);
    for (const time_price *each = prices->items; each < prices->items + prices->count; each++) {
        fprintf(out, " %d %" PRId64 " %" PRId64, each->machine, each->time, each->rate);
    }
    fputc('\n', out);
}

/* Evaluates the set on top of the stack. A set that the prices have just completed is evaluated
 * again, since it may now cost too much. */
static void examine_on_time_set(deadline_proof *self) {
    FILE *out = self->writer->files.draft;
    on_time_node *node = &self->search.node;
    uint8_t *choices = last_on_time_set(self);
    bool was_complete = memchr(choices, UNDECIDED, (size_t)problem_of(self)->jobs) == NULL;
    on_time_verdict found = on_time_evaluate(node, choices, self->writer->target);
    if (found != ON_TIME_SET_CANNOT_FIT) {
        write_prices(&node->prices, out);
    }
    if (found == ON_TIME_SET_TOO_DEAR) {
        self->pending--;
    } else if (found == ON_TIME_SET_OPEN) {
        fprintf(out, "split %d\n", node->job);
        self->pending++;
        choices[node->job] = ON_TIME;
        memcpy(last_on_time_set(self), choices, (size_t)problem_of(self)->jobs);
        choices[node->job] = LATE;
    } else if (found == ON_TIME_SET_CANNOT_FIT || was_complete) {
        begin_orders(self);
    }
}

static attempt_end write_on(void *context, int64_t *nodes_left) {
    deadline_proof *self = context;
    feasibility_search *search = &self->search.feasibility;
    int64_t before = search->nodes;
    feasibility outcome = UNRESOLVED;
    if (self->seeks_order) {
        outcome = feasibility_run(
            search, min64(*nodes_left, DEADLINE_PROOF_NODES + (int64_t)search->known.slots));
    } else {
        examine_on_time_set(self);
    }
    *nodes_left -= search->nodes - before;
    if (outcome == INFEASIBLE) {
        self->seeks_order = false;
        self->pending--;
    }
    /* A search that forgets nearly all its dead ends would write them again without end. */
    bool has_outgrown = self->seeks_order &&
                        search->known.stored / DEADLINE_MOST_REFILLS > search->known.most_slots;
    self->writer->lacks_memory |= has_outgrown;
    if (outcome == FEASIBLE || has_outgrown) {
        return IMPOSSIBLE;
    }
    return self->pending == 0 ? PROVEN : PAUSED;
}

static bool transfer(void *context, word_stream *stream) {
    deadline_proof *self = context;
    const problem *p = problem_of(self);
    feasibility_search *search = &self->search.feasibility;
    stream_int(stream, &self->pending, 1, p->cost == COST_LATE_JOBS ? p->jobs + 1 : 1);
    size_t bytes = (size_t)self->pending * (size_t)p->jobs;
    stream_bytes(stream, self->on_time_sets, bytes);
    for (size_t i = 0; i < bytes; i++) {
        stream->failed |= self->on_time_sets[i] > UNDECIDED;
    }
    stream_flag(stream, &self->seeks_order);
    if (self->seeks_order && !stream->failed) {
        if (stream->reads) {
            set_limits(self);
        }
        stream_int(stream, &search->attempts, 0, INT32_MAX);
        dead_ends_transfer(&search->known, stream);
    }
    return true;
}

bool deadline_proof_start(deadline_solver *solver) {
    static const proof_recipe recipe = {
        .ways = 1, .begin = begin, .transfer = transfer, .write = write_on};
    deadline_proof *self = &solver->proof;
    certifier *writer = self->writer = &solver->orders.base.certifier;
    arena *memory = &solver->orders.proof_memory;
    const problem *p = solver->orders.best->problem;
    writer->recipe = &recipe;
    writer->context = self;
    if (certifier_open_proof(writer, 0) != NULL) {
        certifier_close_proof(writer, 0);
    }
    self->on_time_sets =
        ARENA_ARRAY(memory, uint8_t, (p->cost == COST_LATE_JOBS ? p->jobs + 1 : 1) * p->jobs);
    size_t bytes =
        (size_t)min64((int64_t)(memory->bytes_left / DEADLINE_MEMO_SHARE), DEADLINE_MEMO_BYTES);
    bool is_ready = deadline_search_init(&self->search, solver->orders.best, bytes, memory);
    self->search.feasibility.on_refutation = write_dead_end;
    self->search.feasibility.context = self;
    solver->orders.base.budget.over_budget |= memory->over_budget;
    return is_ready;
}
