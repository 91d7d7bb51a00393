#include "bnb/assembly/tails.h"

#include <math.h>
#include <string.h>

enum { FIRST_STRIDES = 8, MOST_STRIDES = 40, LEAST_WIDTH = 64, BEAM_SHARE = 8, MOST_WIDENING = 24 };

bool tails_init(tail_search *self, const pricing *source, const tree_search *backward) {
    const sweep *like = &backward->layers;
    *self = (tail_search){.source = source, .backward = backward};
    return sweep_init(&self->search, like->height, like->steps_per_node, like->team,
                      backward->budget);
}

void tails_forget(tail_search *self) {
    sweep_stop(&self->search);
    self->is_exhausted = false;
    self->count = 0;
    self->adopted = (tail_layout){0};
    self->stride = self->work = self->last_work = self->search.widest = 0;
}

static void take_prices(tail_search *self, int64_t cutoff) {
    self->lanes = self->source->spare_lanes;
    self->prices = (tail_prices){self->source->tables, self->source->job_rows, cutoff,
                                 self->source->spare_rows};
}

static void start_sweep(tail_search *self, int64_t width, bool is_beam) {
    sweep_start(&self->search, (sweep_task){&backward_sweep, self->backward->walkers, &self->terms,
                                            &self->watch, self->prices.cutoff, width, is_beam});
}

static void prepare_tail(tail_search *self, int64_t after) {
    self->terms = (search_terms){.prices = &self->lanes,
                                 .tail_watch = &self->watch,
                                 .tail_after = after,
                                 .tail_cutoff = self->prices.cutoff};
    tail_lay_out_search(&self->prices, after, &self->lanes);
}

static void start_tail(tail_search *self, int64_t after) {
    prepare_tail(self, after);
    monitor_init_within(&self->watch, self->source->best->watch, self->prices.cutoff);
    self->own_work = 0;
    start_sweep(self, max64(self->search.widest / BEAM_SHARE, LEAST_WIDTH), true);
}

static void start_next_tail(tail_search *self) {
    time_grid grid = self->source->tables->grid;
    int64_t last = self->terms.tail_after;
    if (self->stride == 0) {
        take_prices(self, self->source->best->watch->value);
        last = grid_time(grid, grid.cells) - 1;
        self->stride = 1 + grid.cells / FIRST_STRIDES;
    }
    int64_t after = last - grid_time(grid, self->stride);
    self->is_exhausted = after < 0;
    if (!self->is_exhausted) {
        start_tail(self, after);
    }
}

void tails_lay_out(tail_search *self) {
    if (self->search.is_running) {
        tail_lay_out_search(&self->prices, self->terms.tail_after, &self->lanes);
    } else {
        tail_lay_out_bounds(&self->prices, self->found, self->count, &self->lanes);
    }
}

tail_layout tails_layout(const tail_search *self, bool is_searching) {
    tail_layout layout = {
        self->prices.cutoff, is_searching ? self->terms.tail_after : -1, self->count, {{0}}};
    memcpy(layout.found, self->found, (size_t)self->count * sizeof(tail));
    return layout;
}

void tails_adopt_layout(tail_search *self, const tail_layout *layout) {
    if (memcmp(layout, &self->adopted, sizeof *layout) == 0) {
        return;
    }
    self->adopted = *layout;
    take_prices(self, layout->cutoff);
    if (layout->searches_after >= 0) {
        prepare_tail(self, layout->searches_after);
    } else {
        tail_lay_out_bounds(&self->prices, layout->found, (int)layout->count, &self->lanes);
    }
}

/* The latest tails add least, and make way. */
static void note_tail(tail_search *self, int64_t bound) {
    if (bound > (self->count > 0 ? self->found[self->count - 1].bound : 0)) {
        if (self->count == MOST_TAILS) {
            memmove(self->found, self->found + 1, (size_t)--self->count * sizeof(tail));
        }
        self->found[self->count++] = (tail){self->terms.tail_after, bound};
        monitor_raise_bound(self->source->best->watch,
                            min64(bound, self->source->best->watch->value));
    }
    int cells = self->lanes.grid.cells;
    double growth = (double)self->own_work / (double)max64(self->last_work, 1);
    double factor = self->last_work == 0 ? 1 : log(TAIL_GROWTH) / log(fmax(growth, 1.5));
    self->stride = 1 + min64(max64((int64_t)((double)self->stride * factor), cells / MOST_STRIDES),
                             cells / FIRST_STRIDES);
    self->last_work = self->own_work;
}

/* A beam that has dropped nothing better than what it found is a proof itself. */
static void end_sweep(tail_search *self) {
    sweep *search = &self->search;
    int64_t bound = sweep_bound(search);
    self->is_exhausted = search->store.ran_out;
    if (search->task.is_beam && bound < self->watch.value && !self->is_exhausted) {
        start_sweep(self, search->task.width * BEAM_SHARE * MOST_WIDENING, false);
        return;
    }
    sweep_stop(search);
    note_tail(self, bound);
    tails_lay_out(self);
}

int64_t tails_advance(tail_search *self, int threads, int64_t work) {
    sweep *search = &self->search;
    monitor *whole = self->source->best->watch;
    if (!search->is_running) {
        start_next_tail(self);
    }
    int64_t done = 0;
    while (search->is_running && done <= work && !monitor_should_stop(whole)) {
        int64_t nodes = sweep_run(search, threads, 1 + (work - done) / backward_sweep.node_work);
        whole->nodes += nodes;
        self->nodes += nodes;
        self->own_work += nodes * backward_sweep.node_work;
        done += nodes * backward_sweep.node_work;
        if (!search->is_running || search->store.ran_out || self->watch.value == 0) {
            end_sweep(self);
        }
    }
    self->work += done;
    return done;
}

bool tails_transfer(tail_search *self, word_stream *stream) {
    bool is_running = self->search.is_running;
    int64_t cutoff = self->prices.cutoff;
    int64_t value = self->watch.value;
    int64_t own_work = self->own_work;
    stream_flag(stream, &is_running);
    stream_int(stream, &self->count, 0, MOST_TAILS);
    int64_t *numbers[] = {&cutoff,       &value,      &own_work,        &self->terms.tail_after,
                          &self->stride, &self->work, &self->last_work, &self->search.widest};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        stream_within(stream, numbers[i], 0, MAX_VALUE);
    }
    for (int i = 0; i < self->count; i++) {
        stream_within(stream, &self->found[i].after, 0, 2 * MAX_VALUE);
        stream_within(stream, &self->found[i].bound, 1, cutoff);
    }
    if (stream->reads && (self->source->lanes_in_use == 0 || self->stride == 0 || stream->failed)) {
        tails_forget(self);
        return !is_running;
    }
    if (stream->reads) {
        take_prices(self, cutoff);
    }
    if (stream->reads && is_running) {
        start_tail(self, self->terms.tail_after);
        self->watch.value = value;
        self->own_work = own_work;
    } else if (stream->reads) {
        tails_lay_out(self);
    }
    if (is_running) {
        sweep_transfer(&self->search, stream);
    }
    if (is_running && self->search.store.ran_out) {
        sweep_stop(&self->search);
        self->is_exhausted = true;
        tails_lay_out(self);
    }
    return true;
}
