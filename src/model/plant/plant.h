/* A plant is a shop that two numbers cannot describe: it has several stations of a machine,
 * changeovers, downtime, precedence, waits or routes. Each job is a tree of operations.
 *
 * A plant says when jobs can be finished. What that costs is in the `problem` that refers to it. */
#ifndef KITBOUND_MODEL_PLANT_PLANT_H
#define KITBOUND_MODEL_PLANT_PLANT_H

#include "base/arena.h"
#include "base/stream.h"
#include "model/plant/timetable.h"

enum {
    PLANT_MAX_STATIONS = 1000,
    PLANT_MAX_LISTED_FAMILIES = 2000, /* in the changeovers of one machine */
    NO_MACHINE = -1,
    NO_PARENT = -1,
    NO_FAMILY = 0, /* what a station is set up for before it has done any work */
    NO_WORD = 0,
    UNLISTED = -1,
};

/* No schedule of a plant ends later, so that times can pass through any timetable in 64 bits. */
#define PLANT_MOST_TIME (INT64_C(1) << 46)

typedef enum { FROM_FRONT, FROM_BACK, BOTH_ENDS } tree_end;

typedef struct {
    int64_t duration;
    int64_t setup; /* after another family, unless a changeover says otherwise */
    int64_t release;
    int64_t wait; /* after its end, until its parent may start or its job is finished */
    int job;
    int machine; /* NO_MACHINE for a point at which the job's parts only meet */
    int parent;
    int family;        /* from 1 on each machine */
    bool is_assembly;  /* it waits for the jobs that its job must follow; each job has one such */
    int64_t earliness; /* the cost of each unit of time from its delivery until it is wanted */
    /* plant_survey sets the rest. */
    int64_t least_setup;
    int64_t entry_setup; /* the least after another family */
    int64_t longest_setup;
    int64_t head;      /* no schedule starts it sooner */
    int64_t first_use; /* the uptime from which any station may have to set up for it */
    int64_t tail;      /* no schedule finishes its job sooner after its end */
} plant_operation;

typedef struct {
    int64_t busy_until;
    int64_t period; /* as in a timetable */
    int64_t repeats_from;
    int machine;
    int pause_count; /* its pauses follow those of the station before it */
    /* What it is set up for at first. If that is not NO_FAMILY, it is a family of no operation, and
     * no setup after it is shorter than after NO_FAMILY. Bounds may therefore ignore it. */
    int start_family;
    /* plant_survey sets the rest. */
    timetable hours;
    int64_t busy_uptime;
    int group;        /* the stations of one machine that pause alike form a group */
    bool leads_group; /* it is the first of them */
} plant_station;

typedef struct {
    int64_t time;
    int machine;
    int from;
    int to;
} changeover;

/* One job is finished before the other's assembly starts. */
typedef struct {
    int before;
    int after;
} precedence;

typedef struct {
    const plant_station *stations;
    int first_station;
    int count;
    int operation_count;
    int *operations;
    int first_family;       /* its place in a list of all machines' families */
    int families;           /* none has this number, or a higher one */
    int listed;             /* the changeovers name only families below this */
    int64_t *changeovers;   /* [from * listed + to], or UNLISTED */
    int64_t *entry_extras;  /* by family: the least by which an entry exceeds an operation's least
                               setup */
    bool has_changeovers;   /* a setup depends on the operation before it */
    bool works_in_pauses;   /* an operation of no length may start during one */
    bool has_one_timetable; /* all its stations pause alike */
    /* The station that is free first, in uptime, does not settle where and when a job starts. */
    bool has_choice;
    /* It works without a break from the start, so the set of jobs tells when it is free. */
    bool is_loaded;
    int words[BOTH_ENDS]; /* where its part of a state begins; see state.h */
} plant_machine;

typedef struct {
    int first;       /* of its operations, in which each part comes before its parent */
    int first_timed; /* those before are on loaded machines */
    int assembly;
    int end; /* past its last operation, which finishes it */
    /* By end of the order: the jobs that must be placed before it may be. */
    int *needs[BOTH_ENDS];
    int *links[BOTH_ENDS]; /* the numbers of those precedences */
    int need_counts[BOTH_ENDS];
    /* By end of the order: the word of a state that limits it for those jobs' sake, or NO_WORD. */
    int gates[BOTH_ENDS];
    int choices; /* of its stations taken together; at most INT32_MAX */
    int64_t earliest_finish;
} plant_job;

