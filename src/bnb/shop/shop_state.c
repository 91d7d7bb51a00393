/* The solver of a shop as data, in the order of a checkpoint. */
#include "bnb/core/search_state.h"
#include "bnb/shop/shop_solver.h"

static void transfer_outcome(shop_solver *self, word_stream *stream) {
    shop_run *run = &self->workers[0]->run;
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_solver_gather(self);
    copy_times(run->shop, starts, run->best);
    for (int op = 0; op < run->shop->count; op++) {
        stream_within(stream, &starts[op], 0, 2 * self->frame.horizon);
    }
    if (stream->reads && !stream->failed) {
        run_offer(run, starts);
    }
    int64_t bound = self->watch.lower_bound;
    int64_t nodes = self->watch.nodes;
    int64_t abandoned = self->windows.abandoned;
    stream_within(stream, &bound, 0, self->watch.value);
    stream_within(stream, &nodes, 0, MAX_VALUE);
    stream_within(stream, &abandoned, 0, INT64_MAX);
    stream_within(stream, &self->effort, 0, MAX_VALUE);
    self->windows.abandoned = abandoned;
    self->watch.nodes = nodes;
    monitor_raise_bound(&self->watch, bound);
    shop_solver_gather(self);
}

static bool transfer_prices(shop_solver *self, shop_node *node, word_stream *stream) {
    int64_t horizon = self->frame.horizon;
    int shift = node->grid.shift;
    stream_int(stream, &shift, 0, time_grid_for(horizon, 1).shift);
    if (horizon >> shift >= self->windows.most_cells) {
        return false;
    }
    node->grid = (time_grid){shift, (int)(horizon >> shift) + 1};
    stream_bytes(stream, node->rates,
                 (size_t)self->frame.shop->machines * (size_t)node->grid.cells * sizeof(float));
    return true;
}

const char *shop_solver_transfer(void *state, word_stream *stream, int version) {
    (void)version;
    shop_solver *self = state;
    shop_root *root = &self->root;
    transfer_outcome(self, stream);
    if (!transfer_prices(self, &root->node, stream) ||
        (self->settings->certifies && !transfer_prices(self, &root->best, stream))) {
        return "its prices need a higher --memory-limit";
    }
    stream_within(stream, &root->bound, 0, self->watch.lower_bound);
    stream_flag(stream, &root->has_begun);
    stream_int(stream, &root->fine_stages, 0, SHOP_FINE_STAGES);
    stream_bytes(stream, root->node.windows, (size_t)self->frame.shop->count * sizeof(window));
    if (!self->searches || stream->failed || (stream->reads && monitor_should_stop(&self->watch))) {
        return NULL;
    }
    if (stream->reads) {
        shop_solver_use_prices(self);
        window_tables_reset(&self->windows);
    }
    passes_transfer(&self->passes, stream, false);
    search_transfer_pass(self->passes.leader, stream);
    search_transfer_sweep(self->passes.leader, stream);
    return NULL;
}
