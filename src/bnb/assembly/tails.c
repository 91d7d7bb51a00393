#include "bnb/assembly/tails.h"

#include "tuning/assembly.h"

#include <math.h>
#include <string.h>

bool tails_init(tail_search *self, const pricing *source, const tree_search *backward) {
    *self = (tail_search){.source = source, .backward = backward};
    return sweep_init_like(&self->search, &backward->layers, backward->budget);
}

void tails_forget(tail_search *self) {
    sweep_stop(&self->search);
    self->is_exhausted = false;
    self->count = 0;
    self->adopted = (tail_layout){0};
    self->growth = (forecast){0};
    self->stride = self->work = self->last_widest = 0;
}

static void take_prices(tail_search *self, int64_t cutoff) {
    self->lanes = self->source->spare_lanes;
    self->prices = (tail_prices){self->source->tables, self->source->job_rows, cutoff,
                                 self->source->spare_rows};
}

static void start_sweep(tail_search *self, int64_t width, bool is_beam) {
    sweep_start(&self->search, (sweep_task){&tail_sweep, self->backward->walkers, &self->policy,
                                            &self->watch, self->prices.cutoff, width, is_beam});
}

static void prepare_tail(tail_search *self, int64_t after) {
    const pruning_policy *backward = self->backward->sweep_task.terms;
    self->policy = policy_for_tail(*backward, &self->lanes, after, self->prices.cutoff);
    tail_lay_out_search(&self->prices, after, &self->lanes);
}

static void start_tail(tail_search *self, int64_t after) {
    prepare_tail(self, after);
    monitor_init_within(&self->watch, self->source->best->watch, self->prices.cutoff);
    self->own_work = 0;
    int64_t width = (int64_t)(TAIL_BEAM_WIDTH_PER_ROOT * sqrt((double)self->last_widest));
    start_sweep(self, max64(width, TAIL_BEAM_WIDTH), true);
}

static void start_next_tail(tail_search *self) {
    time_grid grid = self->source->tables->grid;
    int64_t last = self->policy.tail_after;
    if (self->stride == 0) {
        take_prices(self, self->source->best->watch->value);
        last = grid_time(grid, grid.cells) - 1;
        self->stride = 1 + grid.cells / FEWEST_STRIDES;
    }
    int64_t after = last - grid_time(grid, self->stride);
    /* No schedule has a head, not even an empty one, that ends within the busy time. */
    self->is_exhausted = after < label_at_start(self->lanes.problem).free_at;
    if (!self->is_exhausted) {
        start_tail(self, after);
    }
}

void tails_lay_out(tail_search *self) {
    if (self->search.is_running) {
        tail_lay_out_search(&self->prices, self->policy.tail_after, &self->lanes);
    } else {
        tail_lay_out_bounds(&self->prices, self->found, self->count, &self->lanes);
    }
}

