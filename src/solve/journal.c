#include "solve/journal.h"

#include "base/decimal.h"
#include "base/error.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"
#include "solve/job_order.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { JOURNAL_VERSION = 1, LONGEST_STEM = 100 };

static const double SECONDS_BETWEEN_SAVES = 1;

/* The digest keeps files of one name apart, and gives a changed file a fresh start. */
static bool name_files(journal *self, const char *folder, const char *file, uint64_t digest) {
    const char *slash = strrchr(file, '/');
    char stem[LONGEST_STEM];
    snprintf(stem, sizeof stem, "%s", slash != NULL ? slash + 1 : file);
    char *ending = strrchr(stem, '.');
    if (ending != NULL && (strcmp(ending, ".csv") == 0 || strcmp(ending, ".xlsx") == 0)) {
        *ending = '\0';
    }
    for (char *at = stem; *at != '\0'; at++) {
        bool is_plain = isascii(*at) && isalnum((unsigned char)*at);
        if (!is_plain && (at == stem || strchr(".-", *at) == NULL)) {
            *at = '_';
        }
    }
    char *paths[] = {self->path, self->checkpoint, self->certificate};
    static const char *const endings[] = {"json", "checkpoint", "cert"};
    bool fits = true;
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        fits &= snprintf(paths[i], PATH_MAX, "%s/%s-%016" PRIx64 ".%s", folder, stem, digest,
                         endings[i]) < PATH_MAX;
    }
    errno = ENAMETOOLONG;
    return fits;
}

static bool read_stop(const char *name, kb_stop *stop) {
    for (kb_stop known = KB_STOP_FINISHED; known <= KB_STOP_NODE_LIMIT; known++) {
        if (strcmp(stop_name(known), name) == 0) {
            *stop = known;
            return true;
        }
    }
    return false;
}

static kb_code load(journal *self, FILE *file, kb_error *error) {
    json_t *whole = json_loadf(file, 0, NULL);
    int version = 0;
    int has_lost_time = 0;
    json_int_t nodes = 0;
    const char *stop = NULL;
    json_t *runs = NULL;
    bool is_valid = json_unpack(whole, "{s:i, s:F, s:I, s:s, s:b, s:o}", "version", &version,
                                "seconds", &self->seconds, "nodes", &nodes, "stopped_by", &stop,
                                "has_lost_time", &has_lost_time, "runs", &runs) == 0 &&
                    version == JOURNAL_VERSION && self->seconds >= 0 && nodes >= 0 &&
                    read_stop(stop, &self->stopped_by) && json_object_update(self->runs, runs) == 0;
    self->nodes = nodes;
    self->has_lost_time = has_lost_time != 0;
    json_decref(whole);
    return is_valid ? KB_OK
                    : FAIL(error, KB_ERROR_INPUT,
                           "%.800s is damaged, or a later version of kitbound wrote it; remove it "
                           "to run that file again",
                           self->path);
}

