#include "heuristics/shop/list_moves.h"

#include "model/order.h"
#include "model/shop/run.h"
#include "tuning/shop.h"

#include <string.h>

enum { SOONER = -1, LATER = 1 };

bool list_mover_init(list_mover *self, timed_list *list, random_stream *random, arena *memory) {
    *self = (list_mover){list,
                         random,
                         .saved = ARENA_ARRAY(memory, int, list->count),
                         .moving = ARENA_ARRAY(memory, int, list->count),
                         .is_moving = ARENA_ARRAY(memory, bool, list->count),
                         .merged = ARENA_ARRAY(memory, int, list->count)};
    return !memory->failed;
}

static const plant_operation *operation_at(const list_mover *self, int place) {
    return &self->list->site->operations[self->list->order[place]];
}

/* Saves the places that the change has not touched before. */
static void touch(list_mover *self, int first, int end) {
    if (self->first == self->end) {
        self->first = self->end = first;
    }
    for (; self->first > first; self->first--) {
        self->saved[self->first - 1] = self->list->order[self->first - 1];
    }
    for (; self->end < end; self->end++) {
        self->saved[self->end] = self->list->order[self->end];
    }
}

static void take_along(list_mover *self, int o) {
    if (!self->is_moving[o]) {
        self->is_moving[o] = true;
        self->moving[self->moving_count++] = o;
    }
}

/* The moving operations each pass as many places, but none goes beyond the place `stop`. */
typedef struct {
    int way;
    int distance;
    int stop;
} shift;

/* The last place that an operation passes. */
static int target_of(const list_mover *self, shift by, int o) {
    int target = self->list->places[o] + by.way * by.distance;
    return by.way * target < by.way * by.stop ? target : by.stop;
}

/* Adds all that a moving operation would otherwise pass, and may not. */
static void take_along_passed(list_mover *self, shift by) {
    const timed_list *list = self->list;
    for (int i = 0; i < self->moving_count; i++) {
        int o = self->moving[i];
        int target = target_of(self, by, o);
        int count = by.way == LATER ? follower_count(list->site, o)
                                    : list->first_needs[o + 1] - list->first_needs[o];
        for (int n = 0; n < count; n++) {
            int other = by.way == LATER ? follower_of(list->site, o, n)
                                        : list->needs[list->first_needs[o] + n];
            if (by.way * list->places[other] <= by.way * target) {
                take_along(self, other);
            }
        }
    }
}

/* Goes through the places in the way of the shift, and holds each moving operation back until its
 * target has been passed. */
static void carry_out(list_mover *self, shift by) {
    timed_list *list = self->list;
    take_along_passed(self, by);
    int from = list->places[*self->moving];
    int last = from;
    for (int i = 0; i < self->moving_count; i++) {
        int o = self->moving[i];
        from = by.way * list->places[o] < by.way * from ? list->places[o] : from;
        last = by.way * target_of(self, by, o) > by.way * last ? target_of(self, by, o) : last;
    }
    touch(self, (int)min64(from, last), (int)max64(from, last) + 1);
    int count = 0;
    for (int at = from, held = 0, let_go = 0; at != last + by.way; at += by.way) {
        int o = list->order[at];
        if (self->is_moving[o]) {
            self->is_moving[o] = false;
            self->moving[held++] = o;
        } else {
            self->merged[count++] = o;
        }
        while (let_go < held && target_of(self, by, self->moving[let_go]) == at) {
            self->merged[count++] = self->moving[let_go++];
        }
    }
    for (int i = 0, at = from; i < count; i++, at += by.way) {
        list->order[at] = self->merged[i];
        list->places[self->merged[i]] = at;
    }
    self->moving_count = 0;
    list->work += count / LIST_PLACES_PER_WORK;
}

static int end_of_way(const list_mover *self, int way) {
    return way == LATER ? self->list->count - 1 : 0;
}

