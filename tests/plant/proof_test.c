#include "checker/plant/verify.h"
#include "heuristics/assembly/stations.h"
#include "plant/drawn_plant.h"
#include "support/sample.h"
#include "support/scratch.h"
#include "support/trial.h"

#include <criterion/criterion.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static int from_back;

/* The larger the first budget, the sooner and the finer the prices. */
static trial varied_trial(drawn_plant *drawn, bnb_direction direction) {
    trial conditions = unaided_trial();
    conditions.settings.direction = direction;
    conditions.settings.first_budget = 1 << random_below(&drawn->random, 15);
    conditions.settings.improves = random_below(&drawn->random, 8) == 0;
    conditions.settings.threads = drawn->seed % 32 == 0 ? 3 : 1;
    return conditions;
}

static void assert_valid(const drawn_plant *drawn, const trial_result *result, int64_t optimum) {
    int64_t value = true_cost(drawn, result->value);
    int64_t bound = true_cost(drawn, max64(result->lower_bound, result->highest_reported_bound));
    cr_assert(result->status == BNB_DONE && bound <= optimum && optimum <= value &&
                  (result->stopped != STOP_PROVEN || value == optimum),
              "seed %d, %s: %ld to %ld, but the optimum is %ld", drawn->seed, drawn->goal->name,
              bound, value, optimum);
}

static trial_result expect_optimum(const drawn_plant *drawn, const trial *conditions,
                                   int64_t optimum) {
    trial_result result = run_trial(&drawn->reduction.reduced, conditions);

    assert_valid(drawn, &result, optimum);
    cr_assert_eq(result.stopped, STOP_PROVEN, "seed %d", drawn->seed);
    from_back += statistic(&result, "nodes-backward") > 0;
    return result;
}

static void prove_in_every_way(drawn_plant *drawn, int64_t optimum) {
    for (int way = 0; way < 4; way++) {
        trial conditions = varied_trial(drawn, (bnb_direction)(way % 3));
        conditions.settings.sweeps = way < 3;
        expect_optimum(drawn, &conditions, optimum);
    }
}

static void agree_with_exhaustive_search(drawn_plant *drawn) {
    int64_t optimum = plant_optimum(drawn, NULL);
    prove_in_every_way(drawn, optimum);
    trial conditions = varied_trial(drawn, DIRECTION_AUTO);
    restrict_at_random(&conditions.settings, &drawn->random);
    expect_optimum(drawn, &conditions, optimum);
}

Test(plant, one_order_is_as_good_as_an_order_for_each_machine) {
    for_each_plant((plant_series){scaled(1500), 1, 4, false, false, WITH_ONE_ORDER},
                   agree_with_exhaustive_search);
    cr_assert_gt(from_back, scaled(150));
}

static void agree_under_one_order(drawn_plant *drawn) {
    drawn->is_same_order = true;
    agree_with_exhaustive_search(drawn);
}

Test(plant, the_best_plan_with_one_order_is_found) {
    for_each_plant((plant_series){scaled(1500), 2, 6, true, false, WITH_ONE_ORDER},
                   agree_under_one_order);
    cr_assert_gt(from_back, scaled(300));
}

static int with_start_families;

static void prove_with_prices_from_the_root(drawn_plant *drawn) {
    const plant *site = drawn->reduction.reduced.plant;
    bool has_start_family = false;
    for (int s = 0; s < site->station_count; s++) {
        has_start_family |= site->stations[s].start_family != NO_FAMILY;
    }
    with_start_families += has_start_family;
    int64_t optimum = has_start_family ? plant_optimum(drawn, NULL) : 0;
    for (bnb_direction way = DIRECTION_FORWARD; has_start_family && way <= DIRECTION_BACKWARD;
         way++) {
        trial conditions = varied_trial(drawn, way);
        conditions.settings.first_budget = 1 << 14;
        conditions.settings.improves = false;
        expect_optimum(drawn, &conditions, optimum);
    }
}

Test(plant, prices_hold_for_stations_that_are_set_up_differently) {
    for_each_plant((plant_series){scaled(6000), 2, 4, false, true, WITH_ONE_ORDER},
                   prove_with_prices_from_the_root);
    cr_assert_gt(with_start_families, scaled(100));
}

/* A search without prices or passes has few rules left that could be wrong. */
static int64_t optimum_by_plain_dive(const drawn_plant *drawn) {
    trial conditions = unaided_trial();
    conditions.settings.direction = DIRECTION_FORWARD;
    conditions.settings.sweeps = conditions.settings.raises_cutoff = false;
    conditions.settings.rules &= ~RULE_BIT(RULE_PRICE);
    return true_cost(drawn, run_trial(&drawn->reduction.reduced, &conditions).value);
}

static void agree_with_plain_dive(drawn_plant *drawn) {
    prove_in_every_way(drawn, optimum_by_plain_dive(drawn));
}

Test(plant, prices_and_suffixes_keep_the_optimum_of_more_jobs) {
    for_each_plant((plant_series){scaled(180), 7, 8, true, true, WITH_ONE_ORDER},
                   agree_with_plain_dive);
    cr_assert_gt(from_back, scaled(60));
}

static int with_choice;

static void choose_stations(drawn_plant *drawn) {
    const problem *p = &drawn->reduction.reduced;
    const int *order = p->plant->preceding_order;
    int choices[TEST_JOBS];
    cr_assert(stations_choose(p, order, p->jobs, choices));
    int64_t cost = plant_evaluate(p, order, p->jobs, choices, NULL, NULL);
    cr_assert_eq(true_cost(drawn, cost), plant_optimum(drawn, order), "seed %d", drawn->seed);
    with_choice += cost < plant_evaluate(p, order, p->jobs, NULL, NULL, NULL);
}

