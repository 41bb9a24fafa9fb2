/* Writing code for affine forms.  In

     for (j = 0; j < m; j++)
       sum += a[i * s->width + j];

   the accesses start at a + 4 * i * n, where the symbol n is what the loop
   loads from s->width.  In front of the loop, that form becomes

     if (the loop will run)
       { t1 = s->width;  t2 = i * t1;  t3 = t2 * 4;  t4 = t3 + a; }

   A value is read from a variable that still holds it at the site, as i is, or
   else computed again from its operands, as n is.  A load is made again only
   if memory has not changed.  If it may trap, it is also guarded, so that it
   runs only if the loop would have made it anyway.  The arithmetic on words
   wraps, and so cannot trap.  */

#include "passes/edit/emitter.h"

#include "graph/fold.h"
#include "passes/edit/edit.h"

#include <stdlib.h>

/* A value is computed again for each of its uses, so the code could grow
   exponentially.  This also bounds the recursion.  */
DEFINE_LIMIT (MAX_EMITTED_STATEMENTS, 400,
              "statements for a run-time test or an affine form");

/* They are kept on the stack.  Only a call has so many.  */
DEFINE_LIMIT (MAX_EMITTED_OPERANDS, 8,
              "operands of an expression that is computed again");

struct emitter
emitter_start (struct dfg_function *function, struct access_tester *tester,
               dfg_id site, struct id_list loops)
{
  dfg_assert (site != NO_ID && loops.count > 0);
  return (struct emitter){
    function,          tester, site, loops, .edge = NO_ID, .failure = NO_ID,
    .condition = NO_ID
  };
}

/* Give up, and return a dummy operand, so that callers need not check.  */
static struct operand
fail (struct emitter *emitter)
{
  emitter->failed = true;
  return variable_operand (0);
}

/* Count a statement, and return whether to write it.  */
static bool
begin_statement (struct emitter *emitter)
{
  emitter->size++;
  /* Once writing has begun, it is too late to give up.  */
  if (emitter->edge != NO_ID)
    return true;
  emitter->failed
      = emitter->failed
        || (emitter->size > emitter->credit
            && EXCEEDS (emitter->function, emitter->size - emitter->credit,
                        MAX_EMITTED_STATEMENTS));
  return false;
}

struct operand
emit_number (struct emitter *emitter, int64_t number)
{
  const struct dfg_function *function = emitter->function;
  return constant_operand (host_make_integer (function, NO_ID, number));
}

struct operand
emit (struct emitter *emitter, unsigned arithmetic, struct operand first,
      struct operand second)
{
  struct dfg_function *function = emitter->function;
  return variable_operand (
      begin_statement (emitter)
          ? edit_compute (function, emitter->edge, arithmetic, first, second)
          : 0);
}

struct operand
emit_minimum (struct emitter *emitter, struct operand first,
              struct operand second)
{
  struct operand is_less
      = emit (emitter, ARITHMETIC_COMPARE + IS_LESS, first, second);
  struct operand excess = emit (emitter, ARITHMETIC_SUBTRACT, second, first);
  return emit (emitter, ARITHMETIC_SUBTRACT, second,
               emit (emitter, ARITHMETIC_MULTIPLY, excess, is_less));
}

/* Words compare as unsigned, so the sign is taken out by this.  */
static struct operand
emit_bias (struct emitter *emitter)
{
  return emit_number (
      emitter, INT64_C (1) << (emitter->function->traits.address_bits - 2));
}

void
emit_candidate (struct emitter *emitter, struct extreme *extreme,
                struct operand word)
{
  struct operand own
      = emit (emitter, extreme->is_high ? ARITHMETIC_SUBTRACT : ARITHMETIC_ADD,
              emit_bias (emitter), word);
  extreme->least
      = extreme->has_any ? emit_minimum (emitter, extreme->least, own) : own;
  extreme->has_any = true;
}

