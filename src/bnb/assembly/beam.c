#include "bnb/assembly/beam.h"

enum { MOST_HALVINGS = 2 };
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
    int64_t nodes = sweep_as_beam(layers, task, threads);
    self->nodes += nodes;
    bool has_improved = monitor_target(task.watch) < task.cutoff;
    self->halvings = has_improved ? 0 : (int)min64(self->halvings + (nodes > 0), MOST_HALVINGS);
}
