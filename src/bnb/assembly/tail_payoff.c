#include "bnb/assembly/tail_payoff.h"

#include "tuning/assembly.h"

#include <math.h>

/* The first tails add next to nothing, but they lead to those that do, so cheap ones always pay. A
 * forecast can be a hundred times too high, so after some tails another pass has to confirm it. */
bool tail_pays(const tail_payoff *payoff, double work, int64_t rise, int64_t spent) {
    const forecast *passes = &payoff->passes;
    if (passes->work > 0 && (double)spent + work > MOST_PASSES_RISKED * (double)passes->work) {
        return false;
    }
    double saved = forecast_share_saved(passes, SHARE_OF_TAIL_FELT * (double)rise);
    return work <= fmax(saved, 1.0 / CHEAP_IS_ONE_IN) * (double)payoff->outlook;
}
