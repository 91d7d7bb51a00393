/* Sheets that a program holds as cells, and the shop files proposed for them. */
#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static const kb_cell cells[] = {
    {"job", false},  {"assembly", false}, {"m1", false},   {" a ", false},
    {"1.125", true}, {NULL, false},       {"b", false},    {"2", true},
    {"4", false},    {"Total", false},    {"3.125", true}, {"4", false},
};
static const kb_grid two_jobs = {"orders", cells, 3, 2};

Test(grid, cells_are_trimmed_and_may_be_null) {
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_options *options = options_from(KB_TASK_SOLVE, "objective=makespan");
    cr_assert_eq(kb_instance_from_grid(&two_jobs, NULL, &instance, NULL), KB_OK);
    cr_assert_eq(kb_solve(instance, options, &result, NULL), KB_OK);
    assert_decimal(kb_result_progress(result)->value, "6");
    cr_assert_str_eq(kb_result_job(result, 0), "a");
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
}

Test(grid, it_is_checked_as_a_file_is) {
    const struct {
        kb_grid grid;
        const char *message;
    } cases[] = {
        {{"orders", cells, 3, 3}, "orders: line 4, column 1 (job): \"Total\" looks like"},
        {{"orders", cells, 3, 0}, "no jobs"},
        {{"orders", NULL, 0, 0}, "empty"},
        {{"orders", cells, 3, SIZE_MAX}, "too many rows"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        kb_instance *instance = NULL;
        kb_error error;
        cr_assert_eq(kb_instance_from_grid(&cases[i].grid, NULL, &instance, &error),
                     KB_ERROR_INPUT);
        cr_assert_null(instance);
        assert_holds(error.message, cases[i].message);
    }
}

Test(grid, its_shop_file_is_that_of_the_same_text) {
    static char csv[] = "job,assembly,m1\na,1.125,\nb,2,4\n";
    FILE *sheet = fmemopen(csv, sizeof csv - 1, "r");
    char *texts[2] = {NULL, NULL};
    size_t length = 0;
    FILE *out = open_memstream(&texts[0], &length);
    cr_assert_eq(kb_shop_file_write(sheet, "orders", NULL, out, NULL), KB_OK);
    fclose(out);
    fclose(sheet);
    out = open_memstream(&texts[1], &length);
    cr_assert_eq(kb_shop_file_write_for_grid(&two_jobs, NULL, out, NULL), KB_OK);
    fclose(out);
    assert_holds(texts[0], "assembly");
    cr_assert_str_eq(texts[0], texts[1]);
    free(texts[0]);
    free(texts[1]);
}

Test(grid, a_shop_file_that_cannot_be_written_fails) {
    FILE *full = fopen("/dev/full", "w");
    cr_assert_eq(kb_shop_file_write_for_grid(&two_jobs, NULL, full, NULL), KB_ERROR_OUTPUT);
    fclose(full);
}
