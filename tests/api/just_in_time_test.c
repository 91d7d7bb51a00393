#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#define SHOP_HEADER "operation,parent,machine,duration,due,earliness,tardiness\n"

/* One of the two must give way: b ends 2 late at a cost of 2, or 3 early at a cost of 12. */
static const char TWO_JOBS[] = "job,duration,due,earliness,tardiness\na,3,10,9,9\nb,2,10,4,1\n";

/* The parts share a machine, so the cheaper one waits for 3. */
static const char TABLE[] = SHOP_HEADER "leg,table,saw,2,,1,\n"
                                        "table,,bench,4,20,9,9\n"
                                        "top,table,saw,3,,5,\n";

static void assert_cost(const char *csv, const char *settings, const char *expected) {
    solved answer = solve_text(csv, settings);
    assert_decimal(kb_result_progress(answer.result)->value, expected);
    solved_free(&answer);
}

static void assert_output(const char *csv, const char *settings, kb_format format,
                          const char *pattern) {
    char *text = result_text(csv, settings, format);
    assert_matches(text, pattern);
    free(text);
}

Test(just_in_time_api, the_objective_decides_whether_a_job_may_be_late) {
    assert_cost(TWO_JOBS, "", "2");
    assert_cost(TWO_JOBS, "objective=earliness", "12");
    assert_cost(TWO_JOBS, "ignore=tardiness", "12");
}

Test(just_in_time_api, an_operation_that_takes_no_time_needs_no_machine) {
    const char *shop = SHOP_HEADER "long,,lathe,10,10,1,5\nshort,,mill,3,6,1,5\nskip,short,lathe,0,"
                                   ",1,\nfirst,skip,saw,3,,1,\n";
    const char *line = "job,duration,due,earliness,tardiness\nlong,10,10,1,5\nnone,0,4,1,5\n";
    for (size_t i = 0; kb_method_at(i) != NULL; i++) {
        const kb_method_info *method = kb_method_at(i);
        char settings[64];
        snprintf(settings, sizeof settings, "method=%s", method->name);
        if (strcmp(method->problem, "assembly") != 0) {
            assert_cost(strcmp(method->problem, "job-shop") == 0 ? shop : line, settings, "0");
        }
    }
}

Test(just_in_time_api, times_far_from_zero_and_in_large_units_come_back_as_given) {
    assert_output("job,duration,due,earliness,tardiness\na,300,9000050,9,9\nb,200,9000050,4,1\n",
                  "", KB_FORMAT_TEXT,
                  "optimal.*\na +8999750 +9000050 +9000050 +0 +0\nb +9000050 +9000250 +9000050 "
                  "+200 +200\n\n");
}

Test(just_in_time_api, decimals_are_exact) {
    assert_cost("duration,due,earliness\n0.3,1.05,0.9\n0.2,1.05,0.1\n", "", "0.03");
}

Test(just_in_time_api, every_listed_method_runs_under_both_objectives) {
    for (size_t i = 0; kb_method_at(i) != NULL; i++) {
        const kb_method_info *method = kb_method_at(i);
        bool is_shop = strcmp(method->problem, "job-shop") == 0;
        for (int late = 0; late < 2 && strcmp(method->problem, "assembly") != 0; late++) {
            char settings[96];
            snprintf(settings, sizeof settings, "method=%s;objective=earliness%s", method->name,
                     late ? "-tardiness" : "");
            solved answer = solve_text(is_shop ? TABLE : TWO_JOBS, settings);
            const kb_progress *end = kb_result_progress(answer.result);
            cr_assert_str_eq(kb_result_outcome(answer.result)->method, method->name);
            cr_assert(!end->has_schedule || end->value.units >= (is_shop ? 3 : 12 - 10 * late));
            cr_assert(end->has_schedule || !late, "%s", settings);
            solved_free(&answer);
        }
    }
}

Test(just_in_time_api, the_companion_solves_a_shop_and_names_its_operations) {
    solved answer = {0};
    cr_assert_eq(read_text(TABLE, "", &answer.instance, NULL), KB_OK);
    cr_assert_eq(kb_companion_solve(answer.instance, NULL, &answer.result, NULL), KB_OK);
    kb_operation first;
    cr_assert(kb_result_operation(answer.result, 0, &first));
    cr_assert_str_eq(first.job, "leg");
    cr_assert_str_eq(first.machine, "saw");
    assert_decimal(first.start, "11");
    cr_assert_null(kb_result_job(answer.result, 0));
    cr_assert_eq(kb_result_outcome(answer.result)->reason, KB_REASON_SCHEDULED);
    solved_free(&answer);
}

Test(just_in_time_api, the_outputs_give_start_times) {
    assert_output(
        TWO_JOBS, "", KB_FORMAT_TEXT,
        "Job  Start  Finish  Due  Lateness  Cost\na +7 +10 +10 +0 +0\nb +10 +12 +10 +2 +2\n\n");
    assert_output(TWO_JOBS, "", KB_FORMAT_JSON, "\"sequence\":\\[\"a\",\"b\"]");
    assert_output(
        TABLE, "", KB_FORMAT_TEXT,
        "Product .*\ntable +11 +20 +20 +0 +3\n\nOperation .*\nleg {8}table {4}saw +11 +13\n");
    assert_output(
        TABLE, "", KB_FORMAT_JSON,
        "\"lower_bound\":[0-9]+,\"schedule\":\\[\\{\"job\":\"leg\",\"product\":\"table\"");
}

