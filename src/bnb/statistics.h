/* Gathers what a search counted, under the names that users see. */
#ifndef KITBOUND_BNB_STATISTICS_H
#define KITBOUND_BNB_STATISTICS_H

#include "bnb/proof.h"

void statistics_report(const proof_plan *proof, bnb_report *report);

#endif
