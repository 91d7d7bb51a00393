/* Each allocation fails in turn while a shop file is read, proposed or followed. */
#include "allocation/failing.h"
#include "options/options.h"

#include <criterion/criterion.h>
#include <kitbound/kitbound.h>
#include <string.h>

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

Test(allocation, an_export_gives_an_error_or_its_instance_and_its_proposal) {
    static char sheet[] = "Order,Status,Prio,Centre,Time,Unit,Model\n"
                          "A,Open,High,Saw,90,min,ladder-truck\n,,,Bench,1,h,\n"
                          "B,Done,Low,Bench,2,h,ladder-truck\n";
    static const kb_setting settings[] = {
        {"plan", "Status=Open"},
        {"values", "Prio=High:5,Low:1"},
        {"column", "machine=Centre"},
        {"column", "duration=Time"},
        {"column", "unit=Unit"},
        {"assembly", "Bench"},
        {"lookup", "Model=" KITBOUND_EXAMPLES "/../tests/fixtures/models.csv"}};
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        cr_assert_eq(kb_options_set(options, settings[i].name, settings[i].value, NULL), KB_OK);
    }
    FILE *in = fmemopen(sheet, strlen(sheet), "r");
    FILE *out = tmpfile();
    long number = 0;
    for (bool reached = true; reached;) {
        kb_instance *instance = NULL;
        kb_error error = {0};
        rewind(in);
        fail_allocation(++number);
        kb_code code = kb_instance_read_csv(in, "sheet", options, &instance, &error);
        rewind(in);
        code = code == KB_OK ? kb_shop_file_write(in, "sheet", options, out, &error) : code;
        reached = stop_failing();
        cr_assert(code == KB_OK || (reached && code == KB_ERROR_MEMORY), "%ld: %s", number,
                  error.message);
        kb_instance_free(instance);
    }
    cr_assert_gt(number, 20);
    fclose(in);
    fclose(out);
    kb_options_free(options);
}
