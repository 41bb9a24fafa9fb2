/* Dead-code elimination.  Liveness flows backwards from the essential
   statements, so a cycle of computations that feed only each other is dead.

   Without optimization a debugger reads variables from their stack slots, and
   assignments to them stay.  With it, the host is told where each removed
   statement got its operands, so that it can still describe the result.  */

#include "graph/dump/picture.h"
#include "graph/solver.h"
#include "passes/passes.h"

enum
{
  LIVE = 1
};

struct liveness
{
  struct job *job;
  bool *kept; /* By statement: stays whatever reads it.  */
  dfg_fact *facts;
  id_vector dead; /* Statements, last first.  */
};

static bool
is_live (const struct liveness *liveness, dfg_id statement)
{
  bool live = liveness->kept[statement];
  FOR_EACH_ID (definition,
               statement_at (&liveness->job->model, statement)->definitions)
    live |= liveness->facts[definition] == LIVE;
  return live;
}

static dfg_fact
live_at_use (void *context, dfg_id use)
{
  const struct liveness *liveness = context;
  return is_live (liveness, liveness->job->model.uses.items[use].statement)
             ? LIVE
             : NO_FACT;
}

static bool
must_stay (const struct job *job, const struct statement *statement)
{
  bool visible = false;
  FOR_EACH_ID (definition, statement->definitions)
    visible |= job->model.variables
                   .items[job->model.definitions.items[definition].variable]
               & VARIABLE_VISIBLE;
  return statement->flags & STATEMENT_ESSENTIAL
         || (visible && job->traits.level == LEVEL_NONE);
}

static void
find_dead_statements (struct liveness *liveness)
{
  static const struct backward_rules rules = { .dead = NO_FACT,
                                               .saturated = LIVE,
                                               .from_use = live_at_use,
                                               .along_multiedge = fact_union,
                                               .across_switch = fact_union };
  struct job *job = liveness->job;
  solve_backward (&job->dfg, &rules, liveness, liveness->facts, &job->scratch);
  liveness->dead.count = 0;
  for (uint32_t i = job->flow.block_count; i-- > 0;)
    {
      struct id_range statements = job->model.blocks[job->regions.blocks[i]];
      for (dfg_id statement = statements.end; statement-- > statements.first;)
        if (!is_live (liveness, statement))
          PUSH (&job->scratch, liveness->dead, statement);
    }
}

/* Origins, as facts; a removed statement is numbered after these.  */
enum
{
  KEPT = 1,
  LOST,
  FIRST_REMOVED
};

static dfg_fact
meet_origins (void *context, dfg_fact first, dfg_fact second)
{
  (void)context;
  return first == second ? first : LOST;
}

/* Return, by use, where its value comes from, as the host's remove wants
   it.  */
static const dfg_id *
find_origins (const struct liveness *liveness)
{
  static const struct forward_rules rules
      = { .unknown = KEPT, .meet = meet_origins };
  struct job *job = liveness->job;
  const struct web *web = &job->dfg.web;
  dfg_fact *facts = NEW_ARRAY (&job->scratch, dfg_fact, source_count (web));
  for (dfg_id definition = 0; definition < web->definition_count; definition++)
    {
      dfg_id statement = job->model.definitions.items[definition].statement;
      facts[definition]
          = is_live (liveness, statement) ? KEPT : FIRST_REMOVED + statement;
    }
  solve_web_forward (web, &rules, NULL, facts, &job->scratch);

  dfg_id *origins = NEW_ARRAY (&job->scratch, dfg_id, web->use_count);
  for (dfg_id use = 0; use < web->use_count; use++)
    {
      dfg_fact fact
          = web->use_source[use] == NO_ID ? KEPT : facts[web->use_source[use]];
      origins[use] = fact == KEPT   ? VALUE_KEPT
                     : fact == LOST ? VALUE_LOST
                                    : fact - FIRST_REMOVED;
    }
  return origins;
}

static const char *
describe_fact (void *context, dfg_id source)
{
  return ((const struct liveness *)context)->facts[source] == LIVE ? "live"
                                                                   : "dead";
}

static void
dump (struct liveness *liveness)
{
  struct picture *picture = picture_start (liveness->job);
  if (!picture)
    return;
  picture_add_dfg (picture, describe_fact, liveness);
  FOR_EACH_IN (statement, liveness->dead)
    picture->statement_notes[statement] = "dead";
  picture_write (picture);
}

void
eliminate_dead_code (struct job *job)
{
  const struct model *model = &job->model;
  struct liveness liveness = {
    .job = job,
    .kept = NEW_ARRAY (&job->scratch, bool, model->statements.count),
    .facts = NEW_ARRAY (&job->scratch, dfg_fact, source_count (&job->dfg.web)),
  };
  for (dfg_id id = 0; id < model->statements.count; id++)
    liveness.kept[id] = must_stay (job, statement_at (model, id));
  find_dead_statements (&liveness);
  dump (&liveness);

  /* What limit= spares must keep the statements that it reads.  Those use up
     their allowance too, so that no later transformation jumps the queue.  */
  if (liveness.dead.count > job->allowance)
    {
      for (uint64_t i = job->allowance; i < liveness.dead.count; i++)
        liveness.kept[liveness.dead.items[i]] = true;
      find_dead_statements (&liveness);
      job->allowance = liveness.dead.count;
    }

  const dfg_id *origins
      = liveness.dead.count && job->traits.level != LEVEL_NONE
            ? find_origins (&liveness)
            : NULL;
  FOR_EACH_IN (statement, liveness.dead)
    if (begin_transformation (job, DID_REMOVE_DEAD_STATEMENT, statement,
                              "removed dead '%s'", statement))
      job->host->remove (
          job->function, statement,
          origins ? origins + statement_at (model, statement)->uses.first
                  : NULL);
}
