/* The problems as mixed-integer programs. Their size is quadratic, so both give up as soon as the
 * stream fails. */
#ifndef KITBOUND_IO_LP_MODELS_H
#define KITBOUND_IO_LP_MODELS_H

#include "model/assembly.h"
#include "model/shop_instance.h"

#include <stdio.h>

void write_assembly_lp(const assembly_instance *instance, const objective *goal, FILE *stream);
void write_shop_lp(const shop_instance *instance, const objective *goal, FILE *stream);

#endif
