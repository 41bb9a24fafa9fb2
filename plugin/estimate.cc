/* Ranges and their ids.  */

#include "plugin/estimate.h"

#include "pretty-print.h"

bool
estimate::supports (tree type)
{
  return (POINTER_TYPE_P (type)
          || (INTEGRAL_TYPE_P (type) && !TYPE_OVERFLOW_TRAPS (type)))
         && TYPE_PRECISION (type) <= 64
         && (TREE_CODE (type) != BOOLEAN_TYPE
             || (TYPE_PRECISION (type) == 1 && TYPE_UNSIGNED (type)));
}

int_range<1>
estimate::interval (uint64_t low, uint64_t high) const
{
  return { wide_int_to_tree (type, wi::uhwi (low, TYPE_PRECISION (type))),
           wide_int_to_tree (type, wi::uhwi (high, TYPE_PRECISION (type))) };
}

/* The words of a range are its type, its bits, and its bounds, all in
   halves.  */
static uint64_t
word_pair (id_list words, size_t index)
{
  return words.items[2 * index] | uint64_t (words.items[2 * index + 1]) << 32;
}

estimate::estimate (host_function *self, tree value_type, dfg_id id)
    : declared_type (value_type),
      type (TREE_CODE (value_type) == ENUMERAL_TYPE
                ? build_nonstandard_integer_type (TYPE_PRECISION (value_type),
                                                  TYPE_UNSIGNED (value_type))
                : value_type),
      range (type), unknown (all_bits ()), bits (0)
{
  if (is_range (id))
    {
      id_list words = interned_words (&self->ranges, id & ~RANGE_TAG);
      unknown = word_pair (words, 1);
      bits = word_pair (words, 2);
      range.set_undefined ();
      for (unsigned i = 3; 2 * i < words.count; i += 2)
        range.union_ (int_range<3> (
            interval (word_pair (words, i), word_pair (words, i + 1))));
    }
  else if (id != NO_ID && TREE_CODE (self->constants[id]) == INTEGER_CST)
    {
      know_bits (unknown, TREE_INT_CST_LOW (self->constants[id]));
      range = interval (bits, bits);
    }
  else if (id != NO_ID && POINTER_TYPE_P (type)
           && tree_expr_nonzero_p (self->constants[id]))
    range = range_nonzero (type);
}

void
estimate::know_bits (uint64_t which, uint64_t values)
{
  bits |= values & which & unknown;
  unknown &= ~which;
}

/* All that the bits allow, as one interval for each sign.  */
static int_range<3>
range_of_bits (const estimate &known)
{
  uint64_t split = TYPE_UNSIGNED (known.type)
                       ? 0
                       : known.unknown & ~(known.all_bits () >> 1);
  if (pow2p_hwi (known.unknown))
    split = known.unknown;
  uint64_t highest = known.bits | known.unknown;
  int_range<3> range = known.interval (known.bits, highest & ~split);
  if (split)
    range.union_ (int_range<3> (known.interval (known.bits | split, highest)));
  return range;
}

dfg_id
estimate::finish (host_function *self)
{
  if (POINTER_TYPE_P (type))
    {
      if (range.undefined_p ()
          || (!range.zero_p () && range.contains_p (build_zero_cst (type))))
        return NO_ID;
      if (!range.zero_p ())
        range = range_nonzero (type);
      unknown = all_bits ();
      bits = 0;
    }
  else if (unknown != all_bits ())
    range.intersect (range_of_bits (*this));
  /* Only code that never runs, or is undefined, has no value at all.  */
  if (range.undefined_p ())
    return NO_ID;
  uint64_t low = range.lower_bound ().to_uhwi ();
  uint64_t high = range.upper_bound ().to_uhwi ();
  if (low == high)
    return constant_id (
        self, wide_int_to_tree (declared_type, range.lower_bound ()));
  know_bits (~(HOST_WIDE_INT_M1U >> clz_hwi ((low ^ high) | 1)), low);
  if (unknown == all_bits () && range.num_pairs () == 1
      && ((high + 1) & all_bits ()) == low)
    return NO_ID;

  auto_vec<uint32_t, 18> words;
  auto add = [&] (uint64_t pair) {
    words.quick_push (uint32_t (pair));
    words.quick_push (uint32_t (pair >> 32));
  };
  add (type_id (declared_type));
  add (unknown);
  add (bits);
  for (unsigned i = 0; i < range.num_pairs (); i++)
    {
      add (range.lower_bound (i).to_uhwi ());
      add (range.upper_bound (i).to_uhwi ());
    }
  dfg_id id = intern (&self->ranges, words.address (), words.length ());
  if (id == self->range_types.length ())
    self->range_types.safe_push (declared_type);
  return id | RANGE_TAG;
}

void
print_range (host_function *self, dfg_id id)
{
  estimate known (self, self->range_types[id & ~RANGE_TAG], id);
  if (POINTER_TYPE_P (known.type))
    return pp_string (self->printer, "not null");
  for (unsigned i = 0; i < known.range.num_pairs (); i++)
    {
      pp_string (self->printer, i ? ", " : "in ");
      pp_wide_int (self->printer, known.range.lower_bound (i),
                   TYPE_SIGN (known.type));
      pp_string (self->printer, "..");
      pp_wide_int (self->printer, known.range.upper_bound (i),
                   TYPE_SIGN (known.type));
    }
  /* The bits above the highest unknown one follow from the bounds.  */
  uint64_t shown
      = known.unknown
            ? ~known.unknown & HOST_WIDE_INT_M1U >> clz_hwi (known.unknown)
            : 0;
  if (shown)
    pp_printf (self->printer, " with bits 0x%wx equal to 0x%wx",
               HOST_WIDE_INT (shown), HOST_WIDE_INT (known.bits & shown));
}
