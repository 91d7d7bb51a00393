/* Checks that each child of a state is covered, unless it cannot cost less than the bound. */
#include "checker/layers.h"

#include "base/vector.h"

enum { HOPELESS = -1 };

typedef struct {
    int count;
    int jobs[CHECK_MOST_JOBS];
    int assembled;
    int64_t span;                        /* with the busy time */
    int64_t loads[PROBLEM_MAX_MACHINES]; /* of the jobs that come first: placed or open */
} survey;

static inline void take_survey(const checker *c, job_bits open, survey *seen) {
    const problem *p = c->problem;
    *seen = (survey){.span = label_at_start(p).free_at};
    loads_at_start(p, seen->loads);
    for (int job = 0; job < p->jobs; job++) {
        bool is_open = (open & job_bit(job)) != 0;
        if (is_open) {
            seen->jobs[seen->count++] = job;
            seen->span += job_span(p, job);
            seen->assembled += job_visits(p, job, p->machines);
        }
        if (is_open == c->backward) {
            loads_append(p, job, seen->loads, seen->loads);
        }
    }
}

static int64_t open_weight(const problem *p, job_bits open) {
    int64_t weight = 0;
    for (int job = 0; job < p->jobs; job++) {
        weight += (open & job_bit(job)) != 0 ? p->weight[job] : 0;
    }
    return weight;
}

/* Whether `cost` and, under some set of prices that counts, `rest` come to more than bound - 1. */
static inline bool reaches_bound(const checker *c, int64_t cost, priced rest, priced counts) {
    priced room = (c->bound - 1 - cost) * (INT64_C(1) << c->precision) - rest;
    int64_t signs = 0;
    for (int set = 0; set < CHECK_PRICE_SETS; set++) {
        signs |= room[set] & counts[set];
    }
    return signs < 0;
}

static inline priced price_of_loads(const checker *c, const int64_t *loads) {
    priced sum = {0};
    for (int k = 0; k < c->problem->machines; k++) {
        sum += price_up_to(c, k, loads[k]);
    }
    return sum;
}

static inline priced sets_valid_at(const checker *c, int64_t time) {
    return (time - 1 - c->valid_until) >> 63;
}

/* A bound on what the open jobs but `placed` cost. `entries` gets each one's place in the tables,
 * and `first_use` the time from which one of them can use the assembly machine, or HOPELESS if one
 * of them must miss its deadline. */
static inline priced bound_after(const checker *c, const survey *seen, int placed,
                                 const int64_t *loads, int64_t free_at, int64_t *first_use,
                                 int *entries) {
    const problem *p = c->problem;
    priced sum = price_of_loads(c, loads) - c->all_time;
    int64_t first = NEVER;
    bool is_hopeless = false;
    for (int i = 0; i < seen->count; i++) {
        int job = seen->jobs[i];
        if (job != placed) {
            int64_t start = job_earliest_start(p, job, loads, free_at);
            first = min64(first, job_first_use(p, job, start));
            is_hopeless |= p->deadline[job] != NEVER && start + p->assembly[job] > p->deadline[job];
            entries[i] = job * (c->cells + 1) + checker_cell(c, start);
            sum += c->starting_from[entries[i]];
        }
    }
    first = first < NEVER ? first : free_at;
    *first_use = is_hopeless ? HOPELESS : first;
    return sum;
}

/* The assembly machine may as well be busy until its first use, or while a set is valid. */
static inline priced price_until_use(const checker *c, int64_t first_use) {
    priced price = price_up_to(c, c->problem->machines, first_use);
    for (int set = 0; set < CHECK_PRICE_SETS; set++) {
        if (first_use > c->valid_until[set]) {
            price[set] = price_up_to(c, c->problem->machines, c->valid_until[set])[set];
        }
    }
    return price;
}

/* A later time delays each open job by that much at most, but may make it miss a deadline. */
static inline bool prefix_is_covered(const checker *c, const layer *next,
                                     const proof_state *child) {
    size_t first = *slot_of(next, child->open);
    for (size_t i = first - 1; first > 0 && i < next->count && next->states[i].open == child->open;
         i++) {
        int64_t delay = next->states[i].from - child->from;
        if ((delay <= 0 || problem_has(c->problem, NO_DEADLINES)) &&
            next->states[i].cost + (delay > 0 ? delay * open_weight(c->problem, child->open) : 0) <=
                child->cost) {
            return true;
        }
    }
    return false;
}

