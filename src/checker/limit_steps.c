#include "checker/limit_steps.h"

#include <string.h>

enum { OPEN, FRONT, MOST_WORDS = PROBLEM_MAX_JOBS / 64 + 1 };

/* The open jobs follow those at the front, which free the assembly machine at `free_at`. They must
 * keep their limits, and free it by the handover. A dead end is one in which they cannot. */
typedef struct {
    int64_t free_at;
    int64_t handover;
    uint64_t sets[2 * MOST_WORDS]; /* [2 * word + OPEN or FRONT] */
} task;

static bool is_in(const task *each, int set, int job) {
    return (each->sets[job / 64 * 2 + set] >> (job % 64) & 1U) != 0;
}

static void flip(task *each, int set, int job) {
    each->sets[job / 64 * 2 + set] ^= UINT64_C(1) << (job % 64);
}

static size_t set_bytes(const limit_checker *c) {
    return 2 * (size_t)c->words * sizeof(uint64_t);
}

bool limit_checker_init(limit_checker *c, const problem *p) {
    *c = (limit_checker){p, calloc((size_t)p->jobs, sizeof(int64_t)),
                         calloc((size_t)p->jobs * (size_t)p->machines + 1, sizeof(int)),
                         .words = (p->jobs + 63) / 64};
    for (int k = 0; k < p->machines && c->johnson != NULL; k++) {
        sort_by_johnsons_rule(p, k, &c->johnson[(ptrdiff_t)k * p->jobs]);
    }
    return c->limits != NULL && c->johnson != NULL;
}

void limit_checker_free(limit_checker *c) {
    free(c->limits);
    free(c->johnson);
    free(c->proven);
    free(c->chains);
}

typedef struct {
    int count;
    int jobs[PROBLEM_MAX_JOBS];     /* the open ones */
    int64_t ends[PROBLEM_MAX_JOBS]; /* by job, if it came next */
    int64_t loads[PROBLEM_MAX_MACHINES];
} survey;

static int64_t limit_in(const limit_checker *c, const task *each, int job) {
    return job_latest_end(c->problem, job, c->limits[job], each->handover);
}

/* Also takes from the task the time on the assembly machine that no open job could use. */
static void take_survey(const limit_checker *c, task *each, survey *seen) {
    const problem *p = c->problem;
    loads_at_start(p, seen->loads);
    for (int job = 0; job < p->jobs; job++) {
        if (is_in(each, FRONT, job)) {
            loads_append(p, job, seen->loads, seen->loads);
        }
    }
    int64_t first_use = INT64_MAX;
    int64_t last_limit = 0;
    seen->count = 0;
    for (int job = 0; job < p->jobs; job++) {
        if (is_in(each, OPEN, job)) {
            seen->jobs[seen->count++] = job;
            seen->ends[job] = job_end(p, job, each->free_at, job_ready_at(p, job, seen->loads));
            if (job_visits(p, job, p->machines)) {
                first_use = min64(first_use, seen->ends[job] - job_span(p, job));
                last_limit = max64(last_limit, c->limits[job]);
            }
        }
    }
    each->free_at = first_use < INT64_MAX ? first_use : 0;
    each->handover = first_use < INT64_MAX ? min64(each->handover, last_limit) : 0;
}

static void sort_by_limit(const limit_checker *c, const task *each, survey *seen, bool of_start) {
    int64_t keys[PROBLEM_MAX_JOBS];
    for (const int *job = seen->jobs; job < seen->jobs + seen->count; job++) {
        keys[*job] = limit_in(c, each, *job) - (of_start ? c->problem->assembly[*job] : 0);
    }
    sort_jobs(seen->jobs, seen->count, keys);
}

/* On one machine alone, the earliest limit first is best. */
static bool components_are_late(const limit_checker *c, const task *each, survey *seen) {
    const problem *p = c->problem;
    int64_t loads[PROBLEM_MAX_MACHINES];
    memcpy(loads, seen->loads, (size_t)p->machines * sizeof *loads);
    sort_by_limit(c, each, seen, true);
    bool is_late = false;
    for (const int *job = seen->jobs; job < seen->jobs + seen->count && !is_late; job++) {
        int64_t end = loads_append(p, *job, loads, loads) + p->assembly[*job];
        is_late = max64(end, seen->ends[*job]) > limit_in(c, each, *job);
    }
    return is_late;
}

