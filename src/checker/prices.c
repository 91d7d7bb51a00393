/* The root bound: the least that each job alone must pay, and the time that no job can use. */
#include "checker/checker.h"

#include "base/vector.h"

bool checker_allocate(checker *c) {
    const problem *p = c->problem;
    size_t row = (size_t)c->cells + 1;
    size_t machines = row * (size_t)(p->machines + 1);
    size_t jobs = row * (size_t)(p->jobs <= CHECK_MOST_JOBS ? p->jobs : 1);
    c->rates = calloc(2 * machines + 3 * jobs, sizeof(priced));
    if (c->rates != NULL) {
        c->paid = c->rates + machines;
        c->starting_in = c->paid + machines;
        c->starting_from = c->starting_in + jobs;
        c->ending_by = c->starting_from + jobs;
    }
    return c->rates != NULL;
}

void checker_free(checker *c) {
    free(c->rates);
}

/* Whether some order keeps the idle time below `idle` for `positions` more jobs, or it takes too
 * long to tell. */
static bool can_stay_busy(const problem *p, job_bits open, const int64_t *loads, int64_t limit,
                          int positions, int *steps_left) {
    if (positions == 0 || open == 0 || --*steps_left < 0) {
        return true;
    }
    for (int job = 0; job < p->jobs; job++) {
        int64_t after[PROBLEM_MAX_MACHINES];
        if ((open & job_bit(job)) != 0 &&
            loads_append(p, job, loads, after) - p->setup[job] < limit &&
            can_stay_busy(p, open & ~job_bit(job), after, limit + job_span(p, job), positions - 1,
                          steps_left)) {
            return true;
        }
    }
    return false;
}

bool idle_is_certain(const problem *p, job_bits open, int64_t idle, int positions) {
    if (idle <= 0) {
        return true;
    }
    /* Leaving out the jobs without an assembly delays no other. */
    for (int job = 0; job < p->jobs; job++) {
        open &= job_visits(p, job, p->machines) ? open : ~job_bit(job);
    }
    int steps_left = 1000;
    return !can_stay_busy(p, open, p->busy_until, label_at_start(p).free_at + idle, positions,
                          &steps_left);
}

/* Pushing the first jobs up against the later ones must leave them on time, whichever they are. */
static bool first_use_is_harmless(const checker *c) {
    const problem *p = c->problem;
    job_bits open = 0;
    int64_t room = INT64_MAX;
    int64_t keys[CHECK_MOST_JOBS];
    int longest_first[CHECK_MOST_JOBS] = {0};
    for (int job = 0; job < p->jobs; job++) {
        open |= job_bit(job);
        room = job_visits(p, job, p->machines) ? min64(room, min64(p->due[job], p->deadline[job]))
                                               : room;
        keys[job] = -job_span(p, job);
        longest_first[job] = job;
    }
    sort_jobs(longest_first, p->jobs, keys);
    for (int rank = 0; rank < c->first_use_jobs - 1; rank++) {
        room -= job_span(p, longest_first[rank]);
    }
    return (c->first_use_jobs <= 1 || c->first_use <= room) &&
           idle_is_certain(p, open, c->first_use - label_at_start(p).free_at, c->first_use_jobs);
}

const char *checker_accept_prices(checker *c) {
    const problem *p = c->problem;
    wide_int end = (wide_int)c->cells << c->cell_shift;
    int64_t lateness = c->horizon;
    for (int job = 0; job < p->jobs; job++) {
        lateness = max64(lateness, c->horizon - p->due[job]);
    }
    wide_int reach = lateness + c->horizon + 2 * end;
    if (c->cells > 0 && reach > (MAX_VALUE >> c->precision) / (problem_total_weight(p) + 1)) {
        return "the grid or the precision of the prices is out of range";
    }
    wide_int most = 2 * (wide_int)MAX_VALUE / (2 * p->machines + 4) / (end + c->horizon + 1);
    for (int at = 0; at < (p->machines + 1) * (c->cells + 1); at++) {
        bool follows = at % (c->cells + 1) > 0;
        for (int set = 0; set < CHECK_PRICE_SETS; set++) {
            bool rises = follows && at < p->machines * (c->cells + 1) &&
                         c->rates[at][set] > c->rates[at - 1][set];
            if (c->rates[at][set] > most || rises) {
                return "a price is too high, or rises over time on a component machine";
            }
        }
        c->paid[at] = follows ? c->paid[at - 1] + (c->rates[at - 1] << c->cell_shift) : (priced){0};
    }
    c->all_time = price_up_to(c, p->machines, (int64_t)end);
    int64_t busy = c->empty_head_until = label_at_start(p).free_at;
    c->first_use = max64(c->first_use, busy);
    c->busy_time = price_up_to(c, p->machines, busy);
    for (int k = 0; k < p->machines; k++) {
        int64_t load = p->busy_until[k];
        c->busy_time += price_up_to(c, k, load);
        for (int job = 0; job < p->jobs; job++) {
            load += job_components(p, job)[k];
        }
        c->all_time += price_up_to(c, k, load);
    }
    c->root = c->busy_time + price_before_first_use(c) - c->all_time;
    c->valid_until = (priced){0} + INT64_MAX;
    c->counts = (priced){0} - 1;
    c->tail_after = -1;
    bool holds = c->first_use == busy || (p->jobs <= CHECK_MOST_JOBS && first_use_is_harmless(c));
    return holds ? NULL : "the assembly machine need not be idle until its first use";
}

