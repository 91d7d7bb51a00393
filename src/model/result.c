#include "model/result.h"

#include <stdlib.h>

void kb_result_free(kb_result *result) {
    if (result != NULL) {
        schedule_free(&result->plan);
        text_list_free(&result->conflict);
        free(result->certificate_head);
        if (result->proof != NULL) {
            fclose(result->proof);
        }
        free(result);
    }
}
