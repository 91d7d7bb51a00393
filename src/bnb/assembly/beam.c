#include "bnb/assembly/beam.h"

enum { LEAST_WIDTH = 8, MOST_HALVINGS = 2 };
#define SHARE_OF_WORK 0.4

void beam_run(beam_search *self, const tree_search *like, const price_lanes *prices, int threads,
              int64_t work) {
    sweep *layers = &self->layers;
    sweep_task task = like->sweep_task;
    search_terms terms = *(const search_terms *)task.terms;
    terms.prices = prices;
    task.terms = &terms;
    task.cutoff = monitor_target(task.watch);
    task.width = (int64_t)(SHARE_OF_WORK * (double)work) / layers->height >> self->halvings;
    task.is_beam = true;
    if (task.width < LEAST_WIDTH) {
        return;
    }
    for (sweep_start(layers, task); sweep_goes_on(layers);) {
        self->nodes += sweep_run(layers, threads, INT64_MAX);
    }
    monitor_raise_bound(task.watch, sweep_bound(layers));
    sweep_stop(layers);
    bool has_improved = monitor_target(task.watch) < task.cutoff;
    self->halvings = has_improved ? 0 : (int)min64(self->halvings + 1, MOST_HALVINGS);
}
