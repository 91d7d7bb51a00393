/* Random instances of each problem. Integer arithmetic only, and a fixed order of
 * draws: a seed names the same instance on every platform and in every version. */
#ifndef KITBOUND_MODEL_GENERATOR_H
#define KITBOUND_MODEL_GENERATOR_H

#include "base/random.h"
#include "model/assembly/instance.h"
#include "model/shop/shop.h"

/* Fractions are given in thousandths. */
enum { GENERATOR_DECIMALS = 3, GENERATOR_ONE = 1000 };

enum { LONGEST_TIME = 100, MOST_SETUP_FAMILIES = 100, MOST_OUTAGES = 100 };

/* The files that together are a generated instance. */
typedef enum { PART_JOBS, PART_SHOP, PART_CHANGEOVERS } generated_part;

typedef struct {
    const char *name;
    problem_kind kind; /* the rest concerns two-stage assembly only */
    bool has_weights;
    bool has_setups;
    bool is_busy; /* some jobs wait for parts, and some have a hard deadline */
    /* What due dates are spread around; NULL in a family without them. */
    int64_t (*makespan_estimate)(const problem *p);
    /* NULL in the papers' families. An order book is due week by week. */
    void (*draw_order_book)(random_stream *stream, problem *p);
} generator_family;

typedef struct {
    const generator_family *family;
    int jobs;
    int machines;
    uint64_t seed;
    int64_t tardiness_factor;
    int64_t due_range;
    int64_t setup_ratio;
    int products; /* of a just-in-time instance, in which `jobs` counts the operations */
    bool forbids_lateness;
    /* See generator_extras.h. */
    int stations;
    int setup_families;
    int outages;
    int64_t precedence;
    int64_t release_range;
    int64_t wait_ratio;
    bool has_route;
} generator_settings;

/* Returns NULL past the last family. */
const generator_family *generator_family_at(size_t index);

/* The instance has no names. False when memory runs out; free the instance either way. */
bool generate_assembly(const generator_settings *settings, assembly_instance *instance);

/* `settings` needs a machine, and an operation for each product. False when memory runs out. */
bool generate_shop(const generator_settings *settings, shop *s);

/* The estimate of Lee (2020), equation 44. */
int64_t lee_makespan(const problem *p);

/* Draws uniformly from makespan * (1 - tardiness factor -+ due range / 2), with both ends rounded
 * towards 0. */
int64_t draw_due_date(const generator_settings *settings, random_stream *stream, int64_t makespan);

#endif
