#include "bounds/opening.h"

#include "model/order.h"

enum { MOST_NODES = 300 };

opening_rules opening_rules_for(const component_rows *rows) {
    const problem *p = rows->problem;
    int64_t keys[JOB_SET_CAPACITY];
    int longest_first[JOB_SET_CAPACITY];
    int64_t delay = INT64_MAX;
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = -job_span(p, job);
        delay = min64(delay, p->due[job]);
    }
    order_by_key(longest_first, p->jobs, keys);
    opening_rules rules = {rows, {INT64_MAX}};
    for (int count = 1; count < OPENING_POSITIONS && count <= p->jobs; count++) {
        delay -= job_span(p, longest_first[count - 1]);
        rules.harmless_delay[count] = delay;
    }
    return rules;
}

typedef struct {
    const component_rows *rows;
    job_set open;
    int64_t good_enough; /* idle time that is certain anyway */
    int nodes_left;
    opening best;
} opening_search;

/* The jobs that could come next and still beat the best, with the idle time up to each. */
typedef struct {
    int count;
    int jobs[JOB_SET_CAPACITY];
    int64_t idles[JOB_SET_CAPACITY];
} choices;

static void list_choices(const opening_search *search, const prefix *node, int64_t span,
                         choices *next) {
    int listed = job_set_list(job_set_common(node->open, search->open), next->jobs);
    int count = 0;
    for (int i = 0; i < listed; i++) {
        int job = next->jobs[i];
        next->jobs[count] = job;
        next->idles[count] = node->ready_at[job] + node->use_offsets[job] - span;
        count += next->idles[count] < search->best.idle;
    }
    next->count = count;
}

/* Few choices are ever tried, so they are not sorted. */
static int take_least_idle(choices *next, int64_t *idle) {
    int least = 0;
    *idle = next->idles[0];
    for (int i = 1; i < next->count; i++) {
        least = next->idles[i] < *idle ? i : least;
        *idle = min64(*idle, next->idles[i]);
    }
    int job = next->jobs[least];
    next->count--;
    next->jobs[least] = next->jobs[next->count];
    next->idles[least] = next->idles[next->count];
    return job;
}

static void explore(opening_search *search, prefix *node, opening so_far, int64_t span, int left) {
    choices next;
    list_choices(search, node, span, &next);
    while (next.count > 0 && search->nodes_left > 0 && search->best.idle > search->good_enough) {
        int64_t idle = 0;
        int job = take_least_idle(&next, &idle);
        opening longer = {job_set_with(so_far.jobs, job), max64(so_far.idle, idle)};
        if (longer.idle >= search->best.idle) {
            return;
        }
        if (left == 1) {
            search->best = longer;
        } else {
            search->nodes_left--;
            prefix_extend(search->rows, node, job, node + 1);
            explore(search, node + 1, longer, span + job_span(search->rows->problem, job),
                    left - 1);
        }
    }
}

void opening_sharpen(const opening_rules *rules, prefix *path, suffix *node, opening *known) {
    int64_t idle = node->earliest - node->open_span;
    if (known->idle <= idle && job_set_within(known->jobs, node->open)) {
        return;
    }
    opening_search search = {.rows = rules->rows, .open = node->open, .nodes_left = MOST_NODES};
    int most = (int)min64(OPENING_POSITIONS, job_set_size(node->open));
    int64_t too_much = node->latest - node->open_span + 1;
    *known = (opening){.idle = 0};
    /* Only a search that ran to its end proves anything, so it deepens by steps. */
    for (int positions = 1; positions <= most && idle < too_much; positions += 2) {
        search.good_enough = idle;
        search.best = (opening){.idle = too_much};
        explore(&search, path, (opening){.idle = 0}, 0, positions);
        if (search.nodes_left == 0) {
            break;
        }
        *known = search.best;
        if (search.best.idle > idle) {
            idle = search.best.idle;
            int64_t first_use = min64(idle, rules->harmless_delay[positions - 1]);
            if (first_use > node->first_use) {
                node->first_use = first_use;
                node->first_use_needs = positions;
            }
        }
    }
    suffix_raise_earliest(node, node->open_span + idle);
}