Test(plant, a_given_order_gets_its_best_stations) {
    for_each_plant((plant_series){scaled(1200), 3, 6, true, false, WITH_ONE_ORDER},
                   choose_stations);
    cr_assert_gt(with_choice, scaled(30));
}

static verdict check_text(const drawn_plant *drawn, char *text) {
    FILE *stream = fmemopen(text, strlen(text), "r");
    cr_assert_not_null(stream);
    verdict found = certificate_check_plant(&drawn->reduction.reduced, stream, 1);
    (void)fclose(stream);
    return found;
}

static void assert_certified(const drawn_plant *drawn, const trial_result *result) {
    verdict found = check_text(drawn, result->certificate);
    cr_assert(found.failure[0] == '\0' && found.bound == result->lower_bound &&
                  found.value == result->value,
              "seed %d: %s", drawn->seed, found.failure);
}

static trial certifying_trial(drawn_plant *drawn) {
    trial conditions = varied_trial(drawn, (bnb_direction)random_below(&drawn->random, 3));
    bnb_settings_certify(&conditions.settings);
    return conditions;
}

static int with_layers[BOTH_ENDS];

static void certify(drawn_plant *drawn) {
    trial conditions = certifying_trial(drawn);
    trial_result result = expect_optimum(drawn, &conditions, optimum_by_plain_dive(drawn));
    if (result.certificate != NULL) {
        assert_certified(drawn, &result);
        with_layers[FROM_FRONT] += strstr(result.certificate, "direction 0") != NULL;
        with_layers[FROM_BACK] += strstr(result.certificate, "direction 1") != NULL;
    }
    free(result.certificate);
}

Test(plant, certificates_hold_the_whole_proof) {
    for_each_plant((plant_series){scaled(600), 2, 7, true, false, WITH_ONE_ORDER}, certify);
    cr_assert(with_layers[FROM_FRONT] > scaled(120) && with_layers[FROM_BACK] > scaled(18));
}

static int forgeries;

/* Changes a digit, or takes out a line. */
static void damage(random_stream *random, char *text) {
    char *at = text + random_below(random, (int)strlen(text));
    char *line = strchr(at, '\n');
    char *end = line != NULL ? strchr(line + 1, '\n') : NULL;
    if (isdigit(*at)) {
        *at = (char)('0' + random_below(random, 10));
    } else if (end != NULL) {
        memmove(line, end, strlen(end) + 1);
    }
}

/* The forger has a true proof of the optimum, and claims one unit more beside a dearer schedule. */
static void forge(drawn_plant *drawn) {
    trial conditions = certifying_trial(drawn);
    trial_result honest = run_trial(&drawn->reduction.reduced, &conditions);
    conditions.stop_at_poll = 1;
    trial_result early = run_trial(&drawn->reduction.reduced, &conditions);
    for (int round = 0; round < 12 && early.certificate != NULL && early.value > honest.value;
         round++) {
        char *text = NULL;
        cr_assert_gt(asprintf(&text, "%.*s\nbound %ld%s", (int)strcspn(early.certificate, "\n"),
                              early.certificate, honest.value + 1,
                              strstr(honest.certificate, "\nprices")),
                     0);
        for (int i = 0; i < round; i++) {
            damage(&drawn->random, strstr(text, "prices"));
        }
        cr_assert(check_text(drawn, text).failure[0] != '\0', "seed %d", drawn->seed);
        forgeries++;
        free(text);
    }
    free(honest.certificate);
    free(early.certificate);
}

Test(plant, forged_certificates_are_refused) {
    for_each_plant((plant_series){scaled(300), 3, 7, true, false, WITH_ONE_ORDER}, forge);
    cr_assert_gt(forgeries, scaled(1200));
}

static int resumed;
static int on_ranks;

static void stop_and_resume(drawn_plant *drawn) {
    int64_t optimum = optimum_by_plain_dive(drawn);
    scratch_checkpoint saved;
    scratch_open(&saved);
    trial conditions = drawn->seed % 3 == 0
                           ? certifying_trial(drawn)
                           : varied_trial(drawn, (bnb_direction)random_below(&drawn->random, 3));
    conditions.settings.checkpoints = &saved.plan;
    conditions.settings.first_budget = 1;
    trial_result result = {0};
    for (int run = 0; result.stopped != STOP_PROVEN; run++) {
        int64_t bound = result.lower_bound;
        conditions.stop_at_poll = 1 + random_below(&drawn->random, 20 + 8 * run * run * run);
        conditions.ranks = drawn->seed % 2 == 0 ? 1 + random_below(&drawn->random, 3) : 1;
        result = run_trial(&drawn->reduction.reduced, &conditions);
        assert_valid(drawn, &result, optimum);
        cr_assert(result.lower_bound >= bound || conditions.settings.certifies, "seed %d",
                  drawn->seed);
        if (result.certificate != NULL) {
            assert_certified(drawn, &result);
        }
        free(result.certificate);
        resumed += result.stopped != STOP_PROVEN && result.nodes > 30;
        on_ranks += statistic(&result, "nodes-lent") > 0;
    }
    scratch_close(&saved);
}

Test(plant, stopped_proofs_resume_on_any_ranks) {
    for_each_plant((plant_series){scaled(120), 7, 8, true, false, WITH_ONE_ORDER}, stop_and_resume);
    cr_assert(resumed > scaled(60) && on_ranks > 0, "%d %d", resumed, on_ranks);
}
