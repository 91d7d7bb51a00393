/* Each allocation fails in turn while a plant is read, solved, certified and checked. */
#include "allocation/failing.h"

#include <criterion/criterion.h>
#include <kitbound/kitbound.h>
#include <string.h>

static kb_code solve_and_verify(FILE *in, const kb_options *options, FILE *out, kb_error *error) {
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_code code = kb_instance_read_csv(in, "sheet", options, &instance, error);
    code = code == KB_OK ? kb_solve(instance, options, &result, error) : code;
    code = code == KB_OK ? kb_result_write(result, KB_FORMAT_CERTIFICATE, out, error) : code;
    rewind(out);
    code = code == KB_OK ? kb_certificate_verify(instance, out, &(kb_proven){0}, error) : code;
    kb_result_free(result);
    kb_instance_free(instance);
    return code;
}

Test(allocation, a_plant_gives_an_error_or_a_certificate_that_holds) {
    static char sheet[] = "job,m1,assembly,assembly_family,after\n"
                          "a,1,5,red,\nb,2,4,white,a\nc,3,6,red,\nd,1,3,black,\n";
    static const kb_setting settings[] = {
        {"changeovers", KITBOUND_EXAMPLES "/trailers/colours.csv"},
        {"count", "assembly=2"},
        {"down", "assembly#2=3..5"},
        {"start", "a,b,c,d"},
        {"direction", "backward"},
        {"threads", "1"},
        {"certify", "yes"}};
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        cr_assert_eq(kb_options_set(options, settings[i].name, settings[i].value, NULL), KB_OK);
    }
    FILE *in = fmemopen(sheet, strlen(sheet), "r");
    long number = 0;
    for (bool reached = true; reached;) {
        FILE *out = tmpfile();
        kb_error error = {0};
        rewind(in);
        fail_allocation(++number);
        kb_code code = solve_and_verify(in, options, out, &error);
        reached = stop_failing();
        cr_assert(code == KB_OK ||
                      (reached && (code == KB_ERROR_MEMORY || code == KB_ERROR_OUTPUT)),
                  "%ld: %s", number, error.message);
        fclose(out);
    }
    cr_assert_gt(number, 50);
    fclose(in);
    kb_options_free(options);
}
