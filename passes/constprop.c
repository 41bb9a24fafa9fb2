/* Constant propagation (Johnson and Pingali, section 4).

   One optimistic pass finds the constants of all paths and of possible paths,
   since the solver follows only those edges that a branch can take.  And since
   a tested variable passes through the switch, each output can carry its own
   fact: x is 7 on the true side of x == 7.  */

#include "passes/constprop.h"

#include "graph/dump/picture.h"
#include "passes/passes.h"
#include "passes/warnings.h"

/* The lattice: NO_FACT (never computed), one fact per constant, VARYING.  */
enum
{
  VARYING = 1,
  FIRST_CONSTANT
};

static dfg_fact
fact_of (dfg_id constant)
{
  return constant == NO_ID ? VARYING : constant + FIRST_CONSTANT;
}

static dfg_id
constant_of (dfg_fact fact)
{
  return fact < FIRST_CONSTANT ? NO_ID : fact - FIRST_CONSTANT;
}

dfg_id
constant_at_use (const struct constants *constants, dfg_id use)
{
  const struct job *job = constants->job;
  dfg_id source = job->dfg.web.use_source[use];
  return source == NO_ID ? job->model.uses.items[use].operand.constant
                         : constant_of (constants->facts[source]);
}

/* Return the constants among the operands of STATEMENT, in the form that the
   host takes, or null if there are none.  */
static const dfg_id *
gather_operands (struct constants *constants, dfg_id statement)
{
  bool any = false;
  constants->operands.count = 0;
  FOR_EACH_ID (use, statement_at (&constants->job->model, statement)->uses)
    {
      dfg_id constant = constant_at_use (constants, use);
      PUSH (&constants->job->scratch, constants->operands, constant);
      any |= constant != NO_ID;
    }
  return any ? constants->operands.items : NULL;
}

static dfg_fact
meet (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first == second ? first : VARYING;
}

static dfg_fact
assign (void *context, dfg_id definition)
{
  struct constants *constants = context;
  const struct job *job = constants->job;
  dfg_id statement = job->model.definitions.items[definition].statement;
  if (statement_at (&job->model, statement)->kind == STATEMENT_OPAQUE)
    return VARYING;
  const dfg_id *operands = gather_operands (constants, statement);
  return operands
             ? fact_of (job->host->fold (job->function, statement, operands))
             : VARYING;
}

static dfg_id
decide (void *context, dfg_id branch)
{
  struct constants *constants = context;
  const dfg_id *operands = gather_operands (constants, branch);
  return operands ? constants->job->host->decide (constants->job->function,
                                                  branch, operands)
                  : NO_ID;
}

static dfg_fact
learn_from_branch (void *context, dfg_id port, dfg_fact fact)
{
  struct constants *constants = context;
  const struct job *job = constants->job;
  const struct web *web = &job->dfg.web;
  dfg_id branch = fact != VARYING || port_is_merge (web, port)
                      ? NO_ID
                      : block_branch (&job->model, port_block (web, port));
  if (branch == NO_ID)
    return fact;
  FOR_EACH_ID (use, statement_at (&job->model, branch)->uses)
    if (used_variable (&job->model, use) == web->ports[port].variable)
      {
        gather_operands (constants, branch);
        return fact_of (job->host->learn (job->function, use,
                                          web->ports[port].arc,
                                          constants->operands.items));
      }
  return fact;
}

void
find_constants (struct constants *constants, struct job *job)
{
  static const struct forward_rules rules
      = { .unknown = VARYING,
          .meet = meet,
          .through_port = learn_from_branch,
          .assign = assign,
          .decide = decide };
  *constants = (struct constants){
    .job = job,
    .facts = NEW_ARRAY (&job->scratch, dfg_fact, source_count (&job->dfg.web))
  };
  constants->reached = solve_forward (&job->dfg, &rules, constants,
                                      constants->facts, &job->scratch);
}

static const char *
describe_fact (void *context, dfg_id source)
{
  struct constants *constants = context;
  dfg_fact fact = constants->facts[source];
  if (fact < FIRST_CONSTANT)
    return fact == VARYING ? "varies" : "never";
  return arena_format (
      &constants->job->scratch, "= %s",
      job_print (constants->job, PRINT_CONSTANT, constant_of (fact)));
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
      if (!constants->reached[body_arc (&job->flow, statement->block)])
        picture->statement_notes[id] = "unreachable";
      else if (statement->kind == STATEMENT_BRANCH
               && decide (constants, id) != NO_ID)
        picture->statement_notes[id] = arena_format (
            &job->scratch, "always %s",
            job_print (job, PRINT_EDGE, decide (constants, id)));
    }
  picture_write (picture);
}

/* Replace the whole of statement ID, if its outcome is known.  */
static bool
fold_statement (struct constants *constants, dfg_id id, const bool *inspected)
{
  struct job *job = constants->job;
  const struct statement *statement = statement_at (&job->model, id);
  if (statement->kind == STATEMENT_BRANCH)
    {
      dfg_id edge = decide (constants, id);
      if (edge != NO_ID
          && begin_transformation (job, DID_DECIDE_BRANCH, id, "decided '%s'",
                                   id))
        job->host->resolve_branch (job->function, id, edge);
      return edge != NO_ID;
    }
  dfg_id constant
      = statement->kind == STATEMENT_EXPRESSION
                && statement->uses.first < statement->uses.end
                && !inspected[statement->uses.first]
            ? constant_of (constants->facts[statement->definitions.first])
            : NO_ID;
  if (constant != NO_ID
      && begin_transformation (job, DID_FOLD_EXPRESSION, id,
                               "folded '%e' to %c", id, constant))
    job->host->make_copy (job->function, id, constant_operand (constant));
  return constant != NO_ID;
}

static void
substitute_operands (struct constants *constants, dfg_id statement,
                     const bool *inspected)
{
  struct job *job = constants->job;
  struct id_range uses = statement_at (&job->model, statement)->uses;
  const dfg_id *operands = gather_operands (constants, statement);
  if (!operands)
    return;
  FOR_EACH_ID (use, uses)
    {
      dfg_id variable = used_variable (&job->model, use);
      dfg_id constant = operands[use - uses.first];
      if (variable != NO_ID && constant != NO_ID && !inspected[use]
          && job->host->can_substitute (job->function, use, operands)
          && begin_transformation (job, DID_PROPAGATE_CONSTANT, statement,
                                   "replaced '%v' by %c", variable, constant))
        job->host->substitute (job->function, use,
                               constant_operand (constant));
    }
}

void
propagate_constants (struct job *job)
{
  struct constants constants;
  find_constants (&constants, job);
  dump (&constants);
  const bool *inspected = find_inspected_uses (job);
  uint64_t decided = job->transformations[DID_DECIDE_BRANCH];
  for (dfg_id id = 0; id < job->model.statements.count; id++)
    if (constants.reached[body_arc (&job->flow,
                                    statement_at (&job->model, id)->block)]
        && !fold_statement (&constants, id, inspected))
      substitute_operands (&constants, id, inspected);
  if (job->traits.level == LEVEL_NONE
      && job->transformations[DID_DECIDE_BRANCH] > decided)
    excuse_exposed_uses (job, constants.reached);
}
