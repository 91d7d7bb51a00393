/* Any prices must give a valid bound, so these tests mix tuned prices with wild ones. */
#include "bnb/assembly/backward.h"
#include "bnb/assembly/forward.h"
#include "bounds/assembly/price_tuner.h"
#include "support/sample.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { MOST_CELLS = 60, TABLES = 2 };

static price_tuner tune(sample *drawn, int steps) {
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    price_tuner tuner;
    cr_assert(price_tuner_init(&tuner, &drawn->problem, MOST_CELLS, &drawn->memory));
    tuning task = {drawn->order, 1 + random_below(&drawn->random, MOST_CELLS), steps, 0, NULL, 0};
    cr_assert(price_tuner_run(&tuner, &task, &watch));
    return tuner;
}

static void shake(sample *drawn, price_tuner *tuner) {
    for (int i = 0; i < (drawn->problem.machines + 1) * tuner->grid.cells; i++) {
        tuner->rates[i] = tuner->rates[i] * (float)(0.5 + random_fraction(&drawn->random)) +
                          (float)random_between(&drawn->random, -1, 1);
    }
}

static void make_tables(sample *drawn, price_table tables[TABLES]) {
    price_tuner tuner = tune(drawn, 60);
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY});
    for (int i = 0; i < TABLES; i++) {
        cr_assert(price_table_init(&tables[i], &drawn->problem, MOST_CELLS, &drawn->memory));
        price_table_set(&tables[i], tuner.grid, tuner.rates);
        price_table_report(&tables[i], 0, NULL, &watch);
        shake(drawn, &tuner);
    }
}

static void make_lanes(sample *drawn, price_lanes *prices) {
    price_table tables[TABLES];
    make_tables(drawn, tables);
    cr_assert(price_lanes_init(prices, &drawn->problem, MOST_CELLS, &drawn->memory));
    const problem *p = &drawn->problem;
    price_lanes_set_machines(prices, tables, TABLES,
                             1 + 2 * problem_total_weight(p) * problem_horizon(p));
    for (int job = 0; job < drawn->problem.jobs; job++) {
        const int64_t *rows[TABLES];
        for (int i = 0; i < TABLES; i++) {
            price_table_job(&tables[i], job);
            rows[i] = tables[i].by_start;
        }
        price_lanes_set_job(prices, job, rows, TABLES);
    }
}

static int64_t plain_price(const price_table *table, int job, int64_t start) {
    const problem *p = table->problem;
    int64_t end = start + p->assembly[job];
    int64_t price = (weighted_tardiness(p, job, end) << table->precision) +
                    price_until(table, p->machines, end) -
                    price_until(table, p->machines, start - p->setup[job]);
    for (int k = 0; k < p->machines; k++) {
        price +=
            price_until(table, k, start) - price_until(table, k, start - job_components(p, job)[k]);
    }
    return price;
}

static void compare_with_every_start(sample *drawn) {
    const problem *p = &drawn->problem;
    if (problem_horizon(p) > 5000) {
        return;
    }
    price_table tables[TABLES];
    make_tables(drawn, tables);
    price_table *table = &tables[drawn->seed % TABLES];
    for (int job = 0; job < p->jobs; job++) {
        int64_t least[MOST_CELLS + 1];
        for (int cell = 0; cell <= MOST_CELLS; cell++) {
            least[cell] = INT64_MAX;
        }
        for (int64_t start = job_release(p, job); start < 6 * problem_horizon(p) + 6; start++) {
            int cell = grid_cell(table->grid, start);
            least[cell] = min64(least[cell], plain_price(table, job, start));
        }
        price_table_job(table, job);
        cr_assert_arr_eq(table->by_start, least, (size_t)(table->grid.cells + 1) * sizeof *least,
                         "seed %d", drawn->seed);
    }
}

Test(prices, each_cell_holds_the_least_over_all_its_starts) {
    for_each_sample(1000, 1, 6, compare_with_every_start);
}

static bool lists(const job_list *listed, int job) {
    int count = listed->count;
    while (count > 0 && listed->jobs[count - 1] != job) {
        count--;
    }
    return count > 0;
}

/* A walker whose policies have the lanes, and no rule that chooses between equals. */
static walker *make_walker(sample *drawn) {
    search_tables *tables = ARENA_ARRAY(&drawn->memory, search_tables, 1);
    price_lanes *prices = ARENA_ARRAY(&drawn->memory, price_lanes, 1);
    make_lanes(drawn, prices);
    cr_assert(search_tables_init(tables, &(bnb_settings){.rules = RULE_BIT(RULE_OPENING)},
                                 &(incumbent){.problem = &drawn->problem}, 1, &drawn->memory));
    tables->policies[FORWARD].prices = tables->policies[BACKWARD].prices = prices;
    return backward_tree.new_walker(tables, 0, NULL, &drawn->memory);
}

