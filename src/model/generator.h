/* The random instances of the assembly papers. Integer arithmetic only, and a fixed order of
 * draws: a seed names the same instance on every platform and in every version. */
#ifndef KITBOUND_MODEL_GENERATOR_H
#define KITBOUND_MODEL_GENERATOR_H

#include "model/assembly.h"

/* Fractions are given in thousandths. */
enum { GENERATOR_DECIMALS = 3, GENERATOR_ONE = 1000 };

typedef struct {
    const char *name;
    bool has_weights;
    bool has_setups;
    /* What due dates are spread around; NULL in a family without them. */
    int64_t (*makespan_estimate)(const problem *p);
} generator_family;

typedef struct {
    const generator_family *family;
    int jobs;
    int machines;
    uint64_t seed;
    int64_t tardiness_factor;
    int64_t due_range;
    int64_t setup_ratio;
} generator_settings;

/* From index 0 until NULL. */
const generator_family *generator_family_at(size_t index);

/* The instance has no names. False when memory runs out; free the instance either way. */
bool generate_assembly(const generator_settings *settings, assembly_instance *instance);

#endif
