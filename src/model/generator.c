#include "model/generator.h"

#include "model/assembly/state.h"

enum { HEAVIEST_WEIGHT = 100, DUE_WEEKS = 4 };

/* The greater of: the busiest component machine followed by the shortest assembly, and all the
 * assemblies after a wait for the first components. */
static int64_t makespan_after_wait(const problem *p, int64_t wait) {
    int64_t loads[PROBLEM_MAX_MACHINES] = {0};
    int64_t busiest = 0;
    int64_t shortest_span = INT64_MAX;
    int64_t total_span = 0;
    for (int job = 0; job < p->jobs; job++) {
        busiest = loads_append(p, job, loads, loads);
        shortest_span = min64(shortest_span, job_span(p, job));
        total_span += job_span(p, job);
    }
    return max64(busiest + shortest_span, wait + total_span);
}

int64_t lee_makespan(const problem *p) {
    int64_t first_ready = INT64_MAX;
    for (int job = 0; job < p->jobs; job++) {
        first_ready = min64(first_ready, longest_component(p, job));
    }
    return makespan_after_wait(p, first_ready);
}

/* Allahverdi, Aydilek and Aydilek (2016), section 5. */
static int64_t allahverdi_makespan(const problem *p) {
    return makespan_after_wait(p, 0);
}

/* The order books have the regularities that plants have, and the papers' instances lack. Each
 * function sets the times and weights of a problem whose size is fixed. */
enum { PRODUCTS = 6 };

/* A time for each product and stage. */
typedef struct {
    int64_t times[PRODUCTS][PROBLEM_MAX_MACHINES + 1];
} catalogue;

/* A job's stages are its components, and then its assembly. */
static int64_t *time_of(problem *p, int job, int stage) {
    return stage < p->machines ? &p->component[job * p->machines + stage] : &p->assembly[job];
}

static int64_t draw_priority(random_stream *stream) {
    static const int64_t weights[] = {1, 1, 2, 5};
    return weights[random_below(stream, sizeof weights / sizeof *weights)];
}

static catalogue draw_catalogue(random_stream *stream, const problem *p, int64_t least,
                                int64_t most) {
    catalogue drawn = {0};
    for (int product = 0; product < PRODUCTS; product++) {
        for (int stage = 0; stage <= p->machines; stage++) {
            drawn.times[product][stage] = random_between(stream, least, most);
        }
    }
    return drawn;
}

static void draw_alike_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) = random_between(stream, 45, 55);
        }
        p->weight[job] = draw_priority(stream);
    }
}

static void draw_jobs_by_value(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        int64_t total = 0;
        for (int stage = 0; stage <= p->machines; stage++) {
            total += *time_of(p, job, stage) = random_between(stream, 1, 100);
        }
        p->weight[job] = total / (p->machines + 1);
    }
}

static void draw_from_catalogue(random_stream *stream, problem *p, int64_t variation) {
    catalogue products = draw_catalogue(stream, p, 6, 60);
    for (int job = 0; job < p->jobs; job++) {
        const int64_t *usual = products.times[random_below(stream, PRODUCTS)];
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) = usual[stage] + random_between(stream, -variation, variation);
        }
        p->weight[job] = draw_priority(stream);
    }
}

static void draw_products(random_stream *stream, problem *p) {
    draw_from_catalogue(stream, p, 0);
}

static void draw_variants(random_stream *stream, problem *p) {
    draw_from_catalogue(stream, p, 5);
}

static void draw_quantities(random_stream *stream, problem *p) {
    static const int64_t quantities[] = {1, 2, 5, 10, 20, 50};
    catalogue for_order = draw_catalogue(stream, p, 10, 50);
    catalogue for_unit = draw_catalogue(stream, p, 1, 12);
    for (int job = 0; job < p->jobs; job++) {
        int product = random_below(stream, PRODUCTS);
        int64_t quantity = quantities[random_below(stream, sizeof quantities / sizeof *quantities)];
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) =
                for_order.times[product][stage] + quantity * for_unit.times[product][stage];
        }
        p->weight[job] = draw_priority(stream);
    }
}

static void draw_sized_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        int64_t size = random_between(stream, 8, 15);
        size <<= random_below(stream, 5);
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) = size * random_between(stream, 70, 130) / 100;
        }
        p->weight[job] = draw_priority(stream);
    }
}

static void draw_sparse_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        for (int stage = 0; stage < p->machines; stage++) {
            bool is_needed = random_below(stream, 2) == 0;
            *time_of(p, job, stage) = is_needed ? random_between(stream, 1, 200) : 0;
        }
        p->assembly[job] = random_between(stream, 1, 100);
        p->weight[job] = draw_priority(stream);
    }
}

#define FACTORY(suffix, draw)                                                                      \
    {                                                                                              \
        .name = "factory-" suffix, .has_weights = true, .makespan_estimate = lee_makespan,         \
        .draw_order_book = (draw)                                                                  \
    }

