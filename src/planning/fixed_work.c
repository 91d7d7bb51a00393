#include "planning/fixed_work.h"

#include "base/error.h"
#include "base/name_forms.h"

typedef struct {
    plant_view *view;
    const plan_history *history;
    bool *is_held;        /* by station: it has fixed work later in the order */
    bool *is_passed;      /* by job: under --same-order, it or a job after it has fixed work */
    int64_t *last_starts; /* by machine */
    kb_error *error;
} work_fixer;

static kb_code refuse(const work_fixer *self, int o, const char *why) {
    const kb_instance *instance = self->view->instance;
    const view_operation *op = &self->view->operations[o];
    bool has_own_name =
        instance->assembly_name != NULL && op->machine == self->view->site->machine_count - 1;
    return FAIL(self->error, KB_ERROR_INPUT, "cannot go on from %.400s: %.100s on %.100s %s",
                self->history->previous->source,
                text_at(instance_job_names(instance), (size_t)op->name),
                has_own_name ? instance->assembly_name
                             : text_at(instance_machine_names(instance), (size_t)op->machine),
                why);
}

/* The operation's place among all stations in the previous plan, or NO_MACHINE if there is none. */
static int station_of(const plant *site, const previous_operation *entry) {
    return entry != NULL && entry->machine != UNKNOWN_NAME &&
                   entry->station < site->machines[entry->machine].count
               ? site->machines[entry->machine].first_station + entry->station
               : NO_MACHINE;
}

/* A setup may run before the parts are there, but the work itself shows that they were. */
static bool has_begun(const work_fixer *self, int o) {
    work_stage stage = self->view->operations[o].stage;
    return stage == STAGE_DONE ||
           (stage == STAGE_UNDER_WAY && !self->history->entries[o]->is_setting_up);
}

/* A job of the previous plan that it no longer lists among its jobs was finished before it. */
static bool was_finished(const work_fixer *self, int job) {
    return self->history->records[job] == NULL || self->history->records[job]->is_finished;
}

/* Whether a job without an assembly is finished. A schedule does not list where its parts meet. */
static bool has_met(const work_fixer *self, int job) {
    const plant_job *own = &self->view->site->jobs[job];
    const previous_job *record = self->history->records[job];
    bool has_entries = false;
    for (int o = own->first; o < own->end; o++) {
        const previous_operation *entry = self->history->entries[o];
        if (entry != NULL && entry->stage != STAGE_DONE) {
            return false;
        }
        has_entries |= entry != NULL;
    }
    return record != NULL ? record->is_finished : has_entries;
}

static void take_stages(work_fixer *self) {
    plant_view *view = self->view;
    const plant *site = view->site;
    for (int o = 0; o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        if (self->history->entries[o] != NULL) {
            view->operations[o].stage =
                was_finished(self, op->job) ? STAGE_DONE : self->history->entries[o]->stage;
        } else if (op->parent == NO_PARENT && view->operations[o].machine == NO_MACHINE &&
                   has_met(self, op->job)) {
            view->operations[o].stage = STAGE_DONE;
        }
        self->is_passed[op->job] |= site->is_same_order && view->operations[o].stage != STAGE_OPEN;
    }
    bool is_passed = false;
    for (int position = site->job_count - 1; position >= 0; position--) {
        int job = self->history->sequence[position];
        is_passed |= self->is_passed[job] && self->history->records[job] != NULL;
        self->is_passed[job] |= is_passed;
    }
}

static bool precedes_fixed_work(const work_fixer *self, int o) {
    const plant *site = self->view->site;
    int station = station_of(site, self->history->entries[o]);
    bool does = self->is_passed[site->operations[o].job] ||
                (site->operations[o].machine != NO_MACHINE && station != NO_MACHINE &&
                 self->is_held[station]);
    for (int i = 0; i < follower_count(site, o); i++) {
        int next = follower_of(site, o, i);
        does |= self->view->operations[next].stage != STAGE_OPEN && !has_begun(self, next);
    }
    return does;
}

