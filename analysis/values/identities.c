/* The algebraic identities that value numbering applies.

     x * 1, x / 1, x & -1, x | 0, x ^ 0, x << 0, x >> 0     are x
     x & x, x | x, -(-x), (int) (long) x                    are x
     (x + y) - y, (x - y) + y, (x ^ y) ^ y                  are x
     x - x, x ^ x, x < x                                    are 0
     x == x, x <= x                                         are 1
     (x + 3) - 1                                            is x plus 2

   Operands are compared by value number, so the two y's need not be one
   variable.  All of these hold modulo any power of two, and so whether or not
   the type wraps.  A value takes the place of a result only if it has the same
   type.  Floating point never gets here, since the model does not tell its
   operations apart.  */

#include "analysis/values/identities.h"

#include "graph/fold.h"

static const struct simplification none = { NO_ID, 0, NO_ID };

static struct simplification
same_as (dfg_id value)
{
  return (struct simplification){ value, 0, NO_ID };
}

/* If VALUE is computed by ARITHMETIC, return the values of its operands; else
   null.  */
static const dfg_id *
operands_of (const struct values *values, dfg_id value,
             enum arithmetic arithmetic)
{
  return value_arithmetic (values, value) == arithmetic
             ? value_operands (values, value)
             : NULL;
}

/* VALUE, if it can take the place of the result of STATEMENT.  */
static struct simplification
if_same_type (const struct values *values, const struct statement *statement,
              dfg_id value)
{
  const struct model *model = &values->function->model;
  const struct variable *variable = value_type (values, value);
  return variable
                 && variable->type
                        == model->variables
                               .items[result_variable (model, statement)]
                               .type
             ? same_as (value)
             : none;
}

/* Simplify STATEMENT, which combines the value OTHER with the constant NUMBER.
   Added constants are gathered into one offset from a base, if that fits into
   32 bits.  */
static struct simplification
with_constant (const struct values *values, const struct statement *statement,
               dfg_id other, int64_t number)
{
  const struct value *known = value_at (values, other);
  switch (statement->arithmetic)
    {
    case ARITHMETIC_ADD:
    case ARITHMETIC_SUBTRACT:
      if (number <= INT32_MIN || number > INT32_MAX)
        return none;
      number = known->offset
               + (statement->arithmetic == ARITHMETIC_ADD ? number : -number);
      return number == (int32_t)number ? (
                 struct simplification){ known->base, (int32_t)number, NO_ID }
                                       : none;
    case ARITHMETIC_MULTIPLY:
    case ARITHMETIC_DIVIDE:
      return number == 1 ? same_as (other) : none;
    case ARITHMETIC_AND:
      return number == -1 ? same_as (other) : none;
    case ARITHMETIC_OR:
    case ARITHMETIC_XOR:
    case ARITHMETIC_SHIFT_LEFT:
    case ARITHMETIC_SHIFT_RIGHT:
      return number == 0 ? same_as (other) : none;
    default:
      return none;
    }
}

/* If OUTER is INNER combined with another value by the commutative ARITHMETIC,
   return that other value; else NO_ID.  */
static dfg_id
partner (const struct values *values, dfg_id outer, enum arithmetic arithmetic,
         dfg_id inner)
{
  const dfg_id *parts = operands_of (values, outer, arithmetic);
  return !parts              ? NO_ID
         : parts[0] == inner ? parts[1]
         : parts[1] == inner ? parts[0]
                             : NO_ID;
}

/* ARITHMETIC adds, subtracts or xors FIRST and SECOND.  If that undoes the
   operation that made FIRST, return the value that is left; else NO_ID.  */
static dfg_id
cancel (const struct values *values, enum arithmetic arithmetic, dfg_id first,
        dfg_id second)
{
  if (arithmetic != ARITHMETIC_ADD)
    return partner (values, first,
                    arithmetic == ARITHMETIC_XOR ? arithmetic : ARITHMETIC_ADD,
                    second);
  const dfg_id *difference = operands_of (values, first, ARITHMETIC_SUBTRACT);
  return difference && difference[1] == second ? difference[0] : NO_ID;
}

/* Simplify STATEMENT, whose operands FIRST and SECOND are not constants.  */
static struct simplification
of_variables (const struct values *values, const struct statement *statement,
              dfg_id first, dfg_id second)
{
  const struct dfg_function *function = values->function;
  enum arithmetic arithmetic = statement->arithmetic;
  bool cancels
      = arithmetic == ARITHMETIC_SUBTRACT || arithmetic == ARITHMETIC_XOR;
  if (first == second
      && (arithmetic == ARITHMETIC_AND || arithmetic == ARITHMETIC_OR))
    return same_as (first);
  if (first == second && (cancels || true_orderings (statement)))
    return (struct simplification){
      NO_ID, 0,
      host_make_integer (function,
                         result_variable (&function->model, statement),
                         (true_orderings (statement) & IS_EQUAL) != 0)
    };
  if (!cancels && arithmetic != ARITHMETIC_ADD)
    return none;
  dfg_id rest = cancel (values, arithmetic, first, second);
  if (rest == NO_ID && arithmetic != ARITHMETIC_SUBTRACT)
    rest = cancel (values, arithmetic, second, first);
  return rest == NO_ID ? none : if_same_type (values, statement, rest);
}

/* Negating twice changes nothing, nor does a round trip through a type as
   wide.  */
static struct simplification
undo (const struct values *values, const struct statement *statement,
      dfg_id operand)
{
  const struct model *model = &values->function->model;
  const dfg_id *inner = operands_of (values, operand, statement->arithmetic);
  const struct variable *result
      = &model->variables.items[result_variable (model, statement)];
  /* A pointer that has been an integer may point into another object.  */
  if (!inner || value_type (values, operand)->precision < result->precision
      || result->flags & VARIABLE_POINTER)
    return none;
  return if_same_type (values, statement, inner[0]);
}

struct simplification
simplify (const struct values *values, const struct statement *statement,
          const dfg_id *operands)
{
  if (statement->arithmetic < ARITHMETIC_ADD)
    return none;
  if (statement->arithmetic == ARITHMETIC_NEGATE
      || statement->arithmetic == ARITHMETIC_COMPLEMENT
      || statement->arithmetic == ARITHMETIC_CONVERT)
    return undo (values, statement, operands[0]);
  bool constant[] = { value_at (values, operands[0])->kind == VALUE_CONSTANT,
                      value_at (values, operands[1])->kind == VALUE_CONSTANT };
  if (constant[0] == constant[1])
    return constant[0]
               ? none
               : of_variables (values, statement, operands[0], operands[1]);

  int64_t number;
  dfg_id other = operands[constant[0]];
  /* Only the operations up to XOR commute, and may have the constant
     first.  */
  if ((constant[0] && statement->arithmetic > ARITHMETIC_XOR)
      || !integer_value (values, operands[constant[1]], &number)
      || if_same_type (values, statement, other).value == NO_ID)
    return none;
  return with_constant (values, statement, other, number);
}
