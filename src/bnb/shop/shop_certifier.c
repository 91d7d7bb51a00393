#include "bnb/shop/shop_certifier.h"

#include <inttypes.h>

static FILE *write_prices(shop_solver *self, const shop_node *node, int64_t bound) {
    shop_prices *prices = &self->workers[0]->examiner.prices;
    FILE *out = tmpfile();
    if (out == NULL) {
        return NULL;
    }
    shop_prices_set(prices, node->grid, node->rates);
    fprintf(out, "bound %" PRId64 "\nprices %d %d\n", bound, node->grid.shift, prices->precision);
    for (int at = 0; at < self->frame.shop->machines * node->grid.cells; at++) {
        fprintf(out, "%" PRId64 "%c", prices->cells[at].rate,
                (at + 1) % node->grid.cells > 0 ? ' ' : '\n');
    }
    return out;
}

static bool write_layers(shop_solver *self, FILE *out, int64_t bound) {
    search_abandon_pass(self->passes.leader);
    shop_solver_use_prices(self);
    layer_writer writer = {.search = self->beam, .out = out, .threads = self->team.size};
    monitor watch;
    monitor_init_within(&watch, self->whole, bound);
    sweep_task task = self->passes.leader->sweep_task;
    task.terms = &(line_terms){&self->line, &writer};
    task.watch = &watch;
    task.cutoff = bound;
    task.width = INT64_MAX;
    return layer_write_all(&writer, task) == bound;
}

static FILE *finish(FILE *out) {
    if (out != NULL && (fputs("end\n", out) < 0 || fflush(out) != 0 || ferror(out))) {
        fclose(out);
        return NULL;
    }
    return out;
}

FILE *shop_certify(shop_solver *self, int64_t *bound) {
    *bound = min64(self->watch.lower_bound, self->watch.value);
    if (self->sweeps && *bound > self->root.bound) {
        FILE *out = write_prices(self, &self->root.node, *bound);
        if (out == NULL || write_layers(self, out, *bound)) {
            return finish(out);
        }
        fclose(out);
    }
    *bound = self->root.bound;
    return finish(write_prices(self, &self->root.best, *bound));
}
