/* If all stations of a machine are set up alike, their first setups become the changeovers from
 * NO_FAMILY. Otherwise each different setting gets a start family with changeovers of its own, and
 * a changeover from NO_FAMILY is the least from any start family. */
#include "planning/first_setups.h"

#include <string.h>

typedef struct {
    const plant_view *view;
    plant *site;
    int k;
    const plant_machine *machine; /* the view's */
    int count;                    /* of the families that have been numbered so far */
    int *numbers;                 /* in the plant, by family of the view; or NO_FAMILY */
    int *families;                /* the other way round */
    int64_t *least_setups;        /* by family of the plant: of any of its operations */
    int64_t *most_setups;
    bool lacks_memory;
} setup_lister;

/* The changeover to a family of the plant, or UNLISTED if its operations keep their own setups. */
static int64_t listed_setup(const setup_lister *self, int from, int to) {
    plant_operation probe = {.setup = UNLISTED, .machine = self->k, .family = self->families[to]};
    int64_t time = view_setup(self->view, from, &probe);
    return time == self->least_setups[to] && time == self->most_setups[to] ? UNLISTED : time;
}

static void add(setup_lister *self, int from, int to, int64_t time) {
    plant *site = self->site;
    if (time == UNLISTED) {
        return;
    }
    changeover *all = with_room(site->changeovers, (size_t)site->changeover_count, 1, sizeof *all);
    self->lacks_memory |= all == NULL;
    if (all != NULL) {
        site->changeovers = all;
        all[site->changeover_count++] = (changeover){time, self->k, from, to};
    }
}

static bool needs_listing(const setup_lister *self, int family) {
    plant_operation probe = {.setup = UNLISTED, .machine = self->k, .family = family};
    bool does = family < self->machine->listed;
    for (int s = 0; !does && s < self->machine->count; s++) {
        does = view_setup(self->view, self->view->slots[self->machine->first_station + s].family,
                          &probe) != UNLISTED;
    }
    return does;
}

/* Numbers the families that need listing, or the others. The table of changeovers grows with the
 * square of the highest number in it, so the others come last. */
static void number_families(setup_lister *self, const int *sources, bool listed) {
    plant *site = self->site;
    for (int o = 0; o < site->operation_count; o++) {
        plant_operation *op = &site->operations[o];
        int family = self->view->site->operations[sources[o]].family;
        if (op->machine != self->k || needs_listing(self, family) != listed) {
            continue;
        }
        if (self->numbers[family] == NO_FAMILY) {
            self->families[++self->count] = family;
            self->numbers[family] = self->count;
            self->least_setups[self->count] = self->most_setups[self->count] = op->setup;
        }
        op->family = self->numbers[family];
        self->least_setups[op->family] = min64(self->least_setups[op->family], op->setup);
        self->most_setups[op->family] = max64(self->most_setups[op->family], op->setup);
    }
}

static bool begin_alike(const setup_lister *self, int one, int other) {
    const station_slot *slots = &self->view->slots[self->machine->first_station];
    bool are_alike = true;
    for (int to = 1; are_alike && to <= self->count; to++) {
        are_alike = listed_setup(self, slots[one].family, to) ==
                    listed_setup(self, slots[other].family, to);
    }
    return are_alike;
}

static void add_beginnings(setup_lister *self) {
    const station_slot *slots = &self->view->slots[self->machine->first_station];
    plant_station *stations = &self->site->stations[self->machine->first_station];
    int last = self->count;
    for (int s = 0; s < self->machine->count; s++) {
        int like = 0;
        while (like < s && !begin_alike(self, like, s)) {
            like++;
        }
        stations[s].start_family = like < s ? stations[like].start_family : ++last;
        for (int to = 1; like == s && to <= self->count; to++) {
            add(self, last, to, listed_setup(self, slots[s].family, to));
        }
    }
    for (int to = 1; to <= self->count; to++) {
        int64_t least = MAX_VALUE;
        for (int s = 0; s < self->machine->count; s++) {
            int64_t time = listed_setup(self, slots[s].family, to);
            least = min64(least, time != UNLISTED ? time : self->least_setups[to]);
        }
        add(self, NO_FAMILY, to, least);
    }
    self->count = last;
}

static void list_machine(setup_lister *self) {
    const plant_machine *machine = self->machine;
    for (int from = 1; from <= self->count; from++) {
        for (int to = 1; to <= self->count; to++) {
            if (max64(self->families[from], self->families[to]) < machine->listed) {
                add(self, from, to,
                    machine
                        ->changeovers[self->families[from] * machine->listed + self->families[to]]);
            }
        }
    }
    bool are_alike = true;
    for (int s = 1; s < machine->count; s++) {
        are_alike &= begin_alike(self, 0, s);
    }
    for (int to = 1; are_alike && to <= self->count; to++) {
        add(self, NO_FAMILY, to,
            listed_setup(self, self->view->slots[machine->first_station].family, to));
    }
    if (!are_alike) {
        add_beginnings(self);
    }
}

bool first_setups_state(const plant_view *view, const int *sources, plant *site) {
    arena memory = arena_unlimited();
    int most = view->site->family_count + site->station_count;
    setup_lister self = {view,
                         site,
                         .numbers = ARENA_ARRAY(&memory, int, most),
                         .families = ARENA_ARRAY(&memory, int, most),
                         .least_setups = ARENA_ARRAY(&memory, int64_t, most),
                         .most_setups = ARENA_ARRAY(&memory, int64_t, most)};
    free(site->changeovers);
    site->changeovers = NULL;
    site->changeover_count = 0;
    for (self.k = 0; !memory.failed && self.k < site->machine_count; self.k++) {
        self.machine = &view->site->machines[self.k];
        memset(self.numbers, 0, (size_t)self.machine->families * sizeof *self.numbers);
        self.count = 0;
        number_families(&self, sources, true);
        list_machine(&self);
        number_families(&self, sources, false);
    }
    arena_free(&memory);
    return !memory.failed && !self.lacks_memory;
}
