#include "options/options.h"

#include "api/fixtures.h"

#include <criterion/criterion.h>

static void assert_settable(kb_options *options, const kb_option_info *info) {
    if (info->default_value != NULL) {
        cr_assert_eq(kb_options_set(options, info->name, info->default_value, NULL), KB_OK);
    }
    for (size_t i = 0; info->choice != NULL && info->choice(i) != NULL; i++) {
        cr_assert_eq(kb_options_set(options, info->name, info->choice(i), NULL), KB_OK);
    }
    cr_assert_eq(kb_options_set(options, info->name, "", NULL), KB_ERROR_OPTION);
}

Test(options, every_listed_default_and_choice_is_valid) {
    for (kb_task task = KB_TASK_SOLVE; task <= KB_TASK_COMPARE; task++) {
        kb_options *options = kb_options_new(task);
        for (size_t i = 0; kb_option_at(task, i) != NULL; i++) {
            assert_settable(options, kb_option_at(task, i));
        }
        kb_options_free(options);
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        cr_assert_neq(option_row_of(id)->tasks, 0);
    }
}

Test(options, bad_values_are_refused_and_change_nothing) {
    const char *const cases[][3] = {
        {"threads", "0", "--threads must be a whole number from 1 to 1024, not \"0\""},
        {"threads", "1025", "from 1 to 1024"},
        {"threads", "1.5", "whole number"},
        {"time-limit", "-1", "from 0 to"},
        {"time-limit", "nan", "a number"},
        {"gap", "100.1", "from 0 to 100"},
        {"memory-limit", "0", "such as 512M"},
        {"memory-limit", "4X", "such as 512M"},
        {"memory-limit", "99999999999T", "such as 512M"},
        {"method", "best", "one of exact, lee, "},
        {"start", "a,,b", "separated by commas"},
        {"start", "\"a", "separated by commas"},
        {"family", "lee", "unknown option \"family\""},
    };
    kb_options *options = options_from(KB_TASK_SOLVE, "threads=3");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        kb_error error;
        cr_assert_eq(kb_options_set(options, cases[i][0], cases[i][1], &error), KB_ERROR_OPTION);
        assert_holds(error.message, cases[i][2]);
    }
    cr_assert_eq(option_number(options, OPTION_THREADS), 3);
    cr_assert_not(option_given(options, OPTION_START));
    kb_options_free(options);
}

Test(options, sizes_are_in_powers_of_1024) {
    const char *const sizes[] = {"1610612736", "1572864k", "1536M", "1536MB", "1.5G", "1.5GiB"};
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        cr_assert_eq(kb_options_set(options, "memory-limit", sizes[i], NULL), KB_OK);
        cr_assert_eq(option_number(options, OPTION_MEMORY_LIMIT), 1610612736);
    }
    kb_options_free(options);
}

Test(options, lists_are_quoted_like_csv_and_the_last_one_counts) {
    kb_options *options = options_from(KB_TASK_SOLVE, "start=x;start=a, \"b,c\"");
    const text_list *order = option_list(options, OPTION_START);
    cr_assert_eq(order->count, 2);
    cr_assert_str_eq(text_at(order, 1), "b,c");
    kb_options_free(options);
}

Test(options, sequences_add_up_and_a_bad_one_changes_nothing) {
    kb_options *options = options_from(KB_TASK_COMPARE, "sequence=a,b;sequence=b,a");
    cr_assert_eq(kb_options_set(options, "sequence", "a,,b", NULL), KB_ERROR_OPTION);
    const text_list *orders = option_list(options, OPTION_SEQUENCES);
    cr_assert_eq(orders->count, 2);
    cr_assert_str_eq(text_at(orders, 1), "b,a");
    kb_options_free(options);
}

Test(options, their_texts_can_be_read_back) {
    kb_options *options =
        options_from(KB_TASK_SOLVE, "objective=makespan;ignore=a,b;skip=S=x,y;threads=2");
    cr_assert_str_eq(kb_options_text(options, "objective", 0), "makespan");
    cr_assert_null(kb_options_text(options, "objective", 1));
    cr_assert_str_eq(kb_options_text(options, "ignore", 1), "b");
    cr_assert_str_eq(kb_options_text(options, "skip", 0), "S=x,y");
    cr_assert_null(kb_options_text(options, "threads", 0));
    cr_assert_null(kb_options_text(options, "unit", 0));
    cr_assert_null(kb_options_text(options, "nonsense", 0));
    kb_options_free(options);
}
