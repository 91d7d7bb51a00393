#include "bnb/certificates/certifier.h"

#include "bnb/certificates/listing.h"
#include "certificate/checker.h"

#include <inttypes.h>

typedef struct {
    listing list;
    arena memory;
    int64_t bound;
    const price_table *tables;
    int sets; /* 0 if the checker would not take the prices */
    int tails;
    search_terms terms;
} certifier;

static bool checker_takes_prices(const certifier *self) {
    const price_table *tables = self->tables;
    const problem *p = tables->problem;
    checker c = {.problem = p,
                 .horizon = problem_horizon(p),
                 .precision = tables->precision,
                 .cell_shift = tables->grid.shift,
                 .cells = tables->grid.cells};
    bool takes = checker_allocate(&c);
    for (int i = 0; takes && i < self->sets * (p->machines + 1) * (c.cells + 1); i++) {
        c.rates[i / self->sets][i % self->sets] =
            tables[i % self->sets].machines[i / self->sets].rate;
    }
    takes = takes && checker_accept_prices(&c) == NULL;
    checker_free(&c);
    return takes;
}

static bool checker_takes_tails(const tail_search *tails) {
    wide_int most = 0;
    for (const tail *each = tails->found; each < tails->found + tails->count; each++) {
        wide_int total = tail_floor(&tails->prices, *each);
        for (int job = 0; job < tails->lanes.problem->jobs; job++) {
            total += tail_prize(&tails->prices, each->after, job);
        }
        most = total > most ? total : most;
    }
    return most <= CHECK_MOST_PRIZES;
}

static void write_prices(const certifier *self) {
    FILE *out = self->list.layers.out;
    price_table shape = self->sets > 0 ? *self->tables : (price_table){0};
    fprintf(out, "bound %" PRId64 "\nprices %d %d %d %d %d %" PRId64 " %d\n", self->bound,
            self->sets, shape.grid.cells, shape.grid.shift, self->tails, shape.precision,
            self->terms.first_use, self->terms.first_use_needs);
    for (int set = 0; set < self->sets; set++) {
        for (int k = 0; k <= shape.problem->machines; k++) {
            for (int cell = 0; cell < shape.grid.cells; cell++) {
                fprintf(out, "%" PRId64 "%c", price_row(&self->tables[set], k)[cell].rate,
                        cell + 1 < shape.grid.cells ? ' ' : '\n');
            }
        }
    }
}

/* Without prices the checker charges the open jobs nothing, not even their own cost. */
static const price_lanes *lanes_of_zeros(certifier *self, const problem *p) {
    price_table table;
    price_lanes *lanes = ARENA_ARRAY(&self->memory, price_lanes, 1);
    if (!price_table_init(&table, p, 1, &self->memory) ||
        !price_lanes_init(lanes, p, 1, &self->memory)) {
        return NULL;
    }
    table.grid = time_grid_for(problem_horizon(p), 1);
    price_lanes_set_machines(lanes, &table, 1, self->bound);
    for (int job = 0; job < p->jobs; job++) {
        price_lanes_set_job(lanes, job, (const int64_t *[]){table.by_start}, 1);
    }
    return lanes;
}

/* The floor comes first, but may turn out a little lower than it did in the search. */
static bool write_tail(certifier *self, tail_search *tails, tail *proven) {
    FILE *out = self->list.layers.out;
    fprintf(out, "tail %" PRId64 " ", proven->after);
    off_t floor_at = ftello(out);
    fprintf(out, "%019d\n", 0);
    for (int job = 0; job < tails->lanes.problem->jobs; job++) {
        fprintf(out, "%" PRId64 "%c", tail_prize(&tails->prices, proven->after, job),
                job + 1 < tails->lanes.problem->jobs ? ' ' : '\n');
    }
    tail_lay_out_search(&tails->prices, proven->after, &tails->lanes);
    search_terms terms = {
        .prices = &tails->lanes, .tail_after = proven->after, .tail_cutoff = self->bound};
    proven->bound =
        list_layers(&self->list, BACKWARD, terms, true, min64(proven->bound, self->bound));
    return proven->bound > 0 && fseeko(out, floor_at, SEEK_SET) == 0 &&
           fprintf(out, "%019" PRId64, (int64_t)tail_floor(&tails->prices, *proven)) > 0 &&
           fseeko(out, 0, SEEK_END) == 0;
}

