/* What is known of an integer or a pointer: up to three intervals, and some
   bits.  */

#ifndef DFG_ESTIMATE_H
#define DFG_ESTIMATE_H

#include "plugin/function.h"

struct estimate
{
  static bool supports (tree type);

  /* From ID, which is a constant, a range or NO_ID.  */
  estimate (host_function *self, tree value_type, dfg_id id);

  /* Let the intervals and the bits sharpen each other, and number the
     result.  */
  dfg_id finish (host_function *self);

  void know_bits (uint64_t which, uint64_t values);
  uint64_t all_bits () const
  {
    return HOST_WIDE_INT_M1U >> (64 - TYPE_PRECISION (type));
  }
  int_range<1> interval (uint64_t low, uint64_t high) const;

  tree declared_type;
  tree type; /* An enumeration may hold any value of its integer type.  */
  int_range<3> range;
  uint64_t unknown, bits; /* No bit is set in both.  */
};

#endif
