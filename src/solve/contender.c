#include "solve/contender.h"

#include "base/error.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* An exact method has no parameters. Its settings are the options that shape a search. */
static kb_code take_search_option(contender *self, char *setting, kb_error *error) {
    char *value = setting;
    option_id id = option_called(strsep(&value, "="), KB_TASK_COMPARE);
    if (value == NULL || (id != OPTION_WITHOUT && id != OPTION_SEARCH && id != OPTION_DIRECTION &&
                          id != OPTION_THREADS)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%.200s: an exact method takes without=, search=, direction= and threads=",
                    self->label);
    }
    option_value read = {0};
    kb_code code = option_value_add(option_row_of(id), value, &read, error);
    option_override(&self->options, id, read.number);
    code = code != KB_OK || text_list_add_all(&self->without, &read.list) ? code
                                                                          : out_of_memory(error);
    text_list_free(&read.list);
    return code;
}

/* `settings` has colons between them, or is NULL. */
static kb_code take_settings(contender *self, char *settings, kb_error *error) {
    kb_code code = KB_OK;
    while (code == KB_OK && settings != NULL) {
        char *setting = strsep(&settings, ":");
        if (method_is_exact(self->chosen)) {
            code = take_search_option(self, setting, error);
        } else if (!text_list_add(&self->parameters, setting)) {
            code = out_of_memory(error);
        }
    }
    self->options.values[OPTION_PARAMETERS].list = self->parameters;
    self->options.values[OPTION_WITHOUT].list = self->without;
    double values[MOST_PARAMETERS];
    return code == KB_OK
               ? method_parameters_read(&self->chosen->info, &self->options, values, error)
               : code;
}

kb_code contender_init(contender *self, const char *label, const kb_instance *instance,
                       const kb_options *options, kb_error *error) {
    *self = (contender){.label = label, .options = *options};
    option_forget(&self->options, OPTION_TIME_LIMIT);
    option_forget(&self->options, OPTION_CERTIFY);
    option_forget(&self->options, OPTION_CHECKPOINT);
    char *name = strdup(label);
    char *settings = name;
    bool has_room = name != NULL &&
                    text_list_add_all(&self->parameters, option_list(options, OPTION_PARAMETERS)) &&
                    text_list_add_all(&self->without, option_list(options, OPTION_WITHOUT));
    kb_code code = has_room ? method_find(instance, strsep(&settings, ":"), &self->chosen, error)
                            : out_of_memory(error);
    code = code == KB_OK ? take_settings(self, settings, error) : code;
    free(name);
    return code;
}

void contender_free(contender *self) {
    text_list_free(&self->parameters);
    text_list_free(&self->without);
}

static void describe_option(const contender *self, option_id id, FILE *out) {
    const text_list *items = option_list(&self->options, id);
    if (option_given(&self->options, id)) {
        fprintf(out, " %s %" PRId64, option_row_of(id)->info.name,
                option_number(&self->options, id));
    }
    for (size_t i = 0; i < items->count; i++) {
        fprintf(out, " %s", text_at(items, i));
    }
}

char *contender_describe_run(const contender *self, int64_t seed) {
    static const option_id of_searches[] = {OPTION_WITHOUT, OPTION_SEARCH, OPTION_DIRECTION,
                                            OPTION_THREADS, OPTION_NODE_LIMIT};
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    if (out == NULL) {
        return NULL;
    }
    fprintf(out, "%s seed %" PRId64, self->chosen->info.name, seed);
    describe_option(self, OPTION_PARAMETERS, out);
    describe_option(self, OPTION_EQUAL_TIME, out);
    for (size_t i = 0;
         method_is_exact(self->chosen) && i < sizeof of_searches / sizeof *of_searches; i++) {
        describe_option(self, of_searches[i], out);
    }
    if (fclose(out) != 0) {
        free(text);
        return NULL;
    }
    return text;
}