/* One end of one of a job's operations, `lead` before the start of its assembly. */
typedef struct {
    int64_t crosses_at; /* the next start at which it enters a new cell */
    int64_t lead;
    int machine;
    int sign;
} operation_end;

static int compare_crossings(const void *a, const void *b) {
    int64_t difference =
        ((const operation_end *)a)->crosses_at - ((const operation_end *)b)->crosses_at;
    return (difference > 0) - (difference < 0);
}

/* Lists the ends in the order in which they enter new cells, which repeats in every cell. The first
 * two pay nothing, and only mark the first and last start of each cell. */
static int list_ends(const checker *c, int job, operation_end *ends) {
    const problem *p = c->problem;
    int count = 0;
    ends[count++] = (operation_end){0, 0, 0, 0};
    ends[count++] = (operation_end){0, -1, 0, 0};
    for (int k = 0; k <= p->machines; k++) {
        bool is_assembly = k == p->machines;
        ends[count++] = (operation_end){0, is_assembly ? -p->assembly[job] : 0, k, 1};
        ends[count++] =
            (operation_end){0, is_assembly ? p->setup[job] : job_components(p, job)[k], k, -1};
    }
    for (operation_end *each = ends; each < ends + count; each++) {
        each->crosses_at =
            ((job_release(p, job) - each->lead) | ((INT64_C(1) << c->cell_shift) - 1)) + 1 +
            each->lead;
    }
    qsort(ends, (size_t)count, sizeof *ends, compare_crossings);
    return count;
}

static inline priced rate_at(const checker *c, int machine, int64_t time) {
    return c->rates[machine * (c->cells + 1) + checker_cell(c, time)];
}

/* A cell before the job's release repeats the first one that it can start in. */
static inline void note_start(const checker *c, int job, int64_t start, priced price, priced *in,
                              int *filled) {
    priced charge = price + (weighted_tardiness(c->problem, job, start + c->problem->assembly[job])
                             << c->precision);
    int cell = checker_cell(c, start);
    for (; *filled <= cell; ++*filled) {
        in[*filled] = charge;
    }
    in[cell] = lesser(in[cell], charge);
}

/* The charge is a straight line between crossings, but for a bend at the due date. The last cell
 * stands for all later time. Once all its operations are past the grid a job pays nothing, and
 * later still it only costs more. A cell past its deadline repeats the last one before. */
static inline void find_least_charges(const checker *c, int job, priced *in) {
    const problem *p = c->problem;
    operation_end ends[2 * PROBLEM_MAX_MACHINES + 4];
    int count = list_ends(c, job, ends);
    int64_t start = job_release(p, job);
    int64_t free_from = start + ((int64_t)c->cells << c->cell_shift);
    int64_t due = p->due[job] - p->assembly[job];
    priced price = {0};
    priced slope = {0};
    for (const operation_end *each = ends; each < ends + count; each++) {
        price += each->sign * price_up_to(c, each->machine, start - each->lead);
        slope += each->sign * rate_at(c, each->machine, start - each->lead);
    }
    int filled = 0;
    note_start(c, job, start, price, in, &filled);
    int64_t latest = p->deadline[job] != NEVER ? p->deadline[job] - p->assembly[job] : INT64_MAX;
    for (operation_end *next = ends; start < min64(free_from, latest);
         next = next + 1 < ends + count ? next + 1 : ends) {
        int64_t until = min64(next->crosses_at, latest);
        if (start < due && due < until) {
            note_start(c, job, due, price + slope * (due - start), in, &filled);
        }
        price += slope * (until - start);
        start = until;
        note_start(c, job, start, price, in, &filled);
        slope += next->sign * (rate_at(c, next->machine, start - next->lead) -
                               rate_at(c, next->machine, start - next->lead - 1));
        next->crosses_at += INT64_C(1) << c->cell_shift;
    }
    for (; filled <= c->cells; filled++) {
        in[filled] = in[filled - 1];
    }
}