struct operand
emit_extreme (struct emitter *emitter, const struct extreme *extreme)
{
  dfg_assert (extreme->has_any);
  struct operand bias = emit_bias (emitter);
  return emit (emitter, ARITHMETIC_SUBTRACT,
               extreme->is_high ? bias : extreme->least,
               extreme->is_high ? extreme->least : bias);
}

void
emit_requirement (struct emitter *emitter, struct operand first,
                  unsigned orderings, struct operand second)
{
  struct operand holds
      = emit (emitter, ARITHMETIC_COMPARE + orderings, first, second);
  if (emitter->condition != NO_ID)
    holds = emit (emitter, ARITHMETIC_AND,
                  variable_operand (emitter->condition), holds);
  emitter->condition = holds.variable;
  emitter->failed |= !emitter->may_guard;
}

void
emit_guard (struct emitter *emitter)
{
  struct dfg_function *function = emitter->function;
  if (emitter->condition != NO_ID && begin_statement (emitter))
    {
      dfg_assert (emitter->failure != NO_ID);
      emitter->edge = edit_guard (function, emitter->edge, emitter->condition,
                                  emitter->failure);
    }
  emitter->condition = NO_ID;
}

static program_point
site_point (const struct emitter *emitter)
{
  return arc_end (&emitter->function->regions, emitter->site);
}

/* The one of the emitter's loops that BLOCK lies in, or NO_ID.  */
static dfg_id
root_around (const struct emitter *emitter, dfg_id block)
{
  FOR_EACH_IN (loop, emitter->loops)
    if (loop_contains (emitter->function, loop, block))
      return loop;
  return NO_ID;
}

/* Whether BLOCK has surely run by the time of the new code.  That runs only if
   all the loops have been reached, even where they lie behind guards.  Which
   way it has come to the site is not known.  */
static bool
has_run (const struct emitter *emitter, dfg_id block)
{
  const struct dfg_function *function = emitter->function;
  FOR_EACH_IN (loop, emitter->loops)
    if (block_dominates (function, block, loop_at (function, loop)->header))
      return true;
  return false;
}

/* Whether the variable of SOURCE has that value at the site.  */
static bool
is_held (const struct emitter *emitter, dfg_id source)
{
  const struct dfg_function *function = emitter->function;
  program_point point = source_point (&function->dfg, source);
  dfg_id block = arc_block (&function->cfg,
                            function->regions.layout[point_rank (point)]);
  FOR_EACH_IN (statement, emitter->postponed)
    if (statement == point_statement (point))
      return false;
  FOR_EACH_IN (loop, emitter->bypassed)
    if (loop_contains (function, loop, block))
      return false;
  return root_around (emitter, block) == NO_ID && has_run (emitter, block)
         && source_lasts_until (&function->dfg, source, site_point (emitter));
}

/* Whether the loop ROOT, once entered, might have a side effect or get stuck
   in a cycle before it reaches statement ID.  */
static bool
may_stop_before (const struct emitter *emitter, dfg_id root, dfg_id id)
{
  const struct dfg_function *function = emitter->function;
  program_point point
      = statement_point (&function->regions, &function->model, id);
  dfg_id goal = statement_at (&function->model, id)->block;
  FOR_EACH_IN (block, loop_blocks (function, root))
    {
      FOR_EACH_ID (earlier, function->model.blocks[block])
        if (statement_point (&function->regions, &function->model, earlier)
                < point
            && has_side_effect (&function->model, earlier))
          return true;
      FOR_EACH_IN (edge, edges_out (&function->cfg, block))
        {
          dfg_id inner = loop_closed_by (function, edge);
          if (is_back_edge (&function->regions, edge)
              && block_rank (&function->regions, block) < point_rank (point)
              && (inner == NO_ID
                  || (!loop_contains (function, inner, goal)
                      && !trip_of (emitter->tester, inner)->finite)))
            return true;
        }
    }
  return false;
}

/* Guard the next statement, so that it runs only if the loops will run
   statement ID.  */
