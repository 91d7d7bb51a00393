/* Reading options that kb_options_set has validated. */
#ifndef KITBOUND_OPTIONS_OPTIONS_H
#define KITBOUND_OPTIONS_OPTIONS_H

#include "options/shop_file.h"
#include "options/switches.h"

/* All-zero bytes are the defaults. */
struct kb_options {
    kb_task task;
    option_value values[OPTION_COUNT]; /* in force; their lists belong to `own` or `shop` */
    option_value own[OPTION_COUNT];    /* as the caller set them */
    shop_file *shop;                   /* or NULL */
    double seconds_spent;
    kb_progress_callback *on_progress;
    void *progress_context;
    kb_warning_callback *on_warning;
    void *warning_context;
    kb_advice_callback *on_advice;
    void *advice_context;
    const struct kb_cluster *cluster;
};

/* Public functions take NULL for the default options. */
const kb_options *options_or_defaults(const kb_options *options);

static inline bool option_given(const kb_options *options, option_id id) {
    return options->values[id].given;
}

/* The list is empty unless the option is given. */
static inline const text_list *option_list(const kb_options *options, option_id id) {
    return &options->values[id].list;
}

/* NULL unless the option is given. */
static inline const char *option_text(const kb_options *options, option_id id) {
    return option_given(options, id) ? text_at(option_list(options, id), 0) : NULL;
}

/* Override and forget options only in a copy of the struct, which borrows the lists and is never
 * freed. */
static inline void option_override(kb_options *copy, option_id id, int64_t number) {
    copy->values[id] = (option_value){.given = true, .number = number};
}

void option_override_real(kb_options *copy, option_id id, double number);

static inline void option_forget(kb_options *copy, option_id id) {
    copy->values[id] = (option_value){0};
}

/* The given value as its value_type keeps it, or else the table's default, or else 0. */
int64_t option_number(const kb_options *options, option_id id);
int64_t option_number_or(const kb_options *options, option_id id, int64_t otherwise);
double option_real(const kb_options *options, option_id id);

static inline uint32_t options_switched_off(const kb_options *options) {
    return search_switches_named(option_list(options, OPTION_WITHOUT));
}

void options_warn(const kb_options *options, const char *message);

#endif
