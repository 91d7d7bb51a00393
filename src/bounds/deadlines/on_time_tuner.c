#include "bounds/deadlines/on_time_tuner.h"

#include "base/vector.h"
#include "tuning/deadlines.h"

#include <math.h>
#include <string.h>

#define TOLERANCE 1e-7

typedef struct {
    const on_time_rules *rules;
    int machine;
} event_order;

static int64_t need_of(const on_time_rules *rules, int event, int machine) {
    return on_time_need(rules, event / 2, event % 2, machine);
}

static int compare_events(const void *one, const void *other, void *context) {
    const event_order *order = context;
    int64_t later = need_of(order->rules, *(const int *)one, order->machine) -
                    need_of(order->rules, *(const int *)other, order->machine);
    return later != 0 ? (later > 0) - (later < 0) : *(const int *)one - *(const int *)other;
}

bool on_time_tuner_init(on_time_tuner *self, const on_time_rules *rules, arena *memory) {
    const problem *p = rules->problem;
    *self = (on_time_tuner){rules, .events = {ARENA_ARRAY(memory, int, 2 * p->jobs),
                                              ARENA_ARRAY(memory, int, 2 * p->jobs)}};
    self->columns = ARENA_ARRAY(memory, unknown, p->jobs);
    self->table = ARENA_ARRAY(memory, double, min64(p->jobs + 1, MOST_TIME_PRICES) * p->jobs);
    self->costs = ARENA_ARRAY(memory, double, p->jobs);
    self->lateness = ARENA_ARRAY(memory, double, p->jobs);
    if (memory->failed) {
        return false;
    }
    for (int event = 0; event < 2 * p->jobs; event++) {
        self->events[0][self->event_count] = self->events[1][self->event_count] = event;
        self->event_count += rules->limits[event % 2][event / 2] != NEVER;
    }
    for (int list = 0; list < 2; list++) {
        qsort_r(self->events[list], (size_t)self->event_count, sizeof(int), compare_events,
                &(event_order){rules, list * p->machines});
    }
    for (int k = 0; k <= p->machines; k++) {
        double total = 1;
        for (int job = 0; job < p->jobs; job++) {
            total += (double)job_time_on(p, job, k);
        }
        self->scales[k] = p->jobs / total;
    }
    return true;
}

static inline double *row_at(const on_time_tuner *self, int row) {
    return &self->table[(ptrdiff_t)row * self->column_count];
}

static inline void read_lateness(on_time_tuner *self) {
    for (const unknown *each = self->columns; each < self->columns + self->column_count; each++) {
        if (each->job >= 0) {
            self->lateness[each->job] = each->counts_on_time;
        }
    }
    for (int row = 0; row < self->row_count; row++) {
        const unknown *each = &self->rows[row];
        self->lateness[each->job] =
            each->counts_on_time ? 1 - self->values[row] : self->values[row];
    }
}

/* The machines from `first` to before `end` must share a list of events. */
static inline void find_overload(const on_time_tuner *self, int first, int end, unknown *worst,
                                 double *most) {
    const problem *p = self->rules->problem;
    const int *events = self->events[first == p->machines];
    double work[PROBLEM_MAX_MACHINES + 1];
    memset(work, 0, (size_t)end * sizeof *work);
    for (const int *event = events; event < events + self->event_count; event++) {
        int job = *event / 2;
        double share = *event % 2 == LATE ? self->lateness[job] : 1 - self->lateness[job];
        int64_t time = need_of(self->rules, *event, first);
        for (int k = first; k < end && share > 0; k++) {
            work[k] += share * (double)job_time_on(p, job, k);
            double overload =
                (work[k] - (double)max64(time - self->starts[k], 0)) * self->scales[k];
            if (overload > *most) {
                *most = overload;
                *worst = (unknown){-1, false, k, time};
            }
        }
    }
}

static inline double work_needed(const on_time_tuner *self, int job, int choice, unknown spare) {
    const on_time_rules *rules = self->rules;
    bool is_needed = rules->limits[choice][job] != NEVER &&
                     on_time_need(rules, job, choice, spare.machine) <= spare.time;
    return is_needed ? (double)job_time_on(rules->problem, job, spare.machine) : 0;
}

/* What the spare time gains for each unit of the unknown. */
static inline double relief_by(const on_time_tuner *self, unknown each, unknown spare) {
    double saved =
        work_needed(self, each.job, ON_TIME, spare) - work_needed(self, each.job, LATE, spare);
    return (each.counts_on_time ? -saved : saved) * self->scales[spare.machine];
}

static inline void add_row(on_time_tuner *self, unknown spare) {
    double *restrict added = row_at(self, self->row_count);
    for (int column = 0; column < self->column_count; column++) {
        unknown each = self->columns[column];
        added[column] = each.job >= 0 ? relief_by(self, each, spare) : 0;
    }
    for (int row = 0; row < self->row_count; row++) {
        double relief = relief_by(self, self->rows[row], spare);
        const double *restrict other = row_at(self, row);
        for (int column = 0; column < self->column_count; column++) {
            added[column] += relief * other[column];
        }
    }
    double left = (double)max64(spare.time - self->starts[spare.machine], 0);
    for (int job = 0; job < self->rules->problem->jobs; job++) {
        left -= (1 - self->lateness[job]) * work_needed(self, job, ON_TIME, spare) +
                self->lateness[job] * work_needed(self, job, LATE, spare);
    }
    self->values[self->row_count] = left * self->scales[spare.machine];
    self->rows[self->row_count++] = spare;
}

