/* What a plant's certificate holds: its prices, and the layers of one sweep. */
#include "bnb/plant/solver.h"

void plant_proof_by_prices(plant_solver *self) {
    driver *base = &self->orders.base;
    plant_prices *prices = &self->pricing.prices;
    FILE *out =
        base->settings->certifies ? certifier_open_proof(&base->certifier, prices->bound) : NULL;
    if (out != NULL) {
        plant_pricing_write(&self->pricing, out);
        certifier_close_proof(&base->certifier, prices->bound);
    }
}

static bool may_prove_from(const plant_solver *self, tree_end end) {
    return end == FROM_FRONT || prices_allow_suffixes(self->tables.rules.prices);
}

static bool begin(void *context, int way) {
    plant_solver *self = context;
    driver *base = &self->orders.base;
    tree_end end = (tree_end)(passes_furthest_direction(&base->passes) ^ way);
    self->proof_terms = (plant_terms){end, &base->certifier.layers};
    plant_pricing_write(&self->pricing, base->certifier.files.draft);
    fprintf(base->certifier.files.draft, "direction %d\n", end);
    return may_prove_from(self, end);
}

static sweep_task prepare_part(void *context) {
    plant_solver *self = context;
    driver *base = &self->orders.base;
    sweep_task task = base->passes.directions[self->proof_terms.end].sweep_task;
    task.terms = &self->proof_terms;
    task.cutoff = base->certifier.target;
    return task;
}

static bool transfer(void *context, word_stream *stream) {
    plant_solver *self = context;
    int end = (int)self->proof_terms.end;
    stream_int(stream, &end, FROM_FRONT, may_prove_from(self, FROM_BACK));
    self->proof_terms = (plant_terms){(tree_end)end, &self->orders.base.certifier.layers};
    return true;
}

bool plant_proof_start(plant_solver *self) {
    static const proof_recipe recipe = {BOTH_ENDS, begin, prepare_part, .transfer = transfer};
    driver *base = &self->orders.base;
    arena *memory = &self->orders.proof_memory;
    base->certifier.recipe = &recipe;
    plant_proof_by_prices(self);
    if (base->searches) {
        sweep_init_like(&base->certifier.layers.search, &base->beam.layers, memory);
    }
    base->budget.over_budget |= memory->over_budget;
    return !memory->failed;
}
