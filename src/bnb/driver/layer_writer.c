#include "bnb/driver/layer_writer.h"

#include "checker/checker.h"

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

void layer_write_states(layer_writer *self, const uint64_t *open, const piece *states, size_t count,
                        int numbers, int64_t idle) {
    char line[LONGEST_LINE];
    char *after_jobs = line;
    for (int first = 0; first < self->search.height; first += CHECK_SET_WORD_BITS) {
        after_jobs = put_number(after_jobs, (uint32_t)(open[first / 64] >> (first % 64)));
    }
    flockfile(self->out);
    for (size_t i = 0; i < count && self->search.depth > 0; i++) {
        const int64_t values[] = {states[i].cost, states[i].from, states[i].to, states[i].slope,
                                  idle};
        char *next = after_jobs;
        for (int at = 0; at < numbers; at++) {
            next = put_number(next, (uint64_t)values[at]);
        }
        next[-1] = '\n';
        fwrite_unlocked(line, 1, (size_t)(next - line), self->out);
        self->layer_is_empty = false;
    }
    funlockfile(self->out);
}

void layer_writer_start(layer_writer *self, sweep_task task, monitor *whole) {
    monitor_init_within(&self->watch, whole, task.cutoff);
    task.watch = &self->watch;
    task.width = INT64_MAX;
    self->layer_is_empty = false;
    sweep_start(&self->search, task);
}

/* The last layer of a sweep is an empty one. */
int64_t layer_writer_run(layer_writer *self, int threads, int64_t nodes) {
    sweep *search = &self->search;
    int depth = search->depth;
    nodes = sweep_run(search, threads, nodes);
    if (search->is_running ? search->depth > depth : !self->layer_is_empty) {
        fputs("layer\n", self->out);
        self->layer_is_empty = true;
    }
    return nodes;
}

void layer_writer_transfer(layer_writer *self, word_stream *stream) {
    int64_t value = self->watch.value;
    stream_within(stream, &value, 0, value);
    self->watch.value = value;
    stream_flag(stream, &self->layer_is_empty);
    sweep_transfer(&self->search, stream);
}
