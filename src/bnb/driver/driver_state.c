/* The parts of a checkpoint that all solvers have. */
#include "bnb/core/search_state.h"
#include "bnb/driver/driver.h"

void driver_transfer(void *context, word_stream *stream, int version) {
    driver *self = context;
    monitor *watch = self->watch;
    self->calls->transfer_schedule(self, stream);
    int64_t bound = watch->lower_bound;
    int64_t nodes = watch->nodes;
    stream_within(stream, &bound, 0, watch->value);
    stream_within(stream, &nodes, 0, MAX_VALUE);
    monitor_raise_bound(watch, bound);
    if (stream->reads) {
        watch->nodes = self->whole->resumed_nodes = nodes;
    }
    if (self->calls->transfer(self, stream, version) && self->settings->certifies) {
        certifier_transfer(&self->certifier, stream);
    }
}

void driver_transfer_epoch(driver *self, word_stream *stream) {
    stream_within(stream, &self->effort, 0, MAX_VALUE);
    stream_within(stream, &self->epoch_ends_at, 0, MAX_VALUE);
}

static bool is_cut_short(const driver *self, const word_stream *stream) {
    return stream->reads && monitor_out_of_time(self->watch);
}

bool driver_transfer_passes(driver *self, word_stream *stream, int version, int directions,
                            const int *memo_versions) {
    /* The shards of a sweep go straight to their owners, as they may not fit on one rank. */
    if (stream->reads && !stream->failed && !self->resumes_alone) {
        ranks_join_if_due(self, self->effort);
    }
    passes_transfer(&self->passes, stream, version == 1);
    for (tree_search *search = self->passes.directions;
         search < self->passes.end && search->direction < directions && !is_cut_short(self, stream);
         search++) {
        search_transfer_pass(search, stream);
        if (version > 1) {
            search_transfer_sweep(search, stream);
        }
        if (memo_versions == NULL) {
            continue;
        }
        if (!stream->reads) {
            search_save_memo(search, stream, monitor_outcome(self->watch) != STOP_PROVEN);
        } else if (version >= memo_versions[search->direction]) {
            search_load_memo(search, stream, search == self->passes.leader);
        } else {
            search_skip_memo(stream);
        }
    }
    return !is_cut_short(self, stream);
}
