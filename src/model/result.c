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

const kb_entry *kb_comparison_entry(const kb_comparison *comparison, size_t index) {
    if (comparison->unscheduled.count == 0) {
        return index < comparison->entry_count ? &comparison->entries[index].shown : NULL;
    }
    for (size_t i = 0; i < comparison->entry_count; i++) {
        if (comparison->entries[i].has_schedule && index-- == 0) {
            return &comparison->entries[i].shown;
        }
    }
    return NULL;
}
