/* Constant propagation (Johnson and Pingali, section 4; Aho et al., section
   9.4).

     p = 1;                          p = 1;
     if (p)                          x = 2;
       x = 2;          becomes       y = 3;
     else                            f (3);
       x = n;
     y = x + 1;
     f (y);

   analysis/dataflow/constants.c finds which edges can be taken, and which
   dependences then always carry one constant.  This file puts that into the
   code.  A branch with only one such edge is removed, an expression with a
   constant result becomes a copy of it, and in any other statement the
   constant operands are replaced.  The commit deletes the blocks that are cut
   off, and dce the assignments that are no longer read.

   The facts hold in every execution, so no value changes.  Some are left
   unused all the same: where the host would warn differently about the new
   code (see analysis/dataflow/warnings.h), and at -O0 where a crash would go
   away.  */

#include "analysis/dataflow/constants.h"
#include "analysis/dataflow/warnings.h"
#include "dump/picture.h"
#include "passes/passes.h"

/* What the pass counts.  */
enum
{
  USE_REPLACED,
  EXPRESSION_FOLDED,
  BRANCH_DECIDED
};

static const char *const counter_names[]
    = { [USE_REPLACED] = "uses replaced",
        [EXPRESSION_FOLDED] = "expressions folded",
        [BRANCH_DECIDED] = "branches decided",
        NULL };

/* This bounds the recursion of hides_trap.  A deeper expression is taken to
   hide one, and is not folded.  */
DEFINE_LIMIT (MAX_HIDDEN_TRAP_DEPTH, 8,
              "levels of operands searched for a trap at -O0");

struct propagator
{
  struct job *job;
  struct constants constants;
  struct inspection inspection;
  id_vector operands; /* Scratch space for substitute_operands.  */
  bool has_decided;   /* Some branch has been removed.  */
};

static const char *
describe_fact (void *context, dfg_id source)
{
  struct constants *constants = context;
  dfg_id constant = constant_at_source (constants, source);
  if (constant == NO_ID)
    return constants->facts[source] == NO_FACT ? "never" : "varies";
  return arena_format (
      constants->function->scratch, "%s%s", is_range (constant) ? "" : "= ",
      text_of (constants->function, PRINT_CONSTANT, constant));
}

static void
dump (const struct job *job, struct constants *constants)
{
  const struct dfg_function *function = job->function;
  struct picture *picture = picture_start (job);
  if (!picture)
    return;
  picture->reached = constants->reached;
  picture_add_dfg (picture, describe_fact, constants);
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    {
      const struct statement *statement = statement_at (&function->model, id);
      if (!constants->reached[body_arc (&function->cfg, statement->block)])
        picture->statement_notes[id] = "unreachable";
      else if (statement->kind == STATEMENT_BRANCH
               && only_edge_reached (&function->cfg, constants->reached,
                                     statement->block)
                      != NO_ID)
        picture->statement_notes[id] = arena_format (
            function->scratch, "always %s",
            text_of (function, PRINT_EDGE,
                     only_edge_reached (&function->cfg, constants->reached,
                                        statement->block)));
    }
  picture_write (picture);
}

static dfg_id
unless_range (dfg_id constant)
{
  return is_range (constant) ? NO_ID : constant;
}

static bool
is_constant_at (const struct propagator *propagator, dfg_id use)
{
  return unless_range (constant_at_use (&propagator->constants, use)) != NO_ID;
}

/* Whether a trap would vanish if the outcome of STATEMENT, as of "*p * 0",
   were taken without its operands.  Without optimization, a program should
   crash just where it always did.  */
static bool
hides_trap (const struct propagator *propagator,
            const struct statement *statement, unsigned depth)
{
  const struct dfg_function *function = propagator->job->function;
  FOR_EACH_ID (use, operand_uses (&function->model, statement))
    {
      dfg_id source = function->dfg.web.use_source[use];
      if (source == NO_ID || is_constant_at (propagator, use))
        continue;
      if (statement->flags & STATEMENT_SIGNALS)
        return true;
      if (source_port (&function->dfg.web, source) != NO_ID
          || variable_has (&function->model,
                           used_variable (&function->model, use),
                           VARIABLE_VISIBLE))
        continue;
      const struct statement *operand
          = defining_statement (&function->model, source);
      if (operand->kind != STATEMENT_OPAQUE
          && (operand->flags & STATEMENT_MAY_TRAP
              || FILLS (function, depth, MAX_HIDDEN_TRAP_DEPTH)
              || hides_trap (propagator, operand, depth + 1)))
        return true;
    }
  return false;
}

