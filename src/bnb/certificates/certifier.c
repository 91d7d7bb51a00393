#include "bnb/certificates/certifier.h"

#include "bnb/certificates/layers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { SHARDS = 512, TICKS_PER_JOB = 128, STATES_WORTH_THREADS = 256, GROUPS_BETWEEN_POLLS = 16 };

/* The states of the sets with one hash: small enough to sort between two looks at the clock. */
typedef struct {
    spinlock lock;
    state_list states;
    state_list children;
} shard;

typedef struct {
    const solver *how;
    int threads;
    checker c;
    FILE *out;
    _Atomic int64_t bytes_left;
    atomic_bool gave_up;
    atomic_int next_shard;
    shard shards[SHARDS];
} sweep;

static bool is_over(sweep *self) {
    if (monitor_out_of_time(self->how->best->watch)) {
        self->gave_up = true;
    }
    return self->gave_up;
}

/* A child without open jobs is a schedule below the bound. */
static bool collect(void *context, const state *child) {
    sweep *self = context;
    shard *home = &self->shards[(hash_jobs(child->open) >> 24U) % SHARDS];
    spinlock_acquire(&home->lock);
    bool added = child->open != 0 && state_list_add(&home->children, child, &self->bytes_left);
    spinlock_release(&home->lock);
    return added;
}

static void expand_shards(void *context, int thread) {
    (void)thread;
    sweep *self = context;
    for (int index = self->next_shard++; index < SHARDS; index = self->next_shard++) {
        state_list *states = &self->shards[index].states;
        for (size_t first = 0, count = 0, groups = 0; first < states->count; first += count) {
            count = state_list_group(states, first);
            if ((groups++ % GROUPS_BETWEEN_POLLS == 0 && is_over(self)) ||
                !(self->c.backward ? expand_backward : expand_forward)(
                    &self->c, &states->items[first], count, collect, self)) {
                self->gave_up = true;
                return;
            }
        }
        state_list_free(states, &self->bytes_left);
    }
}

static void claim_idle_time(const sweep *self, int thread, state_list *states) {
    const walker *scratch = self->how->passes.directions[BACKWARD].walkers[thread];
    opening known = NO_OPENING;
    for (size_t first = 0, count = 0; first < states->count; first += count) {
        state *group = &states->items[first];
        count = state_list_group(states, first);
        suffix node = {.open = {{(uint64_t)group->open, (uint64_t)(group->open >> 64U)}},
                       .latest = group[count - 1].to};
        for (int job = 0; job < self->c.problem->jobs; job++) {
            node.open_span += job_set_has(node.open, job) ? job_span(self->c.problem, job) : 0;
        }
        /* Up to the end of a flat first piece, a later handover rules nothing out. */
        int64_t earliest = node.earliest = group->slope == 0 ? group->to : group->from;
        opening_sharpen(&self->how->tables.openings, scratch->prefixes, &node, &known);
        group->idle = node.earliest > earliest ? node.earliest - node.open_span : 0;
    }
}

static void reduce_shards(void *context, int thread) {
    sweep *self = context;
    for (int index = self->next_shard++; index < SHARDS; index = self->next_shard++) {
        shard *each = &self->shards[index];
        if (each->children.count == 0) {
            continue;
        }
        if (is_over(self) ||
            !state_list_reduce(&self->c, &each->children, &each->states, &self->bytes_left)) {
            self->gave_up = true;
            return;
        }
        state_list_free(&each->children, &self->bytes_left);
        if (self->c.backward) {
            claim_idle_time(self, thread, &each->states);
        }
    }
}

static void write_state(const sweep *self, const state *listed) {
    for (int first = 0; first < self->c.problem->jobs; first += CHECK_SET_WORD_BITS) {
        fprintf(self->out, "%" PRIu32 " ", (uint32_t)(listed->open >> first));
    }
    fprintf(self->out, "%" PRId64 " %" PRId64, listed->cost, listed->from);
    if (self->c.backward) {
        fprintf(self->out, " %" PRId64 " %" PRId64 " %" PRId64, listed->to, listed->slope,
                listed->idle);
    }
    fputc('\n', self->out);
}

static size_t write_layer(sweep *self) {
    size_t count = 0;
    for (int index = 0; index < SHARDS; index++) {
        count += self->shards[index].states.count;
    }
    fprintf(self->out, "layer %zu\n", count);
    for (int index = 0; index < SHARDS; index++) {
        const state_list *states = &self->shards[index].states;
        if (states->count > 0 && is_over(self)) {
            break;
        }
        for (size_t i = 0; i < states->count; i++) {
            write_state(self, &states->items[i]);
        }
    }
    return count;
}

