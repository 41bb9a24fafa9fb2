/* Forms are worked out on demand from the numbered values.

   Where a type wraps, a form holds only modulo its size.  That is enough for
   sums and products, but a comparison or a widening needs the true value.  */

#include "analysis/loops/symbolic.h"

#include "graph/describe.h"

/* Longer computations are left as symbols, which bounds the recursion.  */
enum
{
  DEEPEST_FORM = 48,
  LONGEST_INCREMENT = 32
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
    .addresses = new_id_map (arena, values->table.count)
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
  return symbol < count ? (struct id_list){ 0 }
                        : interned_words (&symbolic->products, symbol - count);
}

static struct affine
bare_symbol (dfg_id value)
{
  struct affine form = affine_constant (0);
  affine_add_term (&form, (struct term){ 1, value, NO_ID });
  return form;
}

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

struct affine
exact_form (struct symbolic *symbolic, dfg_id value)
{
  const struct affine *form = value_form (symbolic, value);
  return form->exact ? *form : bare_symbol (value);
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
        index = affine_product (
            symbolic, &index,
            value_form (symbolic,
                        symbolic->values->of_use[subscript->stride_use]));
      index.exact = true;
      affine_add (&form, &index, subscript->stride);
    }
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

/* The form of VALUE as an operand in TYPE.  An offset counts as signed; but a
   sum of whole words may be small only because it wraps, as head - tail in a
   ring buffer.  */
static struct affine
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

static struct affine
converted_form (struct symbolic *symbolic, dfg_id operand,
                const struct variable *to)
{
  const struct variable *from = value_type (symbolic->values, operand);
  if (!from)
    return (struct affine){ .valid = false };
  bool widens = to->precision > from->precision;
  struct affine form = widens ? exact_form (symbolic, operand)
                              : *value_form (symbolic, operand);
  bool same_sign = !((to->flags ^ from->flags) & VARIABLE_UNSIGNED);
  form.exact &= widens ? same_sign || from->flags & VARIABLE_UNSIGNED
                       : same_sign && to->precision == from->precision;
  return form;
}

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
    case ARITHMETIC_ADD:
    case ARITHMETIC_SUBTRACT:
    case ARITHMETIC_MULTIPLY:
      form = operand_form (symbolic, operands[0], type);
      other = operand_form (symbolic, operands[1], type);
      if (arithmetic == ARITHMETIC_MULTIPLY)
        return affine_product (symbolic, &form, &other);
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

static bool
is_zero (const struct values *values, dfg_id value)
{
  int64_t number;
  return integer_value (values, value, &number) && number == 0;
}

bool
next_exit_test (const struct symbolic *symbolic, dfg_id loop,
                struct exit_test *test)
{
  const struct dfg_function *function = symbolic->function;
  const struct natural_loop *shape = loop_at (function, loop);
  while (shape->latch != NO_ID && test->block != shape->header)
    {
      test->block = test->block == NO_ID
                        ? function->cfg.edges.items[shape->latch].from
                        : immediate_dominator (function, test->block);
      test->exit = innermost_loop (function, test->block) == loop
                       ? loop_exit_from (function, loop, test->block)
                       : NO_ID;
      dfg_id id = test->exit == NO_ID
                      ? NO_ID
                      : block_branch (&function->model, test->block);
      unsigned orderings
          = id == NO_ID ? 0
                        : true_orderings (statement_at (&function->model, id));
      if (!orderings)
        continue;
      if (!function->cfg.edges.items[test->exit].if_false)
        orderings ^= ANY_ORDER;
      const dfg_id *operands
          = symbolic->values->of_use
            + statement_at (&function->model, id)->uses.first;
      /* Fortran first puts the outcome into a variable.  */
      unsigned inner = value_arithmetic (symbolic->values, operands[0]);
      if (inner & ARITHMETIC_COMPARE && is_zero (symbolic->values, operands[1])
          && orderings == mirror_orderings (orderings))
        {
          orderings
              = (inner & ANY_ORDER) ^ (orderings == IS_EQUAL ? ANY_ORDER : 0);
          operands = value_operands (symbolic->values, operands[0]);
        }
      bool swap = !(orderings & IS_LESS);
      test->left = operands[swap];
      test->right = operands[!swap];
      test->orderings = swap ? mirror_orderings (orderings) : orderings;
      return true;
    }
  return false;
}

bool
value_is_invariant (const struct symbolic *symbolic, dfg_id value, dfg_id loop)
{
  return born_before (symbolic->function,
                      value_at (symbolic->values, value)->birth, loop);
}

/* Whether a test stops COUNTER, which goes from START by STEP, before it can
   wrap.  */