static const generator_family families[] = {
    {.name = "lee", .has_weights = true, .makespan_estimate = lee_makespan},
    {.name = "framinan"},
    {.name = "allahverdi", .has_setups = true, .makespan_estimate = allahverdi_makespan},
    {.name = problem_names[KIND_SINGLE_MACHINE], .kind = KIND_SINGLE_MACHINE},
    {.name = problem_names[KIND_JOB_SHOP], .kind = KIND_JOB_SHOP},
    FACTORY("alike", draw_alike_jobs),
    FACTORY("by-value", draw_jobs_by_value),
    FACTORY("products", draw_products),
    FACTORY("quantities", draw_quantities),
    FACTORY("sized", draw_sized_jobs),
    FACTORY("sparse", draw_sparse_jobs),
    FACTORY("variants", draw_variants),
    {.name = "busy", .has_weights = true, .is_busy = true, .makespan_estimate = lee_makespan},
};

const generator_family *generator_family_at(size_t index) {
    return index < sizeof families / sizeof *families ? &families[index] : NULL;
}

static int64_t draw_setup(const generator_settings *settings, random_stream *stream) {
    int64_t longest = settings->setup_ratio * LONGEST_TIME / GENERATOR_ONE;
    return settings->family->has_setups ? random_between(stream, 0, longest) : 0;
}

static void draw_job(const generator_settings *settings, random_stream *stream, int job,
                     assembly_instance *instance) {
    problem *p = &instance->values;
    for (int k = 0; k < p->machines; k++) {
        size_t at = (size_t)job * (size_t)p->machines + (size_t)k;
        instance->component_setup[at] = draw_setup(settings, stream);
        p->component[at] = instance->component_setup[at] + random_between(stream, 1, LONGEST_TIME);
    }
    p->setup[job] = draw_setup(settings, stream);
    p->assembly[job] = random_between(stream, 1, LONGEST_TIME);
    if (settings->family->has_weights) {
        p->weight[job] = random_between(stream, 1, HEAVIEST_WEIGHT);
    }
}

int64_t draw_due_date(const generator_settings *settings, random_stream *stream, int64_t makespan) {
    int64_t twice_centre = 2 * (GENERATOR_ONE - settings->tardiness_factor);
    int64_t earliest = makespan * (twice_centre - settings->due_range) / 2 / GENERATOR_ONE;
    int64_t latest = makespan * (twice_centre + settings->due_range) / 2 / GENERATOR_ONE;
    return random_between(stream, earliest, latest);
}

/* The weeks are so long that the mean due date is the same as in the papers' families. */
static int64_t draw_end_of_week(const generator_settings *settings, random_stream *stream,
                                int64_t makespan) {
    int64_t week = 2 * makespan * (GENERATOR_ONE - settings->tardiness_factor) / GENERATOR_ONE /
                   (DUE_WEEKS + 1);
    return week * random_between(stream, 1, DUE_WEEKS);
}

static void draw_due_dates(const generator_settings *settings, random_stream *stream, problem *p) {
    int64_t makespan = settings->family->makespan_estimate(p);
    for (int job = 0; job < p->jobs; job++) {
        p->due[job] = settings->family->draw_order_book != NULL
                          ? draw_end_of_week(settings, stream, makespan)
                          : draw_due_date(settings, stream, makespan);
    }
}

/* The promised jobs can meet their deadlines by going first, even if every machine is busy for as
 * long as the longest operation. */
static void draw_floor(random_stream *stream, problem *p) {
    enum { PROMISED_JOBS = 2, WAITS_ONE_IN = 5 };
    int64_t makespan = lee_makespan(p);
    for (int job = 0; job < p->jobs; job++) {
        if (job < PROMISED_JOBS) {
            p->deadline[job] = max64(p->due[job], (int64_t)(PROMISED_JOBS + 2) * LONGEST_TIME);
        } else if (random_below(stream, WAITS_ONE_IN) == 0) {
            p->parts_ready[job] = random_between(stream, 1, 1 + makespan / 2);
        }
    }
    problem_survey(p);
}

bool generate_assembly(const generator_settings *settings, assembly_instance *instance) {
    if (!assembly_init(instance, settings->jobs, settings->machines)) {
        return false;
    }
    random_stream stream = {settings->seed};
    if (settings->family->draw_order_book != NULL) {
        settings->family->draw_order_book(&stream, &instance->values);
    } else {
        for (int job = 0; job < settings->jobs; job++) {
            draw_job(settings, &stream, job, instance);
        }
    }
    instance->has_due_dates = settings->family->makespan_estimate != NULL;
    if (instance->has_due_dates) {
        draw_due_dates(settings, &stream, &instance->values);
    }
    if (settings->family->is_busy) {
        draw_floor(&stream, &instance->values);
    }
    return true;
}
