#include "api/method_parameters.h"

#include "model/decimal.h"
#include "model/error.h"

#include <string.h>

static kb_code read_value(const kb_parameter_info *info, const char *text, double *value,
                          kb_error *error) {
    kb_decimal number;
    if (decimal_parse(text, &number) == DECIMAL_OK && (number.decimals == 0 || !info->is_whole)) {
        *value = kb_decimal_to_double(number);
        if (*value >= info->least && *value <= info->most) {
            return KB_OK;
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "the parameter %s must be a %snumber from %g to %g, not \"%.60s\"", info->name,
                info->is_whole ? "whole " : "", info->least, info->most, text);
}

static kb_code read_setting(const kb_method_info *method, const char *setting, double *values,
                            kb_error *error) {
    size_t length = strcspn(setting, "=");
    if (setting[length] == '\0') {
        return FAIL(error, KB_ERROR_OPTION, "--parameters takes NAME=VALUE, not \"%.60s\"",
                    setting);
    }
    for (size_t index = 0; kb_parameter_at(method, index) != NULL; index++) {
        const kb_parameter_info *info = kb_parameter_at(method, index);
        if (strlen(info->name) == length && strncmp(info->name, setting, length) == 0) {
            return read_value(info, setting + length + 1, &values[index], error);
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "the method %s has no parameter \"%.*s\"; see kitbound methods", method->name,
                (int)(length < 60 ? length : 60), setting);
}

kb_code method_parameters_read(const kb_method_info *method, const kb_options *options,
                               double values[MOST_PARAMETERS], kb_error *error) {
    for (size_t index = 0; kb_parameter_at(method, index) != NULL; index++) {
        values[index] = kb_parameter_at(method, index)->default_value;
    }
    const text_list *settings = option_list(options, OPTION_PARAMETERS);
    kb_code code = KB_OK;
    for (size_t i = 0; i < settings->count && code == KB_OK; i++) {
        code = read_setting(method, text_at(settings, i), values, error);
    }
    return code;
}
