/* The solver as data, in the order of a checkpoint. */
#include "bnb/assembly/solver.h"
#include "bnb/core/search_state.h"
#include "model/order.h"

enum { JOBS_SEARCHED_IN_VERSION_1 = 128 };

static void transfer_outcome(incumbent *best, word_stream *stream) {
    monitor *watch = best->watch;
    int sequence[PROBLEM_MAX_JOBS];
    incumbent_copy(best, sequence);
    order_transfer(stream, sequence, best->problem->jobs);
    if (stream->reads && !stream->failed) {
        incumbent_offer(best, sequence);
    }
    int64_t bound = watch->lower_bound;
    int64_t nodes = watch->nodes;
    stream_within(stream, &bound, 0, watch->value);
    stream_within(stream, &nodes, 0, MAX_VALUE);
    monitor_raise_bound(watch, bound);
    watch->nodes = nodes;
}

static bool is_cut_short(const solver *self, const word_stream *stream) {
    return stream->reads && monitor_out_of_time(self->best->watch);
}

static void transfer_search(solver *self, tree_search *search, word_stream *stream, int version) {
    search_transfer_pass(search, stream);
    if (version > 1) {
        search_transfer_sweep(search, stream);
    }
    if (stream->reads) {
        search_load_memo(search, stream, search == self->passes.leader);
    } else {
        search_save_memo(search, stream, monitor_outcome(self->best->watch) != STOP_PROVEN);
    }
}

bool solver_transfer(solver *self, word_stream *stream, int version) {
    pricing *prices = &self->prices;
    transfer_outcome(self->best, stream);
    stream_within(stream, &self->effort, 0, MAX_VALUE);
    stream_within(stream, &self->epoch_ends_at, 0, MAX_VALUE);
    stream_block(stream, &prices->saved);
    if (version > 1) {
        stream_block(stream, &prices->paused);
    }
    bool has_same_prices = !stream->reads || (!stream->failed && solver_load_prices(self));
    if (prices->memory.failed && stream->reads) {
        stream->failed = stream->out_of_memory = true;
    }
    if (!self->searches ||
        (version == 1 && self->best->problem->jobs > JOBS_SEARCHED_IN_VERSION_1)) {
        return solver_has_deadline_tree(self);
    }
    passes_transfer(&self->passes, stream, version == 1);
    for (tree_search *search = self->passes.directions;
         search < self->passes.end && !is_cut_short(self, stream); search++) {
        transfer_search(self, search, stream, version);
    }
    if (version == 1 || !has_same_prices || is_cut_short(self, stream) ||
        (solver_has_backward_tree(self) && !tails_transfer(&self->tails, stream, version))) {
        return false;
    }
    solver_use_tails(self);
    beam_transfer(&self->beam, self->passes.directions, &prices->lanes, stream);
    return true;
}
