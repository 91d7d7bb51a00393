#include "model/shop/timing.h"

#include "model/plant/listing.h"
#include "tuning/shop.h"

/* An inner operation costs its rate from its end to its parent's start. A last one costs
 * (earliness + tardiness) * max(end, due) - earliness * end - tardiness * due. */
static int set_weights(timing *self, int64_t *weights) {
    const shop *s = self->shop;
    int nodes = s->count;
    for (int op = 0; op < s->count; op++) {
        const operation *each = &s->operations[op];
        weights[op] -= each->earliness;
        self->fixed_cost -= (wide_int)each->earliness * lead_time(each);
        self->partner[op] = NO_NODE;
        if (is_final(s, op)) {
            self->partner[op] = nodes;
            self->partner[nodes] = op;
            weights[nodes++] = each->earliness + each->tardiness;
            self->fixed_cost -= (wide_int)each->tardiness * each->due;
        } else {
            weights[each->parent] += each->earliness;
        }
    }
    return nodes;
}

static neighbours *edit_links(timing *self, int op) {
    if (!self->relinked.holds[op]) {
        self->saved_links[op] = self->links[op];
        node_set_add(&self->relinked, op);
    }
    return &self->links[op];
}

static void join(timing *self, int first, int second) {
    if (first != NO_OPERATION) {
        edit_links(self, first)->next = second;
    }
    if (second != NO_OPERATION) {
        edit_links(self, second)->previous = first;
    }
}

void timing_reorder(timing *self, const int *order) {
    int last[SHOP_MAX_OPERATIONS];
    for (int machine = 0; machine < self->shop->machines; machine++) {
        last[machine] = NO_OPERATION;
    }
    for (int i = 0; i < self->shop->count; i++) {
        int machine = self->shop->operations[order[i]].machine;
        join(self, last[machine], order[i]);
        join(self, order[i], NO_OPERATION);
        last[machine] = order[i];
    }
}

static void put_on_station(timing *self, int op, int station) {
    edit_links(self, op)->station = station;
}

void timing_follow_plan(timing *self, const plant_plan *plan) {
    const plant *site = shop_plant(self->shop);
    int last[PLANT_MAX_STATIONS];
    for (int s = 0; s < site->station_count - 1; s++) {
        last[s] = NO_OPERATION;
    }
    for (const int *op = plan->order; op < plan->order + site->operation_count; op++) {
        int k = site->operations[*op].machine;
        if (k != NO_MACHINE) {
            int station = site->machines[k].first_station + plan->times[*op].station;
            put_on_station(self, *op, station);
            join(self, last[station], *op);
            join(self, *op, NO_OPERATION);
            last[station] = *op;
        }
    }
}

void timing_move_to_station(timing *self, int op, int station) {
    const plant *site = shop_plant(self->shop);
    const plant_machine *machine = &site->machines[site->stations[station].machine];
    join(self, self->links[op].previous, self->links[op].next);
    int first = NO_OPERATION;
    for (int i = 0; i < machine->operation_count; i++) {
        int other = machine->operations[i];
        bool leads =
            self->links[other].station == station && self->links[other].previous == NO_OPERATION;
        first = leads && other != op ? other : first;
    }
    put_on_station(self, op, station);
    join(self, NO_OPERATION, op);
    join(self, op, first);
}

bool timing_init(timing *self, shop_run *run, const int *order) {
    const shop *s = run->shop;
    arena *memory = &run->memory;
    *self = (timing){.run = run, .shop = s};
    self->first_child = ARENA_ARRAY(memory, int, s->count);
    self->next_sibling = ARENA_ARRAY(memory, int, s->count);
    self->partner = ARENA_ARRAY(memory, int, 2 * s->count);
    self->links = ARENA_ARRAY(memory, neighbours, s->count);
    self->saved_links = ARENA_ARRAY(memory, neighbours, s->count);
    int64_t *weights = ARENA_ARRAY(memory, int64_t, 2 * s->count);
    if (!node_set_init(&self->relinked, s->count, memory)) {
        return false;
    }
    shop_link_children(s, self->first_child, self->next_sibling);
    for (int op = 0; op < s->count; op++) {
        self->links[op] = (neighbours){NO_OPERATION, NO_OPERATION, NO_STATION_YET};
    }
    if (order != NULL) {
        timing_reorder(self, order);
    }
    node_set_clear(&self->relinked);
    if (!network_init(&self->net, weights, set_weights(self, weights), shop_horizon(s), memory)) {
        return false;
    }
    network_commit(&self->net);
    return true;
}