static bool
is_bounded (const struct symbolic *symbolic, dfg_id loop, dfg_id counter,
            dfg_id start, int64_t step)
{
  const struct values *values = symbolic->values;
  bool is_unsigned = value_type (values, counter)->flags & VARIABLE_UNSIGNED;
  for (struct exit_test test = { .block = NO_ID };
       (step == 1 || step == -1) && next_exit_test (symbolic, loop, &test);)
    {
      if (test.orderings == IS_LESS
          && counter == (step == 1 ? test.left : test.right))
        return true;
      dfg_id limit = test.left == counter ? test.right : test.left;
      if (test.orderings == (IS_LESS | IS_GREATER) && is_unsigned
          && (test.left == counter || test.right == counter)
          && value_is_invariant (symbolic, limit, loop)
          && is_zero (values, step == 1 ? start : limit))
        return true;
    }
  return false;
}

/* What an iteration of LOOP adds to COUNTER to get NEXT.  It is exact if
   nothing on the way may wrap.  */
static struct affine
find_step (struct symbolic *symbolic, dfg_id loop, dfg_id counter, dfg_id next)
{
  const struct values *values = symbolic->values;
  struct affine step = affine_constant (0);
  for (unsigned length = 0; next != counter; length++)
    {
      enum arithmetic arithmetic = value_arithmetic (values, next);
      bool adds
          = arithmetic == ARITHMETIC_ADD || arithmetic == ARITHMETIC_SUBTRACT;
      if (length == LONGEST_INCREMENT
          || (!adds && arithmetic != ARITHMETIC_CONVERT)
          || value_type (values, next)->precision
                 < value_type (values, counter)->precision)
        return (struct affine){ .valid = false };
      const dfg_id *operands = value_operands (values, next);
      bool swap = arithmetic == ARITHMETIC_ADD
                  && value_is_invariant (symbolic, operands[0], loop);
      if (adds)
        {
          struct affine addend = operand_form (symbolic, operands[!swap],
                                               value_type (values, next));
          affine_add (&step, &addend, arithmetic == ARITHMETIC_ADD ? 1 : -1);
          if (!value_is_invariant (symbolic, operands[!swap], loop))
            return (struct affine){ .valid = false };
        }
      step.exact &= adds;
      next = operands[swap];
    }
  return step;
}

static struct affine
induction_form (struct symbolic *symbolic, dfg_id counter, dfg_id port)
{
  const struct values *values = symbolic->values;
  const struct web *web = &values->function->dfg.web;
  dfg_id loop
      = has_cycles (symbolic->function)
            ? loop_headed_by (symbolic->function, port_block (web, port))
            : NO_ID;
  struct affine invalid = { .valid = false };
  if (loop == NO_ID)
    return invalid;

  dfg_id ends[] = { NO_ID, NO_ID }; /* The values on entry and on repeating. */
  struct id_list inputs = port_inputs (web, port);
  for (uint32_t i = 0; i < inputs.count; i++)
    {
      dfg_id *end = &ends[loop_closed_by (symbolic->function,
                                          port_input_arc (web, port, i))
                          == loop];
      if (*end != NO_ID && *end != values->of_source[inputs.items[i]])
        return invalid;
      *end = values->of_source[inputs.items[i]];
    }
  if (!value_is_invariant (symbolic, ends[0], loop))
    return invalid;

  struct affine step = find_step (symbolic, loop, counter, ends[1]);
  if (!step.exact && affine_is_constant (&step))
    step.exact = is_bounded (symbolic, loop, counter, ends[0], step.constant);
  struct affine count = affine_constant (0);
  affine_add_term (&count, (struct term){ 1, NO_ID, loop });
  struct affine form = affine_product (symbolic, &step, &count);
  struct affine start = step.exact ? exact_form (symbolic, ends[0])
                                   : *value_form (symbolic, ends[0]);
  affine_add (&form, &start, 1);
  return form;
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
           && symbolic->depth < DEEPEST_FORM)
    {
      symbolic->depth++;
      form = taken_address_form (symbolic, symbolic->addresses[value]);
      symbolic->depth--;
    }
  else if (type && type->precision > 1 && type->precision <= 64
           && symbolic->depth < DEEPEST_FORM)
    {
      symbolic->depth++;
      if (value_at (values, value)->kind == VALUE_COMPUTED)
        form = computed_form (symbolic, value);
      else if (value_phi (values, value) != NO_ID)
        form = induction_form (symbolic, value, value_phi (values, value));
      symbolic->depth--;
    }
  struct affine *kept = NEW_ARRAY (symbolic->arena, struct affine, 1);
  *kept = form.valid ? form : bare_symbol (value);
  return symbolic->forms[value] = kept;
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
  const struct variable *type = value_type (symbolic->values, first);
  return type
                 && __builtin_ctzll ((uint64_t)difference.constant)
                        < type->precision
             ? IS_LESS | IS_GREATER
             : ANY_ORDER;
}
