#include "api/fixtures.h"

#include <criterion/criterion.h>

Test(floor_api, a_job_may_finish_after_its_last_operation) {
    solved answer = solve_text("job,assembly,m1,parts_ready\na,-,2,9.5\n", "objective=makespan");
    kb_decimal finish;
    cr_assert(kb_result_finish(answer.result, 0, &finish));
    assert_decimal(finish, "9.5");
    cr_assert_not(kb_result_finish(answer.result, 1, &finish));
    cr_assert_null(kb_result_conflict(answer.result, 0));
    solved_free(&answer);
}

Test(floor_api, a_conflict_is_listed_by_deadline) {
    solved answer = solve_text("job,assembly,must_finish_by\na,3,5\nb,3,4\nc,1,\n", "");
    cr_assert_eq(kb_result_outcome(answer.result)->reason, KB_REASON_DEADLINES_CONFLICT);
    cr_assert_str_eq(kb_result_conflict(answer.result, 0), "b");
    cr_assert_str_eq(kb_result_conflict(answer.result, 1), "a");
    cr_assert_null(kb_result_conflict(answer.result, 2));
    cr_assert_null(kb_result_job(answer.result, 0));
    solved_free(&answer);
}

Test(floor_api, busy_machines_are_never_passed_over) {
    assert_optimum("assembly\n2\n", "busy-until=assembly=0.5", "2.5");
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_error error;
    cr_assert_eq(read_text("assembly\n2\n", "", &instance, NULL), KB_OK);
    kb_options *too_late = options_from(KB_TASK_SOLVE, "busy-until=assembly=1");
    cr_assert_eq(kb_solve(instance, too_late, &result, &error), KB_ERROR_OPTION);
    assert_holds(error.message, "when the instance is read");
    kb_options_free(too_late);
    kb_instance_free(instance);
}

Test(floor_api, a_result_tells_its_stations_and_whether_it_rests_on_one_order) {
    solved bays = solve_text("assembly\n2\n3\n", "count=assembly=2");
    cr_assert_eq(kb_result_station(bays.result, 0) + kb_result_station(bays.result, 1), 1 + 2);
    cr_assert_eq(kb_result_station(bays.result, 2), 0);
    cr_assert_not(kb_result_rests_on_same_order(bays.result));
    solved flow = solve_text("m1,m2,assembly\n1,2,3\n", "route=m1,m2;same-order=yes");
    cr_assert(kb_result_rests_on_same_order(flow.result));
    solved_free(&bays);
    solved_free(&flow);
}
