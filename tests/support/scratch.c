#include "support/scratch.h"

#include <stdlib.h>
#include <unistd.h>

static void ignore_warning(int error_number, const void *context) {
    (void)error_number;
    (void)context;
}

void scratch_open(scratch_checkpoint *self) {
    /* In memory where possible, since thousands of writes would each wait for a disk. */
    snprintf(self->folder, sizeof self->folder, "%s/kitbound-XXXXXX",
             access("/dev/shm", W_OK) == 0 ? "/dev/shm" : P_tmpdir);
    if (mkdtemp(self->folder) == NULL) {
        abort();
    }
    snprintf(self->path, sizeof self->path, "%s/saved", self->folder);
    self->plan = (checkpoint_plan){.path = self->path, .warn = ignore_warning};
}

void scratch_close(const scratch_checkpoint *self) {
    static const char *const endings[] = {"", ".part", ".certified", ".certifying"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        char path[2 * sizeof self->path];
        snprintf(path, sizeof path, "%s%s", self->path, endings[i]);
        unlink(path);
    }
    rmdir(self->folder);
}
