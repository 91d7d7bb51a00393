/* What the workers must know of a plant's prices and sweeps. The master alone tunes the prices. */
#include "bnb/plant/solver.h"

static void introduce(driver *base, word_stream *command) {
    orders_introduce(base, command);
    plant_pricing_transfer(&plant_solver_of(base)->pricing, command);
}

void plant_solver_receive(plant_solver *self, word_stream *command) {
    plant_pricing_transfer(&self->pricing, command);
    plant_solver_use_prices(self);
}

void plant_solver_send_prices(plant_solver *self) {
    driver *base = &self->orders.base;
    if (base->threads_on_all_ranks > 0) {
        word_stream command = cluster_compose_command(&base->cluster, COMMAND_TUNE);
        plant_pricing_transfer(&self->pricing, &command);
        cluster_exchange(&base->cluster, &command);
    }
}

static void describe_sweep(driver *base, const sweep *shared, word_stream *command) {
    (void)base;
    stream_number(command, &(int64_t){((const plant_terms *)shared->task.terms)->end});
}

static bool adopt_sweep(driver *base, word_stream *command, sweep_task *task) {
    int end = FROM_FRONT;
    stream_int(command, &end, FROM_FRONT, FROM_BACK);
    *task = base->passes.directions[end].sweep_task;
    return end == FROM_FRONT || plant_solver_of(base)->tables.rules.prices != NULL;
}

/* Any prices give valid bounds, so a worker that has no room for new ones keeps its old ones. */
static void follow(driver *base, cluster_command kind, word_stream *command) {
    if (kind == COMMAND_TUNE) {
        plant_solver_receive(plant_solver_of(base), command);
    } else {
        orders_follow(base, kind, command);
    }
}

const rank_calls plant_on_ranks = {false, introduce, NULL, describe_sweep, adopt_sweep, follow};