static void
require_running (struct emitter *emitter, dfg_id id)
{
  const struct dfg_function *function = emitter->function;
  dfg_id block = statement_at (&function->model, id)->block;
  dfg_id root = root_around (emitter, block);
  emitter->failed |= root == NO_ID
                     || (loop_at (function, root)->latch != emitter->site
                         && may_stop_before (emitter, root, id));
  for (dfg_id loop = innermost_loop (function, block); !emitter->failed;)
    {
      const struct natural_loop *shape = loop_at (function, loop);
      if (!runs_each_iteration (function, loop, block))
        fail (emitter);
      else if (block != shape->header && shape->latch != emitter->site)
        {
          emitter->failed |= shape->exit_count != 1;
          emit_true_last (emitter, loop);
          emit_guard (emitter);
        }
      if (loop == root)
        break;
      block = shape->header;
      loop = shape->outer;
    }
}

/* Whether the memory that LOAD reads is the same at the site.  */
static bool
reads_same_memory (const struct emitter *emitter, const struct statement *load)
{
  const struct dfg_function *function = emitter->function;
  const struct values *values = emitter->tester->symbolic->values;
  dfg_id use = load->uses.end - 1;
  program_point written = value_at (values, values->of_use[use])->birth;
  return born_before (function, written, emitter->loops.items[0])
         && variable_lasts (&function->dfg,
                            used_variable (&function->model, use), written,
                            site_point (emitter));
}

/* Write a copy of the expression ID, after the code for its operands.  */
static struct operand
compute_again (struct emitter *emitter, dfg_id id)
{
  struct dfg_function *function = emitter->function;
  struct values *values = emitter->tester->symbolic->values;
  const struct statement *statement = statement_at (&function->model, id);
  struct id_range uses = operand_uses (&function->model, statement);
  bool loads = statement->arithmetic == ARITHMETIC_LOAD;
  bool writes = begin_statement (emitter);
  if (EXCEEDS (function, uses.end - uses.first, MAX_EMITTED_OPERANDS)
      || (loads && !reads_same_memory (emitter, statement)))
    return fail (emitter);
  /* A sum of pointers is only said to trap, to keep it where it is valid.  */
  if (statement->flags & STATEMENT_MAY_TRAP)
    {
      if (!loads && statement->arithmetic != ARITHMETIC_ADD)
        return fail (emitter);
      require_running (emitter, id);
    }

  struct operand operands[MAX_EMITTED_OPERANDS];
  FOR_EACH_ID (use, uses)
    {
      operands[use - uses.first] = emit_value (emitter, values->of_use[use]);
      if (used_variable (&function->model, use) != NO_ID
          && operands[use - uses.first].variable == NO_ID
          && !can_substitute (function, use, constant_operands (values, id)))
        return fail (emitter);
    }
  if (!writes)
    return variable_operand (0);
  dfg_id temporary = edit_new_temporary (function, id);
  edit_insert (function, emitter->edge, temporary, id, operands);
  return variable_operand (temporary);
}

struct operand
emit_value (struct emitter *emitter, dfg_id id)
{
  const struct dfg_function *function = emitter->function;
  const struct value *value = value_at (emitter->tester->symbolic->values, id);
  if (emitter->failed)
    return fail (emitter);
  if (value->kind == VALUE_CONSTANT)
    return constant_operand (value->id);
  dfg_id source
      = value->kind == VALUE_LEAF
            ? value->id
            : statement_at (&function->model, value->id)->definitions.first;
  if (is_held (emitter, source))
    return variable_operand (source_variable (&function->dfg, source));
  return value->kind == VALUE_LEAF ? fail (emitter)
                                   : compute_again (emitter, value->id);
}

static struct operand emit_symbol (struct emitter *emitter, dfg_id symbol);

/* SYMBOL is a product of two symbols, the address of an object, or a
   value.  */
