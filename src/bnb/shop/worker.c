/* A worker sets up a solver for the shop that the master has introduced. */
#include "bnb/shop/solver.h"
#include "model/assembly/problem_transfer.h"

/* Call shop_free and problem_free either way. */
static bool receive_shop(shop *s, problem *p, word_stream *command) {
    shop shape;
    stream_bytes(command, &shape, sizeof shape);
    if (!shop_init(s, shape.count, shape.machines)) {
        return false;
    }
    stream_bytes(command, s->operations, (size_t)shape.count * sizeof(operation));
    s->allows_lateness = shape.allows_lateness;
    s->problem = shape.problem != NULL ? p : NULL;
    return shape.problem == NULL || problem_receive(p, command);
}

/* The master's prices must fit in the worker's tables. */
static bool set_up_like_master(shop_solver *self, word_stream *command) {
    if (!driver_set_up(&self->base)) {
        return false;
    }
    stream_within(command, &(int64_t){0}, 0, self->windows.most_cells);
    monitor_lower_value(&self->watch, self->frame.ceiling);
    shop_solver_transfer_schedule(self, command);
    return !command->failed;
}

void shop_serve(cluster_state *cluster, const bnb_settings *settings, monitor *watch,
                word_stream *command) {
    shop s;
    problem p = {0};
    shop_solver solver = {0};
    bool has_shop = receive_shop(&s, &p, command);
    driver *self = has_shop ? shop_solver_prepare(&solver, settings, &s, watch) : &solver.base;
    self->cluster = *cluster;
    worker_serve(self, has_shop && set_up_like_master(&solver, command));
    *cluster = self->cluster;
    if (has_shop) {
        driver_free(self);
    }
    shop_free(&s);
    problem_free(&p);
}
