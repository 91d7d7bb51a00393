#include "heuristics/shop/list_moves.h"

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

/* The place of an operation on the same machine, a few away. */
static int rival_of(const list_mover *self, int place, int way, bool shares_family) {
    const plant_operation *op = operation_at(self, place);
    int rivals =
        op->machine != NO_MACHINE ? self->list->site->machines[op->machine].operation_count : 1;
    int left = random_distance(self->random, shares_family ? 4 : (int)min64(rivals, K[0]));
    int found = place;
    for (int at = place; left > 0 && at != end_of_way(self, way);) {
        const plant_operation *other = operation_at(self, at += way);
        if (other->machine == op->machine && (!shares_family || other->family == op->family)) {
            found = at;
            left--;
        }
    }
    self->list->work += way * (found - place) / LIST_PLACES_PER_WORK;
    return shares_family && found != place ? found - way * random_below(self->random, 2) : found;
}

static void take_parts_along(list_mover *self, int o) {
    const timed_list *list = self->list;
    int job = list->site->operations[o].job;
    take_along(self, o);
    for (int i = 0; i < self->moving_count; i++) {
        for (int n = list->first_needs[self->moving[i]]; n < list->first_needs[self->moving[i] + 1];
             n++) {
            if (list->site->operations[list->needs[n]].job == job) {
                take_along(self, list->needs[n]);
            }
        }
    }
}

typedef enum { MOVES_ALONE, MOVES_IN_STEP, MOVES_WITH_PARTS, MOVES_WITH_JOB } company;

static void move_to(list_mover *self, int o, int target, company with) {
    const plant *site = self->list->site;
    int place = self->list->places[o];
    if (target == place) {
        return;
    }
    int way = target > place ? LATER : SOONER;
    if (with >= MOVES_WITH_PARTS) {
        take_parts_along(self,
                         with == MOVES_WITH_JOB ? site->jobs[site->operations[o].job].end - 1 : o);
    }
    take_along(self, o);
    carry_out(self, (shift){way, way * (target - place),
                            with == MOVES_ALONE ? target : end_of_way(self, way)});
}

static company draw_company(const list_mover *self) {
    int draw = random_below(self->random, 100);
    return draw < K[1]                 ? MOVES_WITH_JOB
           : draw < K[1] + K[2]        ? MOVES_WITH_PARTS
           : draw < K[1] + K[2] + K[3] ? MOVES_IN_STEP
                                       : MOVES_ALONE;
}

/* Most operations hold nothing up, and moving those gains nothing by itself. */
static int draw_place(const list_mover *self, int first, int end) {
    int place = first + random_below(self->random, end - first);
    for (int tries = 1; tries < K[4] && self->list->urgencies[self->list->order[place]] == 0;
         tries++) {
        place = first + random_below(self->random, end - first);
    }
    return place;
}

void list_mover_change(list_mover *self, int first, int end) {
    timed_list *list = self->list;
    int place = draw_place(self, first, end);
    int o = list->order[place];
    int k = list->site->operations[o].machine;
    const plant_machine *machine =
        &list->site->machines[k != NO_MACHINE ? k : list->site->machine_count];
    self->first = self->end = place;
    self->toggled = NO_PARENT;
    list->work += LIST_WORK_PER_MOVE;
    if (machine->count > 1 && (list->yields[o] ? random_below(self->random, 2) == 0
                                               : random_below(self->random, 100) < K[5])) {
        self->toggled = o;
        list->yields[o] = !list->yields[o];
        touch(self, place, place + 1);
        return;
    }
    int way = random_below(self->random, 2) == 0 ? SOONER : LATER;
    bool joins_family = machine->has_changeovers && random_below(self->random, 100) < K[6];
    int target = rival_of(self, place, way, joins_family);
    int rival = list->order[target];
    company with = draw_company(self);
    move_to(self, o, target, with);
    if (!joins_family && random_below(self->random, 100) < K[7]) {
        move_to(self, rival, place, with);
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
