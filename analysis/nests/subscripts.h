/* Taking the flat addresses of a nest apart into subscripts, and the
   conditions on which that is right.  */

#ifndef DFG_ANALYSIS_NESTS_SUBSCRIPTS_H
#define DFG_ANALYSIS_NESTS_SUBSCRIPTS_H

#include "analysis/dependence/conditions.h"
#include "analysis/nests/nest.h"

/* Beyond the elements of a row.  */
DEFINE_LIMIT (MAX_NEST_DIMENSIONS, 4, "dimensions of an array in a loop nest");

/* Forms that must not be negative.  True when zeroed.  */
struct assumptions
{
  bool hopeless; /* One is false, or could not be expressed.  */
  form_vector forms;
};

/* The distances in bytes between the rows of each dimension, largest first. */
struct shape
{
  uint32_t count;
  struct affine strides[MAX_NEST_DIMENSIONS];
};

/* An address less its base is each index times its stride, plus the last of
   RESTS.  Each of those is what is left below that many dimensions.  */
struct subscripts
{
  struct affine indices[MAX_NEST_DIMENSIONS];
  struct affine rests[MAX_NEST_DIMENSIONS + 1];
};

/* The least and the greatest value of a form, in all the iterations.  */
struct form_range
{
  struct affine low, high;
};

void assume (const struct nest *nest, struct assumptions *assumptions,
             const struct affine *form);

/* The range of FORM in the body of the item LOOP, which may be NO_ID.  The
   sign of a symbolic stride is assumed.  */
struct form_range range_in_loop (const struct nest *nest, dfg_id loop,
                                 const struct affine *form,
                                 struct assumptions *assumptions);

/* Likewise, at ITEM.  */
static inline struct form_range
range_in_nest (const struct nest *nest, dfg_id item, const struct affine *form,
               struct assumptions *assumptions)
{
  return range_in_loop (nest, item_at (nest, item)->parent, form, assumptions);
}

/* The address of ACCESS, less its base.  */
struct affine offset_of (const struct nest_access *access);

/* Guess the shape of the array that starts from BASE, from all its accesses.
 */
struct shape guess_shape (const struct nest *nest, dfg_id base);

struct subscripts split_address (const struct nest *nest,
                                 const struct shape *shape,
                                 const struct nest_access *access);

/* Assume that the accesses of PAIR, with their SUBSCRIPTS, overlap only where
   all their indices are equal.  */
void assume_shape (const struct nest *nest, const struct shape *shape,
                   const struct nest_access *const pair[2],
                   const struct subscripts subscripts[2],
                   struct assumptions *assumptions);

#endif
