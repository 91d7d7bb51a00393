/* The exact solver for shops, its checkpoints and its certificates, against trying every order. */
#include "bnb/shop/solver.h"
#include "checker/verify.h"
#include "just_in_time/shops.h"
#include "support/sample.h"
#include "support/scratch.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

typedef struct {
    shop_outcome found;
    int64_t value;
    int64_t bound;
    int64_t nodes;
    int64_t starts[MOST_TEST_OPERATIONS];
    bnb_report report;
} exact_result;

/* Without heuristics, only the search can find the optimum. */
static bnb_settings unaided(int seed) {
    bnb_settings settings = shop_exact_settings();
    settings.threads = seed % 23 == 0 ? 3 : 1;
    settings.memory_limit = 64 << 20;
    settings.improves = false;
    settings.first_budget = 1;
    settings.resort_delay = seed % 2 ? RESORT_AT_ONCE : settings.resort_delay;
    return settings;
}

static bool count_down(const monitor *watch, void *polls_left) {
    (void)watch;
    return --*(int *)polls_left == 0;
}

static int on_ranks;
static int swept_on_ranks;

static exact_result solve(const shop *s, const bnb_settings *settings, int stop_at_poll) {
    monitor watch;
    monitor_init(&watch, &(monitor_settings){.time_limit = INFINITY,
                                             .report = count_down,
                                             .context = &stop_at_poll});
    exact_result result = {.found = {.status = SHOP_UNTRIED}};
    thread_cluster ranks;
    bnb_settings linked = *settings;
    linked.link = thread_cluster_now_and_then(&ranks);
    bnb_status status =
        shop_exact_solve(&linked, s, &watch, result.starts, &result.found, &result.report);
    thread_cluster_stop(&ranks);
    cr_assert_eq(status, BNB_DONE);
    on_ranks += result.report.threads > settings->threads;
    swept_on_ranks += statistic(&(trial_result){.report = result.report}, "nodes-lent") > 0;
    cr_assert(!watch.is_contradicted);
    cr_assert(result.found.status != SHOP_SCHEDULED ||
              (shop_check(s, result.starts).kind == FAULT_NONE &&
               shop_cost(s, result.starts) == watch.value));
    result.value = watch.value;
    result.bound = watch.lower_bound;
    result.nodes = watch.nodes;
    return result;
}

static bool is_settled(const exact_result *result) {
    return result->found.status == SHOP_SCHEDULED ? result->bound == result->value
                                                  : result->found.status != SHOP_UNKNOWN;
}

Test(shop_exact, proves_the_optimum_or_that_there_is_no_schedule) {
    int searched = 0;
    int infeasible = 0;
    for (int seed = 0; seed < scaled(1500); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, 7);
        int64_t optimum = shop_optimum(&made.shop);
        for (int way = 0; way < 3; way++) {
            bnb_settings settings = unaided(seed);
            settings.sweeps = way > 0;
            settings.improves = way > 1;
            exact_result result = solve(&made.shop, &settings, 0);
            cr_assert(is_settled(&result) && result.value == optimum, "seed %d, way %d", seed, way);
            searched += result.nodes > 3;
            infeasible += result.found.status == SHOP_NO_ORDER_FITS;
        }
    }
    cr_assert(searched > scaled(500) && infeasible > scaled(12), "%d and %d", searched, infeasible);
    cr_assert_gt(on_ranks, scaled(30));
}

Test(shop_exact, twins_in_a_fixed_order_keep_the_optimum) {
    int searched = 0;
    for (int seed = 0; seed < scaled(1200); seed++) {
        test_shop made;
        draw_shop_with_copies(&made, seed, 5 + seed % 3);
        bnb_settings settings = unaided(seed);
        settings.sweeps = seed % 4 > 0;
        exact_result result = solve(&made.shop, &settings, 0);
        cr_assert(is_settled(&result) && result.value == shop_optimum(&made.shop), "seed %d", seed);
        searched += result.nodes > 0;
    }
    cr_assert_gt(searched, scaled(240));
}

/* A shop of parts that all share one machine, with due dates that crowd it. */
static void draw_one_machine_shop(test_shop *made, int seed, int most_operations) {
    draw_varied_shop(made, seed / 6 * 12 + 6 + seed % 6, most_operations);
    for (operation *op = made->operations; op < made->operations + made->shop.count; op++) {
        op->machine = 0;
        op->duration = max64(op->duration, 1);
    }
}

static bool has_resorted(const exact_result *result) {
    trial_result wrapped = {.report = result->report};
    return statistic(&wrapped, "last-resorts") > 0;
}