/* Replace the whole of statement ID, if its outcome is known.  Return whether
   it is, even if limit= forbids the edit.  */
static bool
fold_statement (struct propagator *propagator, dfg_id id)
{
  struct job *job = propagator->job;
  struct dfg_function *function = job->function;
  const struct statement *statement = statement_at (&function->model, id);
  dfg_id edge
      = statement->kind == STATEMENT_BRANCH ? only_edge_reached (
            &function->cfg, propagator->constants.reached, statement->block)
                                            : NO_ID;
  dfg_id constant
      = statement->kind == STATEMENT_EXPRESSION
                && !result_is_inspected (&propagator->inspection, id)
            ? unless_range (constant_at_source (&propagator->constants,
                                                statement->definitions.first))
            : NO_ID;
  if ((edge == NO_ID && constant == NO_ID)
      || (function->model.lenient && statement->arithmetic != ARITHMETIC_LOAD
          && hides_trap (propagator, statement, 0)))
    return false;

  if (edge != NO_ID)
    {
      if (begin_transformation (job, BRANCH_DECIDED, id, "decided '%s'", id))
        {
          edit_resolve_branch (function, id, edge);
          propagator->has_decided = true;
        }
    }
  else if (begin_transformation (job, EXPRESSION_FOLDED, id,
                                 "folded '%e' to %c", id, constant))
    edit_make_copy (job->function, id, constant_operand (constant));
  return true;
}

/* Replace the operands of statement ID that are constant, as far as the host
   accepts a constant in their place.  */
static void
substitute_operands (struct propagator *propagator, dfg_id id)
{
  struct job *job = propagator->job;
  struct dfg_function *function = job->function;
  const struct statement *statement = statement_at (&function->model, id);
  struct id_range uses = operand_uses (&function->model, statement);
  propagator->operands.count = 0;
  FOR_EACH_ID (use, uses)
    PUSH (function->scratch, propagator->operands,
          unless_range (constant_at_use (&propagator->constants, use)));
  FOR_EACH_ID (use, uses)
    {
      dfg_id variable = used_variable (&function->model, use);
      dfg_id constant = propagator->operands.items[use - uses.first];
      if (variable == NO_ID || constant == NO_ID
          || use_is_inspected (&propagator->inspection, use)
          || !can_substitute (function, use, propagator->operands.items)
          || !begin_transformation (job, USE_REPLACED, id,
                                    "replaced '%v' by %c", variable, constant))
        continue;
      edit_substitute (function, use, constant_operand (constant));
      /* An address that has become more exact may get an alias class of its
         own, through which the next run can follow constants.  */
      job->exposed_constants
          |= statement->kind != STATEMENT_OPAQUE
             && !variable_has (&function->model, variable, VARIABLE_REAL)
             && statement->references.first < statement->references.end
             && (statement->kind != STATEMENT_STORE || use + 1 < uses.end);
    }
}

void
propagate_constants (struct job *job)
{
  struct dfg_function *function = job->function;
  name_counters (job, counter_names);
  struct propagator propagator
      = { .job = job, .inspection = find_inspected (function) };
  find_constants (&propagator.constants, function);
  dump (job, &propagator.constants);

  const bool *reached = propagator.constants.reached;

  for (dfg_id id = 0; id < function->model.statements.count; id++)
    if (reached[body_arc (&function->cfg,
                          statement_at (&function->model, id)->block)]
        && !fold_statement (&propagator, id))
      substitute_operands (&propagator, id);
  /* With fewer paths left, the host might warn where it did not before.  */
  if (function->traits.level == LEVEL_NONE && propagator.has_decided)
    {
      id_vector exposed = find_exposed_uses (function, reached);
      FOR_EACH_IN (use, exposed)
        edit_excuse (function, use);
    }
}
