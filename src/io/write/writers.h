/* The outputs. A writer that returns no kb_code leaves faults of the stream to finish_writing. */
#ifndef KITBOUND_IO_WRITE_WRITERS_H
#define KITBOUND_IO_WRITE_WRITERS_H

#include "base/error.h"
#include "kitbound/files.h"
#include "model/generator_extras.h"
#include "model/instance.h"
#include "model/result.h"

#include <errno.h>

/* Adds the comparison's members to those of its result, unless `comparison` is NULL. */
kb_code write_result_json(const kb_result *result, const kb_comparison *comparison, FILE *stream,
                          kb_error *error);
kb_code write_schedule_csv(const schedule *plan, FILE *stream, kb_error *error);
kb_code write_gantt_svg(const kb_result *result, FILE *stream, kb_error *error);
kb_code write_report(const kb_result *result, FILE *stream, kb_error *error);
kb_code write_plan_workbook(const kb_result *result, FILE *stream, kb_error *error);

/* Writes a CSV cell that a spreadsheet keeps as text. False when memory runs out. */
bool write_text_cell(const char *text, FILE *stream);

/* Does the same, and adds a comma. */
static inline bool write_name_cell(const char *name, FILE *stream) {
    bool has_room = write_text_cell(name, stream);
    fputc(',', stream);
    return has_room;
}

/* Continues a line that gives the status. The result must have a schedule. */
void write_cost_and_bound(const kb_result *result, FILE *stream);
/* Each line of a summary has a label, padded to this width, and then a text. */
enum { SUMMARY_LABEL_WIDTH = 14 };
void write_result_summary(const kb_result *result, FILE *stream);
/* Adds a label and its text for the file, for each line of the summary and for each note. False
 * when memory runs out. */
bool list_result_summary(const kb_result *result, text_list *lines);
kb_code write_result_text(const kb_result *result, FILE *stream, kb_error *error);
void write_result_line(const kb_result *result, FILE *stream);
#define GENERATED_CHANGEOVERS "changeovers.csv"
bool generated_needs_shop_file(const generator_settings *settings);
void write_generated(const assembly_instance *instance, const generator_settings *settings,
                     const shop_extras *extras, generated_part part, FILE *stream);
void write_generated_shop_csv(const shop *s, problem_kind kind, FILE *stream);

/* A mixed-integer program has quadratic size, so both writers give up as soon as the stream fails.
 * They return false if the times differ too much for a solver with the usual tolerances. */
bool write_assembly_lp(const assembly_instance *instance, const objective *goal, FILE *stream);
bool write_shop_lp(const shop_instance *instance, const objective *goal, FILE *stream);

static inline const char *status_name(kb_status status) {
    static const char *const names[] = {[KB_STATUS_OPTIMAL] = "optimal",
                                        [KB_STATUS_FEASIBLE] = "feasible",
                                        [KB_STATUS_INFEASIBLE] = "infeasible",
                                        [KB_STATUS_UNKNOWN] = "unknown"};
    return names[status];
}

static inline const char *stop_name(kb_stop stop) {
    static const char *const names[] = {[KB_STOP_FINISHED] = "finished",
                                        [KB_STOP_TIME_LIMIT] = "time-limit",
                                        [KB_STOP_NODE_LIMIT] = "node-limit",
                                        [KB_STOP_GAP] = "gap",
                                        [KB_STOP_INTERRUPT] = "interrupt"};
    return names[stop];
}

static inline kb_code finish_writing(FILE *stream, kb_error *error) {
    return fflush(stream) == 0 && !ferror(stream)
               ? KB_OK
               : system_failure(error, KB_ERROR_OUTPUT, "cannot write the output");
}

static inline kb_code save_file(const char *path, kb_file_writer *write, void *context,
                                kb_error *error) {
    errno = kb_replace_file(path, write, context);
    return errno == 0 ? KB_OK : system_failure(error, KB_ERROR_OUTPUT, path);
}

#endif
