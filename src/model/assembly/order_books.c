#include "model/assembly/order_books.h"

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

void draw_alike_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) = random_between(stream, 45, 55);
        }
        p->weight[job] = draw_priority(stream);
    }
}

void draw_jobs_by_value(random_stream *stream, problem *p) {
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

void draw_products(random_stream *stream, problem *p) {
    draw_from_catalogue(stream, p, 0);
}

void draw_variants(random_stream *stream, problem *p) {
    draw_from_catalogue(stream, p, 5);
}

void draw_quantities(random_stream *stream, problem *p) {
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

void draw_sized_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        int64_t size = random_between(stream, 8, 15);
        size <<= random_below(stream, 5);
        for (int stage = 0; stage <= p->machines; stage++) {
            *time_of(p, job, stage) = size * random_between(stream, 70, 130) / 100;
        }
        p->weight[job] = draw_priority(stream);
    }
}

void draw_sparse_jobs(random_stream *stream, problem *p) {
    for (int job = 0; job < p->jobs; job++) {
        for (int stage = 0; stage < p->machines; stage++) {
            bool is_needed = random_below(stream, 2) == 0;
            *time_of(p, job, stage) = is_needed ? random_between(stream, 1, 200) : 0;
        }
        p->assembly[job] = random_between(stream, 1, 100);
        p->weight[job] = draw_priority(stream);
    }
}
