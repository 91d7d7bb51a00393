#include "bnb/certificates/listing.h"

static void write_states(void *context, const uint64_t *open, const piece *states, size_t count,
                         int64_t idle) {
    listing *self = context;
    layer_write_states(
        &self->layers, open, states, count,
        self->layers.search.task.shape == &backward_sweep ? SUFFIX_NUMBERS : PREFIX_NUMBERS, idle);
}

int64_t list_layers(listing *self, int direction, search_terms terms, bool is_tail,
                    int64_t cutoff) {
    monitor watch;
    monitor_init_within(&watch, self->owner->best->watch, cutoff);
    terms.tail_watch = is_tail ? &watch : NULL;
    terms.listener = write_states;
    terms.context = self;
    sweep_task task = self->owner->passes.directions[direction].sweep_task;
    task.terms = &terms;
    task.watch = &watch;
    task.cutoff = cutoff;
    task.width = INT64_MAX;
    return layer_write_all(&self->layers, task);
}
