/* Files as people, Windows and spreadsheets save them. */
#include "api/fixtures.h"
#include "model/instance.h"

#include <criterion/criterion.h>
#include <uchar.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void assert_all_cost(const char *const *files, size_t count, const char *cost) {
    for (size_t i = 0; i < count; i++) {
        assert_optimum(files[i], "", cost);
    }
}

static void assert_all_refused(const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_refused(cases[i][0], "", KB_ERROR_INPUT, cases[i][1]);
    }
}

static void assert_first_job(const char *csv, const char *settings, const char *name) {
    solved answer = solve_text(csv, settings);
    cr_assert_str_eq(kb_result_job(answer.result, 0), name);
    solved_free(&answer);
}

Test(saved_files, layouts_agree) {
    const char *const files[] = {
        "job;assembly;m1\na;3.5;\nb;2;1\n",
        "job;assembly;m1\na, x;3,5;\nb;2;1\n",
        "job,assembly,m1\na,\"3,5\",\nb,2,1\n",
        "job\tassembly\tm1\na\t3.5\t\nb\t2\t1\n",
        "sep=^\r\njob^assembly^m1\r\na^3.5^\r\nb^2^1\r\n",
        "job assembly m1\n\"a x\" 3.5 0\nb 2 1\n",
        "Job ID   machine x  Assembly\nbig one                  3.5\nb        1          2\n",
        "job     m1  assembly\n北京        3.5\nb       1   2\n",
        "```\n| job | assembly | m1 |\n|---|---|---|\n| a | 3.5 | |\n| b | 2 | 1 |\n```\n",
        "Assembly job list, 12\" pipes\nWeek,42\n\njob,assembly,m1\na,3.5,\nb,2,1\n",
        "# job,assembly,m1,m2\njob,assembly,m1\na,3.5,\n# it's \"new\n#old\n# c,9,9\nb,2,1\n",
        "# assembly m1\n3.5 0\n2 1\n",
        ",,,,\n,job,assembly,m1,\n,a,3.5,,\n,,,,\n  \n,b,2,1\n,,,,\n\x1a",
        "job,assembly,m1\na,3.5,,\nb,2,1,\n",
        "Job #,\"Assembly\ntime (h)\",M 1 [hours]\na,35e-1,\nb,2.0,1\n",
        "Name,AssemblyTime,MachineBody,Setup body\na,3.5,,\nb,2,,1\n",
        "job\xc2\xa0,assembly,m1,m1 set-up time\na,\xc2\xa0３.５,,\nb,2,0,1\n",
    };
    assert_all_cost(files, COUNT(files), "9");
}

Test(saved_files, just_in_time_layouts_agree) {
    const char *const files[] = {
        "Task;Processing time;Due date;Earliness cost\na;2;10;1,5\nb;2;10;4\n",
        "Op,Goes into,Work centre,Duration,Deadline,Earliness ($/h)\n"
        "1,,7,2,9,4\n2,1.0,8,2,,0\n3,,7,2,9,1.5\n",
        "operation,parent,machine,duration,due,earliness\n"
        "\u00e9,,\u00e4,2,9,4\nb,e\u0301,saw,2,,0\nc,,a\u0308,2,9,1.5\n",
        "operation  parent  machine  duration  due  earliness\n"
        "oak top    table   saw      2              0\n"
        "table              bench    2         10   4\n"
        "stool              bench    2         10   1.5\n",
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        solved answer = solve_text(files[i], "");
        assert_decimal(kb_result_progress(answer.result)->value, "3");
        solved_free(&answer);
    }
}

Test(saved_files, thousands_are_read_once_the_mark_is_known) {
    const char *const files[] = {
        "assembly;m1\n1.234;0,5\n",  "assembly;m1\n1,234;0.5\n",       "assembly\n\"1,234.5\"\n",
        "assembly;job\n1.234,5;a\n", "assembly;job\n1\u202f234,5;a\n", "assembly\n1'234.5\n",
    };
    assert_all_cost(files, COUNT(files), "1234.5");
    assert_optimum("job,assembly\na,1.234\n", "", "1.234");
    assert_optimum("job;assembly\na;0,234\n", "", "0.234");
    assert_optimum("job;assembly\na;1,234\n", "decimal-mark=comma", "1.234");
    assert_optimum("job;assembly\na;1,234\n", "decimal-mark=point", "1234");
}

Test(saved_files, doubtful_numbers_are_refused) {
    const char *const cases[][2] = {
        {"job,assembly\na,\"1,234\"\n", "\"1,234\" could have decimals or thousands; the mark is"},
        {"job;assembly\n1.5;1.234\n", "\"1.234\" could have decimals or thousands"},
        {"job;assembly\na;1,5\nb;2.5\n", "line 3, column 2 (assembly): \"2.5\" does not suit"},
        {"job;assembly\na;1,23,4\n", "is not a number"},
        {"job;assembly\na;1 23\n", "is not a number"},
        {"job;assembly;paint\na;1;2,5\n", "unknown column of numbers"},
        {"assembly,due\n1,2027-01-31\n", "needs --plan-start"},
        {"assembly;due\n1;31.01.2027\n", "needs --plan-start"},
        {"assembly,due\n1,31-Jan\n", "needs --plan-start"},
        {"assembly,m1\n1:30,2\n", "(m1): these times have no unit"},
        {"job,assembly\na,#DIV/0!\n", "formula or error"},
        {"assembly (min),due (days),m1\n1,2,3\n", "(m1): these times have no unit"},
    };
    assert_all_refused(cases, COUNT(cases));
}

