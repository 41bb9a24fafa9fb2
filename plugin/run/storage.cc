/* Objects as the target would have them, byte by byte.  */

#include "plugin/fold/fold.h"
#include "plugin/run/storage.h"

#include "tree-pretty-print.h"

/* A run that meets a larger object or value stops, and says so.  */
static const uint64_t max_object_bytes = 1 << 28;
static const unsigned max_value_bytes = 64;

/* So that an access a little past one object does not land in the next.  */
static const uint64_t object_spacing = 1 << 16;

storage::~storage ()
{
  for (const allocation &each : m_allocations)
    free (each.bytes);
  arena_release (&m_texts);
}

const char *
storage::print (tree node)
{
  pretty_printer printer;
  pp_translate_identifiers (&printer) = false;
  dump_generic_node (&printer, node, 0, TDF_SLIM, false);
  return arena_format (&m_texts, "%s", pp_formatted_text (&printer));
}

tree
storage::fail (const char *format, tree node)
{
  if (!m_fault)
    m_fault = node ? arena_format (&m_texts, format, print (node)) : format;
  return NULL_TREE;
}

/* What OBJECT holds when the program starts: error_mark_node if that is not
   known, and null for zeros.  */
static tree
initializer_of (tree object)
{
  if (TREE_CODE (object) == STRING_CST)
    return object;
  varpool_node *node = VAR_P (object) ? varpool_node::get (object) : nullptr;
  return (DECL_EXTERNAL (object) && !DECL_INITIAL (object))
                 || (node && (node->alias || node->dynamically_initialized))
             ? error_mark_node
             : DECL_INITIAL (object);
}

uint64_t
storage::address_of (tree object)
{
  if (const uint64_t *known = m_addresses.get (object))
    return *known;
  bool has_data = TREE_CODE (object) != FUNCTION_DECL
                  && TREE_CODE (object) != LABEL_DECL;
  bool is_static
      = has_data
        && (TREE_CODE (object) == STRING_CST
            || TREE_CODE (object) == CONST_DECL || is_global_var (object));
  tree size = !has_data ? size_zero_node
              : DECL_P (object) && DECL_SIZE_UNIT (object)
                  ? DECL_SIZE_UNIT (object)
                  : TYPE_SIZE_UNIT (TREE_TYPE (object));
  if (is_static && initializer_of (object) == error_mark_node)
    fail ("the initial value of '%s' is not known in this unit", object);
  else if (!tree_fits_uhwi_p (size) || tree_to_uhwi (size) > max_object_bytes)
    fail ("'%s' is too large", object);
  if (m_fault)
    return 0;

  allocation added
      = { object, object_spacing, tree_to_uhwi (size), nullptr, nullptr };
  if (!m_allocations.is_empty ())
    added.address += ROUND_UP (m_allocations.last ().address
                                   + m_allocations.last ().size,
                               object_spacing);
  added.bytes = XCNEWVEC (unsigned char, 2 * added.size);
  added.unset = added.bytes + added.size;
  m_allocations.safe_push (added);
  m_addresses.put (object, added.address);

  place whole = { added.address, 0, added.size * BITS_PER_UNIT, object };
  if (is_static && initializer_of (object))
    initialize (whole, initializer_of (object));
  /* Whoever reads it later must not take a half-made value for true.  */
  if (!is_static || m_fault)
    memset (added.unset, UCHAR_MAX, added.size);
  return added.address;
}

const storage::allocation *
storage::allocation_at (uint64_t address) const
{
  const allocation *found = std::lower_bound (
      m_allocations.begin (), m_allocations.end (), address,
      [] (const allocation &each, uint64_t wanted) {
        return each.address + each.size < wanted;
      });
  return found != m_allocations.end () && found->address <= address ? found
                                                                    : nullptr;
}

tree
storage::object_at (uint64_t address) const
{
  return allocation_at (address) ? allocation_at (address)->object : NULL_TREE;
}

