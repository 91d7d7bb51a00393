#include "bnb/assembly/shared_sweeps.h"

#include "bnb/ranks/sweep_worker.h"

enum { LEAST_RECORDS_PER_BUDGET = 16, PACKET_BLOCKS_PER_BUDGET = 2 };

typedef struct {
    int direction;
    bool is_tail;
    bool uses_tail_lanes;
    int64_t plain_bound; /* tail bounds hold only with the very prices that they were found for */
    int64_t value;
    tail_layout tails;
} sweep_kind;

static void describe(const sweep *shared, word_stream *command, void *context) {
    const solver *self = context;
    const search_terms *terms = shared->task.terms;
    sweep_kind kind = {shared->task.shape == &backward_sweep ? BACKWARD : FORWARD,
                       terms->tail_watch != NULL,
                       terms->prices == &self->tails.lanes,
                       self->prices.tables->bound,
                       shared->task.watch->value,
                       tails_layout(&self->tails, terms->tail_watch != NULL)};
    stream_bytes(command, &kind, sizeof kind);
}

void solver_share_sweeps(solver *self) {
    self->master =
        (sweep_master){.ranks = self->ranks,
                       .least_records = LEAST_RECORDS_PER_BUDGET * self->settings->first_budget,
                       .packet_blocks = PACKET_BLOCKS_PER_BUDGET * self->settings->first_budget,
                       .describe = describe,
                       .context = self};
    sweep_master_open(&self->master);
    const sweep_helpers *helpers = &self->master.helpers;
    self->passes.directions[FORWARD].layers.helpers = helpers;
    self->passes.directions[BACKWARD].layers.helpers = helpers;
    self->beam.layers.helpers = helpers;
    self->tails.search.helpers = helpers;
}

void solver_help_sweep(solver *self, word_stream *command) {
    sweep_kind kind;
    stream_bytes(command, &kind, sizeof kind);
    sweep_task task = self->passes.directions[kind.direction].sweep_task;
    search_terms terms = *(const search_terms *)task.terms;
    bool has_prices = terms.prices != NULL && self->prices.tables->bound == kind.plain_bound;
    if (kind.uses_tail_lanes && has_prices) {
        tails_adopt_layout(&self->tails, &kind.tails);
        terms.prices = &self->tails.lanes;
    }
    if (kind.is_tail) {
        task.watch = &self->tails.watch;
        monitor_init_within(task.watch, self->best->watch, kind.value);
        terms = self->tails.terms;
    }
    task.terms = &terms;
    sweep *own = &self->beam.layers;
    sweep_start(own, task);
    own->store.ran_out |= !has_prices;
    sweep_worker_follow(self->ranks, own, command);
}
