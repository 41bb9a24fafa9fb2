/* Ranges and their ids.  A range is interned, so that it fits into the 32 bits
   of a solver's fact, and equal ranges have equal ids.  */

#include "plugin/fold/estimate.h"
#include "plugin/fold/fold.h"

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

/* The words of a range are its type, its bits, and its bounds, all in halves.
 */
static uint64_t
word_pair (id_list words, size_t index)
{
  return words.items[2 * index] | uint64_t (words.items[2 * index + 1]) << 32;
}

estimate::estimate (host_function *self, tree value_type, dfg_id id)
    : type (value_type),
      all_bits (HOST_WIDE_INT_M1U >> (64 - TYPE_PRECISION (type))),
      sign_bit (TYPE_UNSIGNED (type) ? 0 : all_bits ^ all_bits >> 1),
      places{ 1, { { 0, all_bits } } }, unknown (all_bits), bits (0)
{
  if (is_range (id))
    {
      tree own = self->range_types[id & ~RANGE_TAG];
      if (TYPE_PRECISION (own) != TYPE_PRECISION (type)
          || TYPE_SIGN (own) != TYPE_SIGN (type))
        return;
      id_list words = interned_words (&self->ranges, id & ~RANGE_TAG);
      unknown = word_pair (words, 1);
      bits = word_pair (words, 2);
      places.count = 0;
      for (unsigned i = 3; 2 * i < words.count; i += 2)
        places.parts[places.count++]
            = { word_pair (words, i), word_pair (words, i + 1) };
    }
  else if (id != NO_ID && TREE_CODE (self->constants[id]) == INTEGER_CST)
    {
      know_bits (unknown, TREE_INT_CST_LOW (self->constants[id]));
      places = between (bits, bits);
    }
  else if (id != NO_ID && POINTER_TYPE_P (type)
           && tree_expr_nonzero_p (self->constants[id]))
    places = between (1, all_bits);
}

void
estimate::know_bits (uint64_t which, uint64_t values)
{
  bits |= values & which & unknown;
  unknown &= ~which;
}

void
estimate::know (const intervals &allowed)
{
  places = intervals_intersect (&places, &allowed);
}

void
estimate::know (const irange &allowed)
{
  intervals parts = {};
  for (unsigned i = 0; i < allowed.num_pairs (); i++)
    intervals_add (&parts, flip (allowed.lower_bound (i).to_uhwi ()),
                   flip (allowed.upper_bound (i).to_uhwi ()));
  know (parts);
}

tree
estimate::range_type () const
{
  return TREE_CODE (type) == ENUMERAL_TYPE || POINTER_TYPE_P (type)
             ? build_nonstandard_integer_type (TYPE_PRECISION (type),
                                               TYPE_UNSIGNED (type))
             : type;
}

static wide_int
value_at_place (const estimate &known, uint64_t place)
{
  return wi::uhwi (known.flip (place), TYPE_PRECISION (known.type));
}

int_range<MAX_INTERVALS>
estimate::as_range () const
{
  tree bound_type = range_type ();
  auto part = [&] (unsigned i) {
    return make_int_range (bound_type,
                           value_at_place (*this, places.parts[i].low),
                           value_at_place (*this, places.parts[i].high));
  };
  if (places.count == 0)
    return {};
  int_range<MAX_INTERVALS> range = part (0);
  for (unsigned i = 1; i < places.count; i++)
    range.union_ (part (i));
  return range;
}

/* All that the bits allow, as one interval for each sign.  */
static intervals
places_of_bits (const estimate &known)
{
  uint64_t split = pow2p_hwi (known.unknown) ? known.unknown
                                             : known.unknown & known.sign_bit;
  uint64_t highest = known.bits | known.unknown;
  intervals allowed = known.between (known.bits, highest & ~split);
  intervals_add (&allowed, known.flip (known.bits | split),
                 known.flip (highest));
  return allowed;
}

dfg_id
estimate::finish (host_function *self)
{
  if (!POINTER_TYPE_P (type) && unknown != all_bits)
    know (places_of_bits (*this));
  /* Only code that never runs, or is undefined, has no value at all.  */
  if (places.count == 0)
    return NO_ID;
  interval hull = intervals_hull (&places);
  if (POINTER_TYPE_P (type))
    {
      hull = { hull.low ? 1U : 0U, hull.high ? all_bits : 0 };
      places = { 1, { hull } };
      unknown = all_bits;
      bits = 0;
    }
  if (hull.low == hull.high)
    return constant_id (
        self, wide_int_to_tree (type, value_at_place (*this, hull.low)));
  know_bits (~(HOST_WIDE_INT_M1U >> clz_hwi ((hull.low ^ hull.high) | 1)),
             flip (hull.low));
  if (is_anything ())
    return NO_ID;

  if (places.count == MAX_INTERVALS)
    log_limit (self->limits, &MAX_INTERVALS_LIMIT);

  auto_vec<uint32_t, 6 + 4 * MAX_INTERVALS> words;
  auto add = [&] (uint64_t pair) {
    words.quick_push (uint32_t (pair));
    words.quick_push (uint32_t (pair >> 32));
  };
  add (type_id (type));
  add (unknown);
  add (bits);
  for (unsigned i = 0; i < places.count; i++)
    {
      add (places.parts[i].low);
      add (places.parts[i].high);
    }
  dfg_id id = intern (&self->ranges, words.address (), words.length ());
  if (id == self->range_types.length ())
    self->range_types.safe_push (type);
  return id | RANGE_TAG;
}

void
print_range (host_function *self, dfg_id id)
{
  estimate known (self, self->range_types[id & ~RANGE_TAG], id);
  if (POINTER_TYPE_P (known.type))
    return pp_string (self->printer, "not null");
  int_range<MAX_INTERVALS> range = known.as_range ();
  for (unsigned i = 0; i < range.num_pairs (); i++)
    {
      pp_string (self->printer, i ? ", " : "in ");
      pp_wide_int (self->printer, range.lower_bound (i),
                   TYPE_SIGN (known.type));
      pp_string (self->printer, "..");
      pp_wide_int (self->printer, range.upper_bound (i),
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
