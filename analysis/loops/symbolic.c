/* Symbolic analysis (Aho et al., section 9.8): integers and addresses as
   affine forms.

     for (i = 0; i < n; i++)        With k for the iterations so far,
       {                            i is k,
         j = i * m + 1;             j is m * k + 1,
         p = &a[j];                 and p is a + 8 * m * k + 8.
       }

   The textbook summarizes regions.  Here a form is worked out on demand, by
   recursion over the operands of a numbered value, and then kept.  Phi
   functions are left to induction-variables.c.  A value that cannot be taken
   apart stands for itself, as a symbol, which is always true.

   Where a type wraps, a form holds only modulo its size, and is not "exact".
   That is enough for sums and products, but a comparison or a widening needs
   the true value, and falls back on the symbol.  Arithmetic that may not
   overflow is exact.  */

#include "analysis/loops/symbolic.h"

#include "analysis/loops/induction-variables.h"
#include "graph/describe.h"

/* Deeper computations are left as symbols, which bounds the recursion.  */
DEFINE_LIMIT (MAX_FORM_DEPTH, 48, "nested operations in an affine form");

enum
{
  /* What an address has beside a product: a base, a column and an offset.  */
  SPARE_TERMS = 3
};

/* Whether the result of REFERENCE's statement is an address that its path
   describes better than its arithmetic does.  */
static bool
takes_address (const struct values *values, const struct reference *reference)
{
  const struct statement *statement
      = statement_at (&values->function->model, reference->statement);
  return reference->flags & REFERENCE_ADDRESS
         && (reference->pointer == NO_ID
             || (statement->kind == STATEMENT_EXPRESSION
                 && statement->arithmetic == ARITHMETIC_OTHER
                 && (values->computes[reference->statement]
                     || statement->flags & STATEMENT_ANCHORED)));
}

struct symbolic *
start_symbolic (const struct dfg_function *function)
{
  struct arena *arena = &function->code_cache->arena;
  struct values *values = value_numbers (function);
  struct symbolic *symbolic = NEW_ARRAY (arena, struct symbolic, 1);
  *symbolic = (struct symbolic){
    function,
    values,
    arena,
    NEW_ARRAY (arena, const struct affine *, values->table.count),
    .products = { .arena = arena },
    .addresses = new_id_map (arena, values->table.count),
    .limits = function->limits,
    .optimism.loop = NO_ID
  };
  for (dfg_id id = function->model.references.count; id-- > 0;)
    {
      const struct reference *reference
          = &function->model.references.items[id];
      if (takes_address (values, reference))
        symbolic->addresses[result_value (values, reference->statement)] = id;
    }
  return symbolic;
}

program_point
symbol_birth (const struct symbolic *symbolic, dfg_id symbol)
{
  uint32_t count = symbolic->values->table.count;
  return symbol == NO_ID  ? 0
         : symbol < count ? value_at (symbolic->values, symbol)->birth
                          : symbolic->product_births.items[symbol - count];
}

struct id_list
symbol_parts (const struct symbolic *symbolic, dfg_id symbol)
{
  uint32_t count = symbolic->values->table.count;
  dfg_assert (symbol < count + interned_count (&symbolic->products));
  return symbol < count ? (struct id_list){ 0 }
                        : interned_words (&symbolic->products, symbol - count);
}

unsigned
count_factors (const struct symbolic *symbolic, dfg_id symbol)
{
  if (symbol == NO_ID)
    return 0;
  struct id_list parts = symbol_parts (symbolic, symbol);
  return parts.count == 2 ? count_factors (symbolic, parts.items[0])
                                + count_factors (symbolic, parts.items[1])
                          : 1;
}

static struct affine
bare_symbol (dfg_id value)
{
  struct affine form = affine_constant (0);
  affine_add_term (&form, (struct term){ 1, value, NO_ID });
  return form;
}

/* The symbol for FIRST times SECOND, where NO_ID stands for 1.  */
static dfg_id
multiply_symbols (struct symbolic *symbolic, dfg_id first, dfg_id second)
{
  dfg_id pair[]
      = { first < second ? first : second, first < second ? second : first };
  if (pair[1] == NO_ID)
    return pair[0];
  dfg_id product = intern (&symbolic->products, pair, 2);
  if (product == symbolic->product_births.count)
    {
      program_point births[] = { symbol_birth (symbolic, first),
                                 symbol_birth (symbolic, second) };
      PUSH (symbolic->arena, symbolic->product_births,
            births[births[1] > births[0]]);
    }
  return symbolic->values->table.count + product;
}

