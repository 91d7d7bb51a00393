/* Each allocation fails in turn while a benchmark file is converted, evaluated and studied. */
#include "allocation/failing.h"

#include <criterion/criterion.h>
#include <kitbound/kitbound.h>
#include <string.h>

typedef struct {
    const char *benchmark;
    int64_t cost; /* of the order 1, 2 */
    int64_t optimum;
} research_case;

static FILE *reader_of(const char *text) {
    return fmemopen((void *)text, strlen(text), "r");
}

static kb_code convert_and_read(const char *benchmark, kb_instance **instance) {
    FILE *file = reader_of(benchmark);
    kb_conversion *conversion = NULL;
    kb_code code = kb_convert(file, "set.txt", NULL, &conversion, NULL);
    fclose(file);
    if (code == KB_OK) {
        file = reader_of(kb_conversion_csv(conversion, 0));
        code = kb_instance_read_csv(file, kb_conversion_name(conversion, 0), NULL, instance, NULL);
        fclose(file);
    }
    kb_conversion_free(conversion);
    return code;
}

static kb_code evaluate(const kb_instance *instance, const research_case *expected) {
    kb_evaluator *evaluator = NULL;
    kb_cost cost = {0};
    kb_code code = kb_evaluator_new(instance, NULL, &evaluator, NULL);
    code =
        code == KB_OK ? kb_evaluate(evaluator, (const char *[]){"1", "2"}, 2, &cost, NULL) : code;
    cr_assert(code != KB_OK || (cost.is_feasible && cost.value.units == expected->cost));
    code =
        code == KB_OK ? kb_evaluate_part(evaluator, (const char *[]){"2"}, 1, &cost, NULL) : code;
    cr_assert(code != KB_OK || (cost.is_feasible && cost.value.units == 0));
    kb_orders by_index = {(const int64_t[]){0, 1}, 1, 2, false};
    code = code == KB_OK ? kb_evaluate_orders(evaluator, &by_index, &cost, NULL) : code;
    cr_assert(code != KB_OK || (cost.is_feasible && cost.value.units == expected->cost));
    kb_evaluator_free(evaluator);
    return code;
}

static kb_code write_all(const kb_instance *instance, const kb_study *study) {
    static const kb_format formats[] = {KB_FORMAT_TEXT, KB_FORMAT_JSON, KB_FORMAT_CSV};
    FILE *out = tmpfile();
    kb_code code = kb_instance_write_json(instance, out, NULL);
    for (size_t i = 0; code == KB_OK && i < sizeof formats / sizeof *formats; i++) {
        code = kb_study_write(study, formats[i], out, NULL);
    }
    fclose(out);
    return code;
}

static kb_code run_study(const kb_instance *instance, const kb_options *options,
                         const research_case *expected) {
    FILE *table = reader_of(
        "file,method,sequence,class\nset,mine,1 2,a\nset,mine,\"2,1\",b\nother,mine,1,a\n");
    kb_study *study = NULL;
    kb_result *best = NULL;
    kb_code code = kb_study_new((const char *[]){"set.csv"}, 1, &study, NULL);
    code = code == KB_OK ? kb_study_read_sequences(study, table, "table", NULL, NULL) : code;
    code = code == KB_OK ? kb_study_run(study, 0, instance, options, &best, NULL) : code;
    if (code == KB_OK) {
        const kb_standing *mine = kb_study_standing(study, 0);
        cr_assert(mine->runs == 2 && mine->optimal == 1 && kb_study_standing(study, 2) == NULL);
        cr_assert_str_eq(kb_study_group(study, 2, 0), "b");
        cr_assert_eq(kb_study_group_standing(study, 0, 0)->runs, 2);
        cr_assert_eq((int64_t)mine->worst_excess.at_most, expected->cost - expected->optimum);
        cr_assert_eq(kb_study_check(study, 0, instance, NULL, NULL), KB_ERROR_OPTION);
        code = write_all(instance, study);
    }
    kb_result_free(best);
    kb_study_free(study);
    fclose(table);
    return code;
}

Test(allocation, the_calls_for_researchers_give_an_error_or_the_answer) {
    static const research_case cases[] = {{"2\n4 9 1\n3 3 2\n", 8, 0},
                                          {"2\n4 0 19 1 1\n3 0 3 5 2\n", 23, 0}};
    kb_options *options = kb_options_new(KB_TASK_COMPARE);
    kb_options_set(options, "method", "ils:patience=1", NULL);
    kb_options_set(options, "seeds", "2", NULL);
    kb_options_set(options, "group-by", "class", NULL);
    for (const research_case *each = cases; each < cases + sizeof cases / sizeof *cases; each++) {
        long number = 0;
        for (bool reached = true; reached;) {
            kb_instance *instance = NULL;
            fail_allocation(++number);
            kb_code code = convert_and_read(each->benchmark, &instance);
            code = code == KB_OK ? evaluate(instance, each) : code;
            code = code == KB_OK ? run_study(instance, options, each) : code;
            reached = stop_failing();
            kb_instance_free(instance);
            cr_assert(code == KB_OK || (reached && code == KB_ERROR_MEMORY),
                      "allocation %ld gave code %d", number, code);
        }
        cr_assert_gt(number, 50);
    }
    kb_options_free(options);
}