/* Fixes what has to come before fixed work. Call it for the operations in reverse order. */
static kb_code settle_stage(work_fixer *self, int o) {
    plant_view *view = self->view;
    const plant_operation *op = &view->site->operations[o];
    const previous_operation *entry = self->history->entries[o];
    work_stage *stage = &view->operations[o].stage;
    if (*stage != STAGE_DONE && op->parent != NO_PARENT && has_begun(self, op->parent)) {
        *stage = STAGE_DONE;
        bool matters = op->machine != NO_MACHINE && !was_finished(self, op->job);
        return matters
                   ? refuse(self, o, "is not done in that plan, but goes into work that has begun")
                   : KB_OK;
    }
    *stage = *stage == STAGE_OPEN && precedes_fixed_work(self, o) ? STAGE_KEPT : *stage;
    if (*stage == STAGE_OPEN || *stage == STAGE_DONE || op->machine == NO_MACHINE) {
        return KB_OK;
    }
    if (station_of(view->site, entry) == NO_MACHINE) {
        return refuse(
            self, o,
            entry != NULL
                ? "has begun or is frozen, on a station that the shop no longer has"
                : "is new, but would have to come before work that has begun or is frozen");
    }
    self->is_held[station_of(view->site, entry)] = true;
    return KB_OK;
}

/* Sets a station up for the family of a job that the sheet no longer has. False when memory runs
 * out. */
static bool take_absent_family(work_fixer *self, int station, const char *name) {
    plant_view *view = self->view;
    int k = view->site->stations[station].machine;
    const plant_machine *machine = &view->site->machines[k];
    for (int family = 1; name != NULL && family < machine->families; family++) {
        const char *own = view->families[machine->first_family + family];
        if (own != NULL && names_agree(own, name)) {
            view->slots[station].family = family;
            return true;
        }
    }
    int64_t *setups = view->absent_setups[station] =
        ARENA_ARRAY(&view->memory, int64_t, machine->families);
    for (int family = 0; setups != NULL && family < machine->families; family++) {
        setups[family] = UNLISTED;
    }
    const family_list *absent = &view->instance->assembly.families.absent;
    for (size_t i = 0; setups != NULL && name != NULL && i < absent->names.count; i++) {
        if (absent->items[i].machine == k && names_agree(text_at(&absent->names, i), name)) {
            setups[absent->items[i].family] = history_time(self->history, absent->items[i].time);
        }
    }
    view->slots[station].family = -1 - station;
    return setups != NULL;
}

/* Each station is set up for the last operation that it began. Of those that have left the sheet,
 * one counts only if it had work to do and its setup was complete. */
static bool take_last_families(work_fixer *self) {
    plant_view *view = self->view;
    const previous_plan *previous = self->history->previous;
    bool has_room = true;
    for (size_t i = previous->operation_count; has_room && i-- > 0;) {
        const previous_operation *entry = &previous->operations[i];
        int station = station_of(view->site, entry);
        int o = self->history->operations[i];
        if (station == NO_MACHINE || view->slots[station].family != NO_FAMILY ||
            entry->stage < STAGE_UNDER_WAY) {
            continue;
        }
        if (o == NO_OPERATION) {
            bool *counts = &self->history->sets_station_up[i];
            *counts = (entry->family != NULL || entry->whole_length > 0) && entry->setup_left == 0;
            has_room = !*counts || take_absent_family(self, station, entry->family);
        } else if (view->site->operations[o].machine != NO_MACHINE) {
            view->slots[station].family = view->site->operations[o].family;
        }
    }
    return has_room;
}

/* Work under way takes its time in the sheet, less what the previous plan has done of it. */
static operation_times time_on_station(work_fixer *self, int o, int64_t ready) {
    plant_view *view = self->view;
    plant_operation *op = &view->site->operations[o];
    const previous_operation *entry = self->history->entries[o];
    station_slot *slot = &view->slots[station_of(view->site, entry)];
    int64_t setup = view_setup(view, slot->family, op);
    if (view->operations[o].stage == STAGE_UNDER_WAY) {
        double done = fmax(entry->whole_length - entry->work_left, 0);
        op->duration = llround(fmax((double)op->duration - done * self->history->parts, 0));
        setup = history_time(self->history, entry->setup_left);
    }
    if (view->site->is_same_order) {
        ready = max64(ready, self->last_starts[op->machine]);
    }
    operation_times times = times_behind(view, op, *slot, setup, ready);
    *slot = (station_slot){times.end, op->family, slot->station};
    self->last_starts[op->machine] = times.start;
    return times;
}

