/* What only a caller of kitbound/outputs.h can see. tests/cli covers the kinds of file. */
#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <errno.h>

static void count_event(kb_saving event, const char *message, void *counts) {
    assert_holds(message, "/dev/");
    ((int *)counts)[event]++;
}

Test(outputs, errno_tells_a_refusal_of_the_system_from_any_other) {
    kb_outputs *outputs = kb_outputs_new(NULL, NULL, 0);
    kb_error error;
    cr_assert_eq(kb_outputs_add(outputs, "gantt", "/dev/null/chart", &error), KB_ERROR_OPTION);
    cr_assert_eq(errno, ENOTDIR);
    assert_holds(error.message, "--gantt /dev/null/chart: ");
    cr_assert_eq(kb_outputs_add(outputs, "chart", "/dev/null", NULL), KB_ERROR_OPTION);
    cr_assert_eq(errno, 0);
    cr_assert_eq(kb_outputs_add(outputs, "gantt", "/dev/null", NULL), KB_OK);
    cr_assert_eq(kb_outputs_add(outputs, "gantt", "/dev/null", NULL), KB_ERROR_OPTION);
    kb_outputs_free(outputs);
    kb_outputs_free(NULL);
}

Test(outputs, the_callback_hears_of_each_file_that_is_not_saved) {
    kb_outputs *outputs = kb_outputs_new(NULL, NULL, 0);
    cr_assert_eq(kb_outputs_add(outputs, "schedule", "/dev/full", NULL), KB_OK);
    cr_assert_eq(kb_outputs_add(outputs, "gantt", "/dev/null", NULL), KB_OK);
    cr_assert_eq(kb_outputs_add(outputs, "certificate", "/dev/null", NULL), KB_OK);
    solved answer = solve_text("job,assembly,must_finish_by\na,5,1\n", "certify=yes");
    int counts[KB_SAVING_MERGED + 1] = {0};
    cr_assert_not(kb_outputs_save(outputs, answer.instance, answer.result, count_event, counts));
    cr_assert(counts[KB_SAVING_FAILED] == 1 && counts[KB_SAVING_SKIPPED] == 1);
    kb_outputs_free(outputs);
    solved_free(&answer);
}