Test(shop_exact, the_last_resort_on_one_machine_agrees_with_every_order_and_the_tree) {
    int resorted = 0;
    for (int seed = 0; seed < scaled(1800); seed++) {
        test_shop made;
        draw_one_machine_shop(&made, seed, 12);
        bnb_settings settings = unaided(seed);
        settings.sweeps = false;
        int64_t optimum =
            made.shop.count <= 7 ? shop_optimum(&made.shop) : solve(&made.shop, &settings, 0).value;
        settings.sweeps = true;
        settings.resort_delay = RESORT_AT_ONCE;
        exact_result result = solve(&made.shop, &settings, 0);
        cr_assert(is_settled(&result) && result.value == optimum, "seed %d", seed);
        resorted += has_resorted(&result);
    }
    cr_assert_gt(resorted, scaled(180));
    cr_assert_gt(swept_on_ranks, scaled(12));
}

/* Too large to try every order, but the two searches share little. */
Test(shop_exact, the_sweep_and_the_window_tree_agree_on_one_machine) {
    int searched = 0;
    for (int seed = 0; seed < scaled(420); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed / 6 * 12 + seed % 6, 11);
        bnb_settings settings = unaided(seed);
        exact_result swept = solve(&made.shop, &settings, 0);
        settings.sweeps = false;
        exact_result split = solve(&made.shop, &settings, 0);
        cr_assert(is_settled(&swept) && is_settled(&split) && swept.value == split.value, "seed %d",
                  seed);
        searched += swept.nodes > 20;
    }
    cr_assert(searched > scaled(48), "%d", searched);
}

Test(shop_exact, a_node_too_deep_to_search_leaves_the_bound_valid) {
    int unproven = 0;
    for (int seed = 0; seed < scaled(900); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, 7);
        int64_t optimum = shop_optimum(&made.shop);
        bnb_settings settings = unaided(seed);
        settings.sweeps = false;
        settings.window_tree_height = 1 + seed % 3;
        scratch_checkpoint saved;
        scratch_open(&saved);
        settings.checkpoints = &saved.plan;
        /* The second run knows of such nodes only from the checkpoint. */
        for (int run = 0; run < 2; run++) {
            exact_result result = solve(&made.shop, &settings, 0);
            cr_assert(result.bound <= optimum && result.value >= optimum, "seed %d", seed);
            cr_assert(!is_settled(&result) || result.value == optimum, "seed %d", seed);
            unproven += result.value > optimum;
        }
        scratch_close(&saved);
    }
    cr_assert(unproven > scaled(12), "%d", unproven);
}

/* Doubles the times or the rates until one more doubling would leave the range. */
static void stretch_shop(shop *s, random_stream *random) {
    bool allows_lateness = s->allows_lateness;
    for (int op = 0; op < s->count && !allows_lateness; op++) {
        s->operations[op].tardiness = 0;
    }
    int rate_doublings = random_below(random, 40);
    operation last[MOST_TEST_OPERATIONS];
    for (int round = 0; round < 61 && shop_in_range(s); round++) {
        memcpy(last, s->operations, (size_t)s->count * sizeof *last);
        for (operation *op = s->operations; op < s->operations + s->count; op++) {
            if (round < rate_doublings) {
                op->earliness = 2 * op->earliness + random_below(random, 2);
                op->tardiness *= 2;
            } else {
                op->duration = 2 * op->duration + (op->duration > 0 && random_below(random, 2));
                op->due *= 2;
            }
        }
    }
    memcpy(s->operations, last, (size_t)s->count * sizeof *last);
    if (!allows_lateness) {
        shop_forbid_lateness(s);
    }
}

Test(shop_exact, values_at_the_edge_of_the_range_stay_exact) {
    int huge = 0;
    for (int seed = 0; seed < scaled(600); seed++) {
        test_shop made;
        random_stream random = {(uint64_t)seed};
        random_shop(&made, &random, 6, 9, seed % 2);
        stretch_shop(&made.shop, &random);
        int64_t optimum = shop_optimum(&made.shop);
        bnb_settings settings = unaided(seed);
        settings.sweeps = seed % 4 == 1;
        settings.improves = seed % 3 == 0;
        exact_result result = solve(&made.shop, &settings, 0);
        cr_assert(is_settled(&result) && result.value == optimum, "seed %d", seed);
        huge += optimum > MAX_VALUE >> 12 && optimum != MONITOR_NO_VALUE;
    }
    cr_assert(huge > scaled(120), "%d", huge);
}

Test(shop_exact, forced_stops_end_at_the_optimum) {
    int resumed = 0;
    for (int seed = 0; seed < scaled(300); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, 12);
        bnb_settings settings = unaided(seed);
        int64_t optimum = solve(&made.shop, &settings, 0).value;
        scratch_checkpoint saved;
        scratch_open(&saved);
        settings.checkpoints = &saved.plan;
        exact_result result = {.found = {.status = SHOP_UNKNOWN}};
        for (int run = 1; !is_settled(&result); run++) {
            result = solve(&made.shop, &settings, 7 * run + seed % 7);
            cr_assert(result.bound <= optimum && result.value >= optimum, "seed %d", seed);
            resumed += !is_settled(&result) && result.nodes > 0;
        }
        cr_assert_eq(result.value, optimum, "seed %d", seed);
        scratch_close(&saved);
    }
    cr_assert(resumed > scaled(100), "%d", resumed);
}