static kb_code time_fixed(work_fixer *self, int o) {
    plant_view *view = self->view;
    plant_operation *op = &view->site->operations[o];
    const previous_operation *entry = self->history->entries[o];
    work_stage stage = view->operations[o].stage;
    int64_t start = entry != NULL ? history_time(self->history, entry->start) : 0;
    int64_t end = entry != NULL ? history_time(self->history, entry->end) : 0;
    int64_t ready = has_begun(self, o) ? 0 : max64(view->operations[o].ready, start);
    op->release = has_begun(self, o) ? 0 : op->release;
    operation_times *times = &view->fixed_times[o];
    if (stage == STAGE_DONE) {
        *times =
            (operation_times){min64(end, 0), min64(end, 0), 0, entry != NULL ? entry->station : 0};
    } else {
        *times = op->machine != NO_MACHINE ? time_on_station(self, o, ready)
                                           : (operation_times){ready, ready, 0, 0};
        view->fixed_order[view->fixed_count++] = o;
    }
    for (int i = 0; i < follower_count(view->site, o); i++) {
        int64_t *next = &view->operations[follower_of(view->site, o, i)].ready;
        *next = max64(*next, times->end + op->wait);
    }
    return stage == STAGE_FROZEN && (times->start != start || times->end != end)
               ? refuse(self, o,
                        "is frozen, but an outage, its length or its parts no longer allow its "
                        "times; give an earlier --freeze-until")
               : KB_OK;
}

static kb_code open_the_rest(work_fixer *self) {
    plant_view *view = self->view;
    const plant *site = view->site;
    for (int o = 0; o < site->operation_count; o++) {
        int k = site->operations[o].machine;
        if (k != NO_MACHINE && site->machines[k].count > 1 && site->is_same_order) {
            view->operations[o].ready = max64(view->operations[o].ready, self->last_starts[k]);
        }
    }
    bool has_work = false;
    for (int job = 0; job < site->job_count; job++) {
        view->jobs[job].is_planned =
            view->operations[view_last_of(view, job)].stage != STAGE_DONE ||
            plan_finish(site, view->fixed_times, job) > 0;
        has_work |= view->jobs[job].is_planned;
    }
    return has_work ? KB_OK
                    : FAIL(self->error, KB_ERROR_INPUT,
                           "nothing is left to plan: in %.600s, every job is finished before "
                           "--plan-start",
                           self->history->previous->source);
}

kb_code view_fix_work(plant_view *view, const plan_history *history, kb_error *error) {
    const plant *site = view->site;
    arena *memory = &view->memory;
    work_fixer self = {view,
                       history,
                       ARENA_ARRAY(memory, bool, site->station_count),
                       ARENA_ARRAY(memory, bool, site->job_count),
                       ARENA_ARRAY(memory, int64_t, site->machine_count),
                       error};
    view->fixed_order = ARENA_ARRAY(memory, int, site->operation_count);
    view->fixed_times = ARENA_ARRAY(memory, operation_times, site->operation_count);
    view->absent_setups = ARENA_ARRAY(memory, int64_t *, site->station_count);
    if (memory->failed || !take_last_families(&self)) {
        return out_of_memory(error);
    }
    take_stages(&self);
    kb_code code = KB_OK;
    for (int at = site->operation_count - 1; code == KB_OK && at >= 0; at--) {
        code = settle_stage(&self, history->order[at]);
    }
    for (const int *o = history->order; code == KB_OK && o < history->order + site->operation_count;
         o++) {
        code = view->operations[*o].stage != STAGE_OPEN ? time_fixed(&self, *o) : KB_OK;
    }
    return code == KB_OK ? open_the_rest(&self) : code;
}
