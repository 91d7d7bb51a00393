/* The exact solver for single machines and job shops. */
#ifndef KITBOUND_BNB_SHOP_SOLVER_H
#define KITBOUND_BNB_SHOP_SOLVER_H

#include "bnb/driver/driver.h"
#include "bnb/shop/single_machine.h"
#include "bnb/windows/tree.h"
#include "bounds/plant/pricing.h"
#include "bounds/shop/root.h"
#include "heuristics/shop/ils.h"

/* The settings of the method `exact` for shops. */
bnb_settings shop_exact_settings(void);

/* Solves until the monitor stops. The shop must be reduced. If `found` says that there is a
 * schedule, `starts` holds one to begin with; both then get the outcome. */
bnb_status shop_exact_solve(const bnb_settings *settings, const shop *s, monitor *watch,
                            int64_t *starts, shop_outcome *found, bnb_report *outcome);

/* Does the same for a shop that stands for a plant. The plan may be empty at first. */
bnb_status plant_exact_solve(const bnb_settings *settings, const shop *s, monitor *watch,
                             plant_plan *plan, shop_outcome *found, bnb_report *outcome);

/* A worker takes part in the solve of a shop that `command` introduces. */
void shop_serve(cluster_state *cluster, const bnb_settings *settings, monitor *watch,
                word_stream *command);

/* What each thread has to itself. */
typedef struct {
    shop_run run;
    shop_evaluator evaluator;
    shop_ils search;
    bool has_search;
    int64_t earned; /* work that its local search has yet to do */
} shop_thread;

typedef struct {
    driver base;
    const shop *shop;
    int64_t *starts;
    plant_plan *plan; /* NULL without a plant */
    shop_outcome *found;
    /* The search's own monitor. Without a schedule its value is the ceiling, so a bound at that
     * value shows that there is no schedule. */
    monitor watch;
    shop_frame frame;
    shop_thread **threads; /* by thread; the first also tunes the root, and gathers the schedules */
    list_search **stretches; /* by thread, while they share a list */
    int64_t last_value;      /* at the last local search */
    int halvings;            /* of its share */
    shop_root root;
    plant_pricing pricing; /* of a regular shop, whose root has prices only for the tree's sake */
    bool sweeps;           /* the shop is a single machine, and is searched by sweeps */
    window_tables windows;
    single_machine_tables machine;
    single_machine_terms terms;
    single_machine_terms proof_terms;
} shop_solver;

static inline shop_solver *shop_solver_of(driver *base) {
    return (shop_solver *)base;
}

/* Makes a solver for the driver, which must not be moved afterwards. The caller then says where the
 * outcome goes. */
driver *shop_solver_prepare(shop_solver *self, const bnb_settings *settings, const shop *s,
                            monitor *watch);

/* The report function of the search's monitor. It passes the value and the bound to the caller's
 * monitor, and stops the search when the caller's time is up. */
bool shop_solver_pass_news_on(const monitor *watch, void *context);

/* Gives every thread the best schedule of any, and passes all news on to the caller's monitor. */
void shop_solver_gather(driver *base);

/* Lets the search use the root's prices. Call it whenever they have changed. */
void shop_solver_use_prices(shop_solver *self);

/* Reads or writes the root's prices and windows. False if reading has had to make the prices
 * coarser, to fit. */
bool shop_solver_transfer_root(shop_solver *self, word_stream *stream);

/* Gives the workers the root, if there are any. */
void shop_solver_send_root(shop_solver *self);

/* Local search on so many threads, which together may visit about so many operations. */
void shop_solver_search_locally(shop_solver *self, int threads, int64_t visits);

extern const rank_calls shop_on_ranks;

/* Rounds the root's prices, into the first thread's tables. */
shop_prices *shop_solver_root_prices(shop_solver *self);

/* These implement the members of solver_calls that have the same names. */
void shop_solver_tune(driver *base, int64_t effort);
void shop_solver_improve(driver *base, int threads, int64_t work);
bool shop_solver_prepare_pass(driver *base, int threads, int64_t work);
void shop_solver_transfer_schedule(void *solver, word_stream *stream);
bool shop_solver_transfer(driver *base, word_stream *stream, int version);

/* Gives the certifier its recipe, and writes the proof of the bound 0. */
bool shop_proof_start(shop_solver *self);

/* If certifying, each writes the proof of its bound, unless as high a bound is proven: that of the
 * root's prices, of a plant's own prices, or of a plant's windows. */
void shop_proof_by_prices(shop_solver *self, int64_t bound);
void shop_proof_by_plant_prices(shop_solver *self);
void shop_proof_by_windows(shop_solver *self, int64_t bound);

#endif