/* The earliest limit first is best on the assembly machine too. If parts arrive late, that is also
 * tried for the jobs that cannot use the machine before each job's first use. */
static bool assemblies_are_late(const limit_checker *c, const task *each, survey *seen) {
    const problem *p = c->problem;
    sort_by_limit(c, each, seen, false);
    for (int i = -1; i < (!problem_has(p, PARTS_AT_HAND) ? seen->count : 0); i++) {
        int64_t from =
            i < 0 ? each->free_at : seen->ends[seen->jobs[i]] - job_span(p, seen->jobs[i]);
        int64_t end = from;
        for (const int *job = seen->jobs; job < seen->jobs + seen->count; job++) {
            if (job_visits(p, *job, p->machines) && seen->ends[*job] - job_span(p, *job) >= from) {
                end += job_span(p, *job);
                if (end > limit_in(c, each, *job)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static bool handover_is_too_early(const limit_checker *c, const task *each, const survey *seen) {
    const problem *p = c->problem;
    bool is_too_early = false;
    for (int k = 0; k < p->machines && !is_too_early; k++) {
        int64_t load = seen->loads[k];
        int64_t end = each->free_at;
        for (int rank = 0; rank < p->jobs; rank++) {
            int job = c->johnson[k * p->jobs + rank];
            if (is_in(each, OPEN, job) && job_visits(p, job, p->machines)) {
                load += job_time_on(p, job, k);
                end = assembly_end(p, job, end, job_visits(p, job, k) ? load : 0);
            }
        }
        is_too_early = end > each->handover;
    }
    return is_too_early;
}

/* An entry is the place of the next in its chain, and then a task without its unused words. */
static size_t entry_words(const limit_checker *c) {
    return 3 + 2 * (size_t)c->words;
}

static size_t *chain_of(const limit_checker *c, const uint64_t *sets) {
    uint64_t hash = 0;
    for (int word = 0; word < 2 * c->words; word++) {
        hash = (hash ^ hash >> 32U ^ sets[word]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return &c->chains[(hash ^ hash >> 32U) % c->room];
}

static void link_entry(limit_checker *c, size_t place) {
    uint64_t *entry = &c->proven[(place - 1) * entry_words(c)];
    size_t *chain = chain_of(c, entry + 3);
    entry[0] = *chain;
    *chain = place;
}

static bool remember(limit_checker *c, const task *each) {
    if (c->count == c->room) {
        c->room = 2 * c->room + 15;
        uint64_t *larger = realloc(c->proven, c->room * entry_words(c) * sizeof *larger);
        c->proven = larger != NULL ? larger : c->proven;
        free(c->chains);
        c->chains = calloc(c->room, sizeof *c->chains);
        if (larger == NULL || c->chains == NULL) {
            return false;
        }
        for (size_t place = 1; place <= c->count; place++) {
            link_entry(c, place);
        }
    }
    memcpy(&c->proven[c->count * entry_words(c) + 1], each,
           (entry_words(c) - 1) * sizeof(uint64_t));
    link_entry(c, ++c->count);
    return true;
}

/* Whether an earlier dead end has the same jobs and no less time, or a bound shows a late job. */
static bool is_ruled_out(const limit_checker *c, task *each) {
    survey seen;
    take_survey(c, each, &seen);
    for (size_t place = c->count > 0 ? *chain_of(c, each->sets) : 0; place > 0;) {
        const uint64_t *entry = &c->proven[(place - 1) * entry_words(c)];
        if ((int64_t)entry[1] <= each->free_at && (int64_t)entry[2] >= each->handover &&
            memcmp(entry + 3, each->sets, set_bytes(c)) == 0) {
            return true;
        }
        place = entry[0];
    }
    return components_are_late(c, each, &seen) || assemblies_are_late(c, each, &seen) ||
           handover_is_too_early(c, each, &seen);
}

/* Jobs with the same times can swap, so they may as well go by limit, due date and number. */
static bool must_precede(const limit_checker *c, int early, int late) {
    const problem *p = c->problem;
    if (!jobs_have_same_times(p, early, late)) {
        return false;
    }
    if (c->limits[early] != c->limits[late]) {
        return c->limits[early] < c->limits[late];
    }
    return p->due[early] != p->due[late] ? p->due[early] < p->due[late] : early < late;
}

static bool may_be_at_end(const limit_checker *c, const survey *seen, int job, bool at_front) {
    for (const int *other = seen->jobs; other < seen->jobs + seen->count; other++) {
        if (at_front ? must_precede(c, *other, job) : must_precede(c, job, *other)) {
            return false;
        }
    }
    return true;
}

static bool every_child_is_ruled_out(const limit_checker *c, task *parent, bool at_front) {
    const problem *p = c->problem;
    survey seen;
    take_survey(c, parent, &seen);
    int64_t totals[PROBLEM_MAX_MACHINES];
    memcpy(totals, seen.loads, (size_t)p->machines * sizeof *totals);
    for (int i = 0; i < seen.count; i++) {
        loads_append(p, seen.jobs[i], totals, totals);
    }
    for (const int *job = seen.jobs; job < seen.jobs + seen.count; job++) {
        int64_t end = seen.ends[*job];
        for (int k = 0; k < p->machines && !at_front; k++) {
            end = max64(end, job_visits(p, *job, k) ? totals[k] + p->assembly[*job] : 0);
        }
        if (end > limit_in(c, parent, *job) || !may_be_at_end(c, &seen, *job, at_front)) {
            continue;
        }
        task child = *parent;
        flip(&child, OPEN, *job);
        if (at_front) {
            flip(&child, FRONT, *job);
            child.free_at = job_frees_at(p, *job, child.free_at, end);
        } else if (job_visits(p, *job, p->machines)) {
            child.handover = limit_in(c, parent, *job) - job_span(p, *job);
        }
        if (!is_ruled_out(c, &child)) {
            return false;
        }
    }
    return seen.count > 0;
}

static task read_task(const limit_checker *c, tokens *in) {
    const problem *p = c->problem;
    task read = {0};
    for (int set = OPEN; set <= FRONT; set++) {
        for (int first = 0; first < p->jobs; first += CHECK_SET_WORD_BITS) {
            read.sets[first / 64 * 2 + set] |= (uint64_t)read_some_jobs(in, p->jobs - first)
                                               << (first % 64);
        }
    }
    read.free_at = number(in, "a dead end's time", MAX_VALUE);
    read.handover = number(in, "a dead end's time", NEVER);
    for (int job = 0; job < p->jobs; job++) {
        if (is_in(&read, OPEN, job) && is_in(&read, FRONT, job)) {
            fail(in, "a dead end has job %d twice", job);
        }
    }
    return read;
}

/* A dead end may follow from one with a job fewer, since leaving a job out delays no other. */
static void check_dead_end(limit_checker *c, tokens *in) {
    bool drops = peek(in) == 'd';
    bool at_front = peek(in) == 'f';
    const char *end = at_front ? "front" : "back";
    expect_word(in, drops ? "drop" : end);
    int dropped = drops ? (int)number(in, "a job", c->problem->jobs - 1) : 0;
    task claimed = read_task(c, in);
    task tried = claimed;
    if (drops && is_in(&tried, OPEN, dropped)) {
        flip(&tried, OPEN, dropped);
    }
    if (has_failed(in) ||
        !(drops ? is_ruled_out(c, &tried) : every_child_is_ruled_out(c, &tried, at_front))) {
        fail(in, "dead end %zu of a search for an order does not follow", c->count + 1);
    } else {
        has_memory(in, remember(c, &claimed));
    }
}

void check_orders(limit_checker *c, tokens *in) {
    const problem *p = c->problem;
    c->count = c->room = 0;
    expect_word(in, "orders");
    while (!has_failed(in) && (peek(in) == 'd' || peek(in) == 'f' || peek(in) == 'b')) {
        check_dead_end(c, in);
    }
    task root = {label_at_start(p).free_at, NEVER, {0}};
    for (int job = 0; job < p->jobs; job++) {
        if (c->limits[job] != NEVER) {
            flip(&root, OPEN, job);
        }
    }
    if (!has_failed(in) && !is_ruled_out(c, &root)) {
        fail(in, "the dead ends do not rule out every order");
    }
}
