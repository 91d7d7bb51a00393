#include "model/objective.h"

#include <string.h>

static const objective objectives[] = {
    {"weighted-tardiness", .uses_weights = true, .uses_due_dates = true},
    {"tardiness", .uses_weights = false, .uses_due_dates = true},
    {"weighted-completion", .uses_weights = true, .uses_due_dates = false},
    {"completion", .uses_weights = false, .uses_due_dates = false},
    {"earliness-tardiness", .uses_weights = true, .uses_due_dates = true, .is_just_in_time = true,
     .uses_tardiness_rates = true},
    {"earliness", .uses_weights = true, .uses_due_dates = true, .is_just_in_time = true},
    {"makespan", .cost = COST_GREATEST},
    {"max-lateness", .uses_due_dates = true, .cost = COST_GREATEST},
    {"late-jobs", .uses_due_dates = true, .cost = COST_LATE_JOBS},
    {"weighted-late-jobs", .uses_weights = true, .uses_due_dates = true, .cost = COST_LATE_JOBS},
};

const objective *objective_at(size_t index) {
    return index < sizeof objectives / sizeof *objectives ? &objectives[index] : NULL;
}

const objective *objective_called(const char *name) {
    const objective *goal = objectives;
    while (strcmp(goal->name, name) != 0) {
        goal++;
    }
    return goal;
}

const char problem_names[KIND_COUNT][sizeof "single-machine"] = {
    [KIND_ASSEMBLY] = "assembly",
    [KIND_SINGLE_MACHINE] = "single-machine",
    [KIND_JOB_SHOP] = "job-shop",
};
