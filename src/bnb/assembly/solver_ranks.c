/* What the workers must know of the prices and of a sweep, to tune lanes and to expand shards. */
#include "bnb/assembly/solver.h"

typedef struct {
    int direction;
    bool is_tail;
    bool uses_tail_lanes;
    int64_t plain_bound; /* tail bounds hold only with the very prices that they were found for */
    int64_t value;
    tail_layout tails;
} sweep_kind;

static void introduce(driver *base, word_stream *command) {
    pricing *prices = &solver_of(base)->prices;
    orders_introduce(base, command);
    command->failed |= !pricing_save(prices);
    stream_number(command, &(int64_t){prices->most_cells});
    stream_block(command, &prices->saved);
}

bool assembly_solver_receive(assembly_solver *self, word_stream *command) {
    int most_cells = 0;
    stream_int(command, &most_cells, 0, self->prices.most_cells);
    stream_block(command, &self->prices.saved);
    bool fit = !command->failed && solver_load_prices(self);
    self->prices.ranks = &self->orders.base.cluster;
    return fit;
}

static void describe_sweep(driver *base, const sweep *shared, word_stream *command) {
    const assembly_solver *self = solver_of(base);
    const pruning_policy *policy = shared->task.terms;
    bool is_tail = shared->task.shape == &tail_sweep;
    sweep_kind kind = {shared->task.shape == &forward_sweep ? FORWARD : BACKWARD,
                       is_tail,
                       policy->prices == &self->tails.lanes,
                       self->prices.tables->bound,
                       shared->task.watch->value,
                       tails_layout(&self->tails, is_tail)};
    stream_bytes(command, &kind, sizeof kind);
}

static void share_work(driver *base) {
    solver_of(base)->prices.ranks = &base->cluster;
}

/* A worker runs no beam of its own, so the beam's policy is free for any task. */
static bool adopt_sweep(driver *base, word_stream *command, sweep_task *task) {
    assembly_solver *self = solver_of(base);
    sweep_kind kind;
    stream_bytes(command, &kind, sizeof kind);
    *task = base->passes.directions[kind.direction].sweep_task;
    pruning_policy *policy = &self->beam_policy;
    *policy = self->tables.policies[kind.direction];
    bool has_prices = policy->prices != NULL && self->prices.tables->bound == kind.plain_bound;
    if (kind.uses_tail_lanes && has_prices) {
        tails_adopt_layout(&self->tails, &kind.tails);
        policy->prices = &self->tails.lanes;
    }
    if (kind.is_tail) {
        task->shape = &tail_sweep;
        task->watch = &self->tails.watch;
        monitor_init_within(task->watch, base->watch, kind.value);
        *policy = self->tails.policy;
    }
    task->terms = policy;
    return has_prices;
}

static void follow(driver *base, cluster_command kind, word_stream *command) {
    assembly_solver *self = solver_of(base);
    if (kind != COMMAND_TUNE) {
        orders_follow(base, kind, command);
    } else if (pricing_follow(&self->prices, command)) {
        tails_forget(&self->tails);
        solver_use_prices(self);
    }
}

const rank_calls solver_on_ranks = {false,          introduce,   share_work,
                                    describe_sweep, adopt_sweep, follow};
