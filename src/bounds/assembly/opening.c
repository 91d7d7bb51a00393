#include "bounds/assembly/opening.h"

#include "model/order.h"
#include "tuning/assembly.h"

opening_rules opening_rules_for(const component_rows *rows) {
    const problem *p = rows->problem;
    int64_t keys[JOB_SET_CAPACITY];
    int longest_first[JOB_SET_CAPACITY];
    int64_t delay = INT64_MAX;
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = -job_span(p, job);
        delay = job_visits(p, job, p->machines) ? min64(delay, min64(p->due[job], p->deadline[job]))
                                                : delay;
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
    job_list open;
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
    int count = 0;
    for (int i = 0; i < search->open.count; i++) {
        int job = search->open.jobs[i];
        next->jobs[count] = job;
        next->idles[count] = prefix_next_use(search->rows, node, job) - span;
        count += (next->idles[count] < search->best.idle) & job_set_has(&node->open, job);
    }
    next->count = count;
}

/* Few choices are ever tried, so they are not sorted. */
static int take_least_idle(choices *next, int64_t *idle) {
    int least = 0;
    *idle = next->idles[0];
    for (int i = 1; i < next->count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.*): every choice up to the count is set */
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
        opening longer = so_far;
        longer.jobs[longer.count++] = job;
        longer.idle = max64(so_far.idle, idle);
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

/* How many of the opening's jobs are open, counted from its first up to one that is placed. */
static int jobs_still_open(const opening *known, const suffix *node) {
    int open = 0;
    while (open < known->count && job_set_has(&node->open, known->jobs[open])) {
        open++;
    }
    return open;
}

opening opening_find(const opening_rules *rules, prefix *path, const job_set *open,
                     int64_t most_idle) {
    opening_search search;
    search.rows = rules->rows;
    search.nodes_left = OPENING_NODES;
    const problem *p = rules->rows->problem;
    int64_t busy = label_at_start(p).free_at;
    search.open.count = 0;
    for (int job = 0; job < p->jobs; job++) {
        search.open.jobs[search.open.count] = job;
        search.open.count += job_set_has(open, job) && job_visits(p, job, p->machines);
    }
    int most = (int)min64(OPENING_POSITIONS, search.open.count);
    opening known = {.first_use = {busy, 0}};
    /* Only a search that ran to its end proves anything, so the depth grows in steps. */
    for (int positions = 1; positions <= most && known.idle <= most_idle; positions += 2) {
        search.good_enough = known.idle;
        search.best = (opening){.idle = most_idle + 1};
        explore(&search, path, (opening){.idle = 0}, busy, positions);
        if (search.nodes_left == 0) {
            break;
        }
        int64_t first_use = min64(busy + search.best.idle, rules->harmless_delay[positions - 1]);
        search.best.first_use = search.best.idle > known.idle && first_use > known.first_use.time
                                    ? (first_use_bound){first_use, positions}
                                    : known.first_use;
        known = search.best;
    }
    return known;
}

bool opening_cache_init(opening_cache *cache, const opening_rules *rules, prefix *path,
                        arena *memory) {
    int room = OPENINGS_PER_JOB * rules->rows->problem->jobs;
    *cache = (opening_cache){rules, path, 0, room, ARENA_ARRAY(memory, cached_opening, room)};
    return !memory->failed;
}

static int add_entry(opening_cache *cache, const job_set *open) {
    cache->entries[cache->count].best = opening_find(cache->rules, cache->path, open, MAX_VALUE);
    return cache->count++;
}

void opening_recall(opening_cache *cache, suffix *node) {
    if (node->assembled_count < OPENING_POSITIONS || cache->rules->rows->problem->machines == 0) {
        return;
    }
    job_set open = cache->path->open;
    cached_opening *entry = &cache->entries[cache->count == 0 ? add_entry(cache, &open) : 0];
    for (;;) {
        node->earliest = max64(node->earliest, node->open_span + entry->best.idle);
        if (entry->best.first_use.time > node->first_use.time) {
            node->first_use = entry->best.first_use;
        }
        int lacked = jobs_still_open(&entry->best, node);
        if (lacked == entry->best.count ||
            (entry->without[lacked] == 0 && cache->count == cache->room)) {
            return;
        }
        job_set_remove(&open, entry->best.jobs[lacked]);
        if (entry->without[lacked] == 0) {
            entry->without[lacked] = add_entry(cache, &open);
        }
        entry = &cache->entries[entry->without[lacked]];
    }
}