void timing_move(timing *self, int op, int anchor, bool after) {
    join(self, self->links[op].previous, self->links[op].next);
    int previous = after ? anchor : self->links[anchor].previous;
    int next = after ? self->links[anchor].next : anchor;
    join(self, previous, op);
    join(self, op, next);
}

static inline void check_delivery(const timing *self, violation *worst, int op, int wanted_at) {
    network_check(&self->net, worst,
                  (constraint){op, wanted_at, lead_time(&self->shop->operations[op])});
}

static int64_t setup_from(const plant *site, int family, int second) {
    const plant_operation *op = &site->operations[second];
    return setup_after(&site->machines[op->machine], family, op);
}

static inline void check_sequence(const timing *self, violation *worst, int first, int second) {
    const shop *s = self->shop;
    if (first != NO_OPERATION && second != NO_OPERATION) {
        const plant *site = shop_plant(s);
        int64_t setup = site != NULL ? setup_from(site, site->operations[first].family, second) : 0;
        network_check(&self->net, worst,
                      (constraint){first, second, s->operations[first].duration + setup});
    }
}

static void check_plant(const timing *self, violation *worst, int node) {
    const problem *p = self->shop->problem;
    const plant *site = p->plant;
    const plant_operation *op = &site->operations[node];
    const plant_job *job = &site->jobs[op->job];
    neighbours own = self->links[node];
    int64_t earliest = op->release;
    if (own.station != NO_STATION_YET && own.previous == NO_OPERATION) {
        const plant_station *station = &site->stations[own.station];
        earliest =
            max64(earliest, station->busy_until + setup_from(site, station->start_family, node));
    }
    network_check(&self->net, worst, (constraint){self->net.root, node, earliest});
    for (int i = 0; op->is_assembly && i < job->need_counts[FROM_FRONT]; i++) {
        check_delivery(self, worst, site->jobs[job->needs[FROM_FRONT][i]].end - 1, node);
    }
    for (int i = 0; op->parent == NO_PARENT && i < follower_count(site, node); i++) {
        check_delivery(self, worst, node, follower_of(site, node, i));
    }
    if (op->parent == NO_PARENT) {
        network_check(
            &self->net, worst,
            (constraint){node, self->net.root, op->duration + op->wait - p->deadline[op->job]});
    }
}

static violation worst_at(const timing *self, int node, const more_constraints *more) {
    const shop *s = self->shop;
    int root = self->net.root;
    violation worst = {{0, 0, 0}, 0};
    if (node >= s->count) {
        network_check(&self->net, &worst,
                      (constraint){root, node, s->operations[self->partner[node]].due});
        network_check(&self->net, &worst, (constraint){node, root, -self->net.horizon});
        check_delivery(self, &worst, self->partner[node], node);
        return worst;
    }
    network_check(&self->net, &worst, (constraint){root, node, 0});
    check_delivery(self, &worst, node,
                   is_final(s, node) ? self->partner[node] : s->operations[node].parent);
    check_sequence(self, &worst, self->links[node].previous, node);
    check_sequence(self, &worst, node, self->links[node].next);
    for (int child = self->first_child[node]; child != NO_OPERATION;
         child = self->next_sibling[child]) {
        check_delivery(self, &worst, child, node);
    }
    if (s->problem != NULL) {
        check_plant(self, &worst, node);
    }
    if (more != NULL) {
        more->check(self, node, &worst, more->context);
    }
    return worst;
}

/* Only a constraint at a node that has moved can be violated. A node with none leaves that set. */
static violation find_violation(timing *self, const more_constraints *more) {
    node_set *moved = &self->net.moved;
    violation worst = {{0, 0, 0}, 0};
    int found = 0;
    for (int i = moved->count - 1; i >= 0 && found < SHOP_PIVOT_CANDIDATES; i--) {
        violation here = worst_at(self, moved->members[i], more);
        self->net.work += 2;
        if (here.amount == 0) {
            moved->holds[moved->members[i]] = false;
            moved->members[i] = moved->members[--moved->count];
        }
        found += here.amount > 0;
        worst = here.amount > worst.amount ? here : worst;
    }
    return worst;
}

/* Whether `later` comes soon after `op` with work in between. The constraint between them then
 * still holds but cannot stay tight, so it leaves the tree by itself. With a plant's changeovers it
 * may not hold. */
static bool is_implied(const timing *self, int op, int later) {
    int64_t between = 0;
    int reach = self->shop->problem == NULL ? SHOP_IMPLIED_REACH : 0;
    for (int step = 0; step < reach && (op = self->links[op].next) != NO_OPERATION; step++) {
        if (op == later) {
            return between > 0;
        }
        between += self->shop->operations[op].duration;
    }
    return false;
}

