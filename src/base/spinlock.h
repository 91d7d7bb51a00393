/* A one-byte lock for short sections, or for those that threads seldom meet in. All-zero bytes are
 * an open lock. */
#ifndef KITBOUND_BASE_SPINLOCK_H
#define KITBOUND_BASE_SPINLOCK_H

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool held;
} spinlock;

static inline void spinlock_acquire(spinlock *lock) {
    enum { SPINS_BEFORE_YIELD = 1000 };
    while (atomic_exchange_explicit(&lock->held, true, memory_order_acquire)) {
        for (int spins = 0; atomic_load_explicit(&lock->held, memory_order_relaxed); spins++) {
            /* With more threads than cores the holder may be waiting for this one. */
            if (spins == SPINS_BEFORE_YIELD) {
                sched_yield();
                spins = 0;
            }
        }
    }
}

static inline void spinlock_release(spinlock *lock) {
    atomic_store_explicit(&lock->held, false, memory_order_release);
}

#endif
