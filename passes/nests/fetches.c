/* What the accesses of a loop nest pay for their cache lines.

   An access is followed outwards through the loops of the new nest, until one
   brings it back to the same lines.  What it has covered by then says in which
   cache those are still to be found, and so what each costs.  */

#include "passes/nests/estimate.h"

enum
{
  /* For a line that is fetched ahead in a stream, and for one that is not.  */
  NEAR_STREAM = 2 * CYCLE,
  FAR_STREAM = 12 * CYCLE,
  NEAR_JUMP = 4 * CYCLE,
  FAR_JUMP = 12 * CYCLE
};

/* What an access covers before it comes back to the same lines.  */
struct walk
{
  int64_t bytes;
  bool jumps; /* It leaves most of each line unused, so far.  */
  bool has_returned;
};

static void
extend_walk (struct walk *walk, int64_t stride, int64_t trip, int64_t line)
{
  if (trip < 2 || walk->has_returned)
    return;
  walk->has_returned = !stride || (walk->jumps && stride < line);
  if (!walk->has_returned)
    walk->bytes = smaller (walk->bytes * trip, max_runs);
}

/* The bytes that each run of access NUMBER must bring in, in whatever order:
   its shortest stride, which is zero if it comes back to an element.  */
static int64_t
new_bytes (const struct estimate *estimate, dfg_id number)
{
  int64_t bytes = estimate->traits->line_bytes;
  for (dfg_id loop = estimate->own; loop != NO_ID;
       loop = item_at (estimate->nest, loop)->parent)
    bytes = smaller (bytes, stride_along (estimate, number, loop));
  return bytes;
}

int64_t
price_fetches (const struct estimate *estimate, dfg_id number)
{
  const struct placing *placings = estimate->model->schedule->placings;
  int64_t line = estimate->traits->line_bytes;
  int64_t stride = stride_along (estimate, number, estimate->inner);
  int64_t across = estimate->jam == NO_ID
                       ? line
                       : stride_along (estimate, number, estimate->jam);
  struct walk walk
      = { smaller (stride, line) * inner_trip (estimate, estimate->inner),
          stride >= line, false };
  /* Jammed lanes share the lines that they have in common.  */
  int64_t sharing = !across ? estimate->lanes
                    : walk.jumps
                        ? larger (1, smaller (estimate->lanes, line / across))
                        : 1;
  walk.bytes *= estimate->lanes / sharing;
  if (estimate->tile != NO_ID && estimate->tile != estimate->inner)
    extend_walk (&walk, stride_along (estimate, number, estimate->tile),
                 inner_trip (estimate, estimate->tile), line);
  /* What only a tile's lanes come back to is fetched once for each tile.  */
  int64_t first_use = walk.has_returned
                          ? FAR_STREAM / inner_trip (estimate, estimate->tile)
                          : 0;
  for (dfg_id loop = estimate->own; loop != NO_ID;
       loop = item_at (estimate->nest, loop)->parent)
    if (placings[loop].role != ROLE_PLAIN)
      extend_walk (
          &walk, stride_along (estimate, number, loop) * placings[loop].width,
          estimate->model->trips[loop] / placings[loop].width, line);
    else if (loop != estimate->inner)
      extend_walk (&walk, stride_along (estimate, number, loop),
                   estimate->model->trips[loop], line);

  /* Other arrays take their share of each cache.  */
  int64_t price = 2 * walk.bytes <= estimate->traits->first_cache_bytes ? 0
                  : 2 * walk.bytes <= estimate->traits->second_cache_bytes
                      ? (walk.jumps ? NEAR_JUMP : NEAR_STREAM)
                  : walk.jumps ? FAR_JUMP
                               : FAR_STREAM;
  /* However well a column is kept, each of its lines has to come once.  */
  return larger ((price + first_use) * smaller (stride, line) / line / sharing,
                 walk.jumps ? FAR_JUMP * new_bytes (estimate, number) / line
                            : 0);
}
