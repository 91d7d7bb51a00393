#ifndef KITBOUND_TESTS_PROVING_H
#define KITBOUND_TESTS_PROVING_H

#include "support/sample.h"
#include "support/trial.h"

/* Fails the test unless the trial proves this optimum. */
trial_result expect_proof(const sample *drawn, const trial *conditions, int64_t optimum);

#endif
