#include "api/fixtures.h"
#include "model/instance.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

Test(reading, spellings_of_one_instance_agree) {
    const char *const files[] = {
        "job,assembly,m1,m1_setup\na,3,4,1\nb,2,1,0\n",
        "job,assembly,m1,m1_setup\r\na,3,4,1\r\n\r\nb,2,1,",
        "\xef\xbb\xbf\"job\",assembly,m1,m1_setup\ra,3.0,4,1\rb,2,1,0\r",
        "M1 Setup, M1, Assembly\n1, 4, 3\n0, 1, 2\n",
        "assembly,machine body,machine body_setup,Machine_2\n3,4,1,\n2,1,,\n",
        "assembly,machine body,body_setup\n3,4,1\n2,1,\n",
        "assembly,machine1,weight\n3,5,1\n2,1,1\n",
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_optimum(files[i], "", "12");
    }
    assert_optimum("assembly,body,body_setup,price\n3,4,1,9\n2,1,0,9\n",
                   "machines=Body;ignore=price", "12");
    assert_optimum("assembly,m1,m2\n3,5,99\n2,1,99\n", "ignore=m2", "12");
}

Test(reading, faults_name_their_line_column_and_cause) {
    const char *const cases[][2] = {
        {"", "jobs.csv: line 1: the file is empty"},
        {"job,assembly\n", "line 1: there are no jobs"},
        {"job;time\na;1\n", "(time): there is no \"assembly\" column"},
        {"job,assembly\na,x\n", "jobs.csv: line 2, column 2 (assembly): \"x\" is not a number"},
        {"job,assembly\r\n\r\n\"a\r\nb\",1\r\nc,\r\n", "line 5, column 2 (assembly): the cell is"},
        {"assembly,due\n1,\n", "line 2, column 2 (due): the cell is empty"},
        {"assembly,weight\n1,\n", "line 2, column 2 (weight): the cell is empty"},
        {"job,assembly\n,1\n", "line 2, column 1 (job): the cell is empty"},
        {"assembly,m1\n1,-2\n", "line 2, column 2 (m1): -2 is negative"},
        {"assembly,weight\n1,-2\n", "column 2 (weight): -2 is negative"},
        {"assembly\n1e30\n", "line 2, column 1 (assembly): \"1e30\" is too large"},
        {"assembly\n1e15\n1e-9\n", "line 2, column 1 (assembly): 1e15 is too large to hold"},
        {"job,assembly\na,1\nb,1\na,1\n",
         "line 4, column 1 (job): duplicate name: \"a\" is also on "
         "line 2"},
        {"assembly,m1,M1\n1,1,1\n", "line 1, column 3 (M1): duplicate column"},
        {"job,assembly,m1\na,1\n", "line 2, column 3 (m1): the row ends after 2"},
        {"job,assembly\na,1,5\n", "line 2, column 3: the row has more cells"},
        {"job,assembly\na\"b,1\n", "line 2, column 1 (job): a stray quote"},
        {"job,assembly\na,1\n\"b,1\nc,1\n", "line 3, column 1 (job): a quote is opened"},
        {"job,assembly\na,\x1b[2J\n", "\"?[2J\" is not a number"},
        {"assembly,paint\n1,2\n", "kitbound init writes a shop file"},
        {"assembly,paint\n1,2\n1,2O\n", "column 2 (paint): unknown column of numbers"},
        {"assembly,m1,m2_setup\n1,2,3\n", "column 3 (m2_setup): unknown column of numbers"},
        {"assembly,\n1,0\n", "column 2: a column of numbers has no name"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(cases[i][0], "", KB_ERROR_INPUT, cases[i][1]);
    }
    assert_refused("assembly\n1\n", "machines=body", KB_ERROR_INPUT, "--machines names \"body\"");
    assert_refused("assembly\n1\n", "ignore=price", KB_ERROR_INPUT, "--ignore names \"price\"");
}

Test(reading, text_is_ignored_with_a_note_and_rows_are_numbered) {
    solved answer = solve_text("machinist,assembly\nAda,2\nGrace,1\n", "");
    assert_holds(kb_instance_note(answer.instance, 0), "column 1 (machinist): ignored");
    cr_assert_null(kb_instance_note(answer.instance, 1));
    cr_assert_str_eq(kb_result_job(answer.result, 0), "2");
    solved_free(&answer);
}

/* Joins `start`, `count` copies of `piece` and `end`. The copies are numbered from 1 if asked. */
static char *repeated(const char *start, const char *piece, bool numbered, int count,
                      const char *end) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    fputs(start, stream);
    for (int i = 1; i <= count; i++) {
        fprintf(stream, "%s%.0d", piece, numbered ? i : 0);
    }
    fputs(end, stream);
    fclose(stream);
    return text;
}

