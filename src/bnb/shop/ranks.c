/* What the workers must know of a shop and its root. The master alone tunes the prices. */
#include "bnb/shop/solver.h"
#include "model/assembly/problem_transfer.h"

static void introduce(driver *base, word_stream *command) {
    shop_solver *self = shop_solver_of(base);
    shop shape = *self->shop;
    stream_bytes(command, &shape, sizeof shape);
    stream_bytes(command, shape.operations, (size_t)shape.count * sizeof(operation));
    if (shape.problem != NULL) {
        problem_send(shape.problem, command);
    }
    stream_number(command, &(int64_t){self->windows.most_cells});
    shop_solver_transfer_schedule(self, command);
}

static void share_work(driver *base) {
    shop_solver_send_root(shop_solver_of(base));
}

static void follow(driver *base, cluster_command kind, word_stream *command) {
    shop_solver *self = shop_solver_of(base);
    if (kind == COMMAND_IMPROVE) {
        int64_t visits = 0;
        stream_number(command, &visits);
        shop_solver_search_locally(self, base->team.size, visits);
    } else if (shop_solver_transfer_root(self, command) && !command->failed) {
        shop_solver_use_prices(self);
    } else {
        cluster_fail(&base->cluster);
    }
}

const rank_calls shop_on_ranks = {true, introduce, share_work, NULL, NULL, follow};
