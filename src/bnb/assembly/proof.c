/* What a certificate of two-stage assembly holds: prices, and the layers of sweeps that prune only
 * as the checker will. */
#include "base/digest.h"
#include "bnb/assembly/solver.h"
#include "checker/checker.h"

#include <inttypes.h>

typedef enum { LIKELY_WAY, OTHER_DIRECTION, WITHOUT_TAILS, WAY_COUNT } proof_way;

static bool checker_takes_prices(const price_table *tables, int sets) {
    const problem *p = tables->problem;
    checker c = {.problem = p,
                 .horizon = problem_horizon(p),
                 .precision = tables->precision,
                 .cell_shift = tables->grid.shift,
                 .cells = tables->grid.cells};
    bool takes = checker_allocate(&c);
    for (int i = 0; takes && i < sets * (p->machines + 1) * (c.cells + 1); i++) {
        c.rates[i / sets][i % sets] = tables[i % sets].machines[i / sets].rate;
    }
    takes = takes && checker_accept_prices(&c) == NULL;
    checker_free(&c);
    return takes;
}

static bool checker_takes_tails(const tail_search *tails) {
    wide_int most = 0;
    for (const tail *each = tails->found; each < tails->found + tails->count; each++) {
        wide_int total = tail_minimum(&tails->prices, *each);
        for (int job = 0; job < tails->lanes.problem->jobs; job++) {
            total += tail_prize(&tails->prices, each->after, job);
        }
        most = total > most ? total : most;
    }
    return most <= CHECK_MOST_PRIZES;
}

/* The checker learns of the first use only together with prices. */
static first_use_bound first_use_with(const assembly_solver *self, int sets) {
    return sets > 0 ? self->first_use
                    : (first_use_bound){label_at_start(self->orders.best->problem).free_at, 0};
}

static void write_prices(FILE *out, const assembly_solver *self, const price_table *tables,
                         int sets, int tails) {
    price_table shape = sets > 0 ? *tables : (price_table){0};
    first_use_bound first_use = first_use_with(self, sets);
    fprintf(out, "prices %d %d %d %d %d %" PRId64 " %d\n", sets, shape.grid.cells, shape.grid.shift,
            tails, shape.precision, first_use.time, first_use.needs);
    for (int set = 0; set < sets; set++) {
        for (int k = 0; k <= shape.problem->machines; k++) {
            for (int cell = 0; cell < shape.grid.cells; cell++) {
                fprintf(out, "%" PRId64 "%c", price_row(&tables[set], k)[cell].rate,
                        cell + 1 < shape.grid.cells ? ' ' : '\n');
            }
        }
    }
}

static void prove_by_prices(assembly_solver *self, const price_table *table) {
    certifier *writer = &self->orders.base.certifier;
    int64_t bound = table != NULL ? table->bound : 0;
    FILE *out = certifier_open_proof(writer, bound);
    if (out != NULL) {
        write_prices(out, self, table, table != NULL, 0);
        certifier_close_proof(writer, bound);
    }
}

void assembly_proof_by_prices(assembly_solver *self) {
    driver *base = &self->orders.base;
    const pricing *prices = &self->prices;
    const price_table *best = prices->tables;
    for (int set = 1; set < prices->lanes_in_use; set++) {
        best = prices->tables[set].bound > best->bound ? &prices->tables[set] : best;
    }
    if (base->settings->certifies && !monitor_out_of_time(base->watch) &&
        best->bound > base->certifier.files.bound && checker_takes_prices(best, 1)) {
        prove_by_prices(self, best);
    }
}

/* A tail's minimum stands before its layers, but is known only after them, so zeros hold its
 * place. */
static void write_part_head(assembly_solver *self) {
    assembly_proof *proof = &self->proof;
    if (proof->part == proof->tails) {
        return;
    }
    FILE *out = self->orders.base.certifier.files.draft;
    int64_t after = self->tails.found[proof->part].after;
    int jobs = self->tables.problem->jobs;
    fprintf(out, "tail %" PRId64 " ", after);
    proof->minimum_at = ftello(out);
    fprintf(out, "%019d\n", 0);
    for (int job = 0; job < jobs; job++) {
        fprintf(out, "%" PRId64 "%c", tail_prize(&self->tails.prices, after, job),
                job + 1 < jobs ? ' ' : '\n');
    }
}

static bool begin(void *context, int way) {
    assembly_solver *self = context;
    assembly_proof *proof = &self->proof;
    const pricing *prices = &self->prices;
    proof->sets =
        prices->lanes_in_use > 0 && checker_takes_prices(prices->tables, prices->lanes_in_use)
            ? prices->lanes_in_use
            : 0;
    proof->direction =
        passes_furthest_direction(&self->orders.base.passes) ^ (way == OTHER_DIRECTION);
    bool has_tails = proof->direction == FORWARD && proof->sets > 0 && self->tails.count > 0 &&
                     checker_takes_tails(&self->tails);
    proof->tails = has_tails && way != WITHOUT_TAILS ? self->tails.count : 0;
    proof->sets = proof->tails > 0 ? 1 : proof->sets;
    proof->part = 0;
    FILE *out = self->orders.base.certifier.files.draft;
    write_prices(out, self, prices->tables, proof->sets, proof->tails);
    fprintf(out, "direction %d\n", proof->direction);
    write_part_head(self);
    return has_tails || way != WITHOUT_TAILS;
}