/* The caller frees the text. It has the result's prices and layers, but this schedule and bound. */
static char *certificate_of(const shop *s, const exact_result *result, const int64_t *starts,
                            int64_t bound) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "schedule %ld", shop_cost(s, starts));
    for (int op = 0; op < s->count; op++) {
        fprintf(out, " %ld", starts[op]);
    }
    fprintf(out, "\nbound %ld\n", bound);
    off_t start = ftello(result->report.proof);
    bool is_past_bound = false;
    for (int byte = getc(result->report.proof); byte != EOF; byte = getc(result->report.proof)) {
        if (is_past_bound) {
            (void)putc(byte, out);
        }
        is_past_bound |= byte == '\n';
    }
    cr_assert(fclose(out) == 0 && fseeko(result->report.proof, start, SEEK_SET) == 0);
    return text;
}

static bool holds(const shop *s, char *text) {
    FILE *in = fmemopen(text, strlen(text), "r");
    verdict found = certificate_check_shop(s, in, 1);
    (void)fclose(in);
    return found.failure[0] == '\0';
}

static void change_a_digit(char *text, random_stream *random) {
    char *prices = strstr(text, "prices");
    char *at = strpbrk(prices + random_below(random, (int)strlen(prices)), "0123456789");
    if (at != NULL) {
        *at = (char)('0' + random_below(random, 10));
    }
}

/* With a dearer schedule, a bound just above the optimum is false but not absurd. */
static int expect_no_lie_holds(const shop *s, const exact_result *result, int64_t optimum,
                               int seed) {
    int64_t later[MOST_TEST_OPERATIONS];
    for (int op = 0; op < s->count; op++) {
        later[op] = result->starts[op] + (s->allows_lateness ? 1 : -1);
    }
    if (shop_check(s, later).kind != FAULT_NONE || shop_cost(s, later) <= optimum) {
        return 0;
    }
    random_stream random = {(uint64_t)seed};
    char *text = certificate_of(s, result, later, optimum + 1);
    for (int round = 0; round < 12; round++) {
        cr_assert(!holds(s, text), "seed %d, round %d", seed, round);
        change_a_digit(text, &random);
    }
    free(text);
    return 1;
}

Test(shop_exact, certificates_hold_and_no_mutation_proves_a_false_bound) {
    int with_layers = 0;
    int lies = 0;
    for (int seed = 0; seed < scaled(900); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed, 7);
        const shop *s = &made.shop;
        bnb_settings settings = unaided(seed);
        settings.certifies = true;
        exact_result result = solve(s, &settings, seed % 5 == 0 ? 1 + seed % 19 : 0);
        if (result.found.status != SHOP_SCHEDULED) {
            continue;
        }
        int64_t optimum = shop_optimum(s);
        char *text = certificate_of(s, &result, result.starts, result.bound);
        cr_assert(holds(s, text) && result.bound <= optimum, "seed %d", seed);
        cr_assert(result.bound == optimum || !shop_is_single_machine(s) || seed % 5 == 0, "seed %d",
                  seed);
        with_layers += strstr(text, "layer") != NULL;
        lies += expect_no_lie_holds(s, &result, optimum, seed);
        free(text);
        (void)fclose(result.report.proof);
    }
    cr_assert(with_layers > scaled(36) && lies > scaled(200), "%d and %d", with_layers, lies);
}

Test(shop_exact, a_certified_bound_never_falls_from_one_stop_to_the_next) {
    int resumed = 0;
    for (int seed = 0; seed < scaled(240); seed++) {
        test_shop made;
        draw_varied_shop(&made, seed / 6 * 12 + seed % 6, 11);
        bnb_settings settings = unaided(seed);
        exact_result result = solve(&made.shop, &settings, 0);
        int64_t optimum = result.found.status == SHOP_SCHEDULED ? result.value : -1;
        scratch_checkpoint saved;
        scratch_open(&saved);
        settings.checkpoints = &saved.plan;
        settings.certifies = true;
        for (int64_t bound = -1, run = 0; bound < optimum; run++) {
            result = solve(&made.shop, &settings, 12 + (int)run % 17);
            cr_assert_lt(run, 3000, "seed %d", seed);
            if (result.found.status == SHOP_SCHEDULED) {
                char *text = certificate_of(&made.shop, &result, result.starts, result.bound);
                cr_assert(holds(&made.shop, text) && result.bound >= bound, "seed %d", seed);
                bound = result.bound;
                resumed += bound > 0 && bound < optimum;
                free(text);
                (void)fclose(result.report.proof);
            }
        }
        scratch_close(&saved);
    }
    cr_assert(resumed > scaled(100), "%d", resumed);
}
