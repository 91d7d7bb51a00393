#include "bnb/certificates/listing.h"

#include "certificate/checker.h"

enum { LONGEST_LINE = 10 * 21 };

/* printf would take longer than the search. */
static char *put_number(char *next, uint64_t number) {
    char digits[20];
    int count = 0;
    do {
        digits[count++] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    while (count > 0) {
        *next++ = digits[--count];
    }
    *next = ' ';
    return next + 1;
}

static void write_states(void *context, const uint64_t *open, const piece *states, size_t count,
                         int64_t idle) {
    listing *self = context;
    char line[LONGEST_LINE];
    char *after_jobs = line;
    for (int first = 0; first < self->search.height; first += CHECK_SET_WORD_BITS) {
        after_jobs = put_number(after_jobs, (uint32_t)(open[first / 64] >> (first % 64)));
    }
    flockfile(self->out);
    for (size_t i = 0; i < count && self->search.depth > 0; i++) {
        piece each = states[i];
        char *next = put_number(put_number(after_jobs, (uint64_t)each.cost), (uint64_t)each.from);
        if (self->search.task.shape == &backward_sweep) {
            next = put_number(put_number(next, (uint64_t)each.to), (uint64_t)each.slope);
            next = put_number(next, (uint64_t)idle);
        }
        next[-1] = '\n';
        fwrite_unlocked(line, 1, (size_t)(next - line), self->out);
        self->layer_is_empty = false;
    }
    funlockfile(self->out);
}

int64_t list_layers(listing *self, int direction, search_terms terms, bool is_tail,
                    int64_t cutoff) {
    sweep *search = &self->search;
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
    self->layer_is_empty = false;
    sweep_start(search, task);
    for (int depth = 0; sweep_goes_on(search); sweep_run(search, self->threads, INT64_MAX)) {
        if (search->depth > depth) {
            depth = search->depth;
            fputs("layer\n", self->out);
            self->layer_is_empty = true;
        }
    }
    if (!self->layer_is_empty) {
        fputs("layer\n", self->out);
    }
    int64_t bound = search->is_running ? 0 : sweep_bound(search);
    sweep_stop(search);
    return bound;
}