/* Set *PART to the bytes that WHERE touches.  */
bool
storage::find (const place &where, allocation *part)
{
  const allocation *whole = allocation_at (where.address);
  uint64_t size = CEIL (where.first_bit + where.bit_count, BITS_PER_UNIT);
  tree object = where.object ? where.object : object_at (where.address);
  if (!object)
    fail ("undefined: access through a null or stray pointer");
  else if (!whole || whole->object != object
           || size > whole->address + whole->size - where.address)
    fail ("undefined: access outside '%s'", object);
  if (m_fault || !whole)
    return false;
  uint64_t offset = where.address - whole->address;
  *part = { object, where.address, size, whole->bytes + offset,
            whole->unset + offset };
  return true;
}

tree
storage::resolve (tree constant)
{
  tree type = TREE_TYPE (constant);
  if (CONSTANT_CLASS_P (constant))
    return constant;
  poly_int64 offset;
  tree object = TREE_CODE (constant) == ADDR_EXPR
                    ? get_addr_base_and_unit_offset (
                        TREE_OPERAND (constant, 0), &offset)
                    : NULL_TREE;
  if (object && TREE_CODE (object) == COMPOUND_LITERAL_EXPR)
    object = COMPOUND_LITERAL_EXPR_DECL (object);
  if (object && (DECL_P (object) || TREE_CODE (object) == STRING_CST))
    return build_int_cst (type, address_of (object) + offset);
  if (!UNARY_CLASS_P (constant) && !BINARY_CLASS_P (constant))
    return fail ("cannot evaluate '%s'", constant);

  tree first = resolve (TREE_OPERAND (constant, 0));
  tree second = BINARY_CLASS_P (constant)
                    ? resolve (TREE_OPERAND (constant, 1))
                    : NULL_TREE;
  tree value = m_fault ? NULL_TREE
               : second
                   ? fold_binary (TREE_CODE (constant), type, first, second)
                   : fold_unary (TREE_CODE (constant), type, first);
  return value && CONSTANT_CLASS_P (value)
             ? value
             : fail ("cannot evaluate '%s'", constant);
}

/* The byte and the mask for bit number INDEX of the integer at WHERE.  */
static unsigned
find_bit (const place &where, unsigned index, unsigned *mask)
{
  unsigned position
      = where.first_bit
        + (BYTES_BIG_ENDIAN ? where.bit_count - 1 - index : index);
  unsigned shift = position % BITS_PER_UNIT;
  *mask = 1U << (BYTES_BIG_ENDIAN ? BITS_PER_UNIT - 1 - shift : shift);
  return position / BITS_PER_UNIT;
}

static bool
is_bit_field (const place &where, tree type)
{
  return INTEGRAL_TYPE_P (type)
         && (where.first_bit
             || where.bit_count
                    != uint64_t (int_size_in_bytes (type)) * BITS_PER_UNIT);
}

tree
storage::load (const place &from, tree type)
{
  allocation part;
  if (!find (from, &part))
    return NULL_TREE;
  bool unset = false;
  tree value;
  if (is_bit_field (from, type))
    {
      wide_int bits = wi::zero (from.bit_count);
      for (unsigned i = 0, mask; i < from.bit_count; i++)
        {
          unsigned byte = find_bit (from, i, &mask);
          unset |= part.unset[byte] & mask;
          bits = part.bytes[byte] & mask ? wi::set_bit (bits, i) : bits;
        }
      value = wide_int_to_tree (
          type,
          wide_int::from (bits, TYPE_PRECISION (type), TYPE_SIGN (type)));
    }
  else
    {
      unset = std::any_of (part.unset, part.unset + part.size,
                           [] (unsigned char mask) { return mask; });
      value = native_interpret_expr (type, part.bytes, int (part.size));
    }
  return unset   ? fail ("undefined: '%s' is read where it is uninitialized",
                         part.object)
         : value ? value
                 : fail ("cannot load a value of type '%s'", type);
}