static int tight;

static void check_prefixes(sample *drawn) {
    const problem *p = &drawn->problem;
    walker *self = make_walker(drawn);
    const pruning_policy *policy = &self->tables->policies[FORWARD];
    for (int depth = 0; depth < p->jobs; depth++) {
        prefix *node = &drawn->prefixes[depth];
        int64_t best = best_arrangement(p, drawn->order, depth + 1, p->jobs).cost;
        prefix_group set = {.labels = &(priced_label){.label = node->label}, .count = 1};
        job_list moves;
        prefixes_start(&set, self, policy, best + 1, node);
        prefixes_price(&set);
        prefixes_list_moves(&set, &moves);
        cr_assert(lists(&moves, drawn->order[depth]), "seed %d", drawn->seed);
        prefix_label label;
        prefix_move next = prefixes_move(&set, drawn->order[depth]);
        int64_t rough = prefix_child(policy->prices, set.labels, &next, &label);
        int64_t bound = prefix_child_bound(policy->prices, &drawn->rows, node + 1, &set.jobs);
        cr_assert(max64(rough, bound) <= best && label.cost == node[1].label.cost, "seed %d",
                  drawn->seed);
        tight += depth == 0 && p->jobs > 3 && 10 * bound > 9 * best;
    }
}

Test(prices, bound_every_prefix_and_keep_its_child_listed) {
    for_each_sample(3000, 1, 6, check_prefixes);
    cr_assert(tight > 200, "%d", tight);
}

typedef struct {
    sample *drawn;
    walker *self;
    int depth;
    opening first;
} suffix_case;

static bool covers(const piece *part, int64_t handover) {
    return part->from <= handover && handover <= part->to;
}

static bool child_covers(const suffix_group *set, int job, int64_t handover) {
    front_job front;
    bool has_handover = suffixes_front_job(set, job, 0, &front);
    suffix_move priced = suffixes_move(set, job);
    for (size_t i = 0; has_handover && i < set->node.count; i++) {
        for (piece next = BEFORE_FIRST_PIECE;
             next_piece_with(&front, &set->node.pieces[i], &next);) {
            piece part = next;
            int64_t bound = 0;
            if (suffix_child_survives(&priced, &part, &bound) && covers(&part, handover)) {
                return bound < set->cutoff;
            }
        }
    }
    return false;
}

/* Under a cutoff just above its cost, this very schedule has to stay possible. */
static void expect_schedule_survives(void *context) {
    const suffix_case *tried = context;
    const problem *p = &tried->drawn->problem;
    const int *order = tried->drawn->order;
    int count = p->jobs - tried->depth;
    int64_t handover = plain_outcome(p, order, count).makespan;
    if (plain_outcome(p, order, p->jobs).cost == p->ceiling) {
        return;
    }
    piece pieces[EXHAUSTIVE_MAX_JOBS + 1];
    suffix_group set = {.node = tried->drawn->suffixes[tried->depth]};
    set.node.pieces = memcpy(pieces, set.node.pieces, set.node.count * sizeof(piece));
    set.node.earliest += tried->first.idle;
    set.node.first_use = tried->first.first_use;
    suffixes_start(&set, tried->self, &tried->self->tables->policies[BACKWARD],
                   plain_outcome(p, order, p->jobs).cost + 1);
    suffixes_survey(&set);
    suffixes_price(&set);
    bool is_covered = false;
    for (size_t i = 0; i < set.node.count; i++) {
        is_covered |= covers(&set.node.pieces[i], handover);
    }
    job_list moves = {0};
    if (is_covered) {
        suffixes_list_moves(&set, &moves);
    }
    int job = order[count - 1];
    if (!lists(&moves, job) ||
        !child_covers(&set, job, plain_outcome(p, order, count - 1).makespan)) {
        cr_assert_fail("seed %d, depth %d", tried->drawn->seed, tried->depth);
    }
}

static int delayed;
static int sharpened;

static void check_suffixes(sample *drawn) {
    const problem *p = &drawn->problem;
    walker *self = make_walker(drawn);
    for (int depth = 0; depth < p->jobs; depth++) {
        opening first = opening_find(&self->tables->openings, drawn->prefixes,
                                     &drawn->suffixes[depth].open, MAX_VALUE);
        sharpened += first.idle > 0;
        delayed += first.first_use.time > 0 && first.first_use.needs > 1;
        for_each_arrangement(drawn->order, 0, p->jobs - depth, expect_schedule_survives,
                             &(suffix_case){drawn, self, depth, first});
    }
}

Test(prices, and_openings_rule_out_no_schedule_of_a_suffix_below_the_cutoff) {
    for_each_tardiness_sample(4000, 1, 6, check_suffixes);
    cr_assert(sharpened > 1000 && delayed > 10, "%d and %d", sharpened, delayed);
}