/* The next place in this way that has an operation of the machine, or -1. */
static int next_on_machine(const list_mover *self, int place, int way) {
    int machine = operation_at(self, place)->machine;
    int at = place;
    while (at != end_of_way(self, way) && operation_at(self, at += way)->machine != machine) {
    }
    self->list->work += way * (at - place) / LIST_PLACES_PER_WORK;
    return at != place && operation_at(self, at)->machine == machine ? at : -1;
}

/* The last place in this way of the batch: the run of one family on the machine. */
static int end_of_batch(const list_mover *self, int place, int way) {
    int family = operation_at(self, place)->family;
    for (int next = next_on_machine(self, place, way);
         next >= 0 && operation_at(self, next)->family == family;
         next = next_on_machine(self, next, way)) {
        place = next;
    }
    return place;
}

/* How far an operation goes: past a few of its machine's operations, past a few batches, or into
 * another batch of its own family. */
typedef enum { PAST_OPERATIONS, PAST_BATCHES, TO_ITS_FAMILY } goal;

/* The place of the last operation that it passes, or its own if there is none. */
static int find_rival(const list_mover *self, int place, int way, goal to) {
    int family = operation_at(self, place)->family;
    int found = to == PAST_OPERATIONS ? place : end_of_batch(self, place, way);
    int left =
        random_distance(self->random, to == PAST_OPERATIONS ? LIST_MOST_RIVALS : LIST_MOST_BATCHES);
    for (int at = found; left > 0 && (at = next_on_machine(self, at, way)) >= 0;) {
        at = to == PAST_BATCHES ? end_of_batch(self, at, way) : at;
        if (to != TO_ITS_FAMILY || operation_at(self, at)->family == family) {
            found = at;
            left--;
        }
    }
    return found;
}

static void take_parts_along(list_mover *self, int o) {
    const timed_list *list = self->list;
    int job = list->site->operations[o].job;
    int first = self->moving_count;
    take_along(self, o);
    for (int i = first; i < self->moving_count; i++) {
        for (int n = list->first_needs[self->moving[i]]; n < list->first_needs[self->moving[i] + 1];
             n++) {
            if (list->site->operations[list->needs[n]].job == job) {
                take_along(self, list->needs[n]);
            }
        }
    }
}

/* What goes with an operation: only what must, as little as it must or as far as the operation; all
 * its parts; its job; or its job, with each operation passing the rival's on its own machine. */
typedef enum { ALONE, IN_STEP, WITH_PARTS, WITH_JOB, JOB_PAST_JOB } company;

static void take_company(list_mover *self, int o, company with) {
    const plant *site = self->list->site;
    if (with >= WITH_PARTS) {
        take_parts_along(self,
                         with == WITH_PARTS ? o : site->jobs[site->operations[o].job].end - 1);
    }
    take_along(self, o);
}

static void move_alone(list_mover *self, int o, int target, int way) {
    int distance = way * (target - self->list->places[o]);
    if (distance > 0) {
        take_along(self, o);
        carry_out(self, (shift){way, distance, target});
    }
}

static void pass_job(list_mover *self, int job, int rival, int way) {
    const plant *site = self->list->site;
    const plant_job *own = &site->jobs[job];
    for (int i = 0; i < own->end - own->first; i++) {
        int o = way == SOONER ? own->first + i : own->end - 1 - i;
        int other = site->jobs[rival].first;
        while (other < site->jobs[rival].end &&
               site->operations[other].machine != site->operations[o].machine) {
            other++;
        }
        if (other < site->jobs[rival].end) {
            move_alone(self, o, self->list->places[other], way);
        }
    }
}

/* Moves the operation in this way past the rival, unless it is there already. */
static void pass(list_mover *self, int o, int rival, int way, company with) {
    const timed_list *list = self->list;
    int distance = way * (list->places[rival] - list->places[o]);
    if (with == JOB_PAST_JOB) {
        pass_job(self, list->site->operations[o].job, list->site->operations[rival].job, way);
    } else if (with == ALONE) {
        move_alone(self, o, list->places[rival], way);
    } else if (distance > 0) {
        take_company(self, o, with);
        carry_out(self, (shift){way, distance, end_of_way(self, way)});
    }
}