tail_layout tails_layout(const tail_search *self, bool is_searching) {
    tail_layout layout = {
        self->prices.cutoff, is_searching ? self->policy.tail_after : -1, self->count, {{0}}};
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

/* When the list is full, the tail with the latest time is dropped, since it adds least. */
static void note_tail(tail_search *self, int64_t bound) {
    if (bound > (self->count > 0 ? self->found[self->count - 1].bound : 0)) {
        if (self->count == MOST_TAILS) {
            memmove(self->found, self->found + 1, (size_t)--self->count * sizeof(tail));
        }
        self->found[self->count++] = (tail){self->policy.tail_after, bound};
        monitor_raise_bound(self->source->best->watch,
                            min64(bound, self->source->best->watch->value));
    }
}

static void learn_growth(tail_search *self, int64_t bound) {
    int cells = self->lanes.grid.cells;
    double growth = (double)self->own_work / (double)max64(self->growth.work, 1);
    double factor = self->growth.work == 0 ? 1 : log(TAIL_GROWTH) / log(fmax(growth, 1.5));
    self->stride = 1 + min64(max64((int64_t)((double)self->stride * factor), cells / MOST_STRIDES),
                             cells / FEWEST_STRIDES);
    self->last_widest = self->search.widest;
    self->growth = forecast_from_sweep(&self->search, bound, 0, self->own_work,
                                       self->prices.cutoff - self->source->tables->bound);
}

/* The first tails add next to nothing, but they lead to those that do, so cheap ones always pay. A
 * forecast can be a hundred times too high, so after some tails another pass has to confirm it. */
bool tail_pays(const tail_payoff *payoff, double work, int64_t rise, int64_t spent) {
    const forecast *passes = &payoff->passes;
    if (passes->work > 0 && (double)spent + work > MOST_PASSES_RISKED * (double)passes->work) {
        return false;
    }
    double saved = forecast_share_saved(passes, SHARE_OF_TAIL_FELT * (double)rise);
    return work <= fmax(saved, 1.0 / CHEAP_IS_ONE_IN) * (double)payoff->outlook;
}

static bool pays_to_prove(const tail_search *self, const tail_payoff *payoff, int64_t bound) {
    return tail_pays(payoff, forecast_work(&self->growth, bound), bound - self->growth.slack,
                     self->work);
}

bool tails_next_pays(const tail_search *self, const tail_payoff *payoff) {
    return !self->is_exhausted &&
           pays_to_prove(self, payoff,
                         self->growth.slack + forecast_rise_for(&self->growth, TAIL_GROWTH));
}

/* The next try goes back only as far as the rise that was meant, if the bound rises evenly. */
static void give_up_tail(tail_search *self) {
    double share = (double)forecast_rise_for(&self->growth, TAIL_GROWTH) /
                   (double)(self->watch.value - self->growth.slack);
    self->policy.tail_after += grid_time(self->lanes.grid, self->stride);
    self->stride = max64((int64_t)((double)self->stride * fmax(share, LEAST_STRIDE_KEPT)), 1);
    sweep_stop(&self->search);
    tails_lay_out(self);
}

static void follow_up_beam(tail_search *self, const tail_payoff *payoff) {
    int64_t value = self->watch.value;
    double growth = forecast_work(&self->growth, value) / (double)max64(self->growth.work, 1);
    if (growth > TAIL_OVERSHOOT && self->stride > 1 && !pays_to_prove(self, payoff, value)) {
        give_up_tail(self);
        return;
    }
    double width = (double)max64(self->last_widest, TAIL_LEAST_WIDEST) * fmax(growth, TAIL_GROWTH);
    start_sweep(self, (int64_t)fmin(TAIL_MOST_SURPRISE * width, (double)MAX_VALUE), false);
}

/* A beam that has dropped nothing better than what it found is a proof itself. */
static void end_sweep(tail_search *self, const tail_payoff *payoff) {
    sweep *search = &self->search;
    int64_t bound = sweep_bound(search);
    self->is_exhausted = search->store.ran_out;
    if (search->task.is_beam && bound < self->watch.value && !self->is_exhausted) {
        follow_up_beam(self, payoff);
        return;
    }
    sweep_stop(search);
    note_tail(self, bound);
    learn_growth(self, bound);
    tails_lay_out(self);
}

/* A node of a tail has anything from a few records to over a hundred, so both count. The unit of
 * work is a node of a sweep from the front. */
static int64_t sweep_for(tail_search *self, int threads, int64_t work) {
    sweep *search = &self->search;
    int64_t records_before = search->records;
    int64_t nodes = sweep_run(search, threads, 1 + work / tail_sweep.node_work);
    self->source->best->watch->nodes += nodes;
    self->nodes += nodes;
    return (int64_t)(TAIL_WORK_PER_NODE * (double)nodes) +
           (search->records - records_before) / TAIL_RECORDS_PER_WORK;
}

int64_t tails_advance(tail_search *self, const tail_payoff *payoff, int threads, int64_t work) {
    sweep *search = &self->search;
    if (!search->is_running) {
        start_next_tail(self);
    }
    int64_t done = 0;
    while (search->is_running && done <= work && !monitor_should_stop(self->source->best->watch)) {
        int64_t spent = sweep_for(self, threads, work - done);
        self->own_work += spent;
        self->work += spent;
        done += spent;
        if (!search->is_running || search->store.ran_out || self->watch.value == 0) {
            end_sweep(self, payoff);
        }
    }
    return done;
}

/* Version 2 holds only the last tail's work here, which is too little for a forecast. */
static void transfer_growth(tail_search *self, word_stream *stream, int version) {
    if (version > 2) {
        forecast_transfer(&self->growth, stream);
    } else {
        stream_skip(stream, 1);
    }
    stream_within(stream, &self->last_widest, 0, MAX_VALUE);
}

bool tails_transfer(tail_search *self, word_stream *stream, int version) {
    bool is_running = self->search.is_running;
    int64_t cutoff = self->prices.cutoff;
    int64_t value = self->watch.value;
    int64_t own_work = self->own_work;
    stream_flag(stream, &is_running);
    stream_int(stream, &self->count, 0, MOST_TAILS);
    int64_t *numbers[] = {&cutoff,       &value,     &own_work, &self->policy.tail_after,
                          &self->stride, &self->work};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        stream_within(stream, numbers[i], 0, MAX_VALUE);
    }
    transfer_growth(self, stream, version);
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
        start_tail(self, self->policy.tail_after);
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