/* Without prices the checker charges the open jobs nothing, not even their own cost. */
static const price_lanes *lanes_of_zeros(assembly_proof *proof, int64_t cutoff) {
    const problem *p = proof->zeros.problem;
    proof->zero_table.grid = time_grid_for(problem_horizon(p), 1);
    price_lanes_set_machines(&proof->zeros, &proof->zero_table, 1, cutoff);
    for (int job = 0; job < p->jobs; job++) {
        price_lanes_set_job(&proof->zeros, job, (const int64_t *[]){proof->zero_table.by_start}, 1);
    }
    return &proof->zeros;
}

static sweep_task prepare_part(void *context) {
    assembly_solver *self = context;
    assembly_proof *proof = &self->proof;
    certifier *writer = &self->orders.base.certifier;
    tail_search *tails = &self->tails;
    int direction = proof->part < proof->tails ? BACKWARD : proof->direction;
    sweep_task task = self->orders.base.passes.directions[direction].sweep_task;
    pruning_policy policy = self->tables.policies[direction];
    task.terms = &proof->policy;
    task.cutoff = writer->target;
    if (proof->part < proof->tails) {
        tail found = tails->found[proof->part];
        tail_lay_out_search(&tails->prices, found.after, &tails->lanes);
        policy = policy_for_tail(policy, &tails->lanes, found.after, task.cutoff);
        task.shape = &tail_sweep;
        task.cutoff = min64(task.cutoff, found.bound);
    } else if (proof->tails > 0) {
        tail_lay_out_bounds(&tails->prices, proof->proven, proof->tails, &tails->lanes);
        policy.prices = &tails->lanes;
    } else {
        policy.prices = proof->sets > 0 ? &self->prices.lanes : lanes_of_zeros(proof, task.cutoff);
    }
    proof->policy = policy_for_proof(policy, &writer->layers, first_use_with(self, proof->sets));
    return task;
}

static bool begin_next_part(void *context, int64_t proven) {
    assembly_solver *self = context;
    assembly_proof *proof = &self->proof;
    if (proof->part == proof->tails) {
        return false;
    }
    tail *done = &proof->proven[proof->part];
    *done = (tail){self->tails.found[proof->part++].after, proven};
    FILE *out = self->orders.base.certifier.files.draft;
    fseeko(out, proof->minimum_at, SEEK_SET);
    fprintf(out, "%019" PRId64, (int64_t)tail_minimum(&self->tails.prices, *done));
    fseeko(out, 0, SEEK_END);
    write_part_head(self);
    return true;
}

static uint64_t digest_of_prices(const pricing *prices) {
    uint64_t digest = DIGEST_START;
    for (int set = 0; set < prices->lanes_in_use; set++) {
        const price_table *table = &prices->tables[set];
        for (int at = 0; at < (table->problem->machines + 1) * (table->grid.cells + 1); at++) {
            digest = digest_number(digest, table->machines[at].paid);
        }
    }
    return digest;
}

/* The draft contains its prices, so it can be resumed only with the same ones. A stop during tuning
 * may have left older prices in the checkpoint. */
static bool transfer(void *context, word_stream *stream) {
    assembly_solver *self = context;
    assembly_proof *proof = &self->proof;
    uint64_t own_prices = digest_of_prices(&self->prices);
    uint64_t prices = own_prices;
    stream_bytes(stream, &prices, sizeof prices);
    if (prices != own_prices) {
        return false;
    }
    stream_int(stream, &proof->direction, FORWARD, BACKWARD);
    stream_int(stream, &proof->sets, 0, self->prices.lanes_in_use);
    stream_int(stream, &proof->tails, 0, self->tails.count);
    stream_int(stream, &proof->part, 0, proof->tails);
    stream_number(stream, &proof->minimum_at);
    stream_bytes(stream, proof->proven, (size_t)proof->part * sizeof(tail));
    return true;
}

static void end(void *context) {
    assembly_solver *self = context;
    if (self->proof.tails > 0) {
        tails_lay_out(&self->tails);
    }
    self->proof.tails = 0;
}

bool assembly_proof_start(assembly_solver *self) {
    static const proof_recipe recipe = {WAY_COUNT, begin, prepare_part, begin_next_part,
                                        transfer,  end,   NULL};
    driver *base = &self->orders.base;
    const problem *p = self->orders.best->problem;
    arena *memory = &self->orders.proof_memory;
    base->certifier.recipe = &recipe;
    prove_by_prices(self, NULL);
    if (base->searches &&
        sweep_init_like(&base->certifier.layers.search, &base->beam.layers, memory)) {
        price_table_init(&self->proof.zero_table, p, 1, memory);
        price_lanes_init(&self->proof.zeros, p, 1, memory);
    }
    base->budget.over_budget |= memory->over_budget;
    return !memory->failed;
}
