/* What a result tells a planner, through the public functions. */
#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <string.h>

static const char SHEET[] = "job,customer,weight,due,m1,Final assembly\n"
                            "a,Harbour,5,5,1,4\nb,Mill,1,6,1,3\nc,Quay,1,-,1,2\n";

static kb_instance *read_sheet(void) {
    kb_instance *instance = NULL;
    kb_error error;
    cr_assert_eq(read_text(SHEET, "ignore=customer", &instance, &error), KB_OK, "%s",
                 error.message);
    return instance;
}

Test(planning, a_result_has_its_figures_loads_and_causes) {
    kb_instance *instance = read_sheet();
    kb_result *result = NULL;
    cr_assert_eq(kb_solve(instance, NULL, &result, NULL), KB_OK);
    kb_figures figures;
    cr_assert(kb_result_figures(result, KB_PLAN_FOUND, &figures) && figures.jobs == 3 &&
              figures.late_jobs == 1 && figures.worst_lateness.units == 2 &&
              figures.value.units == 2);
    cr_assert(kb_result_figures(result, KB_PLAN_FILE_ORDER, &figures) &&
              figures.last_finish.units == 10);
    cr_assert(!kb_result_figures(result, KB_PLAN_PREVIOUS, &figures) &&
              !kb_result_figures(result, (kb_plan)9, &figures));
    kb_load load;
    cr_assert(kb_result_load(result, 1, &load) && load.is_bottleneck && load.work.units == 9 &&
              !kb_result_load(result, 2, &load));
    kb_late_job late;
    cr_assert(kb_result_late_job(result, 0, &late) && late.cause == KB_CAUSE_MACHINE &&
              late.ahead_count == 1 && late.ahead[1] == NULL);
    cr_assert(strcmp(late.job, "b") == 0 && strcmp(late.ahead[0], "a") == 0 &&
              strcmp(late.machine, "assembly") == 0);
    cr_assert(!kb_result_late_job(result, 1, &late));
    kb_result_free(result);
    kb_instance_free(instance);
}

Test(planning, an_operation_has_its_latest_start_and_its_columns) {
    kb_instance *instance = read_sheet();
    kb_result *result = NULL;
    cr_assert_eq(kb_solve(instance, NULL, &result, NULL), KB_OK);
    kb_decimal start;
    cr_assert(kb_result_latest_start(result, 2, &start) && start.units == 4 &&
              !kb_result_latest_start(result, 6, &start));
    cr_assert(strcmp(kb_result_heading(result, 0), "customer") == 0 &&
              strcmp(kb_result_cell(result, 2, 0), "Mill") == 0);
    cr_assert(kb_result_heading(result, 1) == NULL && kb_result_cell(result, 6, 0) == NULL &&
              kb_result_moved(result, 0) == NULL);
    cr_assert_str_eq(kb_result_assembly_name(result), "Final assembly");
    kb_result_free(result);
    kb_instance_free(instance);
}

Test(planning, a_promise_has_its_dates) {
    kb_instance *instance = read_sheet();
    kb_result *result = NULL;
    cr_assert_eq(kb_promise(instance, "d", NULL, &result, NULL), KB_ERROR_OPTION);
    cr_assert_eq(kb_promise(instance, "c", NULL, &result, NULL), KB_OK);
    kb_date date;
    cr_assert(kb_result_date(result, 0, &date) && date.finish.units == 10 && date.is_proven &&
              date.hurt_count == 0);
    cr_assert(kb_result_date(result, 1, &date) && date.finish.units == 7 &&
              date.extra_cost.units == 2);
    cr_assert(strcmp(kb_result_hurt(result, 1, 0), "b") == 0 &&
              kb_result_hurt(result, 1, 1) == NULL);
    cr_assert(kb_result_date(result, 2, &date) && date.finish.units == 3 &&
              !kb_result_date(result, 3, &date));
    kb_result_free(result);
    kb_instance_free(instance);
}
