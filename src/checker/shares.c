#include "checker/shares.h"

#include <pthread.h>
#include <stdlib.h>

enum { LEAST_STATES_PER_SHARE = 256, STACK_BYTES = 2 << 20 };

typedef struct {
    share_check *check;
    const void *context;
    tokens in;
    size_t first;
    size_t end;
    pthread_t thread;
    bool has_thread;
} share;

static void *check_share(void *context) {
    share *own = context;
    own->check(own->context, &own->in, own->first, own->end);
    return NULL;
}

void check_in_shares(tokens *in, size_t count, share_check *check, const void *context) {
    size_t parts = (size_t)max64(min64(in->threads, (int64_t)count / LEAST_STATES_PER_SHARE), 1);
    share *shares = calloc(parts, sizeof *shares);
    if (shares == NULL) {
        has_memory(in, false);
        return;
    }
    pthread_attr_t settings;
    pthread_attr_init(&settings);
    pthread_attr_setstacksize(&settings, STACK_BYTES);
    for (size_t i = 0; i < parts; i++) {
        share *own = &shares[i];
        *own = (share){check,
                       context,
                       {.result = in->result},
                       count * i / parts,
                       .end = count * (i + 1) / parts};
        own->has_thread = i > 0 && pthread_create(&own->thread, &settings, check_share, own) == 0;
    }
    pthread_attr_destroy(&settings);
    for (share *own = shares; own < shares + parts; own++) {
        if (own->has_thread) {
            pthread_join(own->thread, NULL);
        } else {
            check_share(own);
        }
        in->result = has_failed(in) ? in->result : own->in.result;
    }
    free(shares);
}