struct affine
affine_product (struct symbolic *symbolic, const struct affine *first,
                const struct affine *second)
{
  struct affine product = affine_constant (0);
  affine_add (&product, first, second->constant);
  product.valid &= second->valid;
  product.exact &= second->exact;
  product.too_long |= second->too_long;
  for (uint32_t i = 0; i < second->count; i++)
    for (uint32_t j = 0; j <= first->count && product.valid; j++)
      {
        struct term term = j < first->count ? first->terms[j]
                                            : (struct term){ first->constant,
                                                             NO_ID, NO_ID };
        const struct term *other = &second->terms[i];
        product.valid = !__builtin_mul_overflow (term.factor, other->factor,
                                                 &term.factor)
                        && (term.loop == NO_ID || other->loop == NO_ID);
        term.symbol = multiply_symbols (symbolic, term.symbol, other->symbol);
        term.loop = term.loop == NO_ID ? other->loop : term.loop;
        affine_add_term (&product, term);
      }
  return product;
}

/* Whether FORM changes with LOOP or a loop inside that, and its range can be
   worked out before LOOP starts.  */
static bool
has_known_range (const struct symbolic *symbolic, const struct affine *form,
                 dfg_id loop)
{
  bool changes = false;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      if (is_address_symbol (symbolic, term->symbol)
          || !born_before (symbolic->function,
                           symbol_birth (symbolic, term->symbol), loop))
        return false;
      changes |= loop_encloses (symbolic->function, loop, term->loop);
    }
  return changes;
}

struct affine
hopeful_form (struct symbolic *symbolic, dfg_id value)
{
  struct optimism *optimism = &symbolic->optimism;
  const struct affine *known = value_form (symbolic, value);
  struct affine form = *known;
  if (form.exact || optimism->loop == NO_ID
      || !has_known_range (symbolic, known, optimism->loop))
    return form;
  form.exact = true;
  for (uint32_t i = 0; i < optimism->hopes.count; i++)
    if (optimism->hopes.items[i].form == known)
      return form;
  PUSH (symbolic->arena, optimism->hopes, (struct hope){ value, known });
  return form;
}

struct affine
exact_form (struct symbolic *symbolic, dfg_id value)
{
  struct affine form = hopeful_form (symbolic, value);
  return form.exact ? form : bare_symbol (value);
}

struct affine
base_form (struct symbolic *symbolic, const struct reference *reference)
{
  if (reference->pointer != NO_ID)
    return *value_form (symbolic,
                        symbolic->values->of_use[reference->pointer]);
  if (reference->object == UNKNOWN_OBJECT)
    return (struct affine){ .valid = false };
  dfg_id number = intern (&symbolic->products, &reference->object, 1);
  if (number == symbolic->product_births.count)
    PUSH (symbolic->arena, symbolic->product_births, 0);
  return bare_symbol (symbolic->values->table.count + number);
}

struct affine
subscript_form (struct symbolic *symbolic, const struct subscript *subscript)
{
  dfg_id value = symbolic->values->of_use[subscript->use];
  const struct variable *type = value_type (symbolic->values, value);
  struct affine form
      = !type || type->precision >= symbolic->function->traits.address_bits
            ? *value_form (symbolic, value)
            : exact_form (symbolic, value);
  form.exact = true;
  return form;
}

/* Add FACTOR times OFFSET to POINTER.  In p + (q - p) the pointer cancels, but
   the sum is still based on it.  That matters after inlining, where addresses
   are written anew from their forms, so there such a sum has none.  */
static void
add_offset (const struct symbolic *symbolic, struct affine *pointer,
            const struct affine *offset, int64_t factor)
{
  for (uint32_t i = 0;
       i < pointer->count && symbolic->function->traits.after_inlining; i++)
    for (uint32_t j = 0; j < offset->count; j++)
      if (pointer->terms[i].symbol == offset->terms[j].symbol
          && is_address_symbol (symbolic, offset->terms[j].symbol))
        pointer->valid = false;
  affine_add (pointer, offset, factor);
}

struct affine
address_form (struct symbolic *symbolic, const struct reference *reference,
              const struct access_path *path)
{
  struct affine form = base_form (symbolic, reference);
  affine_add_term (&form, (struct term){ path->displacement, NO_ID, NO_ID });
  for (uint32_t i = 0; i < path->subscript_count; i++)
    {
      const struct subscript *subscript = &path->subscripts[i];
      struct affine index = subscript_form (symbolic, subscript);
      if (subscript->stride_use != NO_ID)
        {
          struct affine stride = subscript_form (
              symbolic, &(struct subscript){ .use = subscript->stride_use });
          index = affine_product (symbolic, &index, &stride);
        }
      index.exact = true;
      add_offset (symbolic, &form, &index, subscript->stride);
    }
  affine_wrap (&form, symbolic->function->traits.address_bits);
  log_if_too_long (symbolic, &form);
  return form;
}