static void write_layers(sweep *self) {
    const solver *how = self->how;
    const tree_search *both = how->passes.directions;
    int64_t advantage = both[BACKWARD].proven - both[FORWARD].proven;
    self->c.backward = advantage != 0 ? advantage > 0 : how->passes.leader->direction == BACKWARD;
    fprintf(self->out, "direction %d\n", self->c.backward);
    state root = checker_root(&self->c);
    self->gave_up = !state_list_add(&self->shards->states, &root, &self->bytes_left);
    for (size_t count = 1; count > 0 && !self->gave_up; count = write_layer(self)) {
        int threads = count >= STATES_WORTH_THREADS ? self->threads : 1;
        self->next_shard = 0;
        team_run(&how->team, threads, expand_shards, self);
        self->next_shard = 0;
        team_run(&how->team, threads, reduce_shards, self);
    }
}

/* A stop may have left the lanes on different grids, so it takes those on the first one's. */
static int count_price_sets(const pricing *prices) {
    const price_table *tables = prices->tables;
    int sets = 0;
    while (sets < prices->lanes_allocated && tables[sets].grid.cells > 0 &&
           tables[sets].grid.cells == tables->grid.cells &&
           tables[sets].grid.shift == tables->grid.shift) {
        sets++;
    }
    return sets;
}

static bool take_prices(sweep *self, int sets) {
    checker *c = &self->c;
    const problem *p = c->problem;
    const price_table *tables = self->how->prices.tables;
    if (sets > 0) {
        c->cells = tables->grid.cells;
        c->precision = tables->precision;
        c->tick_shift = c->cell_shift = tables->grid.shift;
        int most_ticks = price_cells_for(
            p, TICKS_PER_JOB, self->how->searches ? CHECK_MOST_TICKS / 2 : CHECK_MOST_CELLS);
        while (c->tick_shift > 0 && c->cells << (c->cell_shift - c->tick_shift + 1) <= most_ticks) {
            c->tick_shift--;
        }
    }
    if (sets > 0 && self->how->searches) {
        const walker *back = self->how->passes.directions[BACKWARD].walkers[0];
        c->first_use = back->suffixes->first_use;
        c->first_use_jobs = back->suffixes->first_use_needs;
    }
    if (!checker_allocate(c)) {
        return false;
    }
    for (int set = 0; set < sets; set++) {
        for (int at = 0; at < (p->machines + 1) * (c->cells + 1); at++) {
            c->rates[at][set] = tables[set].machines[at].rate;
        }
    }
    bool valid = checker_accept_prices(c) == NULL;
    for (int job = 0; job < p->jobs && valid && !is_over(self); job++) {
        checker_price_job(c, job);
    }
    return valid && !self->gave_up;
}

static void write_prices(FILE *out, const checker *c, int sets) {
    fprintf(out, "bound %" PRId64 "\nprices %d %d %d %d %d %" PRId64 " %d\n", c->bound, sets,
            c->cells, c->cell_shift, c->tick_shift, c->precision, c->first_use, c->first_use_jobs);
    for (int set = 0; set < sets; set++) {
        for (int k = 0; k <= c->problem->machines; k++) {
            for (int cell = 0; cell < c->cells; cell++) {
                fprintf(out, "%" PRId64 "%c", c->rates[k * (c->cells + 1) + cell][set],
                        cell + 1 < c->cells ? ' ' : '\n');
            }
        }
    }
}

static certify_status finish(FILE *out, int64_t bound, bool gave_up, certified_bound *done) {
    if (out == NULL) {
        return CERTIFY_CANNOT_WRITE;
    }
    bool written = fputs("end\n", out) >= 0 && fflush(out) == 0 && !ferror(out);
    FILE *spare = out;
    if (written && !gave_up && (done->proof == NULL || bound > done->bound)) {
        spare = done->proof;
        *done = (certified_bound){out, bound};
    }
    if (spare != NULL) {
        fclose(spare);
    }
    if (!written) {
        return CERTIFY_CANNOT_WRITE;
    }
    return gave_up ? CERTIFY_GAVE_UP : CERTIFIED;
}

certify_status certify_nothing(certified_bound *done) {
    FILE *out = tmpfile();
    if (out != NULL) {
        write_prices(out, &(checker){0}, 0);
    }
    return finish(out, 0, false, done);
}

certify_status certify(const solver *how, int threads, certified_bound *done) {
    const problem *p = how->best->problem;
    sweep *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return CERTIFY_GAVE_UP;
    }
    self->how = how;
    self->threads = threads;
    self->bytes_left = (int64_t)how->certifier_bytes;
    self->c = (checker){.problem = p, .horizon = problem_horizon(p)};
    self->out = tmpfile();
    int sets = count_price_sets(&how->prices);
    self->gave_up = self->out == NULL || !take_prices(self, sets);
    if (!self->gave_up) {
        int64_t root_bound = checker_root_bound(&self->c);
        self->c.bound =
            how->searches ? max64(how->best->watch->lower_bound, root_bound) : root_bound;
        write_prices(self->out, &self->c, sets);
        if (how->searches && root_bound < self->c.bound) {
            write_layers(self);
        }
    }
    certify_status status = finish(self->out, self->c.bound, self->gave_up, done);
    for (int index = 0; index < SHARDS; index++) {
        state_list_free(&self->shards[index].states, &self->bytes_left);
        state_list_free(&self->shards[index].children, &self->bytes_left);
    }
    checker_free(&self->c);
    free(self);
    return status;
}