Test(just_in_time_api, an_overload_names_the_product_and_the_machine) {
    const char *csv = SHOP_HEADER "a,,saw,3,4,1,1\nb,,saw,3,5,1,1\n";
    solved answer = solve_text(csv, "objective=earliness");
    const kb_outcome *outcome = kb_result_outcome(answer.result);
    cr_assert_eq(outcome->status, KB_STATUS_INFEASIBLE);
    cr_assert_eq(outcome->reason, KB_REASON_MACHINE_OVERLOADED);
    cr_assert_str_eq(outcome->late_product, "b");
    cr_assert_str_eq(outcome->overloaded_machine, "saw");
    cr_assert_not(kb_result_operation(answer.result, 0, &(kb_operation){0}));
    solved_free(&answer);
    assert_output(csv, "objective=earliness", KB_FORMAT_TEXT,
                  "^Status: +infeasible .*\nReason: +product b .* on machine saw in time\n");
}

Test(just_in_time_api, lateness_is_unknown_until_it_is_proven) {
    /* Each machine could cope alone, but whichever part is sawn second makes its product late. */
    const char *csv = SHOP_HEADER "a,,bench,4,8,1,1\na1,a,saw,2,,1,\n"
                                  "b,,bench,2,8,1,1\nb1,b,mill,3,,1,\nb2,b1,saw,2,,1,\n";
    assert_output(csv, "objective=earliness", KB_FORMAT_JSON,
                  "\"status\":\"infeasible\".*\"reason\":\"no-order-fits\"");
    assert_output(csv, "objective=earliness;method=exact;gap=99", KB_FORMAT_TEXT,
                  "^Status: +infeasible .*every order makes something late");
    assert_output(csv, "objective=earliness;method=pathumnakul-5", KB_FORMAT_JSON,
                  "\"status\":\"unknown\".*\"reason\":\"none-found\",\"late_product\":\"[ab]\"");
}

Test(just_in_time_api, bad_files_are_refused_with_the_place) {
    const char *const cases[][2] = {
        {SHOP_HEADER "c,a,m,1,,1,\na,b,m,1,,1,\nb,a,m,1,,1,\n",
         "jobs.csv: line 3, column 2 (parent): the parents form a cycle: \"a\" goes into \"b\""},
        {SHOP_HEADER "a,a,m,1,,1,\n", "cycle: \"a\" goes into \"a\""},
        {SHOP_HEADER "a,z,m,1,,1,\n", "line 2, column 2 (parent): the parent of \"a\" is \"z\""},
        {SHOP_HEADER "a,,m,1,5,1,1\na,,m,1,5,1,1\n", "duplicate name: \"a\" is also on line 2"},
        {SHOP_HEADER "a,,m,1,,1,1\n", "\"a\" has no parent, so it is a final operation and needs"},
        {SHOP_HEADER "a,,m,1,5,1,\n", "needs a tardiness rate"},
        {SHOP_HEADER "a,,m,1,5,1,1\nb,a,m,1,4,1,\n", "line 3, column 5 (due): \"b\" has a parent"},
        {SHOP_HEADER "a,,m,1,5,1,1\nb,a,m,1,,1,2\n", "only a final operation has a tardiness rate"},
        {SHOP_HEADER "a,,,1,5,1,1\n", "(machine): the cell is empty"},
        {SHOP_HEADER, "there are no jobs"},
        {"operation,machine,duration,due,earliness\na,m,1,1,1\n", "no \"parent\" column"},
        {"job,duration,earliness\na,1,1\n", "no \"due\" column"},
        {"duration,due,earliness\n1,,1\n", "(due): the cell is empty"},
        {"duration,due,earliness\n1,1,-1\n", "-1 is negative"},
        {"duration,due,earliness,weight\n1,1,1,1\n", "(weight): unknown column of numbers"},
        {"duration,due,earliness\n1e10,1,1e10\n", "the times and rates are too large"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(cases[i][0], "", KB_ERROR_INPUT, cases[i][1]);
    }
}

Test(just_in_time_api, options_must_suit_the_problem) {
    const char *const cases[][3] = {
        {TWO_JOBS, "method=lee", "the method lee is not for the single-machine problem"},
        {TABLE, "method=ow-morton", "not for the job-shop problem"},
        {"assembly\n1\n", "method=pathumnakul-1", "not for the assembly problem"},
        {"assembly\n1\n", "objective=earliness", "default is weighted-completion"},
        {TABLE, "objective=tardiness", "default is earliness-tardiness"},
        {TABLE, "ignore=tardiness;objective=earliness-tardiness", "needs a \"tardiness\" column"},
        {TWO_JOBS, "start=a,b", "--start is not for"},
        {TWO_JOBS, "machines=due", "--machines is for files with"},
        {TWO_JOBS, "parameters=colour=1", "has no parameter \"colour\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(cases[i][0], cases[i][1], KB_ERROR_OPTION, cases[i][2]);
    }
}