static struct affine
taken_address_form (struct symbolic *symbolic, dfg_id reference)
{
  const struct dfg_function *function = symbolic->function;
  struct access_path path;
  return host_describe_path (function, reference, &path)
             ? address_form (
                 symbolic, &function->model.references.items[reference], &path)
             : (struct affine){ .valid = false };
}

bool
is_word_term (const struct symbolic *symbolic, const struct term *term)
{
  const struct variable *type
      = term->loop == NO_ID ? symbol_type (symbolic, term->symbol) : NULL;
  return type && !(type->flags & VARIABLE_POINTER)
         && type->precision >= symbolic->function->traits.address_bits;
}

/* Arithmetic that may not overflow needs exact operands.  An offset that is
   added to a pointer counts as signed and exact, since the result stays in its
   object.  But a sum of several address-sized integers may be small only
   because it wraps, as head - tail does in a ring buffer.  */
struct affine
operand_form (struct symbolic *symbolic, dfg_id value,
              const struct variable *type)
{
  if (!(type->flags & (VARIABLE_WRAPS | VARIABLE_POINTER)))
    return exact_form (symbolic, value);
  struct affine form = *value_form (symbolic, value);
  uint32_t words = 0;
  for (uint32_t i = 0; i < form.count && !form.exact; i++)
    words += is_word_term (symbolic, &form.terms[i]);
  form.exact = !(type->flags & VARIABLE_WRAPS) && words < 2;
  return form;
}

/* The form of OPERAND after a conversion to the type TO.  It stays exact only
   if TO can represent every value of the operand's type.  */
static struct affine
converted_form (struct symbolic *symbolic, dfg_id operand,
                const struct variable *to)
{
  const struct variable *from = value_type (symbolic->values, operand);
  /* After inlining, addresses are written anew from their forms.  One that has
     been an integer need not point into the object that its form names.  */
  if (!from
      || (symbolic->function->traits.after_inlining
          && to->flags & ~from->flags & VARIABLE_POINTER))
    return (struct affine){ .valid = false };
  bool widens = to->precision > from->precision;
  struct affine form = widens ? exact_form (symbolic, operand)
                              : *value_form (symbolic, operand);
  bool same_sign = !((to->flags ^ from->flags) & VARIABLE_UNSIGNED);
  bool keeps_value = widens ? same_sign || from->flags & VARIABLE_UNSIGNED
                            : same_sign && to->precision == from->precision;
  form.exact &= keeps_value
                || (to->precision >= from->precision
                    && is_small (symbolic->values, operand));
  return form;
}

static bool
counts_iterations (const struct affine *form)
{
  return form->count && form->terms[0].loop != NO_ID;
}

/* The product of FORMS, which are those of OPERANDS.  Multiplied out, an index
   like (k * (h - 2) + y) * (w - 2) would leave no room for the rest of an
   address, so there the length of a row stays a symbol.  */
static struct affine
product_form (struct symbolic *symbolic, const dfg_id *operands,
              struct affine forms[2])
{
  uint32_t terms = (forms[0].count + (forms[0].constant != 0))
                   * (forms[1].count + (forms[1].constant != 0));
  bool row = counts_iterations (&forms[0]);
  if (terms > MAX_TERMS - SPARE_TERMS && forms[row].count
      && !counts_iterations (&forms[row]) && counts_iterations (&forms[!row]))
    {
      bool is_exact = forms[row].exact;
      forms[row] = bare_symbol (operands[row]);
      forms[row].exact = is_exact;
    }
  return affine_product (symbolic, &forms[0], &forms[1]);
}