typedef enum { INSERTS, SWAPS, TAKES_BATCH, TRADES_PLACES, CHANGES_STATION } action;

typedef struct {
    action does;
    goal to;
    company with;
    int weight; /* how often it is drawn; the dearer kinds are the rarer */
} move_kind;

/* clang-format off */
static const move_kind kinds[] = {
    {INSERTS,         PAST_OPERATIONS, ALONE,        4},
    {INSERTS,         PAST_OPERATIONS, IN_STEP,      4},
    {INSERTS,         PAST_OPERATIONS, WITH_PARTS,   2},
    {INSERTS,         PAST_OPERATIONS, WITH_JOB,     2},
    {INSERTS,         PAST_OPERATIONS, JOB_PAST_JOB, 2},
    {SWAPS,           PAST_OPERATIONS, IN_STEP,      4},
    {SWAPS,           PAST_OPERATIONS, WITH_JOB,     1},
    {SWAPS,           PAST_OPERATIONS, JOB_PAST_JOB, 1},
    {INSERTS,         TO_ITS_FAMILY,   IN_STEP,      4},
    {INSERTS,         TO_ITS_FAMILY,   JOB_PAST_JOB, 4},
    {INSERTS,         PAST_BATCHES,    IN_STEP,      6},
    {INSERTS,         PAST_BATCHES,    JOB_PAST_JOB, 4},
    {TAKES_BATCH,     PAST_BATCHES,    IN_STEP,      4},
    {TAKES_BATCH,     PAST_BATCHES,    JOB_PAST_JOB, 4},
    {TRADES_PLACES,   PAST_OPERATIONS, WITH_JOB,     4},
    {CHANGES_STATION, PAST_OPERATIONS, ALONE,        4},
};
/* clang-format on */

static bool suits_machine(move_kind kind, const plant_machine *machine) {
    return kind.does == CHANGES_STATION ? machine->count > 1
                                        : kind.to == PAST_OPERATIONS || machine->has_changeovers;
}

/* The jobs of a job shop seldom have the same machines. */
static bool suits(const list_mover *self, move_kind kind, int o) {
    const plant *site = self->list->site;
    int k = site->operations[o].machine;
    return k != NO_MACHINE && suits_machine(kind, &site->machines[k]) &&
           (kind.with != JOB_PAST_JOB || !site->is_job_shop);
}

/* Most operations hold nothing up, and moving those gains nothing by itself. */
static int draw_place(const list_mover *self, int first, int end) {
    const timed_list *list = self->list;
    int place = first + random_below(self->random, end - first);
    for (int tries = 1; tries < LIST_DRAWS_FOR_URGENT && list->urgencies[list->order[place]] == 0;
         tries++) {
        place = first + random_below(self->random, end - first);
    }
    return place;
}

/* NULL for an operation that has no machine. */
static const move_kind *draw_kind(const list_mover *self, int o) {
    enum { KINDS = sizeof kinds / sizeof *kinds };
    int sums[KINDS];
    int sum = 0;
    for (int i = 0; i < KINDS; i++) {
        sums[i] = sum += suits(self, kinds[i], o) ? kinds[i].weight : 0;
    }
    int draw = random_below(self->random, sum);
    int chosen = 0;
    for (int i = 0; i < KINDS; i++) {
        chosen += sums[i] <= draw;
    }
    return chosen < KINDS ? &kinds[chosen] : NULL;
}

