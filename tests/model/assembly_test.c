#include "api/fixtures.h"
#include "model/instance.h"
#include "support/random_problem.h"

#include <criterion/criterion.h>

Test(assembly, divides_out_the_units_that_the_objective_uses) {
    kb_instance *instance = NULL;
    cr_assert_eq(read_text("weight,due,assembly,m1\n10,-1800,3600,7200\n15,5400,10800,0\n", "",
                           &instance, NULL),
                 KB_OK);
    const int64_t time_units[] = {1800, 1800, 3600, 3600};
    const int64_t weight_units[] = {5, 1, 5, 1};
    for (size_t i = 0; i < 4; i++) {
        assembly_reduction reduction;
        cr_assert(assembly_reduce(&instance->assembly, objective_at(i), &reduction));
        cr_assert_eq(reduction.time_unit, time_units[i]);
        cr_assert_eq(reduction.cost_unit, time_units[i] * weight_units[i]);
        cr_assert_eq(reduction.reduced.component[0], 7200 / time_units[i]);
        cr_assert_eq(reduction.reduced.due[0], objective_at(i)->uses_due_dates ? -1 : 0);
        assembly_reduction_free(&reduction);
    }
    kb_instance_free(instance);
}

Test(assembly, solves_instances_of_zeros) {
    assert_optimum("weight,due,assembly,m1\n0,0,0,0\n0,0,0,0\n", "", "0");
    assert_optimum("weight,due,assembly\n1e18,1e18,0\n", "", "0");
}

Test(assembly, refuses_what_could_overflow_under_any_objective) {
    assert_optimum("weight,assembly\n1e9,2e9\n", "", "2000000000000000000");
    assert_refused("weight,assembly\n1e9,3e9\n", "", KB_ERROR_INPUT, "overflow");
    assert_refused("weight,assembly\n0,1e18\n0,1e18\n", "", KB_ERROR_INPUT, "overflow");
    assert_refused("weight,due,assembly\n4,-1e18,1\n", "", KB_ERROR_INPUT, "overflow");
    assert_refused("assembly,m1,m1_setup\n1,2e18,2e18\n", "", KB_ERROR_INPUT, "overflow");
}

Test(assembly, a_job_without_a_deadline_never_overruns_one) {
    problem p = problem_from_rows(1, 0, (const int64_t[]){1, 5, 0, 3});
    cr_assert_eq(job_label_cost(&p, 0, NEVER + 7), NEVER + 2);
    problem_free(&p);
}
