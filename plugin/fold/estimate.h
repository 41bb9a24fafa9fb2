/* What is known of an integer or a pointer: some intervals, and some bits.
   GCC's own ranges are made of trees, which is too slow for every step.  */

#ifndef DFG_PLUGIN_FOLD_ESTIMATE_H
#define DFG_PLUGIN_FOLD_ESTIMATE_H

#include "plugin/function.h"

extern "C"
{
#include "graph/support/intervals.h"
}

struct estimate
{
  static bool supports (tree type);
  /* From ID, which is a constant, a range or NO_ID.  */
  estimate (host_function *self, tree value_type, dfg_id id);
  /* Let the intervals and the bits sharpen each other, and number the result.
   */
  dfg_id finish (host_function *self);

  void know_bits (uint64_t which, uint64_t values);
  void know (const intervals &allowed);
  void know (const irange &allowed);
  int_range<MAX_INTERVALS> as_range () const;
  /* The integer type that stands for it before GCC's operators.  An
     enumeration may hold any value of that.  */
  tree range_type () const;

  bool is_anything () const
  {
    return unknown == all_bits
           && places.parts[0].high - places.parts[0].low == all_bits;
  }

  /* Between the bits of a value and its place in the order of the type.  */
  uint64_t flip (uint64_t number) const
  {
    return (number & all_bits) ^ sign_bit;
  }

  intervals between (uint64_t low, uint64_t high) const
  {
    return { 1, { { flip (low), flip (high) } } };
  }

  tree type;
  uint64_t all_bits, sign_bit;
  intervals places;
  uint64_t unknown, bits; /* No bit is set in both.  */
};

#endif