/* The form of VALUE from those of its operands, or an invalid one.  */
static struct affine
computed_form (struct symbolic *symbolic, dfg_id value)
{
  const struct values *values = symbolic->values;
  const struct variable *type = value_type (values, value);
  const dfg_id *operands = value_operands (values, value);
  enum arithmetic arithmetic = value_arithmetic (values, value);
  struct affine form = affine_constant (0);
  struct affine other;
  int64_t shift;
  switch (arithmetic)
    {
    case ARITHMETIC_CONVERT:
      return converted_form (symbolic, operands[0], type);
    case ARITHMETIC_NEGATE:
      other = operand_form (symbolic, operands[0], type);
      return affine_difference (&form, &other);
    case ARITHMETIC_COMPLEMENT:
      /* GCC writes -1 - n so, as in the offset of a Fortran matrix.  */
      form.constant = -1;
      other = operand_form (symbolic, operands[0], type);
      other.exact &= !(type->flags & VARIABLE_UNSIGNED);
      return affine_difference (&form, &other);
    case ARITHMETIC_ADD:
    case ARITHMETIC_SUBTRACT:
    case ARITHMETIC_MULTIPLY:
      form = operand_form (symbolic, operands[0], type);
      other = operand_form (symbolic, operands[1], type);
      if (arithmetic == ARITHMETIC_MULTIPLY)
        return product_form (symbolic, operands,
                             (struct affine[]){ form, other });
      if (type->flags & VARIABLE_POINTER)
        add_offset (symbolic, &form, &other,
                    arithmetic == ARITHMETIC_ADD ? 1 : -1);
      else
        affine_add (&form, &other, arithmetic == ARITHMETIC_ADD ? 1 : -1);
      return form;
    case ARITHMETIC_SHIFT_LEFT:
      if (integer_value (values, operands[1], &shift) != INTEGER_EXACT
          || shift < 0 || shift >= type->precision - 1)
        break;
      affine_add (&form, value_form (symbolic, operands[0]),
                  INT64_C (1) << shift);
      form.exact = false;
      return form;
    default:
      break;
    }
  return (struct affine){ .valid = false };
}

const struct affine *
value_form (struct symbolic *symbolic, dfg_id value)
{
  if (symbolic->forms[value])
    return symbolic->forms[value];
  const struct values *values = symbolic->values;
  const struct variable *type = value_type (values, value);
  struct affine form = { .valid = false };
  int64_t number;
  enum integer_kind kind = integer_value (values, value, &number);
  if (kind && number != INT64_MIN)
    {
      form = affine_constant (number);
      form.exact = kind == INTEGER_EXACT;
    }
  else if (symbolic->addresses[value] != NO_ID
           && !FILLS (symbolic, symbolic->depth, MAX_FORM_DEPTH))
    {
      symbolic->depth++;
      form = taken_address_form (symbolic, symbolic->addresses[value]);
      symbolic->depth--;
    }
  else if (type && type->precision > 1 && type->precision <= 64
           && (value_at (values, value)->kind == VALUE_COMPUTED
               || value_phi (values, value) != NO_ID)
           && !FILLS (symbolic, symbolic->depth, MAX_FORM_DEPTH))
    {
      symbolic->depth++;
      if (value_at (values, value)->kind == VALUE_COMPUTED)
        form = computed_form (symbolic, value);
      else
        form = induction_form (symbolic, value, value_phi (values, value));
      symbolic->depth--;
    }
  /* In 32 bits, GCC writes the offset of p[i - 1] as (i + 536870911) * 8.  */
  if (type && type->precision
      && (!form.exact || type->flags & VARIABLE_POINTER))
    affine_wrap (&form, type->precision);
  log_if_too_long (symbolic, &form);
  struct affine *kept = NEW_ARRAY (symbolic->arena, struct affine, 1);
  *kept = form.valid ? form : bare_symbol (value);
  return symbolic->forms[value] = kept;
}

bool
value_is_invariant (const struct symbolic *symbolic, dfg_id value, dfg_id loop)
{
  return born_before (symbolic->function,
                      value_at (symbolic->values, value)->birth, loop);
}

bool
form_is_invariant (const struct symbolic *symbolic, const struct affine *form,
                   dfg_id loop)
{
  for (uint32_t i = 0; i < form->count; i++)
    if (loop_encloses (symbolic->function, loop, form->terms[i].loop)
        || !born_before (symbolic->function,
                         symbol_birth (symbolic, form->terms[i].symbol), loop))
      return false;
  return form->valid;
}

unsigned
possible_orderings (struct symbolic *symbolic, dfg_id first, dfg_id second)
{
  struct affine difference = affine_difference (value_form (symbolic, first),
                                                value_form (symbolic, second));
  if (!affine_is_constant (&difference))
    return ANY_ORDER;
  if (difference.constant == 0)
    return IS_EQUAL;
  if (difference.exact)
    return difference.constant < 0 ? IS_LESS : IS_GREATER;
  /* The difference is known only modulo the size of the type.  Unless it is a
     multiple of that, the values at least differ.  */
  const struct variable *type = value_type (symbolic->values, first);
  return type
                 && __builtin_ctzll ((uint64_t)difference.constant)
                        < type->precision
             ? IS_LESS | IS_GREATER
             : ANY_ORDER;
}

bool
is_address_symbol (const struct symbolic *symbolic, dfg_id symbol)
{
  if (symbol == NO_ID)
    return false;
  const struct variable *type = symbol_type (symbolic, symbol);
  uint32_t parts = symbol_parts (symbolic, symbol).count;
  return parts == 1
         || (parts == 0 && (!type || type->flags & VARIABLE_POINTER));
}
