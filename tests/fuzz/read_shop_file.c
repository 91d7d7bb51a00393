/* The input is a shop file. It is refused with a message, or a sheet is read by it. */
#include "fuzz/memory_file.h"
#include "options/options.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char sheet[] = "Job #,Ship date,Fit (h),Body (h),\"Cut, bend (h)\",Paid?\n"
                                "a,2027-01-04,2,1,1,yes\nb,2027-01-09 10:00,1,3,2,no\n";
    memory_file shop = memory_file_of(data, size);
    kb_options *options = kb_options_new(size % 2 == 0 ? KB_TASK_SOLVE : KB_TASK_COMPARE);
    kb_error error = {0};
    require(options != NULL && kb_options_set(options, "ignore", "Paid?", NULL) == KB_OK);
    if (kb_options_set(options, "shop", shop.path, &error) != KB_OK) {
        require(error.code == KB_ERROR_OPTION && strstr(error.message, shop.path) != NULL);
    } else if (!option_given(options, OPTION_LOOKUP)) { /* which could open any file */
        require(kb_options_set(options, "column", "job=Job #", NULL) == KB_OK &&
                kb_options_set(options, "busy-until", "assembly=1", NULL) == KB_OK);
        read_with_any_options(sheet, strlen(sheet), options);
    }
    kb_options_free(options);
    close(shop.descriptor);
    return 0;
}
