/* Combining statements that the target can do in one instruction.

     t = i * 4;
     q = p + t;        becomes       x = *(p + i * 4);
     x = *q;

     c = a < b;                      if (a < b)
     d = m < n;        becomes         if (m < n)
     e = c & d;                          ...
     if (e != 0) ...

   Without optimization, GCC gives every statement its own instructions.  So
   the sums and the product that make up an address are folded into the load or
   store, where the target does them for nothing.  Comparisons are folded into
   the branch, which saves putting their results into registers; that pays at
   -Og too.  dce removes the statements that are then unused.

   In effect the arithmetic moves down to its use.  That is right if its
   operands still have the same values there.  Assignments to the user's
   variables are not folded, since they have to stay for the debugger
   anyway.  */

#include "analysis/values/ssa.h"
#include "dump/picture.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  ADDRESS_FOLDED,
  TEST_FOLDED
};

static const char *const counter_names[] = {
  [ADDRESS_FOLDED] = "addresses folded", [TEST_FOLDED] = "tests folded", NULL
};

/* Each access follows its pointer back anew, so a long series of increments
   would take quadratic time.  */
DEFINE_LIMIT (MAX_ADDRESS_SUMS, 4, "sums folded into one address");

struct combiner
{
  struct job *job;
  const dfg_id *ssa_names;
  program_point point; /* Of the load, store or branch.  */
};

/* If USE reads what ARITHMETIC computes into a variable that no debugger
   shows, return that statement; else null.  */
static const struct statement *
computed_by (const struct combiner *combiner, dfg_id use,
             enum arithmetic arithmetic)
{
  const struct dfg_function *function = combiner->job->function;
  dfg_id source = function->dfg.web.use_source[use];
  if (source == NO_ID
      || source_port (&function->dfg.web, combiner->ssa_names[source])
             != NO_ID)
    return NULL;
  const struct statement *statement
      = defining_statement (&function->model, combiner->ssa_names[source]);
  bool stays = variable_has (&function->model,
                             result_variable (&function->model, statement),
                             VARIABLE_VISIBLE);
  return statement->arithmetic == arithmetic && !stays ? statement : NULL;
}

/* Whether the variable of USE could as well be read at the statement in
   hand.  */
static bool
is_still_there (const struct combiner *combiner, dfg_id use)
{
  const struct dfg *dfg = &combiner->job->function->dfg;
  return used_variable (dfg->model, use) != NO_ID
         && source_lasts_until (dfg,
                                combiner->ssa_names[dfg->web.use_source[use]],
                                combiner->point);
}

/* Whether USE is an integer, small enough that offsets and scales can be
   worked out from it without overflow.  If so, set *NUMBER.  */
static bool
is_small_constant (const struct dfg_function *function, dfg_id use,
                   int64_t *number)
{
  dfg_id constant = function->model.uses.items[use].operand.constant;
  return constant != NO_ID && host_integer (function, constant, number)
         && *number > INT16_MIN && *number < INT16_MAX;
}

/* USE is the index of ADDRESS.  Move the constants that were added to it, or
   that it was multiplied by, into the offset and the scale, as far as the
   target allows for REFERENCE.  */
static void
add_index (const struct combiner *combiner, dfg_id reference,
           struct address_mode *address, dfg_id use)
{
  const struct dfg_function *function = combiner->job->function;
  for (;;)
    {
      struct address_mode next = *address;
      const struct statement *sum
          = computed_by (combiner, use, ARITHMETIC_ADD);
      const struct statement *step
          = sum ? sum : computed_by (combiner, use, ARITHMETIC_MULTIPLY);
      int64_t number;
      if (!step || !is_small_constant (function, step->uses.first + 1, &number)
          || !is_still_there (combiner, step->uses.first))
        return;
      use = step->uses.first;
      next.index = used_variable (&function->model, use);
      next.offset += sum ? number * next.scale : 0;
      next.scale *= sum ? 1 : number;
      if (!can_fold_address (function, reference, &next))
        return;
      *address = next;
    }
}

/* Follow the pointer of reference ID back through sums.  Their constants go
   into the offset, and one variable may become the index.  */
