#include "model/problem_kind.h"

const char problem_names[KIND_COUNT][sizeof "single-machine"] = {
    [KIND_ASSEMBLY] = "assembly",
    [KIND_SINGLE_MACHINE] = "single-machine",
    [KIND_JOB_SHOP] = "job-shop",
};