/* On one machine alone, the earliest deadline first is best. */
static bool misses_a_deadline(const checker *c, const proof_state *child, const int64_t *loads) {
    const problem *p = c->problem;
    int64_t after[PROBLEM_MAX_MACHINES];
    int64_t free_at = child->from;
    bool misses = false;
    for (int rank = 0; rank < c->deadline_count && !misses; rank++) {
        int job = c->by_start[rank];
        if ((child->open & job_bit(job)) != 0) {
            misses = loads_append(p, job, loads, after) + p->assembly[job] > p->deadline[job];
            loads = after;
        }
        job = c->by_end[rank];
        if ((child->open & job_bit(job)) != 0 && job_visits(p, job, p->machines)) {
            free_at += job_span(p, job);
            misses |= free_at > p->deadline[job];
        }
    }
    return misses;
}

VECTOR_KERNEL bool check_forward(const checker *c, const proof_state *group, size_t count,
                                 const layer *next, proof_state *child) {
    const problem *p = c->problem;
    survey seen;
    take_survey(c, group->open, &seen);
    for (const proof_state *parent = group; parent < group + count; parent++) {
        int entries[CHECK_MOST_JOBS];
        int unused[CHECK_MOST_JOBS];
        int64_t first_use = 0;
        priced rest = bound_after(c, &seen, -1, seen.loads, parent->from, &first_use, entries);
        if (first_use == HOPELESS) {
            continue;
        }
        rest += price_until_use(c, first_use);
        for (int i = 0; i < seen.count; i++) {
            int job = seen.jobs[i];
            if (reaches_bound(c, parent->cost,
                              rest + c->starting_in[entries[i]] - c->starting_from[entries[i]],
                              sets_valid_at(c, parent->from))) {
                continue;
            }
            int64_t loads[PROBLEM_MAX_MACHINES];
            prefix_label after = label_append(p, (prefix_label){parent->cost, parent->from}, job,
                                              loads_append(p, job, seen.loads, loads));
            *child = (proof_state){.open = group->open & ~job_bit(job), .cost = after.cost};
            priced others = bound_after(c, &seen, job, loads, after.free_at, &child->from, unused);
            if (child->cost < c->bound && child->from != HOPELESS &&
                !reaches_bound(c, child->cost, others + price_until_use(c, child->from),
                               sets_valid_at(c, after.free_at)) &&
                !prefix_is_covered(c, next, child) && !misses_a_deadline(c, child, loads)) {
                return false;
            }
        }
    }
    return true;
}

static void sort_deadlines(checker *c) {
    const problem *p = c->problem;
    int64_t starts[CHECK_MOST_JOBS];
    c->deadline_count = 0;
    for (int job = 0; job < p->jobs; job++) {
        starts[job] = p->deadline[job] - p->assembly[job];
        c->by_start[c->deadline_count] = c->by_end[c->deadline_count] = job;
        c->deadline_count += p->deadline[job] != NEVER;
    }
    sort_jobs(c->by_start, c->deadline_count, starts);
    sort_jobs(c->by_end, c->deadline_count, p->deadline);
}

void checker_sort(checker *c) {
    const problem *p = c->problem;
    int64_t first_uses[CHECK_MOST_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        c->assembled |= job_visits(p, job, p->machines) ? job_bit(job) : 0;
        c->johnson[p->machines][job] = job;
        first_uses[job] = p->parts_ready[job] - p->setup[job];
    }
    sort_jobs(c->johnson[p->machines], p->jobs, first_uses);
    for (int k = 0; k < p->machines; k++) {
        sort_by_johnsons_rule(p, k, c->johnson[k]);
    }
    sort_deadlines(c);
}

proof_state checker_root(const checker *c) {
    const problem *p = c->problem;
    proof_state root = {.from = c->backward ? c->tail_after + 1 : label_at_start(p).free_at,
                        .to = c->backward ? c->horizon : 0};
    for (int job = 0; job < p->jobs; job++) {
        root.open |= job_bit(job);
    }
    return root;
}

/* No order ends before the best one for any single component machine, or for the parts alone. */
int64_t earliest_handover(const checker *c, job_bits jobs) {
    const problem *p = c->problem;
    int64_t earliest = 0;
    jobs &= c->assembled;
    for (int k = 0; k < p->machines + (p->machines == 0 || !problem_has(p, PARTS_AT_HAND)); k++) {
        int64_t load = p->busy_until[k];
        int64_t end = label_at_start(p).free_at;
        for (const int *job = c->johnson[k]; job < c->johnson[k] + p->jobs; job++) {
            if ((jobs & job_bit(*job)) != 0) {
                int64_t ready_at = k == p->machines ? p->parts_ready[*job] : 0;
                if (k < p->machines && job_visits(p, *job, k)) {
                    ready_at = load += job_components(p, *job)[k];
                }
                end = assembly_end(p, *job, end, ready_at);
            }
        }
        earliest = max64(earliest, end);
    }
    return earliest;
}