kb_code journal_open(journal *self, const char *folder, const char *file,
                     const kb_instance *instance, const objective *goal, kb_error *error) {
    *self = (journal){.runs = json_object(), .saved_at = monotonic_seconds()};
    if (self->runs == NULL) {
        return out_of_memory(error);
    }
    if (!name_files(self, folder, file, digest_text(instance_digest(instance), goal->name)) ||
        (mkdir(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 && errno != EEXIST)) {
        return system_failure(error, KB_ERROR_OPTION, folder);
    }
    FILE *stream = fopen(self->path, "re");
    if (stream == NULL && errno != ENOENT) {
        return system_failure(error, KB_ERROR_OPTION, self->path);
    }
    kb_code code = stream != NULL ? load(self, stream, error) : KB_OK;
    if (stream != NULL) {
        fclose(stream);
    }
    if (access(self->checkpoint, F_OK) != 0) {
        self->seconds = 0;
        self->nodes = 0;
        self->stopped_by = KB_STOP_INTERRUPT;
        self->has_lost_time = false;
    }
    return code;
}

void journal_free(journal *self) {
    json_decref(self->runs);
}

static bool write_json(FILE *stream, void *whole) {
    return json_dumpf(whole, stream, JSON_COMPACT) == 0;
}

/* A search that is killed cannot record its time, so the journal counts a running search's time as
 * lost until the search ends and saves the journal again. */
static kb_code save(journal *self, kb_error *error) {
    json_t *whole = json_pack("{s:i, s:f, s:I, s:s, s:b, s:O}", "version", JOURNAL_VERSION,
                              "seconds", self->seconds, "nodes", (json_int_t)self->nodes,
                              "stopped_by", stop_name(self->stopped_by), "has_lost_time",
                              self->has_lost_time || self->is_searching, "runs", self->runs);
    kb_code code =
        whole != NULL ? save_file(self->path, write_json, whole, error) : out_of_memory(error);
    json_decref(whole);
    self->saved_at = monotonic_seconds();
    return code;
}

static number_text value_of(const solve_session *session, const comparison_entry *entry) {
    return entry->has_schedule ? format_trimmed(tracker_true_cost(&session->tracker, entry->cost))
                               : (number_text){""};
}

static bool remember(journal *self, const char *description, const solve_session *session,
                     double allowed_seconds, const comparison_entry *entry) {
    json_t *order = json_array();
    bool has_room = order != NULL;
    for (int i = 0; has_room && entry->order != NULL && i < instance_size(session->space.instance);
         i++) {
        has_room = json_array_append_new(order, json_integer(entry->order[i])) == 0;
    }
    const kb_entry *shown = &entry->shown;
    json_t *run =
        json_pack("{s:s, s:I, s:f, s:I, s:s, s:f, s:o}", "value", value_of(session, entry).text,
                  "cost", (json_int_t)entry->cost, "seconds", shown->seconds, "nodes",
                  (json_int_t)shown->nodes, "stopped_by", stop_name(shown->stopped_by), "cut_at",
                  shown->stopped_by == KB_STOP_TIME_LIMIT ? allowed_seconds : 0.0, "order", order);
    return json_object_set_new(self->runs, description, run) == 0 && has_room;
}

/* Hands the run's order to the session, and says whether it is as good as the entry claims. */
static bool order_bears_out(solve_session *session, const json_t *listed, comparison_entry *entry) {
    const kb_instance *instance = session->space.instance;
    size_t count = json_array_size(listed);
    int64_t numbers[PROBLEM_MAX_JOBS];
    int order[PROBLEM_MAX_JOBS];
    for (size_t i = 0; i < count && i < PROBLEM_MAX_JOBS; i++) {
        numbers[i] = json_integer_value(json_array_get(listed, i));
    }
    comparison_entry costed = {0};
    bool is_true = count <= PROBLEM_MAX_JOBS && job_order_applies(instance, "", NULL) == KB_OK &&
                   job_order_take(instance, numbers, count, true, "", order, NULL) == KB_OK &&
                   run_order(session, order, &costed, NULL) == KB_OK && costed.has_schedule &&
                   costed.cost <= entry->cost;
    entry->order = costed.order;
    return is_true;
}

/* Fills the entry from a stored run, unless the method has to run again. A run that a time limit
 * stopped says nothing about another limit. A stored cost that no longer converts to the stored
 * value was counted in other units. */
static bool recall(json_t *run, solve_session *session, double allowed_seconds,
                   comparison_entry *entry) {
    const char *value = NULL;
    const char *stop = NULL;
    json_int_t cost = 0;
    json_int_t nodes = 0;
    double cut_at = 0;
    json_t *order = NULL;
    if (json_unpack(run, "{s:s, s:I, s:F, s:I, s:s, s:F, s:o}", "value", &value, "cost", &cost,
                    "seconds", &entry->shown.seconds, "nodes", &nodes, "stopped_by", &stop,
                    "cut_at", &cut_at, "order", &order) != 0 ||
        !read_stop(stop, &entry->shown.stopped_by) || cost < 0 ||
        cost > MAX_VALUE / session->space.cost_unit.units) {
        return false;
    }
    entry->has_schedule = value[0] != '\0';
    entry->cost = cost;
    entry->shown.nodes = nodes;
    return (entry->shown.stopped_by != KB_STOP_TIME_LIMIT || cut_at == allowed_seconds) &&
           strcmp(value, value_of(session, entry).text) == 0 &&
           (json_array_size(order) == 0 || order_bears_out(session, order, entry));
}

kb_code journal_run(journal *self, solve_session *session, const contender *who, int64_t seed,
                    double allowed_seconds, comparison_entry *entry, kb_error *error) {
    char *description = contender_describe_run(who, seed);
    if (description == NULL) {
        return out_of_memory(error);
    }
    comparison_entry recalled = *entry;
    recalled.shown.seed = seed;
    kb_code code = KB_OK;
    if (recall(json_object_get(self->runs, description), session, allowed_seconds, &recalled)) {
        *entry = recalled;
    } else {
        free(recalled.order);
        code = run_contender(session, who, seed, allowed_seconds, entry, error);
        if (code == KB_OK && entry->shown.stopped_by != KB_STOP_INTERRUPT &&
            !remember(self, description, session, allowed_seconds, entry)) {
            code = out_of_memory(error);
        }
    }
    free(description);
    return code == KB_OK && monotonic_seconds() > self->saved_at + SECONDS_BETWEEN_SAVES
               ? save(self, error)
               : code;
}

/* The limit that the earlier searches have used up, or STOP_NONE. */
static stop_reason limit_used_up(const journal *self, const kb_options *options) {
    if (self->nodes >= option_number_or(options, OPTION_NODE_LIMIT, INT64_MAX)) {
        return STOP_NODE_LIMIT;
    }
    return option_given(options, OPTION_TIME_LIMIT) &&
                   self->seconds >= option_real(options, OPTION_TIME_LIMIT)
               ? STOP_TIME_LIMIT
               : STOP_NONE;
}

kb_code journal_begin_search(journal *self, monitor *watch, const kb_options *options,
                             kb_error *error) {
    stop_reason used_up = limit_used_up(self, options);
    if (used_up != STOP_NONE) {
        monitor_stop(watch, used_up);
    } else {
        watch->settings.time_limit -= self->seconds;
        watch->settings.node_limit -= watch->settings.node_limit > 0 ? self->nodes : 0;
    }
    self->is_searching = used_up == STOP_NONE && self->stopped_by != KB_STOP_FINISHED;
    return save(self, error);
}

void journal_withdraw_search(journal *self) {
    if (self->is_searching) {
        self->is_searching = false;
        save(self, NULL);
    }
}

/* Reading the checkpoint of a search that has ended adds nothing to that search's time. */
kb_code journal_end_search(journal *self, const kb_comparison *comparison,
                           const kb_options *options, kb_error *error) {
    const kb_result *best = comparison->best;
    kb_stop stop = best->outcome.stopped_by;
    if (best->progress.nodes != self->nodes || stop != self->stopped_by ||
        (stop == KB_STOP_TIME_LIMIT && self->is_searching)) {
        self->seconds += comparison->search_seconds;
    }
    self->seconds = stop == KB_STOP_TIME_LIMIT
                        ? fmax(self->seconds, option_real(options, OPTION_TIME_LIMIT))
                        : self->seconds;
    self->nodes = best->progress.nodes;
    self->stopped_by = stop;
    self->is_searching = false;
    return save(self, error);
}
