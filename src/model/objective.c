#include "model/objective.h"

static const objective objectives[] = {
    {"weighted-tardiness", .uses_weights = true, .uses_due_dates = true},
    {"tardiness", .uses_weights = false, .uses_due_dates = true},
    {"weighted-completion", .uses_weights = true, .uses_due_dates = false},
    {"completion", .uses_weights = false, .uses_due_dates = false},
};

const objective *objective_at(size_t index) {
    return index < sizeof objectives / sizeof *objectives ? &objectives[index] : NULL;
}
