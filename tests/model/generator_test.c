#include "model/generator.h"

#include "api/fixtures.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static void assert_generates(const char *settings, const char *expected) {
    char *text = generated_text(settings);
    cr_assert_str_eq(text, expected);
    free(text);
}

/* Published seeds must keep naming the same instances. */
Test(generator, a_seed_always_gives_the_same_instance) {
    assert_generates("family=lee;jobs=2;machines=2;seed=7", "job,weight,due,assembly,m1,m2\n"
                                                            "J1,4,150,47,88,5\n"
                                                            "J2,83,105,99,75,6\n");
    assert_generates("family=framinan;jobs=2;machines=2;seed=7", "job,assembly,m1,m2\n"
                                                                 "J1,47,88,5\n"
                                                                 "J2,6,4,75\n");
    assert_generates("family=busy;jobs=4;machines=1;seed=3",
                     "job,weight,due,assembly,m1,parts_ready,must_finish_by\n"
                     "J1,30,68,62,54,,400\n"
                     "J2,36,57,67,48,,400\n"
                     "J3,43,154,71,73,,\n"
                     "J4,12,56,1,23,14,\n");
    assert_generates("family=allahverdi;jobs=2;machines=1;seed=7",
                     "job,due,assembly,m1,assembly_setup,m1_setup\n"
                     "J1,33,4,5,12,0\n"
                     "J2,30,83,6,1,7\n");
}

static void assert_spans(const int64_t *values, int count, int64_t low, int64_t high,
                         int64_t slack) {
    int64_t least = INT64_MAX;
    int64_t most = INT64_MIN;
    for (int i = 0; i < count; i++) {
        least = min64(least, values[i]);
        most = max64(most, values[i]);
    }
    cr_assert(least >= low && least <= low + slack);
    cr_assert(most <= high && most >= high - slack);
}

Test(generator, values_fill_their_ranges) {
    enum { JOBS = 3000 };
    for (size_t index = 0; generator_family_at(index)->kind == KIND_ASSEMBLY; index++) {
        const generator_family *family = generator_family_at(index);
        generator_settings settings = {family,           JOBS,
                                       .machines = 2,    .tardiness_factor = 800,
                                       .due_range = 600, .setup_ratio = 500};
        assembly_instance instance;
        cr_assert(generate_assembly(&settings, &instance));
        const problem *p = &instance.values;
        assert_spans(p->assembly, JOBS, 1, 100, 0);
        assert_spans(p->weight, JOBS, 1, family->has_weights ? 100 : 1, 0);
        assert_spans(p->setup, JOBS, 0, family->has_setups ? 50 : 0, 0);
        assert_spans(instance.component_setup, 2 * JOBS, 0, family->has_setups ? 50 : 0, 0);
        int64_t makespan = instance.has_due_dates ? family->makespan_estimate(p) : 0;
        assert_spans(p->due, JOBS, -makespan / 10, makespan / 2, makespan / 100);
        assembly_free(&instance);
    }
}

Test(generator, only_lee_counts_the_wait_for_the_first_components) {
    problem p = {.jobs = 2,
                 .machines = 1,
                 .properties = PLAIN_PROBLEM,
                 .component = (int64_t[]){4, 3},
                 .assembly = (int64_t[]){10, 20},
                 .setup = (int64_t[]){0, 0}};
    cr_assert_eq(generator_family_at(0)->makespan_estimate(&p), 33);
    cr_assert_eq(generator_family_at(2)->makespan_estimate(&p), 30);
    p.component[0] = 50;
    cr_assert_eq(generator_family_at(0)->makespan_estimate(&p), 63);
}

Test(generator, order_books_have_their_ranges_and_four_due_dates) {
    enum { JOBS = 3000, FIRST_FACTORY = 5 };
    static const int64_t ranges[][3] = {{45, 55, 0}, {1, 100, 0}, {6, 60, 25}, {11, 650, 200},
                                        {5, 312, 5}, {0, 200, 0}, {1, 65, 25}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        const generator_family *family = generator_family_at(FIRST_FACTORY + i);
        generator_settings settings = {family, JOBS, .machines = 3, .tardiness_factor = 500};
        assembly_instance instance;
        cr_assert(generate_assembly(&settings, &instance));
        const problem *p = &instance.values;
        assert_spans(p->component, 3 * JOBS, ranges[i][0], ranges[i][1], ranges[i][2]);
        int64_t week = family->makespan_estimate(p) / 5;
        assert_spans(p->due, JOBS, week, 4 * week, 0);
        for (int job = 0; job < JOBS; job++) {
            cr_assert(p->due[job] % week == 0 && p->weight[job] > 0);
        }
        assembly_free(&instance);
    }
}
