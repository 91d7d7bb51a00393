#include "bounds/opening.h"

enum { MOST_POSITIONS = 7, MOST_NODES = 300 };

typedef struct {
    const component_rows *rows;
    int jobs[JOB_SET_CAPACITY];
    int count;
    int64_t good_enough; /* idle time that is certain anyway */
    int nodes_left;
    opening best;
} opening_search;

/* The jobs that could come next and still beat the best, least idle time first. */
static int rank_next_jobs(const opening_search *search, const prefix *node, int64_t span,
                          int *jobs, int64_t *idles) {
    const problem *p = search->rows->problem;
    int count = 0;
    for (int i = 0; i < search->count; i++) {
        int job = search->jobs[i];
        int64_t idle = node->ready_at[job] - p->setup[job] - span;
        if (idle < search->best.idle && job_set_has(node->open, job)) {
            int at = count++;
            for (; at > 0 && idles[at - 1] > idle; at--) {
                idles[at] = idles[at - 1];
                jobs[at] = jobs[at - 1];
            }
            idles[at] = idle;
            jobs[at] = job;
        }
    }
    return count;
}

static void explore(opening_search *search, prefix *node, opening so_far, int64_t span, int left) {
    int jobs[JOB_SET_CAPACITY];
    int64_t idles[JOB_SET_CAPACITY];
    int count = rank_next_jobs(search, node, span, jobs, idles);
    for (int i = 0; i < count && search->nodes_left > 0; i++) {
        opening longer = {job_set_with(so_far.jobs, jobs[i]), max64(so_far.idle, idles[i])};
        if (longer.idle >= search->best.idle || search->best.idle <= search->good_enough) {
            return;
        }
        if (left == 1) {
            search->best = longer;
        } else {
            search->nodes_left--;
            prefix_extend(search->rows, node, jobs[i], node + 1);
            explore(search, node + 1, longer, span + job_span(search->rows->problem, jobs[i]),
                    left - 1);
        }
    }
}

int64_t opening_bound(const component_rows *rows, prefix *path, const suffix *node, opening *known) {
    int64_t idle = node->earliest - node->open_span;
    if (known->idle <= idle && job_set_within(known->jobs, node->open)) {
        return node->earliest;
    }
    opening_search search = {.rows = rows, .nodes_left = MOST_NODES};
    search.count = job_set_list(node->open, search.jobs);
    int64_t too_much = node->latest - node->open_span + 1;
    *known = (opening){.idle = 0};
    /* Only a search that ran to its end proves anything, so it deepens by steps. */
    for (int positions = 1; positions <= min64(MOST_POSITIONS, search.count) && idle < too_much;
         positions += 2) {
        search.good_enough = idle;
        search.best = (opening){.idle = too_much};
        explore(&search, path, (opening){.idle = 0}, 0, positions);
        if (search.nodes_left == 0) {
            break;
        }
        *known = search.best;
        idle = max64(idle, search.best.idle);
    }
    return node->open_span + idle;
}
