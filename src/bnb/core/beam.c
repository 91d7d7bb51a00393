#include "bnb/core/beam.h"

#include "tuning/search.h"

void beam_run(beam_search *self, sweep_task task, int64_t width, int threads) {
    task.is_beam = true;
    task.width = width;
    task.cutoff = monitor_target(task.watch);
    if (width >= LEAST_BEAM_WIDTH) {
        sweep_start(&self->layers, task);
    }
    beam_finish(self, threads);
}

void beam_finish(beam_search *self, int threads) {
    sweep *layers = &self->layers;
    if (!layers->is_running) {
        return;
    }
    while (sweep_goes_on(layers)) {
        self->nodes += sweep_run(layers, threads, INT64_MAX);
    }
    monitor *watch = layers->task.watch;
    monitor_raise_bound(watch, sweep_bound(layers));
    if (layers->store.ran_out || watch->lower_bound >= monitor_target(watch)) {
        sweep_stop(layers);
    }
    if (!layers->is_running) {
        bool has_improved = monitor_target(watch) < layers->task.cutoff;
        self->failures = has_improved ? 0 : (int)min64(self->failures + 1, MOST_BEAM_FAILURES);
    }
}
