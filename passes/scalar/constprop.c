/* Constant propagation: putting what analysis/dataflow/constants.c finds into
   the code.  */

#include "analysis/dataflow/constants.h"
#include "analysis/dataflow/warnings.h"
#include "dump/picture.h"
#include "passes/passes.h"

enum
{
  /* In a larger expression, a trap is taken to be hidden.  */
  DEEPEST_OPERAND = 8
};

struct propagator
{
  struct job *job;
  struct constants constants;
  struct inspection inspection;
  id_vector operands;
};

static const char *
describe_fact (void *context, dfg_id source)
{
  struct constants *constants = context;
  dfg_id constant = constant_at_source (constants, source);
  if (constant == NO_ID)
    return constants->facts[source] == NO_FACT ? "never" : "varies";
  return arena_format (&constants->job->scratch, "%s%s",
                       is_range (constant) ? "" : "= ",
                       job_print (constants->job, PRINT_CONSTANT, constant));
}

static void
dump (struct constants *constants)
{
  struct job *job = constants->job;
  struct picture *picture = picture_start (job);
  if (!picture)
    return;
  picture_add_dfg (picture, describe_fact, constants);
  for (dfg_id id = 0; id < job->model.statements.count; id++)
    {
      const struct statement *statement = statement_at (&job->model, id);
      if (!constants->reached[body_arc (&job->cfg, statement->block)])
        picture->statement_notes[id] = "unreachable";
      else if (statement->kind == STATEMENT_BRANCH
               && only_edge_reached (&job->cfg, constants->reached,
                                     statement->block)
                      != NO_ID)
        picture->statement_notes[id] = arena_format (
            &job->scratch, "always %s",
            job_print (job, PRINT_EDGE,
                       only_edge_reached (&job->cfg, constants->reached,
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
  const struct job *job = propagator->job;
  FOR_EACH_ID (use, operand_uses (&job->model, statement))
    {
      dfg_id source = job->dfg.web.use_source[use];
      if (source == NO_ID || is_constant_at (propagator, use))
        continue;
      if (statement->flags & STATEMENT_SIGNALS)
        return true;
      if (source_port (&job->dfg.web, source) != NO_ID
          || variable_has (&job->model, used_variable (&job->model, use),
                           VARIABLE_VISIBLE))
        continue;
      const struct statement *operand
          = defining_statement (&job->model, source);
      if (operand->kind != STATEMENT_OPAQUE
          && (operand->flags & STATEMENT_MAY_TRAP || depth == 0
              || hides_trap (propagator, operand, depth - 1)))
        return true;
    }
  return false;
}

/* Replace the whole of statement ID, if its outcome is known.  */
static bool
fold_statement (struct propagator *propagator, dfg_id id)
{
  struct job *job = propagator->job;
  const struct statement *statement = statement_at (&job->model, id);
  dfg_id edge = statement->kind == STATEMENT_BRANCH ? only_edge_reached (
                    &job->cfg, propagator->constants.reached, statement->block)
                                                    : NO_ID;
  dfg_id constant
      = statement->kind == STATEMENT_EXPRESSION
                && !result_is_inspected (&propagator->inspection, id)
            ? unless_range (constant_at_source (&propagator->constants,
                                                statement->definitions.first))
            : NO_ID;
  if ((edge == NO_ID && constant == NO_ID)
      || (job->model.lenient && statement->arithmetic != ARITHMETIC_LOAD
          && hides_trap (propagator, statement, DEEPEST_OPERAND)))
    return false;

  if (edge != NO_ID)
    {
      if (begin_transformation (job, DID_DECIDE_BRANCH, id, "decided '%s'",
                                id))
        job->host->resolve_branch (job->function, id, edge);
    }
  else if (begin_transformation (job, DID_FOLD_EXPRESSION, id,
                                 "folded '%e' to %c", id, constant))
    job->host->make_copy (job->function, id, constant_operand (constant));
  return true;
}

static void
substitute_operands (struct propagator *propagator, dfg_id id)
{
  struct job *job = propagator->job;
  const struct statement *statement = statement_at (&job->model, id);
  struct id_range uses = operand_uses (&job->model, statement);
  propagator->operands.count = 0;
  FOR_EACH_ID (use, uses)
    PUSH (&job->scratch, propagator->operands,
          unless_range (constant_at_use (&propagator->constants, use)));
  FOR_EACH_ID (use, uses)
    {
      dfg_id variable = used_variable (&job->model, use);
      dfg_id constant = propagator->operands.items[use - uses.first];
      if (variable == NO_ID || constant == NO_ID
          || use_is_inspected (&propagator->inspection, use)
          || !job->host->can_substitute (job->function, use,
                                         propagator->operands.items)
          || !begin_transformation (job, DID_PROPAGATE_CONSTANT, id,
                                    "replaced '%v' by %c", variable, constant))
        continue;
      job->host->substitute (job->function, use, constant_operand (constant));
      /* A sharper address may get an alias class of its own.  */
      job->exposed_constants
          |= statement->kind != STATEMENT_OPAQUE
             && !variable_has (&job->model, variable, VARIABLE_REAL)
             && statement->references.first < statement->references.end
             && (statement->kind != STATEMENT_STORE || use + 1 < uses.end);
    }
}

void
propagate_constants (struct job *job)
{
  struct propagator propagator
      = { .job = job, .inspection = find_inspected (job) };
  find_constants (&propagator.constants, job);
  dump (&propagator.constants);

  const bool *reached = propagator.constants.reached;
  uint64_t decided = job->transformations[DID_DECIDE_BRANCH];
  for (dfg_id id = 0; id < job->model.statements.count; id++)
    if (reached[body_arc (&job->cfg, statement_at (&job->model, id)->block)]
        && !fold_statement (&propagator, id))
      substitute_operands (&propagator, id);
  if (job->traits.level == LEVEL_NONE
      && job->transformations[DID_DECIDE_BRANCH] > decided)
    excuse_exposed_uses (job, reached);
}
