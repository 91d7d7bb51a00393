/* Each allocation fails in turn while a shop file and the caller's options are joined. */
#include "allocation/failing.h"
#include "options/options.h"

#include <criterion/criterion.h>

Test(allocation, a_shop_file_is_taken_whole_or_not_at_all) {
    static const kb_setting settings[] = {
        {"busy-until", "assembly=3"},
        {"shop", KITBOUND_EXAMPLES "/../tests/fixtures/works.shop"},
        {"ignore", "Body (h)"}};
    static const size_t machines_before[] = {0, 0, 2, 1};
    enum { COUNT = sizeof settings / sizeof *settings };
    long number = 0;
    for (bool reached = true; reached;) {
        kb_options *options = kb_options_new(KB_TASK_SOLVE);
        fail_allocation(++number);
        size_t done = 0;
        kb_error error = {0};
        while (done < COUNT && kb_options_set(options, settings[done].name, settings[done].value,
                                              &error) == KB_OK) {
            done++;
        }
        reached = stop_failing();
        cr_assert(done == COUNT || (reached && error.code == KB_ERROR_MEMORY), "%s", error.message);
        cr_assert_eq(option_list(options, OPTION_MACHINE_COLUMNS)->count, machines_before[done]);
        kb_options_free(options);
    }
    cr_assert_gt(number, 10);
}