/* A row whose value is below 0, or -1 if there is none or no room for it. */
static inline int choose_row(on_time_tuner *self) {
    int chosen = -1;
    double most = TOLERANCE;
    for (int row = 0; row < self->row_count; row++) {
        double excess = fabs(self->values[row] - 0.5) - 0.5;
        chosen = excess > most ? row : chosen;
        most = excess > most ? excess : most;
    }
    if (chosen >= 0 && self->values[chosen] > 1) {
        self->rows[chosen].counts_on_time ^= true;
        self->values[chosen] = 1 - self->values[chosen];
        for (int column = 0; column < self->column_count; column++) {
            row_at(self, chosen)[column] *= -1;
        }
    }
    if (chosen >= 0 || self->row_count == MOST_TIME_PRICES) {
        return chosen;
    }
    int machines = self->rules->problem->machines;
    unknown worst = {.machine = -1};
    read_lateness(self);
    find_overload(self, machines, machines + 1, &worst, &most);
    if (machines > 0) {
        find_overload(self, 0, machines, &worst, &most);
    }
    if (worst.machine < 0) {
        return -1;
    }
    add_row(self, worst);
    return self->row_count - 1;
}

static inline void complement_column(on_time_tuner *self, int column) {
    self->columns[column].counts_on_time ^= true;
    self->costs[column] *= -1;
    for (int row = 0; row < self->row_count; row++) {
        self->values[row] += row_at(self, row)[column];
        row_at(self, row)[column] *= -1;
    }
}

/* The column that mends the row most cheaply, or -1. Jobs too small to mend it are flipped. */
static inline int choose_column(on_time_tuner *self, int row) {
    const double *gains = row_at(self, row);
    for (;;) {
        int chosen = -1;
        double cost = 1;
        double gain = 0;
        for (int column = 0; column < self->column_count; column++) {
            if (gains[column] > TOLERANCE && self->costs[column] * gain < cost * gains[column]) {
                chosen = column;
                cost = self->costs[column];
                gain = gains[column];
            }
        }
        if (chosen < 0 || self->columns[chosen].job < 0 || self->values[row] + gain >= -TOLERANCE) {
            return chosen;
        }
        complement_column(self, chosen);
    }
}

static inline double substitute(double *restrict into, const double *restrict pivot, int column,
                                int count) {
    double factor = into[column];
    into[column] = 0;
    for (int at = 0; at < count; at++) {
        into[at] += factor * pivot[at];
    }
    return factor;
}

static inline void pivot_on(on_time_tuner *self, int row, int column) {
    int count = self->column_count;
    double *pivot = row_at(self, row);
    double inverse = 1 / pivot[column];
    pivot[column] = -1;
    for (int at = 0; at < count; at++) {
        pivot[at] *= -inverse;
    }
    self->values[row] *= -inverse;
    for (int other = 0; other < self->row_count; other++) {
        if (other != row) {
            self->values[other] +=
                substitute(row_at(self, other), pivot, column, count) * self->values[row];
        }
    }
    substitute(self->costs, pivot, column, count);
    unknown leaving = self->rows[row];
    self->rows[row] = self->columns[column];
    self->columns[column] = leaving;
}

static inline void drop_row_if_spare(on_time_tuner *self, int row) {
    if (self->rows[row].job < 0) {
        int last = --self->row_count;
        self->rows[row] = self->rows[last];
        self->values[row] = self->values[last];
        memmove(row_at(self, row), row_at(self, last), (size_t)self->column_count * sizeof(double));
    }
}

static void round_prices(const on_time_tuner *self, time_prices *prices) {
    double rates[MOST_TIME_PRICES];
    double highest = 0x1p-60;
    prices->count = 0;
    for (int column = 0; column < self->column_count; column++) {
        unknown spare = self->columns[column];
        if (spare.job < 0 && self->costs[column] > 0 && spare.time >= 0) {
            rates[prices->count] = self->costs[column] * self->scales[spare.machine];
            highest = fmax(highest, rates[prices->count]);
            prices->items[prices->count++] = (time_price){spare.machine, spare.time, 0};
        }
    }
    enum { BITS_KEPT = 36 };
    double most = ldexp(1, MOST_TIME_PRICE_BITS);
    prices->precision =
        (int)min64(max64(BITS_KEPT - ilogb(fmin(highest, most)), 0), MOST_TIME_PRICE_PRECISION);
    for (int i = 0; i < prices->count; i++) {
        prices->items[i].rate = (int64_t)fmin(ldexp(rates[i], prices->precision), most);
    }
}

VECTOR_KERNEL void on_time_tuner_run(on_time_tuner *self, const uint8_t *choices, double margin,
                                     monitor *watch, time_prices *prices) {
    const problem *p = self->rules->problem;
    on_time_machine_starts(self->rules, choices, self->starts);
    for (int k = 0; k <= p->machines; k++) {
        self->starts[k] += (int64_t)fmin(margin / self->scales[k], (double)MAX_VALUE);
    }
    self->row_count = self->column_count = 0;
    for (int job = 0; job < p->jobs; job++) {
        self->lateness[job] = choices[job] == LATE;
        self->columns[self->column_count] = (unknown){.job = job};
        self->costs[self->column_count] = (double)p->weight[job];
        self->column_count += choices[job] == UNDECIDED;
    }
    int between_polls = 1 + DEADLINE_LP_STEPS_BETWEEN_POLLS / (p->jobs * (p->machines + 8));
    for (int pivots = 1; pivots <= DEADLINE_MOST_PIVOTS; pivots++) {
        int row = choose_row(self);
        int column = row >= 0 ? choose_column(self, row) : -1;
        if (column >= 0) {
            pivot_on(self, row, column);
        }
        if (row >= 0) {
            drop_row_if_spare(self, row);
        }
        if (column < 0 || (pivots % between_polls == 0 && monitor_out_of_time(watch))) {
            break;
        }
    }
    read_lateness(self);
    round_prices(self, prices);
}
