#include "bnb/assembly/proof.h"

#include "base/digest.h"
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
static search_terms terms_for(const solver *owner, int sets) {
    if (!solver_has_backward_tree(owner) || sets == 0) {
        return (search_terms){0};
    }
    const walker *back = owner->passes.directions[BACKWARD].walkers[0];
    return (search_terms){.first_use = back->suffixes->first_use,
                          .first_use_needs = back->suffixes->first_use_needs};
}

static void write_prices(FILE *out, const solver *owner, const price_table *tables, int sets,
                         int tails) {
    price_table shape = sets > 0 ? *tables : (price_table){0};
    search_terms terms = terms_for(owner, sets);
    fprintf(out, "prices %d %d %d %d %d %" PRId64 " %d\n", sets, shape.grid.cells, shape.grid.shift,
            tails, shape.precision, terms.first_use, terms.first_use_needs);
    for (int set = 0; set < sets; set++) {
        for (int k = 0; k <= shape.problem->machines; k++) {
            for (int cell = 0; cell < shape.grid.cells; cell++) {
                fprintf(out, "%" PRId64 "%c", price_row(&tables[set], k)[cell].rate,
                        cell + 1 < shape.grid.cells ? ' ' : '\n');
            }
        }
    }
}

static void prove_by_prices(assembly_proof *self, const price_table *table) {
    int64_t bound = table != NULL ? table->bound : 0;
    FILE *out = certifier_open_proof(&self->writer, bound);
    if (out != NULL) {
        write_prices(out, self->owner, table, table != NULL, 0);
        certifier_close_proof(&self->writer, bound);
    }
}

void assembly_proof_by_prices(assembly_proof *self) {
    const pricing *prices = &self->owner->prices;
    const price_table *best = prices->tables;
    for (int set = 1; set < prices->lanes_in_use; set++) {
        best = prices->tables[set].bound > best->bound ? &prices->tables[set] : best;
    }
    if (best->bound > self->writer.files.bound && checker_takes_prices(best, 1)) {
        prove_by_prices(self, best);
    }
}

/* The floor comes first, but may turn out a little lower than it did in the search. */
static void write_part_head(assembly_proof *self) {
    if (self->part == self->tails) {
        return;
    }
    FILE *out = self->writer.files.draft;
    const tail_search *tails = &self->owner->tails;
    int64_t after = tails->found[self->part].after;
    int jobs = self->owner->best->problem->jobs;
    fprintf(out, "tail %" PRId64 " ", after);
    self->minimum_at = ftello(out);
    fprintf(out, "%019d\n", 0);
    for (int job = 0; job < jobs; job++) {
        fprintf(out, "%" PRId64 "%c", tail_prize(&tails->prices, after, job),
                job + 1 < jobs ? ' ' : '\n');
    }
}

static int likely_direction(const pass_plan *passes) {
    int64_t advantage = passes->directions[BACKWARD].proven - passes->directions[FORWARD].proven;
    if (advantage == 0) {
        return passes->leader->direction;
    }
    return advantage > 0 ? BACKWARD : FORWARD;
}

static bool begin(void *context, int way) {
    assembly_proof *self = context;
    const solver *owner = self->owner;
    const pricing *prices = &owner->prices;
    if (way == OTHER_DIRECTION && !solver_has_backward_tree(owner)) {
        return false;
    }
    self->sets =
        prices->lanes_in_use > 0 && checker_takes_prices(prices->tables, prices->lanes_in_use)
            ? prices->lanes_in_use
            : 0;
    self->direction = likely_direction(&owner->passes) ^ (way == OTHER_DIRECTION);
    bool has_tails = self->direction == FORWARD && self->sets > 0 && owner->tails.count > 0 &&
                     checker_takes_tails(&owner->tails);
    self->tails = has_tails && way != WITHOUT_TAILS ? owner->tails.count : 0;
    self->sets = self->tails > 0 ? 1 : self->sets;
    self->part = 0;
    write_prices(self->writer.files.draft, owner, prices->tables, self->sets, self->tails);
    fprintf(self->writer.files.draft, "direction %d\n", self->direction);
    write_part_head(self);
    return has_tails || way != WITHOUT_TAILS;
}

/* Without prices the checker charges the open jobs nothing, not even their own cost. */
static const price_lanes *lanes_of_zeros(assembly_proof *self) {
    const problem *p = self->owner->best->problem;
    self->zero_table.grid = time_grid_for(problem_horizon(p), 1);
    price_lanes_set_machines(&self->zeros, &self->zero_table, 1, self->writer.target);
    for (int job = 0; job < p->jobs; job++) {
        price_lanes_set_job(&self->zeros, job, (const int64_t *[]){self->zero_table.by_start}, 1);
    }
    return &self->zeros;
}

