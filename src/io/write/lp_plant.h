#ifndef KITBOUND_IO_WRITE_LP_PLANT_H
#define KITBOUND_IO_WRITE_LP_PLANT_H

#include "io/write/lp_syntax.h"
#include "model/plant/plant.h"

/* The name of something in the plant that the model cannot say, or NULL. */
const char *lp_unsupported_feature(const plant *site);

/* Writes all that keeps the job's variable "finish" from being sooner. */
void lp_write_plant_job(const plant *site, lp_unit time, int job, FILE *stream);

#endif
