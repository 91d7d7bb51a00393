#include "bnb/driver/layer_writer.h"

#include "checker/tokens.h"

enum { NUMBER_BYTES = 21, LONGEST_LINE = NUMBER_BYTES * MOST_NUMBERS_IN_LINE };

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

static char *put_jobs(const layer_writer *self, char *next, const uint64_t *open) {
    for (int first = 0; first < self->search.height; first += CHECK_SET_WORD_BITS) {
        next = put_number(next, (uint32_t)(open[first / 64] >> (first % 64)));
    }
    return next;
}

/* Completes a line from `next` on, and writes it unless it is the root's. The file is locked. */
static void write_line(layer_writer *self, const char *line, char *next, const int64_t *values,
                       int count) {
    for (int at = 0; at < count; at++) {
        next = put_number(next, (uint64_t)values[at]);
    }
    next[-1] = '\n';
    if (self->search.depth > 0) {
        fwrite_unlocked(line, 1, (size_t)(next - line), self->out);
        self->layer_is_empty = false;
    }
}

void layer_write_states(layer_writer *self, const uint64_t *open, const piece *states, size_t count,
                        int numbers, int64_t idle) {
    char line[LONGEST_LINE];
    char *after_jobs = put_jobs(self, line, open);
    flockfile(self->out);
    for (size_t i = 0; i < count; i++) {
        const int64_t values[] = {states[i].cost, states[i].from, states[i].to, states[i].slope,
                                  idle};
        write_line(self, line, after_jobs, values, numbers);
    }
    funlockfile(self->out);
}

void layer_write_label(layer_writer *self, const uint64_t *open, const int64_t *label, int words) {
    char line[LONGEST_LINE];
    char *after_jobs = put_jobs(self, line, open);
    flockfile(self->out);
    write_line(self, line, after_jobs, label, words);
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
