#include "bnb/shop/proof.h"

#include <inttypes.h>

static void write_prices(shop_solver *owner, FILE *out) {
    const shop_prices *prices = shop_solver_root_prices(owner);
    time_grid grid = owner->root.node.grid;
    fprintf(out, "prices %d %d\n", grid.shift, prices->precision);
    for (int at = 0; at < owner->frame.shop->machines * grid.cells; at++) {
        fprintf(out, "%" PRId64 "%c", prices->cells[at].rate,
                (at + 1) % grid.cells > 0 ? ' ' : '\n');
    }
}

void shop_proof_by_prices(shop_proof *self, int64_t bound) {
    FILE *out = certifier_open_proof(&self->writer, bound);
    if (out != NULL) {
        write_prices(self->owner, out);
        certifier_close_proof(&self->writer, bound);
    }
}

static bool begin(void *context, int way) {
    (void)way;
    shop_proof *self = context;
    write_prices(self->owner, self->writer.files.draft);
    return true;
}

static sweep_task prepare_part(void *context) {
    shop_proof *self = context;
    shop_solver_use_prices(self->owner);
    sweep_task task = self->owner->passes.leader->sweep_task;
    task.terms = &self->terms;
    task.cutoff = self->writer.target;
    return task;
}

bool shop_proof_init(shop_proof *self, shop_solver *owner) {
    static const proof_recipe recipe = {.ways = 1, .begin = begin, .prepare_part = prepare_part};
    const sweep *like = &owner->beam;
    *self = (shop_proof){.writer = {.recipe = &recipe,
                                    .context = self,
                                    .watch = &owner->watch,
                                    .hooks = &owner->passes.hooks},
                         .owner = owner,
                         .terms = {&owner->line, &self->writer.layers}};
    shop_proof_by_prices(self, 0);
    self->writer.files.plan = owner->settings->checkpoints;
    return !owner->sweeps || sweep_init(&self->writer.layers.search, like->height,
                                        like->steps_per_node, like->team, &owner->budget);
}