Test(saved_files, doubtful_rows_are_refused) {
    const char *const cases[][2] = {
        {"job,assembly\na,1\nb,2\nTOTAL:,3\n",
         "line 4, column 1 (job): \"TOTAL:\" looks like a row of tot"},
        {"duration,due,earliness\n1,1,1\nTotal time,1,\n", "looks like a row of totals"},
        {"assembly,m1\n1,2\n2,2\n3,2\n6,6\n", "line 5: this looks like a totals row"},
        {"job,assembly,m1\n,shop,floor\na,1,2\n", "line 2: the row has no numbers"},
        {"a,1,2\njob,assembly,m1\nz,1,2\n", "line 1: this looks like a job"},
        {"job,assembly\n#a,1\n", "line 2: this could be a comment or a job"},
        {"job,assembly,m1\na,1,5,\nb,2,\n", "line 2, column 4: the row has more cells"},
        {"job,assembly,m1\nb,2,\na,1,5,\n", "line 3, column 4: the row has more cells"},
        {"job  assembly  m1\na  1\n", "does not line up"},
        {"job  m1  m2  assembly\na     3 456  1\n", "does not line up"},
        {"Due date,assembly,DueDate\n1,1,1\n", "duplicate column"},
        {"due,assembly,deadline\n1,1,1\n", "(deadline): these look like hard deadlines"},
        {"op,parent,machine,duration,due,earliness\na,,Saw,1,5,1\nb,,saw,1,5,1\n",
         "\"Saw\" and \"saw\" could be one name or two"},
        {"op,parent,machine,duration,due,earliness\na,,saw 1,1,5,1\nb,,ｓａｗ1.,1,5,1\n",
         "could be one name or two"},
    };
    assert_all_refused(cases, COUNT(cases));
}

Test(saved_files, guesses_get_a_note) {
    const char *const cases[][2] = {
        {"job,assembly\ncaf\xe9,1\n", "line 2: not UTF-8, so read as Windows-1252"},
        {"Plan\njob,assembly\na,1\n", "line 2: took this as the header"},
        {"job,assembly\n#12,1\n", "are read as jobs"},
        {"job,assembly\n# a,1\nb,1\n", "are skipped as comments"},
        {"assembly;m1\n1.234;0,5\n", "read \"1.234\" as thousands"},
        {"job,assembly,m1\na,1,2\nb,2,2\nc,3,2\nall,6,6\n", "the sum of the rows above"},
        {"assembly,due\n1,46400\n", "look like calendar dates"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        solved answer = solve_text(cases[i][0], "");
        cr_assert_not_null(kb_instance_note(answer.instance, 0), "%s", cases[i][1]);
        assert_holds(kb_instance_note(answer.instance, 0), cases[i][1]);
        solved_free(&answer);
    }
}

Test(saved_files, names_keep_their_letters) {
    assert_first_job("job,assembly\ncaf\xe9 \x80,1\n", "", "café €");
    assert_first_job("job,assembly\n\xc4\xee\xec,1\n", "encoding=cp1251", "Дом");
    assert_first_job("job,assembly\r\n\"北京, \"\"a\"\"\r\n# b\",1\r\n", "", "北京, \"a\"\n# b");
    assert_first_job("job,assembly\n\"#a\",1\n", "", "#a");
}

static void assert_bytes_name(const void *bytes, size_t size, const char *name) {
    FILE *stream = tmpfile();
    fwrite(bytes, 1, size, stream);
    rewind(stream);
    kb_instance *instance = NULL;
    kb_error error;
    cr_assert_eq(kb_instance_read_csv(stream, "wide", NULL, &instance, &error), KB_OK, "%s",
                 error.message);
    cr_assert_str_eq(text_at(&instance->assembly.job_names, 0), name);
    kb_instance_free(instance);
    fclose(stream);
}

Test(saved_files, wide_encodings_are_detected) {
    static const char16_t marked[] = u"\ufeffjob\tassembly\r\nДом🏠\t1\r\n";
    static const char32_t widest[] = U"\ufeffjob,assembly\nДом🏠,1\n";
    char16_t swapped[COUNT(marked)];
    for (size_t i = 0; i < COUNT(marked); i++) {
        swapped[i] = __builtin_bswap16(marked[i]);
    }
    for (size_t skip = 0; skip < 2; skip++) {
        size_t size = (COUNT(marked) - 1 - skip) * sizeof *marked;
        assert_bytes_name(marked + skip, size, "Дом🏠");
        assert_bytes_name(swapped + skip, size, "Дом🏠");
    }
    assert_bytes_name(widest, sizeof widest - sizeof *widest, "Дом🏠");
}

Test(saved_files, other_encodings_and_formats_are_named) {
    const char *const cases[][2] = {
        {"job,assembly\n\xc4\xee\xec,1\n", "line 2: the text is not UTF-8; save it"},
        {"job,assembly\né,1\n\xe8,1\n", "line 3: the text is not UTF-8"},
        {"\xef\xbb\xbfjob,assembly\n\xe8,1\n", "line 2: the text is not valid UTF-8"},
        {"PK\x03\x04", "the workbook is damaged"},
        {"\xd0\xcf\x11\xe0", "an .xls workbook"},
    };
    assert_all_refused(cases, COUNT(cases));
    assert_refused("assembly\n1\n", "encoding=runes", KB_ERROR_OPTION, "\"runes\" is unknown");
    assert_refused("assembly\n1\n", "encoding=a,b", KB_ERROR_OPTION, "takes one name");
}
