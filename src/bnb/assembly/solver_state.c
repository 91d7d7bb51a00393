/* Reads and writes the assembly solver's part of a checkpoint. */
#include "bnb/assembly/solver.h"

enum { JOBS_SEARCHED_IN_VERSION_1 = 128 };

/* The first version whose memo can be read. Before version 4, suffix labels have another layout. */
static const int memo_versions[] = {[FORWARD] = 1, [BACKWARD] = 4};

/* Before version 4, only a plain problem has a search from the back and tails. */
static int directions_saved(const problem *p, int version) {
    return version >= 4 || problem_has(p, PLAIN_PROBLEM) ? MOST_DIRECTIONS : 1;
}

static void transfer_beam(assembly_solver *self, word_stream *stream) {
    beam_search *beam = &self->orders.base.beam;
    bool is_running = beam->layers.is_running;
    stream_int(stream, &beam->failures, 0, MOST_BEAM_FAILURES);
    stream_int(stream, &self->beam_direction, FORWARD, BACKWARD);
    stream_flag(stream, &is_running);
    if (!is_running) {
        return;
    }
    if (stream->reads) {
        sweep_start(&beam->layers, solver_beam_task(self, self->beam_direction));
    }
    sweep_transfer(&beam->layers, stream);
    if (beam->layers.store.ran_out) {
        sweep_stop(&beam->layers);
    }
}

bool solver_transfer(driver *base, word_stream *stream, int version) {
    assembly_solver *self = solver_of(base);
    pricing *prices = &self->prices;
    driver_transfer_epoch(base, stream);
    stream_block(stream, &prices->saved);
    if (version > 1) {
        stream_block(stream, &prices->paused);
    }
    bool has_same_prices = !stream->reads || (!stream->failed && solver_load_prices(self));
    if (prices->memory.failed && stream->reads) {
        stream->failed = stream->out_of_memory = true;
    }
    base->resumes_alone = pricing_is_paused(prices);
    int directions = directions_saved(self->orders.best->problem, version);
    if (!base->searches ||
        (version == 1 && self->orders.best->problem->jobs > JOBS_SEARCHED_IN_VERSION_1) ||
        !driver_transfer_passes(base, stream, version, directions, memo_versions)) {
        return false;
    }
    if (version == 1 || !has_same_prices ||
        (directions > 1 && !tails_transfer(&self->tails, stream, version))) {
        return false;
    }
    solver_use_tails(self);
    transfer_beam(self, stream);
    return true;
}
