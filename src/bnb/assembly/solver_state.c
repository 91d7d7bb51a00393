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

const char *solver_transfer(void *state, word_stream *stream, int version) {
    solver *self = state;
    monitor *watch = self->best->watch;
    transfer_outcome(self->best, stream);
    stream_within(stream, &self->effort, 0, MAX_VALUE);
    stream_within(stream, &self->epoch_ends_at, 0, MAX_VALUE);
    stream_block(stream, &self->saved_prices);
    if (stream->reads && !stream->failed && !solver_load_prices(self)) {
        stream->out_of_memory = self->prices.memory.failed;
        return "its prices need a higher --memory-limit";
    }
    if (!self->searches ||
        (version == 1 && self->best->problem->jobs > JOBS_SEARCHED_IN_VERSION_1)) {
        return NULL;
    }
    passes_transfer(&self->passes, stream, version == 1);
    for (tree_search *search = self->passes.directions;
         search < self->passes.end && !(stream->reads && monitor_should_stop(watch)); search++) {
        search_transfer_pass(search, stream);
        if (version > 1) {
            search_transfer_sweep(search, stream);
        }
        if (stream->reads) {
            search_load_memo(search, stream, search == self->passes.leader);
        } else {
            search_save_memo(search, stream, monitor_outcome(watch) != STOP_PROVEN);
        }
    }
    if (version > 1 && !(stream->reads && monitor_should_stop(watch))) {
        tails_transfer(&self->tails, stream);
        solver_use_tails(self);
    }
    return NULL;
}