static void assert_too_large(char *csv, const char *expected) {
    assert_refused(csv, "", KB_ERROR_INPUT, expected);
    free(csv);
}

Test(reading, refuses_what_is_beyond_the_limits) {
    assert_too_large(repeated("assembly", "\n1", false, 5001, ""), "line 5002: too many jobs");
    assert_too_large(repeated("assembly", ",m", true, 101, "\n"), "too many component machines");
    assert_too_large(repeated("assembly", ",", false, 1000, "\n"), "too many columns");
    assert_too_large(repeated("assembly\n", "1", false, 131073, "\n"), "longer than 131072");
    assert_too_large(repeated("assembly\n\"", "1\n", false, 50000, ""), "line 2, column 1");
    assert_too_large(repeated("assembly\n", "                                ", false, 1 << 20, ""),
                     "larger than 32 MiB");
}

Test(reading, takes_the_largest_instance) {
    char *csv = generated_text("family=allahverdi;jobs=5000;machines=100");
    kb_instance *instance = NULL;
    cr_assert_eq(read_text(csv, "", &instance, NULL), KB_OK);
    cr_assert_eq(instance->assembly.values.jobs, 5000);
    cr_assert_eq(instance->assembly.values.machines, 100);
    kb_instance_free(instance);
    free(csv);
}

Test(reading, damaged_files_are_read_or_refused_with_a_place) {
    static const char whole[] =
        "job,weight,due,assembly,m1,m1_setup\n\"a\",1,-2,3.5,4,\nb,2,3,4,5,6\n";
    static const char damage[] = ",\"\n\r-.e9 \xff";
    for (size_t at = 0; at < strlen(whole); at++) {
        for (size_t i = 0; i < sizeof damage; i++) {
            char csv[sizeof whole];
            memcpy(csv, whole, sizeof whole);
            csv[at] = damage[i];
            kb_instance *instance = NULL;
            kb_error error;
            if (read_text(csv, "", &instance, &error) != KB_OK) {
                cr_assert_null(instance);
                assert_holds(error.message, "jobs.csv: line ");
            }
            kb_instance_free(instance);
        }
    }
}

Test(reading, arrays_follow_the_rules_of_files) {
    int64_t times[] = {15, 5};
    kb_column columns[] = {{"assembly", times, .decimals = 1},
                           {"m1", .texts = (const char *[]){"2", NULL}}};
    solved answer = {0};
    cr_assert_eq(kb_instance_from_columns(columns, 2, 2, NULL, &answer.instance, NULL), KB_OK);
    cr_assert_eq(kb_solve(answer.instance, NULL, &answer.result, NULL), KB_OK);
    assert_decimal(kb_result_progress(answer.result)->value, "4");
    solved_free(&answer);

    kb_error error;
    times[1] = -5;
    cr_assert_eq(kb_instance_from_columns(columns, 2, 2, NULL, &answer.instance, &error),
                 KB_ERROR_INPUT);
    assert_holds(error.message, "row 2, column 1 (assembly): -0.5 is negative");
    const kb_column named[] = {{"job", .texts = (const char *[]){"caf\xe9"}},
                               {"assembly", .numbers = times}};
    cr_assert_eq(kb_instance_from_columns(named, 2, 1, NULL, &answer.instance, &error),
                 KB_ERROR_INPUT);
    assert_holds(error.message, "the name is not UTF-8");
    columns[1].numbers = times;
    cr_assert_eq(kb_instance_from_columns(columns, 2, 2, NULL, &answer.instance, &error),
                 KB_ERROR_INPUT);
    assert_holds(error.message, "column 2: set exactly one");
    cr_assert_eq(kb_instance_from_columns(NULL, 0, 0, NULL, &answer.instance, NULL),
                 KB_ERROR_INPUT);
}