static void
combine_reference (struct combiner *combiner, dfg_id id)
{
  struct job *job = combiner->job;
  struct dfg_function *function = job->function;
  const struct reference *reference = &function->model.references.items[id];
  struct address_mode address = { NO_ID, NO_ID, 1, 0 };
  dfg_id use = reference->pointer;

  for (unsigned count = 0;; count++)
    {
      const struct statement *sum
          = computed_by (combiner, use, ARITHMETIC_ADD);
      if (!sum || !is_still_there (combiner, sum->uses.first)
          || FILLS (function, count, MAX_ADDRESS_SUMS))
        break;
      struct address_mode next = address;
      int64_t number;
      use = sum->uses.first;
      next.base = used_variable (&function->model, use);
      if (is_small_constant (function, use + 1, &number))
        next.offset += number;
      else if (next.index == NO_ID && is_still_there (combiner, use + 1))
        next.index = used_variable (&function->model, use + 1);
      else
        break;
      if (!can_fold_address (function, id, &next))
        break;
      if (next.index != address.index)
        add_index (combiner, id, &next, use + 1);
      address = next;
    }
  if (address.base != NO_ID
      && begin_transformation (job, ADDRESS_FOLDED, reference->statement,
                               "folded the address into '%s'",
                               reference->statement))
    edit_fold_address (function, id, &address);
}

/* The integer comparison that USE reads, if it could as well be made at the
   branch; else NO_ID.  */
static dfg_id
movable_comparison (const struct combiner *combiner, dfg_id use)
{
  const struct dfg_function *function = combiner->job->function;
  dfg_id source = function->dfg.web.use_source[use];
  if (source == NO_ID || source_port (&function->dfg.web, source) != NO_ID)
    return NO_ID;
  const struct statement *statement
      = defining_statement (&function->model, source);
  if (!true_orderings (statement)
      || !computed_by (combiner, use, statement->arithmetic)
      || group (&index_heads (&function->dfg.web)->heads, source).count > 1)
    return NO_ID;
  FOR_EACH_ID (operand, statement->uses)
    if (used_variable (&function->model, operand) != NO_ID
        && !is_still_there (combiner, operand))
      return NO_ID;
  return function->model.definitions.items[source].statement;
}

/* If branch ID tests that a comparison, or the AND or the OR of two, is not
   zero, let it make the comparisons itself.  */
static void
combine_branch (struct combiner *combiner, dfg_id id)
{
  struct job *job = combiner->job;
  struct dfg_function *function = job->function;
  const struct statement *branch = statement_at (&function->model, id);
  int64_t number;
  if (true_orderings (branch) != (IS_LESS | IS_GREATER)
      || !is_small_constant (function, branch->uses.first + 1, &number)
      || number != 0)
    return;
  dfg_id sole[] = { movable_comparison (combiner, branch->uses.first), NO_ID };
  if (sole[0] != NO_ID
      && begin_transformation (job, TEST_FOLDED, id,
                               "folded '%e' into the branch", sole[0]))
    edit_split_branch (function, id, sole, true);
  const struct statement *both
      = computed_by (combiner, branch->uses.first, ARITHMETIC_AND);
  const struct statement *logic
      = both ? both
             : computed_by (combiner, branch->uses.first, ARITHMETIC_OR);
  if (!logic)
    return;
  dfg_id comparisons[]
      = { movable_comparison (combiner, logic->uses.first),
          movable_comparison (combiner, logic->uses.first + 1) };
  if (comparisons[0] != NO_ID && comparisons[1] != NO_ID
      && begin_transformation (job, TEST_FOLDED, id,
                               "folded '%e' and '%e' into branches",
                               comparisons[0], comparisons[1]))
    edit_split_branch (function, id, comparisons, both != NULL);
}

void
combine_statements (struct job *job)
{
  const struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  struct picture *picture = picture_start (job);
  if (picture)
    {
      picture_add_dfg (picture, NULL, NULL);
      picture_write (picture);
    }
  if (function->traits.loses_registers)
    return;
  const struct model *model = &function->model;
  struct combiner combiner = { job, ssa_names_of (function), 0 };
  for (dfg_id id = 0; id < model->statements.count; id++)
    {
      const struct statement *statement = statement_at (model, id);
      combiner.point = statement_point (&function->regions, model, id);
      if (statement->kind == STATEMENT_BRANCH)
        combine_branch (&combiner, id);
      /* When GCC optimizes at all, it finds the addressing modes itself.  */
      else if (function->traits.level == LEVEL_NONE
               && (statement->kind == STATEMENT_STORE
                   || statement->arithmetic == ARITHMETIC_LOAD)
               && model->references.items[statement->references.first].pointer
                      != NO_ID)
        combine_reference (&combiner, statement->references.first);
    }
}
