/* What the two halves of the cost model share.  */

#ifndef DFG_PASSES_NESTS_ESTIMATE_H
#define DFG_PASSES_NESTS_ESTIMATE_H

#include "passes/nests/cost.h"

enum
{
  CYCLE = 64
};

/* So that products with a cost, and their sums, fit.  */
static const int64_t max_runs = INT64_C (1) << 36;

static inline int64_t
smaller (int64_t first, int64_t second)
{
  return first < second ? first : second;
}

static inline int64_t
larger (int64_t first, int64_t second)
{
  return first > second ? first : second;
}

/* A piece, in the loops that the schedule puts around it.  */
struct estimate
{
  const struct cost_model *model;
  const struct nest *nest;
  const struct function_traits *traits;
  dfg_id piece;
  id_vector items;
  dfg_id own, inner, jam, tile; /* Loops; the last two may be NO_ID.  */
  int64_t lanes;                /* That are jammed.  */

  bool is_vector;
  int64_t work, latency, fetches; /* For one run.  */
  int64_t widest;                 /* Access, in bytes.  */
  uint32_t pointers, carried;     /* Registers in the innermost loop.  */
};

static inline int64_t
stride_along (const struct estimate *estimate, dfg_id access, dfg_id loop)
{
  return estimate->model
      ->strides[access][item_at (estimate->nest, loop)->depth];
}

/* How often the lanes of LOOP repeat at a time, or else LOOP itself.  */
static inline int64_t
inner_trip (const struct estimate *estimate, dfg_id loop)
{
  const struct placing *placing = &estimate->model->schedule->placings[loop];
  int64_t trip = estimate->model->trips[loop];
  return placing->role == ROLE_PLAIN ? trip : smaller (trip, placing->width);
}

/* The price of the lines that access NUMBER brings in, for one run.  */
int64_t price_fetches (const struct estimate *estimate, dfg_id number);

#endif
