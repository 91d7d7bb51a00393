#include "options/options.h"

#include "base/decimal.h"
#include "base/error.h"
#include "options/precedence.h"

#include <math.h>
#include <stdlib.h>

kb_options *kb_options_new(kb_task task) {
    kb_options *options = calloc(1, sizeof *options);
    if (options != NULL) {
        options->task = task;
    }
    return options;
}

void kb_options_free(kb_options *options) {
    if (options == NULL) {
        return;
    }
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        text_list_free(&options->own[id].list);
    }
    shop_file_free(options->shop);
    free(options);
}

const kb_options *options_or_defaults(const kb_options *options) {
    static const kb_options defaults = {0};
    return options == NULL ? &defaults : options;
}

static option_value value_in_force(const kb_options *options, option_id id) {
    const option_value *own = &options->own[id];
    const shop_file *shop = options->shop;
    if (shop != NULL && precedence_joins(id)) {
        return (option_value){.given = shop->joined[id].count > 0, .list = shop->joined[id]};
    }
    return shop == NULL || own->given ? *own : shop->values[id];
}

/* Puts the shop file, which may be NULL, in force beneath the caller's own values. */
static kb_code lay_over(kb_options *options, shop_file *shop, kb_error *error) {
    if (shop != NULL && !precedence_join(options->own, shop)) {
        return out_of_memory(error);
    }
    options->shop = shop;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        options->values[id] = value_in_force(options, id);
    }
    return KB_OK;
}

static kb_code take_shop_file(kb_options *options, const char *path, kb_error *error) {
    shop_file *before = options->shop;
    shop_file *shop = NULL;
    kb_code code = shop_file_read(path, options->task, &shop, error);
    code = code == KB_OK ? lay_over(options, shop, error) : code;
    shop_file_free(code == KB_OK ? before : shop);
    return code;
}

/* Changes nothing on failure. */
static kb_code take_own_value(kb_options *options, option_id id, kb_error *error) {
    if (id == OPTION_SHOP) {
        return take_shop_file(options, text_at(&options->own[id].list, 0), error);
    }
    if (precedence_joins(id)) {
        return lay_over(options, options->shop, error);
    }
    options->values[id] = options->own[id];
    return KB_OK;
}

kb_code kb_options_set(kb_options *options, const char *name, const char *value, kb_error *error) {
    option_id id = option_called(name, options->task);
    if (id == OPTION_COUNT) {
        return FAIL(error, KB_ERROR_OPTION, "unknown option \"%.60s\"", name);
    }
    option_value before = options->own[id];
    option_value *own = &options->own[id];
    *own = (option_value){0};
    bool has_room = !option_repeats(id) || text_list_add_all(&own->list, &before.list);
    kb_code code =
        has_room ? option_value_add(option_row_of(id), value, own, error) : out_of_memory(error);
    code = code == KB_OK ? take_own_value(options, id, error) : code;
    text_list_free(code == KB_OK ? &before.list : &own->list);
    *own = code == KB_OK ? *own : before;
    return code;
}

void kb_options_set_seconds_spent(kb_options *options, double seconds) {
    options->seconds_spent = isfinite(seconds) && seconds > 0 ? seconds : 0;
}

void kb_options_set_progress(kb_options *options, kb_progress_callback *callback, void *context) {
    options->on_progress = callback;
    options->progress_context = context;
}

void kb_options_set_warning(kb_options *options, kb_warning_callback *callback, void *context) {
    options->on_warning = callback;
    options->warning_context = context;
}

void kb_options_set_advice(kb_options *options, kb_advice_callback *callback, void *context) {
    options->on_advice = callback;
    options->advice_context = context;
}

int64_t option_number(const kb_options *options, option_id id) {
    const option_row *row = option_row_of(id);
    option_value value = options->values[id];
    if (!value.given && row->info.default_value != NULL) {
        option_value_add(row, row->info.default_value, &value, NULL);
    }
    return value.number;
}

int64_t option_number_or(const kb_options *options, option_id id, int64_t otherwise) {
    return option_given(options, id) ? option_number(options, id) : otherwise;
}

double option_real(const kb_options *options, option_id id) {
    return kb_decimal_to_double(
        (kb_decimal){option_number(options, id), option_row_of(id)->decimals});
}

void option_override_real(kb_options *copy, option_id id, double number) {
    option_override(copy, id, llround(number * pow(10, option_row_of(id)->decimals)));
}

void options_warn(const kb_options *options, const char *message) {
    if (options->on_warning != NULL) {
        options->on_warning(message, options->warning_context);
    }
}
