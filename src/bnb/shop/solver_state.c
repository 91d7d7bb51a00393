/* Reads and writes the shop solver's state, for a checkpoint or for other ranks. */
#include "bnb/shop/solver.h"

void shop_solver_transfer_schedule(void *solver, word_stream *stream) {
    shop_solver *self = solver;
    shop_run *run = &self->threads[0]->run;
    int64_t starts[SHOP_MAX_OPERATIONS];
    shop_solver_gather(solver);
    if (self->shop->problem != NULL) {
        plan_copy(shop_plant(run->shop), &run->draft, &run->plan);
        plan_transfer(run->shop->problem, &run->draft, stream);
        if (stream->reads && !stream->failed) {
            run_offer_plan(run, &run->draft);
        }
        return;
    }
    copy_times(run->shop, starts, run->best);
    for (int op = 0; op < run->shop->count; op++) {
        stream_within(stream, &starts[op], 0, 2 * self->frame.horizon);
    }
    if (stream->reads && !stream->failed) {
        run_offer(run, starts);
    }
}

/* False if reading has had to make the prices coarser, to fit. */
static bool transfer_prices(shop_solver *self, word_stream *stream) {
    int64_t horizon = self->frame.grid_end;
    shop_node *node = &self->root.node;
    int shift = node->grid.shift;
    stream_int(stream, &shift, time_grid_for(horizon, SHOP_MOST_CELLS).shift,
               time_grid_for(horizon, 1).shift);
    int cells = (int)(horizon >> shift) + 1;
    int halvings = (int)max64(self->root.finest.shift - shift, 0);
    node->grid = (time_grid){shift + halvings, ((cells - 1) >> halvings) + 1};
    for (int machine = 0; machine < self->frame.shop->machines; machine++) {
        float *row = &node->rates[(ptrdiff_t)machine * node->grid.cells];
        float fine[SHOP_MOST_CELLS];
        stream_bytes(stream, halvings > 0 ? fine : row, (size_t)cells * sizeof *row);
        if (halvings > 0) {
            merge_cells(fine, cells, 1 << halvings, 1, row);
        }
    }
    return halvings == 0;
}

bool shop_solver_transfer_root(shop_solver *self, word_stream *stream) {
    shop_root *root = &self->root;
    bool has_same_prices = transfer_prices(self, stream);
    stream_within(stream, &root->bound, 0, self->watch.lower_bound);
    stream_flag(stream, &root->has_ended_a_stage);
    stream_int(stream, &root->steps_made, 0, INT32_MAX / 2);
    stream_int(stream, &root->fine_stages, 0, SHOP_FINE_STAGES);
    stream_bytes(stream, root->node.windows, (size_t)self->frame.shop->count * sizeof(window));
    return has_same_prices;
}

void shop_solver_send_root(shop_solver *self) {
    driver *base = &self->base;
    if (base->threads_on_all_ranks > 0) {
        word_stream command = cluster_compose_command(&base->cluster, COMMAND_TUNE);
        shop_solver_transfer_root(self, &command);
        cluster_exchange(&base->cluster, &command);
    }
}

bool shop_solver_transfer(driver *base, word_stream *stream, int version) {
    shop_solver *self = shop_solver_of(base);
    int64_t abandoned = self->windows.abandoned;
    stream_within(stream, &abandoned, 0, INT64_MAX);
    self->windows.abandoned = abandoned;
    driver_transfer_epoch(base, stream);
    shop_solver_gather(base);
    if (self->plan != NULL) {
        plant_pricing_transfer(&self->pricing, stream);
    }
    bool has_same_prices = shop_solver_transfer_root(self, stream);
    if (!base->searches || stream->failed || (stream->reads && monitor_out_of_time(&self->watch))) {
        return false;
    }
    if (stream->reads) {
        shop_solver_use_prices(self);
        window_tables_reset(&self->windows);
    }
    if (!driver_transfer_passes(base, stream, version, MOST_DIRECTIONS, NULL) || !has_same_prices ||
        !base->settings->certifies) {
        return false;
    }
    bool has_layers = driver_certifies_by_search(base);
    stream_flag(stream, &has_layers);
    return has_layers && driver_certifies_by_search(base);
}