static struct operand
compute_symbol (struct emitter *emitter, dfg_id symbol)
{
  const struct dfg_function *function = emitter->function;
  struct id_list parts = symbol_parts (emitter->tester->symbolic, symbol);
  if (parts.count == 2)
    {
      struct operand first = emit_symbol (emitter, parts.items[0]);
      return emit (emitter, ARITHMETIC_MULTIPLY, first,
                   emit_symbol (emitter, parts.items[1]));
    }
  if (parts.count == 1)
    {
      dfg_id address = host_address_of (function, parts.items[0]);
      return address == NO_ID ? fail (emitter) : constant_operand (address);
    }
  const struct variable *type
      = value_type (emitter->tester->symbolic->values, symbol);
  return type && type->precision > function->traits.address_bits
             ? fail (emitter)
             : emit_value (emitter, symbol);
}

/* All code is written along one path, so what has been computed stays there.
 */
static struct emitted_symbol *
find_symbol (struct emitter *emitter, dfg_id symbol)
{
  for (uint32_t i = 0; i < emitter->symbols.count; i++)
    if (emitter->symbols.items[i].symbol == symbol)
      return &emitter->symbols.items[i];
  struct emitted_symbol added
      = { symbol, compute_symbol (emitter, symbol), INT16_MAX };
  PUSH (emitter->function->scratch, emitter->symbols, added);
  return &emitter->symbols.items[emitter->symbols.count - 1];
}

static struct operand
emit_symbol (struct emitter *emitter, dfg_id symbol)
{
  return find_symbol (emitter, symbol)->operand;
}

/* How often LOOP has repeated, read off a counter that steps by one.  */
static struct operand
emit_iteration (struct emitter *emitter, dfg_id loop)
{
  const struct dfg_function *function = emitter->function;
  struct symbolic *symbolic = emitter->tester->symbolic;
  FOR_EACH_ID (port, header_ports (function, loop))
    {
      dfg_id source = port_source (&function->dfg.web, port);
      dfg_id counter = symbolic->values->of_source[source];
      if (value_phi (symbolic->values, counter) != port)
        continue;
      struct affine start = *value_form (symbolic, counter);
      struct affine step = affine_take_stride (&start, loop);
      if (!start.exact || !affine_is_constant (&step)
          || (step.constant != 1 && step.constant != -1)
          || !is_held (emitter, source))
        continue;
      struct affine count = affine_constant (0);
      affine_add_term (&count, (struct term){ step.constant, counter, NO_ID });
      affine_add (&count, &start, -step.constant);
      return emit_form (emitter, &count);
    }
  return fail (emitter);
}

static struct operand
emit_term (struct emitter *emitter, struct term term)
{
  struct operand product = term.symbol == NO_ID
                               ? emit_iteration (emitter, term.loop)
                               : emit_symbol (emitter, term.symbol);
  if (term.symbol != NO_ID && term.loop != NO_ID)
    product = emit (emitter, ARITHMETIC_MULTIPLY, product,
                    emit_iteration (emitter, term.loop));
  return term.factor == 1 ? product
                          : emit (emitter, ARITHMETIC_MULTIPLY, product,
                                  emit_number (emitter, term.factor));
}

struct operand
emit_form (struct emitter *emitter, const struct affine *form)
{
  struct operand sum = emit_number (emitter, form->constant);
  emitter->failed |= !form->valid;
  for (uint32_t i = 0; i < form->count && !emitter->failed; i++)
    {
      struct operand term = emit_term (emitter, form->terms[i]);
      sum = i == 0 && form->constant == 0
                ? term
                : emit (emitter, ARITHMETIC_ADD, term, sum);
    }
  return sum;
}