static void write_states(void *context, const uint64_t *open, const piece *states, size_t count,
                         int64_t idle) {
    layer_writer *layers = context;
    layer_write_states(
        layers, open, states, count,
        layers->search.task.shape == &backward_sweep ? SUFFIX_NUMBERS : PREFIX_NUMBERS, idle);
}

static sweep_task prepare_part(void *context) {
    assembly_proof *self = context;
    solver *owner = self->owner;
    tail_search *tails = &owner->tails;
    bool is_tail = self->part < self->tails;
    sweep_task task = owner->passes.directions[is_tail ? BACKWARD : self->direction].sweep_task;
    task.terms = &self->terms;
    task.cutoff = self->writer.target;
    if (is_tail) {
        tail found = tails->found[self->part];
        tail_lay_out_search(&tails->prices, found.after, &tails->lanes);
        self->terms = (search_terms){.prices = &tails->lanes,
                                     .tail_watch = &self->writer.layers.watch,
                                     .tail_after = found.after,
                                     .tail_cutoff = task.cutoff};
        task.cutoff = min64(task.cutoff, found.bound);
    } else if (self->tails > 0) {
        tail_lay_out_bounds(&tails->prices, self->proven, self->tails, &tails->lanes);
        self->terms = (search_terms){.prices = &tails->lanes};
    } else {
        self->terms = terms_for(owner, self->sets);
        self->terms.prices = self->sets > 0 ? &owner->prices.lanes : lanes_of_zeros(self);
    }
    self->terms.listener = write_states;
    self->terms.context = &self->writer.layers;
    return task;
}

static bool begin_next_part(void *context, int64_t proven) {
    assembly_proof *self = context;
    if (self->part == self->tails) {
        return false;
    }
    const tail_search *tails = &self->owner->tails;
    tail *done = &self->proven[self->part];
    *done = (tail){tails->found[self->part++].after, proven};
    FILE *out = self->writer.files.draft;
    fseeko(out, self->minimum_at, SEEK_SET);
    fprintf(out, "%019" PRId64, (int64_t)tail_minimum(&tails->prices, *done));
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

/* The draft has the prices in it, and a stop in their tuning may have left older ones saved. */
static bool transfer(void *context, word_stream *stream) {
    assembly_proof *self = context;
    uint64_t own_prices = digest_of_prices(&self->owner->prices);
    uint64_t prices = own_prices;
    stream_bytes(stream, &prices, sizeof prices);
    if (prices != own_prices) {
        return false;
    }
    stream_int(stream, &self->direction, FORWARD, BACKWARD);
    stream_int(stream, &self->sets, 0, self->owner->prices.lanes_in_use);
    stream_int(stream, &self->tails, 0, self->owner->tails.count);
    stream_int(stream, &self->part, 0, self->tails);
    stream_number(stream, &self->minimum_at);
    stream_bytes(stream, self->proven, (size_t)self->part * sizeof(tail));
    return true;
}

static void end(void *context) {
    assembly_proof *self = context;
    if (self->tails > 0) {
        tails_lay_out(&self->owner->tails);
    }
    self->tails = 0;
}

bool assembly_proof_init(assembly_proof *self, solver *owner) {
    static const proof_recipe recipe = {WAY_COUNT, begin, prepare_part, begin_next_part,
                                        transfer,  end,   NULL};
    const problem *p = owner->best->problem;
    const sweep *like = &owner->beam.layers;
    *self = (assembly_proof){.writer = {.recipe = &recipe,
                                        .context = self,
                                        .watch = owner->best->watch,
                                        .hooks = &owner->passes.hooks},
                             .owner = owner,
                             .memory = arena_with_budget(owner->certifier_bytes)};
    if (solver_has_deadline_tree(owner)) {
        deadline_proof_init(&self->deadlines, &self->writer, owner->best, &self->memory);
    } else {
        prove_by_prices(self, NULL);
    }
    self->writer.files.plan = owner->settings->checkpoints;
    if (owner->searches && !solver_has_deadline_tree(owner) &&
        sweep_init(&self->writer.layers.search, like->height, like->steps_per_node, like->team,
                   &self->memory)) {
        price_table_init(&self->zero_table, p, 1, &self->memory);
        price_lanes_init(&self->zeros, p, 1, &self->memory);
    }
    owner->budget.over_budget |= self->memory.over_budget;
    return !self->memory.failed;
}

int64_t assembly_proof_close(assembly_proof *self, bnb_report *report) {
    int64_t bound = certifier_close(&self->writer, report);
    arena_free(&self->memory);
    return bound;
}