void
storage::store (const place &to, tree value)
{
  allocation part;
  if (!find (to, &part))
    return;
  if (is_bit_field (to, TREE_TYPE (value)))
    {
      widest_int bits = wi::to_widest (value);
      for (unsigned i = 0, mask; i < to.bit_count; i++)
        {
          unsigned byte = find_bit (to, i, &mask);
          part.bytes[byte] &= ~mask;
          part.bytes[byte] |= wi::extract_uhwi (bits, i, 1) ? mask : 0;
          part.unset[byte] &= ~mask;
        }
      return;
    }
  memset (part.bytes, 0, part.size);
  memset (part.unset, 0, part.size);
  if (TREE_CODE (value) == STRING_CST)
    memcpy (part.bytes, TREE_STRING_POINTER (value),
            MIN (part.size, uint64_t (TREE_STRING_LENGTH (value))));
  else if (part.size > max_value_bytes
           || !native_encode_expr (value, part.bytes, int (part.size)))
    fail ("cannot store '%s'", value);
}

void
storage::copy (const place &to, const place &from)
{
  allocation target;
  allocation source;
  if (find (to, &target) && find (from, &source))
    {
      memmove (target.bytes, source.bytes, MIN (target.size, source.size));
      memmove (target.unset, source.unset, MIN (target.size, source.size));
    }
}

void
storage::fill (const place &to, int byte)
{
  allocation part;
  if (find (to, &part))
    {
      memset (part.bytes, byte, part.size);
      memset (part.unset, byte < 0 ? UCHAR_MAX : 0, part.size);
    }
}

static place
part_of (const place &whole, uint64_t first_bit, uint64_t bit_count)
{
  return { whole.address + first_bit / BITS_PER_UNIT,
           unsigned (first_bit % BITS_PER_UNIT), bit_count, whole.object };
}

void
storage::initialize_elements (const place &where, tree constructor)
{
  tree type = TREE_TYPE (constructor);
  tree domain
      = TREE_CODE (type) == ARRAY_TYPE ? TYPE_DOMAIN (type) : NULL_TREE;
  uint64_t lowest = domain && TYPE_MIN_VALUE (domain)
                        ? TREE_INT_CST_LOW (TYPE_MIN_VALUE (domain))
                        : 0;
  uint64_t size = tree_to_uhwi (TYPE_SIZE (TREE_TYPE (type)));
  uint64_t next = 0;
  unsigned i;
  tree index;
  tree value;
  FOR_EACH_CONSTRUCTOR_ELT (CONSTRUCTOR_ELTS (constructor), i, index, value)
  {
    bool is_range = index && TREE_CODE (index) == RANGE_EXPR;
    if (index)
      next = TREE_INT_CST_LOW (is_range ? TREE_OPERAND (index, 0) : index)
             - lowest;
    uint64_t last = is_range
                        ? TREE_INT_CST_LOW (TREE_OPERAND (index, 1)) - lowest
                        : next;
    if (raw_bytes (value).empty ())
      for (; next <= last; next++)
        initialize (part_of (where, next * size, size), value);
    for (char byte : raw_bytes (value))
      store (part_of (where, next++ * size, size),
             build_int_cst (TREE_TYPE (type), byte));
  }
}

void
storage::initialize (const place &where, tree value)
{
  tree type = TREE_TYPE (value);
  if (TREE_CODE (value) != CONSTRUCTOR)
    {
      if (tree constant = resolve (value))
        store (where, constant);
      return;
    }
  if (AGGREGATE_TYPE_P (type) && TYPE_REVERSE_STORAGE_ORDER (type))
    fail ("cannot store a value of type '%s'", type);
  if (!RECORD_OR_UNION_TYPE_P (type))
    return initialize_elements (where, value);
  unsigned i;
  tree field;
  tree member;
  FOR_EACH_CONSTRUCTOR_ELT (CONSTRUCTOR_ELTS (value), i, field, member)
  {
    tree size = DECL_SIZE (field) ? DECL_SIZE (field)
                                  : TYPE_SIZE (TREE_TYPE (member));
    initialize (part_of (where, int_bit_position (field), tree_to_uhwi (size)),
                member);
  }
}