/* Require that the magnitude of each factor of SYMBOL fits in BITS.  */
static void
require_small (struct emitter *emitter, dfg_id symbol, int bits)
{
  const struct symbolic *symbolic = emitter->tester->symbolic;
  struct id_list parts = symbol_parts (symbolic, symbol);
  const struct variable *type = symbol_type (symbolic, symbol);
  if (parts.count == 2)
    {
      require_small (emitter, parts.items[0], bits);
      require_small (emitter, parts.items[1], bits);
    }
  else if ((!type || type->precision > bits)
           && find_symbol (emitter, symbol)->bits > bits)
    {
      find_symbol (emitter, symbol)->bits = bits;
      struct operand word = emit_symbol (emitter, symbol);
      bool is_signed = type && !(type->flags & VARIABLE_UNSIGNED);
      if (is_signed)
        word = emit (emitter, ARITHMETIC_ADD, word,
                     emit_number (emitter, INT64_C (1) << bits));
      emit_requirement (
          emitter, word, IS_LESS,
          emit_number (emitter, INT64_C (1) << (bits + is_signed)));
    }
}

struct operand
emit_exact_form (struct emitter *emitter, const struct affine *form)
{
  dfg_assert (emitter->function->traits.address_bits >= MIN_WORD_BITS);
  /* Each of the terms gets a sixteenth of the room.  */
  _Static_assert(MAX_TERMS < 16, "the terms must not overflow together");
  int room = (int)emitter->function->traits.address_bits - 2 - 4;
  emitter->failed |= llabs (form->constant) >> room != 0;
  for (uint32_t i = 0; i < form->count; i++)
    {
      const struct term *term = &form->terms[i];
      int bits
          = (room - 64 + __builtin_clzll ((uint64_t)llabs (term->factor)))
            / (int)(count_factors (emitter->tester->symbolic, term->symbol)
                    + (term->loop != NO_ID));
      if (bits < 1)
        return fail (emitter);
      if (term->symbol != NO_ID)
        require_small (emitter, term->symbol, bits);
      if (term->loop != NO_ID)
        emit_requirement (emitter, emit_iteration (emitter, term->loop),
                          IS_LESS, emit_number (emitter, INT64_C (1) << bits));
    }
  return emit_form (emitter, form);
}

struct operand
emit_last (struct emitter *emitter, dfg_id loop)
{
  const struct dfg_function *function = emitter->function;
  for (uint32_t i = 0; i < emitter->entered.count; i++)
    if (emitter->entered.items[i] == loop)
      return variable_operand (emitter->lasts.items[i]);
  const struct trip *trip = trip_of (emitter->tester, loop);
  if (!trip->counted || emitter->failed)
    return fail (emitter);

  struct operand last = emit_form (emitter, &trip->distance);
  last = emit (emitter, ARITHMETIC_SUBTRACT, last, emit_number (emitter, 1));
  emit_requirement (
      emitter, last, IS_LESS,
      emit_number (emitter, INT64_C (1)
                                << (function->traits.address_bits - 2)));
  if (trip->step > 1)
    last = emit (emitter, ARITHMETIC_DIVIDE, last,
                 emit_number (emitter, trip->step));
  PUSH (function->scratch, emitter->entered, loop);
  PUSH (function->scratch, emitter->lasts, last.variable);
  return last;
}

/* In size_t, for (i = -30; i < 10; i++) would seem to repeat 40 times.  That
   cannot happen to two pointers that are compared, which lie in one object;
   nor to a single bound that is added to a small number, which shows its own
   sign.  */
struct operand
emit_true_last (struct emitter *emitter, dfg_id loop)
{
  struct operand last = emit_last (emitter, loop);
  const struct trip *trip = trip_of (emitter->tester, loop);
  struct affine integers = affine_constant (trip->distance.constant);
  for (uint32_t i = 0; i < trip->distance.count; i++)
    if (!trip->compares_pointers
        || !is_address_symbol (emitter->tester->symbolic,
                               trip->distance.terms[i].symbol))
      affine_add_term (&integers, trip->distance.terms[i]);
  if (integers.count > 1 || (integers.count && integers.terms[0].factor < 0)
      || integers.constant < INT16_MIN || integers.constant > INT16_MAX)
    emit_exact_form (emitter, &integers);
  return last;
}