bool time_is_possible(const checker *c, const proof_state *listed) {
    job_bits placed = 0;
    int64_t latest = c->horizon;
    for (int job = 0; job < c->problem->jobs; job++) {
        bool is_open = (listed->open & job_bit(job)) != 0;
        placed |= is_open ? 0 : job_bit(job);
        latest -= is_open ? job_span(c->problem, job) : 0;
    }
    return earliest_handover(c, placed) <= listed->from && listed->from <= latest;
}

/* What the children from the back share, if they have the same open jobs. */
typedef struct {
    const checker *c;
    const survey *seen;
    const layer *next;
    priced *sums; /* of ending_by over the parent's open jobs that are assembled, for cells from
                     first_cell on */
    int first_cell;
    bool *summed;
    int64_t loads_end; /* the parent's */
    int job;
    int64_t earliest; /* handover of the child, or -1 until it is needed */
    priced fixed;
} suffix_terms;

enum { SUMS_KEPT = 256 };

static inline priced ending_by_handover(const checker *c, int job, int cell) {
    return (c->assembled & job_bit(job)) != 0 ? c->ending_by[job * (c->cells + 1) + cell]
                                              : (priced){0};
}

/* A job without an assembly ends with the last component of the child's open jobs, or else at its
 * release, for which any earlier cell stands. */
static inline priced charges_unassembled(const checker *c, const survey *seen, int placed,
                                         const int64_t *loads) {
    priced sum = {0};
    for (int i = 0; seen->assembled < seen->count && i < seen->count; i++) {
        int job = seen->jobs[i];
        if (job != placed && (c->assembled & job_bit(job)) == 0) {
            sum += c->ending_by[job * (c->cells + 1) +
                                checker_cell(c, loads_end_at(c->problem, loads))];
        }
    }
    return sum;
}

/* What the open jobs pay at least if they end by `time`, less the price of the time they have. */
static inline priced bound_before(const suffix_terms *terms, int64_t time, int cell) {
    const checker *c = terms->c;
    int slot = cell - terms->first_cell;
    bool is_kept = slot >= 0 && slot < SUMS_KEPT;
    slot = is_kept ? slot : SUMS_KEPT;
    if (!is_kept || !terms->summed[slot]) {
        priced sum = {0};
        for (int i = 0; i < terms->seen->count; i++) {
            sum += ending_by_handover(c, terms->seen->jobs[i], cell);
        }
        terms->sums[slot] = sum;
        terms->summed[slot] = true;
    }
    return terms->fixed + terms->sums[slot] - ending_by_handover(c, terms->job, cell) -
           price_up_to(c, c->problem->machines, time);
}

/* The cost only rises with the handover, and the rest only falls. Within one cell the bound is a
 * straight line, so it is also enough that one set of prices holds at both ends. */
static bool stretch_is_bounded(void *context, const proof_state *piece, int64_t first,
                               int64_t last) {
    suffix_terms *terms = context;
    const checker *c = terms->c;
    if (first > last) {
        return true;
    }
    int cell = checker_cell(c, last);
    int64_t border = (int64_t)cell << c->cell_shift;
    priced rest = bound_before(terms, last, cell);
    if (first >= border) {
        rest = lesser(rest + (piece->slope * (last - first) << c->precision),
                      bound_before(terms, first, cell));
    }
    if (reaches_bound(c, state_cost_at(piece, first), rest, c->counts)) {
        return true;
    }
    int64_t middle = first + (last - first) / 2;
    middle = first < border && checker_cell(c, first) == cell - 1 ? border - 1 : middle;
    return first < last && stretch_is_bounded(terms, piece, middle + 1, last) &&
           stretch_is_bounded(terms, piece, first, middle);
}

/* Whether a child's piece is ruled out or covered. If not, it then starts where it fails. */
static inline bool piece_holds(suffix_terms *terms, proof_state *piece) {
    const checker *c = terms->c;
    if (piece->cost >= c->bound) {
        return true;
    }
    if (piece->slope > 0) {
        piece->to = min64(piece->to, piece->from + (c->bound - 1 - piece->cost) / piece->slope);
    }
    if (reaches_bound(c, piece->cost, bound_before(terms, piece->to, checker_cell(c, piece->to)),
                      c->counts)) {
        return true;
    }
    if (terms->earliest < 0) {
        terms->earliest = earliest_handover(c, piece->open);
    }
    piece->cost = state_cost_at(piece, max64(piece->from, terms->earliest));
    piece->from = max64(piece->from, terms->earliest);
    return piece_is_covered(terms->next, c->tail_after + 1, piece, stretch_is_bounded, terms);
}