static inline ptrdiff_t row_of(const checker *c, int job) {
    return c->problem->jobs <= CHECK_MOST_JOBS ? (ptrdiff_t)job * (c->cells + 1) : 0;
}

static inline void derive_rows(checker *c, int job) {
    const priced *in = c->starting_in + row_of(c, job);
    priced *from = c->starting_from + row_of(c, job);
    for (int cell = c->cells; cell >= 0; cell--) {
        from[cell] = cell == c->cells ? in[cell] : lesser(from[cell + 1], in[cell]);
    }
    priced least = in[0];
    for (int cell = 0, start = 0; cell <= c->cells; cell++) {
        int64_t latest_start =
            max64(0, ((int64_t)(cell + 1) << c->cell_shift) - 1 - c->problem->assembly[job]);
        for (; start <= (cell < c->cells ? checker_cell(c, latest_start) : cell); start++) {
            least = lesser(least, in[start]);
        }
        c->ending_by[row_of(c, job) + cell] = least;
    }
}

/* Without a grid every entry stays 0. */
VECTOR_KERNEL void checker_price_job(checker *c, int job) {
    if (c->cells > 0) {
        find_least_charges(c, job, c->starting_in + row_of(c, job));
        derive_rows(c, job);
        c->root += c->starting_from[row_of(c, job)];
    }
}

/* In one part of the schedule each job pays its prize, and in the other its charge. A job without
 * an assembly may be in either part at any time. Past its deadline a job is in neither. */
static void award_prizes(checker *c, int set, const int64_t *prizes, bool in_tail) {
    const problem *p = c->problem;
    for (int job = 0; job < p->jobs; job++) {
        priced *in = c->starting_in + row_of(c, job);
        int64_t last_start = c->tail_after - p->assembly[job];
        bool is_anywhere = !job_visits(p, job, p->machines);
        int last_cell =
            p->deadline[job] == NEVER
                ? c->cells
                : checker_cell(c, max64(p->deadline[job] - p->assembly[job], job_release(p, job)));
        for (int cell = 0; cell <= c->cells; cell++) {
            bool may_be_head =
                is_anywhere || cell <= checker_cell(c, max64(last_start, job_release(p, job)));
            bool may_be_tail = is_anywhere || cell >= checker_cell(c, max64(last_start + 1, 0));
            bool may_pay_charge = cell <= last_cell && (in_tail ? may_be_head : may_be_tail);
            bool may_pay_prize = !may_pay_charge || (in_tail ? may_be_tail : may_be_head);
            in[cell][set] = min64(may_pay_prize ? prizes[job] : INT64_MAX,
                                  may_pay_charge ? in[cell][0] : INT64_MAX);
        }
        derive_rows(c, job);
    }
}

bool checker_begin_tail(checker *c, int set, int64_t after, int64_t tail_bound,
                        const int64_t *prizes) {
    const problem *p = c->problem;
    wide_int total = 0;
    c->empty_head_until = after;
    for (int job = 0; job < p->jobs; job++) {
        total += prizes[job];
        c->empty_head_until =
            min64(c->empty_head_until, job_first_use(p, job, job_release(p, job)));
    }
    int64_t unused = price_up_to(c, p->machines, (int64_t)c->cells << c->cell_shift)[0] -
                     price_up_to(c, p->machines, min64(after, c->horizon))[0];
    bool empty_tail_holds = after < earliest_handover(c, c->assembled) ||
                            total - c->all_time[0] + c->busy_time[0] + unused > tail_bound;
    c->tail_after = after;
    c->counts = c->bonus = (priced){0};
    c->counts[set] = -1;
    c->bonus[set] = (c->bound - 1) * (INT64_C(1) << c->precision) - tail_bound;
    award_prizes(c, set, prizes, false);
    return c->cells > 0 && total <= CHECK_MOST_PRIZES && empty_tail_holds;
}

void checker_end_tail(checker *c, int set, int64_t tail_bound, const int64_t *prizes) {
    award_prizes(c, set, prizes, true);
    c->valid_until[set] = c->tail_after;
    c->all_time[set] = c->busy_time[0] - tail_bound;
    for (int job = 0; job < c->problem->jobs; job++) {
        c->all_time[set] += prizes[job];
    }
}

int64_t checker_root_bound(const checker *c) {
    int64_t highest = 0;
    for (int set = 0; set < CHECK_PRICE_SETS; set++) {
        highest = max64(highest, c->root[set]);
    }
    return (highest + (INT64_C(1) << c->precision) - 1) >> c->precision;
}