/* Each of the batch in turn passes the rival, from the one that is to end up furthest. */
static void pass_with_batch(list_mover *self, int place, int rival, int way, company with) {
    int batch[LIST_LARGEST_BATCH];
    int count = 0;
    int last = end_of_batch(self, place, -way);
    last = random_below(self->random, 2) ? last : place;
    for (int at = end_of_batch(self, place, way);
         at >= 0 && way * at >= way * last && count < LIST_LARGEST_BATCH;
         at = next_on_machine(self, at, -way)) {
        batch[count++] = self->list->order[at];
    }
    for (int i = 0; i < count; i++) {
        pass(self, batch[i], rival, way, with);
    }
}

/* How much the jobs' durations differ, or INT64_MAX if their trees do. Neither may have
 * precedences. */
static int64_t difference_between(const plant *site, const plant_job *one, const plant_job *other) {
    bool are_alike = one != other && one->end - one->first == other->end - other->first &&
                     other->need_counts[FROM_FRONT] + other->need_counts[FROM_BACK] +
                             one->need_counts[FROM_FRONT] + one->need_counts[FROM_BACK] ==
                         0;
    int64_t difference = 0;
    for (int i = 0; are_alike && i < one->end - one->first; i++) {
        const plant_operation *a = &site->operations[one->first + i];
        const plant_operation *b = &site->operations[other->first + i];
        are_alike = a->machine == b->machine &&
                    (a->parent == NO_PARENT || a->parent - one->first == b->parent - other->first);
        difference += llabs(a->duration - b->duration);
    }
    return are_alike ? difference : INT64_MAX;
}

/* Jobs that are much alike can trade places from afar, and disturb little that lies between. */
static void trade_places(list_mover *self, const plant_job *own) {
    timed_list *list = self->list;
    const plant_job *rival = NULL;
    int64_t least = INT64_MAX;
    for (int tries = 0; tries < LIST_JOBS_COMPARED; tries++) {
        const plant_job *other =
            &list->site->jobs[random_below(self->random, list->site->job_count)];
        int64_t difference = difference_between(list->site, own, other);
        rival = difference < least ? other : rival;
        least = min64(least, difference);
    }
    for (int i = 0; rival != NULL && i < own->end - own->first; i++) {
        int one = list->places[own->first + i];
        int other = list->places[rival->first + i];
        touch(self, (int)min64(one, other), (int)max64(one, other) + 1);
        order_swap(list->order, one, other);
        list->places[own->first + i] = other;
        list->places[rival->first + i] = one;
    }
}

void list_mover_change(list_mover *self, int first, int end) {
    timed_list *list = self->list;
    int place = draw_place(self, first, end);
    int o = list->order[place];
    const move_kind *kind = draw_kind(self, o);
    self->first = self->end = 0;
    self->toggled = NO_PARENT;
    list->work += LIST_WORK_PER_MOVE;
    if (kind == NULL) {
        return;
    }
    move_kind move = *kind;
    if (move.does == CHANGES_STATION) {
        self->toggled = o;
        list->yields[o] = !list->yields[o];
        touch(self, place, place + 1);
        return;
    }
    if (move.does == TRADES_PLACES) {
        trade_places(self, &list->site->jobs[list->site->operations[o].job]);
        return;
    }
    int way = random_below(self->random, 2) == 0 ? SOONER : LATER;
    int rival = list->order[find_rival(self, place, way, move.to)];
    int next = next_on_machine(self, place, way);
    if (rival == o) {
        return;
    }
    int neighbour = list->order[next];
    if (move.does == TAKES_BATCH) {
        pass_with_batch(self, place, rival, way, move.with);
        return;
    }
    pass(self, o, rival, way, move.with);
    if (move.does == SWAPS && neighbour != rival) {
        pass(self, rival, neighbour, -way, move.with);
    }
}

void list_mover_undo(list_mover *self) {
    timed_list *list = self->list;
    for (int at = self->first; at < self->end; at++) {
        list->order[at] = self->saved[at];
        list->places[self->saved[at]] = at;
    }
    if (self->toggled != NO_PARENT) {
        list->yields[self->toggled] = !list->yields[self->toggled];
    }
}
