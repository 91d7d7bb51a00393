/* Each allocation fails in turn while a plant is read, solved, certified and checked. */
#include "allocation/failing.h"

#include <criterion/criterion.h>
#include <kitbound/kitbound.h>
#include <string.h>

static kb_code solve_and_verify(FILE *in, const kb_options *options, bool with_proof, FILE *out,
                                kb_error *error) {
    kb_instance *instance = NULL;
    kb_result *result = NULL;
    kb_code code = kb_instance_read_csv(in, "sheet", options, &instance, error);
    code = code == KB_OK ? kb_solve(instance, options, &result, error) : code;
    bool certifies = code == KB_OK && with_proof;
    code = certifies ? kb_result_write(result, KB_FORMAT_CERTIFICATE, out, error) : code;
    rewind(out);
    code = code == KB_OK && certifies ? kb_certificate_verify(instance, out, &(kb_proven){0}, error)
                                      : code;
    kb_result_free(result);
    kb_instance_free(instance);
    return code;
}

/* The settings end with one that has no name. The last before it may ask for a certificate. */
static void fail_in_turn(char *sheet, const kb_setting *settings) {
    bool with_proof = false;
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    for (size_t i = 0; settings[i].name != NULL; i++) {
        cr_assert_eq(kb_options_set(options, settings[i].name, settings[i].value, NULL), KB_OK);
        with_proof = strcmp(settings[i].name, "certify") == 0;
    }
    FILE *in = fmemopen(sheet, strlen(sheet), "r");
    long number = 0;
    for (bool reached = true; reached;) {
        FILE *out = tmpfile();
        kb_error error = {0};
        rewind(in);
        fail_allocation(++number);
        kb_code code = solve_and_verify(in, options, with_proof, out, &error);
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
        {"certify", "yes"},
        {NULL, NULL}};
    fail_in_turn(sheet, settings);
}

Test(allocation, so_does_a_shop_with_an_order_for_each_machine) {
    static char sheet[] =
        "job,release,m1,m1_wait,assembly,due\na,2,1,0,1,3\nb,0,2,3,1,5\nc,1,2,0,2,4\n";
    static char steps[] = "job,step,machine,duration,due\na,1,saw,2,3\na,2,saw,1,3\nb,1,saw,3,2\n";
    static char just_in_time[] = "operation,parent,machine,duration,due,earliness,tardiness,setup\n"
                                 "a,,oven,2,9,1,5,3\nb,,oven,2,9,2,5,3\nc,b,oven,1,,1,,0\n";
    fail_in_turn(sheet, (kb_setting[]){{"threads", "1"}, {NULL, NULL}});
    fail_in_turn(sheet, (kb_setting[]){{"method", "ils"}, {NULL, NULL}});
    fail_in_turn(steps,
                 (kb_setting[]){
                     {"threads", "1"}, {"column", "step=step"}, {"certify", "yes"}, {NULL, NULL}});
    fail_in_turn(just_in_time, (kb_setting[]){{"threads", "1"}, {"certify", "yes"}, {NULL, NULL}});
}