static bool write_layers_with_tails(certifier *self, tail_search *tails) {
    tail proven[MOST_TAILS];
    bool written = true;
    for (int i = 0; i < self->tails && written; i++) {
        proven[i] = tails->found[i];
        written = write_tail(self, tails, &proven[i]);
    }
    if (written) {
        tail_lay_out_bounds(&tails->prices, proven, self->tails, &tails->lanes);
        written = list_layers(&self->list, FORWARD, (search_terms){.prices = &tails->lanes}, false,
                              self->bound) > 0;
    }
    tails_lay_out(tails);
    return written;
}

static bool write_layers(certifier *self, int direction) {
    solver *owner = self->list.owner;
    const sweep *like = &owner->beam.layers;
    fprintf(self->list.layers.out, "direction %d\n", direction);
    self->terms.prices =
        self->sets > 0 ? &owner->prices.lanes : lanes_of_zeros(self, owner->best->problem);
    if (!sweep_init(&self->list.layers.search, like->height, like->steps_per_node, like->team,
                    &self->memory)) {
        return false;
    }
    return self->tails > 0
               ? write_layers_with_tails(self, &owner->tails)
               : list_layers(&self->list, direction, self->terms, false, self->bound) > 0;
}

static bool write_proof(certifier *self, bool may_use_tails) {
    solver *owner = self->list.owner;
    const pass_plan *passes = &owner->passes;
    self->tables = owner->prices.tables;
    self->sets = owner->prices.lanes_in_use;
    self->sets = self->sets > 0 && checker_takes_prices(self) ? self->sets : 0;
    for (int set = 0; set < self->sets; set++) {
        self->bound = max64(self->bound, self->tables[set].bound);
    }
    if (owner->searches && self->sets > 0) {
        const walker *back = passes->directions[BACKWARD].walkers[0];
        self->terms = (search_terms){.first_use = back->suffixes->first_use,
                                     .first_use_needs = back->suffixes->first_use_needs};
    }
    if (!owner->searches || owner->best->watch->lower_bound <= self->bound) {
        write_prices(self);
        return true;
    }
    self->bound = owner->best->watch->lower_bound;
    int64_t advantage = passes->directions[BACKWARD].proven - passes->directions[FORWARD].proven;
    int direction = passes->leader->direction;
    if (advantage != 0) {
        direction = advantage > 0 ? BACKWARD : FORWARD;
    }
    if (may_use_tails && direction == FORWARD && self->sets > 0 && owner->tails.count > 0 &&
        checker_takes_tails(&owner->tails)) {
        self->tails = owner->tails.count;
        self->sets = 1;
    }
    write_prices(self);
    return write_layers(self, direction);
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
        write_prices(&(certifier){.list = {.layers = {.out = out}}});
    }
    return finish(out, 0, false, done);
}

certify_status certify(solver *owner, int threads, certified_bound *done) {
    for (bool may_use_tails = true;; may_use_tails = false) {
        certifier self = {.list = {owner, {.threads = threads, .out = tmpfile()}},
                          .memory = arena_with_budget(owner->certifier_bytes)};
        bool written = self.list.layers.out != NULL && write_proof(&self, may_use_tails);
        arena_free(&self.memory);
        certify_status status = finish(self.list.layers.out, self.bound, !written, done);
        if (status != CERTIFY_GAVE_UP || self.tails == 0 ||
            monitor_out_of_time(owner->best->watch)) {
            return status;
        }
    }
}