typedef struct plant {
    int job_count;
    int machine_count;  /* assembly is the last, except in a job shop */
    bool is_same_order; /* the shop requires that all machines start the jobs in one order */
    bool is_job_shop;   /* a job may visit any machines in any order, and one machine many times */
    bool is_just_in_time;
    int64_t waits_until; /* just in time, the last due date, after which no waiting pays */
    int operation_count;
    int station_count;
    int pause_count;
    int changeover_count;
    int precedence_count;
    plant_operation *operations; /* by job */
    /* By machine, and then one more, whose uptime is the plant's time and whose own time is the one
     * in which lateness counts. */
    plant_station *stations;
    pause_span *pauses;
    changeover *changeovers;
    precedence *precedences;

    /* plant_survey sets the rest. */
    arena memory;
    plant_machine *machines;
    plant_job *jobs;
    int *preceding_order; /* all jobs, each after those that it needs from the front */
    int64_t
        horizon; /* every order ends by then, on both clocks; above PLANT_MOST_TIME if too far */
    int64_t
        working_horizon; /* the same on the plant's own clock, past which costs could overflow */
    int group_count;
    int family_count;
    int most_operations; /* of one job */
    int most_choices;    /* of one job */
    int most_turns;      /* the operations of the busiest machine, or the jobs if those are more */
    int label_words[BOTH_ENDS]; /* see state.h */
    int state_words;
} plant;

/* Whoever fills a plant allocates its five lists with malloc. */
void plant_free(plant *site);

/* Works out all that follows from the five lists. The precedences must have no cycle. False when
 * memory runs out. */
bool plant_survey(plant *site);

/* The name of something in a surveyed plant that may call for another order on each machine, or
 * NULL if one order is surely best. */
const char *plant_order_feature(const plant *site);

/* Whether each machine may have its own order, and may do best with it. */
static inline bool plant_has_free_orders(const plant *site) {
    return site != NULL && !site->is_same_order && plant_order_feature(site) != NULL;
}

/* The name of something in a surveyed plant that a `problem` alone cannot say, or NULL. */
const char *plant_feature(const plant *site);

/* The greatest common divisor of `divisor` and all the plant's times. */
int64_t plant_common_divisor(const plant *site, int64_t divisor);

/* Makes a surveyed copy whose times are divided by `unit`. NULL when memory runs out. */
plant *plant_reduce(const plant *site, int64_t unit);

/* Makes a copy that is yet to be surveyed, with its times multiplied by `factor`. They must fit.
 * NULL when memory runs out. */
plant *plant_copy(const plant *site, int64_t factor);

uint64_t plant_digest(const plant *site, uint64_t digest);

/* Pass a plant between ranks, which all run the same program. NULL when memory runs out. */
void plant_send(const plant *site, word_stream *stream);
plant *plant_receive(word_stream *stream);

static inline const timetable *plant_lateness_clock(const plant *site) {
    return &site->stations[site->station_count - 1].hours;
}

/* Whether a state has a word for the last start on the machine, which keeps its stations in order.
 * From the front, stations without a choice are kept in order by their own words. */
static inline bool machine_keeps_order(const plant_machine *machine, tree_end end) {
    return machine->has_choice || (end == FROM_BACK && machine->count > 1);
}

/* A start that falls in a pause is shown at the pause's end, unless the one order of starts could
 * then be lost. */
static inline int64_t shown_start(const plant *site, const plant_operation *op, int station,
                                  int64_t start) {
    if (op->duration == 0) {
        return start;
    }
    const plant_machine *machine = &site->machines[op->machine];
    const timetable *hours = &machine->stations[station].hours;
    bool keeps_order = machine->has_one_timetable && !machine->works_in_pauses;
    return keeps_order || !site->is_same_order
               ? last_time_of_uptime(hours, uptime_until(hours, start))
               : start;
}

/* When the operation ends, if it starts then on a station with these hours. */
static inline int64_t end_after(const timetable *hours, const plant_operation *op, int64_t start) {
    return op->duration > 0 ? time_of_uptime(hours, uptime_until(hours, start) + op->duration)
                            : start;
}

static inline int64_t setup_after(const plant_machine *machine, int64_t family,
                                  const plant_operation *op) {
    int64_t listed = family < machine->listed && op->family < machine->listed
                         ? machine->changeovers[family * machine->listed + op->family]
                         : UNLISTED;
    return listed != UNLISTED ? listed : (family != op->family) * op->setup;
}

#endif