/* A job without an assembly leaves the handover as it is, and costs the same at each. */
static inline bool put_beside(suffix_terms *terms, const proof_state *parent, int64_t earliest,
                              proof_state *child) {
    const problem *p = terms->c->problem;
    int64_t end = last_job_ready_at(p, terms->job, terms->seen->loads, terms->loads_end);
    int64_t from = max64(parent->from, earliest);
    int64_t to = min64(parent->to, terms->seen->count > 1 ? INT64_MAX : terms->c->empty_head_until);
    if (from > to || end > p->deadline[terms->job]) {
        return true;
    }
    *child = (proof_state){parent->open & ~job_bit(terms->job),
                           from,
                           to,
                           state_cost_at(parent, from) + weighted_tardiness(p, terms->job, end),
                           parent->slope,
                           0};
    return piece_holds(terms, child);
}

/* The job ends at max(handover, released) + span, so the parent's piece becomes up to three: while
 * the job waits for its components, while it is on time, and while it is late. */
static inline bool put_in_front(suffix_terms *terms, const proof_state *parent, int64_t earliest,
                                proof_state *child) {
    const problem *p = terms->c->problem;
    int job = terms->job;
    int64_t span = job_span(p, job);
    int64_t released =
        last_job_ready_at(p, job, terms->seen->loads, terms->loads_end) - p->setup[job];
    int64_t least = terms->seen->span - span;
    int64_t first = max64(max64(parent->from, earliest) - span, released);
    int64_t last = min64(parent->to, p->deadline[job]) - span;
    int64_t due = p->due[job] - span;
    int64_t ranges[][3] = {
        {least, first == released && first <= last ? released : -1, 0},
        {max64(first, released + 1), min64(last, due), parent->slope},
        {max64(max64(first, released + 1), due + 1), last, parent->slope + p->weight[job]}};
    for (int i = 0; i < 3; i++) {
        int64_t from = max64(ranges[i][0], least);
        int64_t to =
            min64(ranges[i][1], terms->seen->count > 1 ? INT64_MAX : terms->c->empty_head_until);
        int64_t end = max64(from, released) + span;
        if (from <= to) {
            *child = (proof_state){parent->open & ~job_bit(job),
                                   from,
                                   to,
                                   state_cost_at(parent, end) + weighted_tardiness(p, job, end),
                                   ranges[i][2],
                                   0};
            if (!piece_holds(terms, child)) {
                return false;
            }
        }
    }
    return true;
}

VECTOR_KERNEL bool check_backward(const checker *c, const proof_state *group, size_t count,
                                  const layer *next, proof_state *child) {
    const problem *p = c->problem;
    survey seen;
    take_survey(c, group->open, &seen);
    int64_t earliest =
        max64(seen.span + (c->tail_after < 0 ? group->idle : 0), earliest_handover(c, group->open));
    priced sums[SUMS_KEPT + 1];
    bool summed[SUMS_KEPT + 1] = {false};
    suffix_terms terms = {.c = c,
                          .seen = &seen,
                          .next = next,
                          .loads_end = loads_end_at(p, seen.loads),
                          .sums = sums,
                          .summed = summed,
                          .first_cell = checker_cell(c, group[count - 1].to) - SUMS_KEPT + 1};
    for (int i = 0; i < seen.count; i++) {
        int64_t loads[PROBLEM_MAX_MACHINES];
        terms.job = seen.jobs[i];
        terms.earliest = -1;
        for (int k = 0; k < p->machines; k++) {
            loads[k] = seen.loads[k] - job_components(p, terms.job)[k];
        }
        bool is_assembled = job_visits(p, terms.job, p->machines);
        terms.fixed = c->bonus + c->busy_time - price_of_loads(c, loads) +
                      charges_unassembled(c, &seen, terms.job, loads);
        if (seen.assembled - is_assembled >= c->first_use_jobs && c->tail_after < 0) {
            terms.fixed += price_before_first_use(c);
        }
        for (const proof_state *parent = group; parent < group + count; parent++) {
            if (!(is_assembled ? put_in_front(&terms, parent, earliest, child)
                               : put_beside(&terms, parent, earliest, child))) {
                return false;
            }
        }
    }
    return true;
}
