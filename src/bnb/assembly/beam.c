#include "bnb/assembly/beam.h"

enum { MOST_HALVINGS = 2 };
#define SHARE_OF_WORK 0.4

static sweep_task task_like(beam_search *self, const tree_search *like, const price_lanes *prices) {
    sweep_task task = like->sweep_task;
    self->direction = like->direction;
    self->terms = *(const search_terms *)task.terms;
    self->terms.prices = prices;
    task.terms = &self->terms;
    return task;
}

void beam_run(beam_search *self, const tree_search *like, const price_lanes *prices, int threads,
              int64_t work) {
    sweep_task task = task_like(self, like, prices);
    task.width = (int64_t)(SHARE_OF_WORK * (double)work) / self->layers.height >> self->halvings;
    sweep_start_beam(&self->layers, task);
    beam_finish(self, threads);
}

void beam_finish(beam_search *self, int threads) {
    sweep *layers = &self->layers;
    if (!layers->is_running) {
        return;
    }
    self->nodes += sweep_run_beam(layers, threads);
    if (!layers->is_running) {
        bool has_improved = monitor_target(layers->task.watch) < layers->task.cutoff;
        self->halvings = has_improved ? 0 : (int)min64(self->halvings + 1, MOST_HALVINGS);
    }
}

void beam_transfer(beam_search *self, const tree_search *trees, const price_lanes *prices,
                   word_stream *stream) {
    bool is_running = self->layers.is_running;
    stream_int(stream, &self->halvings, 0, MOST_HALVINGS);
    stream_int(stream, &self->direction, FORWARD, BACKWARD);
    stream_flag(stream, &is_running);
    if (is_running && stream->reads) {
        sweep_start(&self->layers, task_like(self, &trees[self->direction], prices));
    }
    if (is_running) {
        sweep_transfer(&self->layers, stream);
    }
    if (is_running && self->layers.store.ran_out) {
        sweep_stop(&self->layers);
    }
}