static bool solve(timing *self, int64_t limit, const more_constraints *more, bool may_stop) {
    network *net = &self->net;
    for (int i = 0; i < self->relinked.count; i++) {
        int op = self->relinked.members[i];
        int old_next = self->saved_links[op].next;
        if (old_next != self->links[op].next && old_next != NO_OPERATION &&
            !is_implied(self, op, old_next)) {
            network_release(net, op, old_next);
        }
        neighbours old = self->saved_links[op];
        if (old.station != NO_STATION_YET && old.previous == NO_OPERATION &&
            (self->links[op].previous != NO_OPERATION || self->links[op].station != old.station)) {
            network_release(net, net->root, op);
        }
        node_set_add(&net->moved, op);
    }
    while (net->value + self->fixed_cost < limit && !(may_stop && run_stopped(self->run))) {
        int64_t work = net->work;
        violation worst = find_violation(self, more);
        if (worst.amount == 0 || !network_enforce(net, worst.rule)) {
            return worst.amount == 0;
        }
        self->run->work += net->work - work;
    }
    return false;
}

bool timing_solve(timing *self, int64_t limit) {
    return solve(self, limit, NULL, true);
}

bool timing_solve_with(timing *self, int64_t limit, const more_constraints *more) {
    for (int node = 0; node < self->net.root; node++) {
        node_set_add(&self->net.moved, node);
    }
    return solve(self, limit, more, false);
}

void timing_commit(timing *self) {
    node_set_clear(&self->relinked);
    network_commit(&self->net);
}

void timing_roll_back(timing *self) {
    for (int i = 0; i < self->relinked.count; i++) {
        self->links[self->relinked.members[i]] = self->saved_links[self->relinked.members[i]];
    }
    node_set_clear(&self->relinked);
    network_roll_back(&self->net);
}

void timing_read(const timing *self, int64_t *starts) {
    for (int op = 0; op < self->shop->count; op++) {
        starts[op] = timing_start(self, op);
    }
}

static bool is_on_time(const timing *self) {
    const shop *s = self->shop;
    for (int op = 0; op < s->count; op++) {
        if (is_final(s, op) &&
            timing_start(self, op) + s->operations[op].duration > s->operations[op].due) {
            return false;
        }
    }
    return true;
}

static void offer_as_plan(const timing *self) {
    const plant *site = shop_plant(self->shop);
    plant_plan *plan = &self->run->draft;
    int count = 0;
    for (int first = 0; first < self->shop->count; first++) {
        for (int op = first; op != NO_OPERATION && self->links[first].previous == NO_OPERATION;
             op = self->links[op].next) {
            int k = site->operations[op].machine;
            plan->order[count++] = op;
            plan->times[op].start = timing_start(self, op);
            plan->times[op].station =
                k != NO_MACHINE ? self->links[op].station - site->machines[k].first_station : 0;
        }
    }
    plan_complete(self->shop->problem, plan);
    run_offer_plan(self->run, plan);
}

static void commit_or_roll_back(timing *self, bool is_solved) {
    if (!is_solved) {
        timing_roll_back(self);
        return;
    }
    timing_commit(self);
    int64_t cost = timing_cost(self);
    if (cost < self->run->best_cost && self->shop->problem != NULL) {
        offer_as_plan(self);
    } else if (self->shop->problem == NULL && cost < self->run->watch->value &&
               (cost < self->run->best_cost || is_on_time(self))) {
        int64_t starts[SHOP_MAX_OPERATIONS];
        timing_read(self, starts);
        run_offer(self->run, starts);
    }
}

void timing_settle(timing *self, int64_t limit) {
    commit_or_roll_back(self, timing_solve(self, limit));
}

void timing_offer_order(timing *self, const int *order) {
    timing_reorder(self, order);
    commit_or_roll_back(self, timing_solve_with(self, self->run->watch->value, NULL));
}

void timing_offer_plan(timing *self, const plant_plan *plan) {
    timing_follow_plan(self, plan);
    commit_or_roll_back(self, timing_solve_with(self, self->run->watch->value, NULL));
}

shop_outcome shop_time_order(const shop *s, const int *order, monitor *watch, int64_t *starts) {
    shop_run run;
    timing times;
    if (run_open(&run, s, 0, watch, arena_unlimited()) && timing_init(&times, &run, NULL)) {
        timing_offer_order(&times, order);
    }
    return run_close(&run, starts);
}
