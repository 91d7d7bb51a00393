#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

Test(writing, json_keeps_digits_that_a_double_would_lose) {
    char *json =
        result_text("job,weight,assembly,m1\na,0.3,1234567890123456.7,0.1\n", "", KB_FORMAT_JSON);
    assert_holds(json, "\"value\":370370367037037.04,\"lower_bound\":370370367037037.04,");
    assert_holds(json, "{\"job\":\"a\",\"machine\":\"m1\",\"start\":0,\"end\":0.1,");
    assert_holds(json, "\"start\":0.1,\"end\":1234567890123456.8,");
    free(json);
}

Test(writing, json_escapes_names_and_stays_on_one_line) {
    char *text = result_text("job,assembly\n\"a\"\"\\\n\xc3\xa9\",1\n", "", KB_FORMAT_JSON);
    cr_assert_str_eq(strchr(text, '\n'), "\n");
    json_t *json = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    cr_assert_str_eq(json_string_value(json_array_get(json_object_get(json, "sequence"), 0)),
                     "a\"\\\n\xc3\xa9");
    cr_assert_null(json_object_get(json, "statistics"));
    json_decref(json);
    free(text);
}

Test(writing, json_longer_than_the_buffer_is_whole) {
    char *csv = generated_text("jobs=500;machines=9");
    char *text = result_text(csv, "method=hedd", KB_FORMAT_JSON);
    json_t *json = json_loads(text, 0, NULL);
    cr_assert_eq(json_array_size(json_object_get(json, "schedule")), 5000);
    json_decref(json);
    free(text);
    free(csv);
}

Test(writing, text_lines_up_the_jobs) {
    char *text =
        result_text("job,due,assembly\n\"caf\xc3\xa9\tbar\",10,2\nb,1,1.5\n", "", KB_FORMAT_TEXT);
    assert_holds(text, "Status:       optimal");
    assert_holds(text, "Cost:         0.5 (weighted-tardiness)\n");
    assert_holds(text, "\nJob       Finish   Due  Lateness  Cost\n"
                       "b            1.5   1.0       0.5   0.5\n"
                       "caf\xc3\xa9?bar     3.5  10.0      -6.5   0.0\n");
    free(text);
}

Test(writing, text_has_no_lateness_without_due_dates) {
    char *text = result_text("job,assembly\na,2\n", "", KB_FORMAT_TEXT);
    assert_holds(text, "\nJob  Finish  Cost\na         2     2\n");
    free(text);
}

Test(writing, a_full_stream_is_an_error) {
    solved answer = solve_text("assembly\n1\n", "");
    char room[8];
    FILE *stream = fmemopen(room, sizeof room, "w");
    cr_assert_eq(kb_result_write(answer.result, KB_FORMAT_JSON, stream, NULL), KB_ERROR_OUTPUT);
    cr_assert_eq(kb_generate_csv(NULL, stream, NULL), KB_ERROR_OUTPUT);
    fclose(stream);
    solved_free(&answer);
}

Test(writing, a_special_case_is_named_only_if_there_is_one) {
    const char *const cases[][2] = {{"assembly,m1\n1,5\n2,6\n", "dominant-components"},
                                    {"assembly,m1\n5,2\n6,1\n", "dominant-assembly"},
                                    {"assembly,m1\n5,1\n6,2\n", "shortest-first"},
                                    {"assembly,m1\n1,5\n6,2\n", NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = result_text(cases[i][0], "", KB_FORMAT_TEXT);
        char *line = result_text(cases[i][0], "", KB_FORMAT_JSON);
        json_t *json = json_loads(line, 0, NULL);
        const json_t *name = json_object_get(json, "special_case");
        if (cases[i][1] == NULL) {
            cr_assert(name == NULL && strstr(text, "Special case") == NULL);
        } else {
            cr_assert_str_eq(json_string_value(name), cases[i][1]);
            assert_holds(strstr(text, "\nSpecial case: "), cases[i][1]);
        }
        json_decref(json);
        free(line);
        free(text);
    }
}

Test(writing, text_says_when_there_are_too_many_jobs_to_search) {
    char *csv = generated_text("family=framinan;jobs=513");
    char *text = result_text(csv, "method=lee", KB_FORMAT_TEXT);
    assert_holds(text, "Status:       feasible (too many jobs for a proof)\n");
    assert_holds(text, "above 512 jobs there is no tree search");
    free(text);
    text = result_text(csv, "method=hedd", KB_FORMAT_TEXT);
    cr_assert_null(strstr(text, "tree search"));
    free(text);
    free(csv);
    csv = generated_text("family=framinan;jobs=129");
    text = result_text(csv, "method=lee;certify=yes", KB_FORMAT_TEXT);
    assert_holds(text, "above 128 jobs there is no tree search with a certificate");
    free(text);
    free(csv);
}
