/* What a certificate of a shop holds: prices, and on one machine the layers of a sweep. */
#include "bnb/shop/solver.h"

#include <inttypes.h>

static void write_prices(shop_solver *self, FILE *out) {
    const shop_prices *prices = shop_solver_root_prices(self);
    time_grid grid = self->root.node.grid;
    fprintf(out, "%sprices %d %d\n", self->plan != NULL ? "shop-" : "", grid.shift,
            prices->precision);
    for (int at = 0; at < self->shop->machines * grid.cells; at++) {
        fprintf(out, "%" PRId64 "%c", prices->cells[at].rate,
                (at + 1) % grid.cells > 0 ? ' ' : '\n');
    }
}

static void write_windows(shop_solver *self, FILE *out) {
    (void)self;
    fputs("windows\n", out);
}

static void prove_by(shop_solver *self, void (*write)(shop_solver *, FILE *), int64_t bound) {
    certifier *writer = &self->base.certifier;
    FILE *out = self->base.settings->certifies ? certifier_open_proof(writer, bound) : NULL;
    if (out != NULL) {
        write(self, out);
        certifier_close_proof(writer, bound);
    }
}

void shop_proof_by_prices(shop_solver *self, int64_t bound) {
    prove_by(self, write_prices, bound);
}

void shop_proof_by_windows(shop_solver *self, int64_t bound) {
    prove_by(self, write_windows, bound);
}

static void write_plant_prices(shop_solver *self, FILE *out) {
    plant_pricing_write(&self->pricing, out);
}

void shop_proof_by_plant_prices(shop_solver *self) {
    prove_by(self, write_plant_prices, min64(self->pricing.prices.bound, self->watch.value));
}

static bool begin(void *context, int way) {
    (void)way;
    shop_solver *self = context;
    write_prices(self, self->base.certifier.files.draft);
    return true;
}

static sweep_task prepare_part(void *context) {
    shop_solver *self = context;
    shop_solver_use_prices(self);
    sweep_task task = self->base.passes.leader->sweep_task;
    task.terms = &self->proof_terms;
    task.cutoff = self->base.certifier.target;
    return task;
}

bool shop_proof_start(shop_solver *self) {
    static const proof_recipe recipe = {.ways = 1, .begin = begin, .prepare_part = prepare_part};
    driver *base = &self->base;
    base->certifier.recipe = &recipe;
    self->proof_terms = (single_machine_terms){&self->machine, &base->certifier.layers};
    if (self->plan != NULL) {
        shop_proof_by_windows(self, 0);
        return true;
    }
    shop_proof_by_prices(self, 0);
    return !self->sweeps ||
           sweep_init_like(&base->certifier.layers.search, &base->beam.layers, &base->budget);
}
