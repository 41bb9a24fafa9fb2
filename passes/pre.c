/* Partial-redundancy elimination (Johnson and Pingali, section 5.2).

   Statements that spell the same expression share a temporary.  This file
   finds them and makes the edits; graph/placement.c decides where.  */

#include "graph/dump/picture.h"
#include "graph/placement.h"
#include "passes/passes.h"
#include "passes/warnings.h"

struct eliminator
{
  struct job *job;
  struct placer placer;
  struct groups expressions; /* The statements of each, in layout order.  */
  const bool *unset;         /* By variable.  */
  struct arena arena;        /* For one expression.  */
};

static dfg_id
number_expression (struct interner *numbers, const struct model *model,
                   const struct statement *statement, id_vector *words)
{
  words->count = 0;
  PUSH (numbers->arena, *words, statement->operation);
  FOR_EACH_ID (use, statement->uses)
    {
      struct operand operand = model->uses.items[use].operand;
      PUSH (numbers->arena, *words,
            operand.variable == NO_ID ? ~operand.constant : operand.variable);
    }
  return intern (numbers, words->items, words->count);
}

/* The host's warnings follow an address only through its own computation.  */
static bool
is_inspected_address (const struct model *model,
                      const struct statement *statement, const bool *inspected)
{
  dfg_id result
      = model->definitions.items[statement->definitions.first].variable;
  return model->variables.items[result] & VARIABLE_POINTER
         && statement->uses.first < statement->uses.end
         && inspected[statement->uses.first];
}

static struct groups
find_expressions (struct job *job)
{
  const struct model *model = &job->model;
  struct interner numbers = { .arena = &job->scratch };
  id_vector words = { 0 };
  id_vector statements = { 0 };
  id_vector expressions = { 0 };
  const bool *inspected = find_inspected_uses (job);
  for (uint32_t i = 0; i < job->flow.block_count; i++)
    FOR_EACH_ID (id, model->blocks[job->regions.blocks[i]])
      {
        const struct statement *statement = statement_at (model, id);
        if (statement->kind != STATEMENT_EXPRESSION
            || statement->flags & STATEMENT_ANCHORED
            || is_inspected_address (model, statement, inspected))
          continue;
        PUSH (&job->scratch, statements, id);
        PUSH (&job->scratch, expressions,
              number_expression (&numbers, model, statement, &words));
      }

  struct groups groups
      = group_by (&job->scratch, expressions.items, expressions.count,
                  interned_count (&numbers));
  for (uint32_t i = 0; i < statements.count; i++)
    groups.members[i] = statements.items[groups.members[i]];
  return groups;
}

/* A lone computation can only repeat itself, around a cycle that does not
   assign an operand in the same block.  */
static bool
may_be_redundant (const struct job *job, struct id_list statements)
{
  if (statements.count > 1)
    return true;
  const struct statement *statement
      = statement_at (&job->model, statements.items[0]);
  dfg_id body = body_arc (&job->flow, statement->block);
  if (job->regions.cycle_start[job->regions.rank[body]] == NO_ID)
    return false;
  FOR_EACH_ID (use, statement->uses)
    if (used_variable (&job->model, use) != NO_ID)
      {
        struct events kills = dfg_assignments (
            &job->dfg, used_variable (&job->model, use), EVENT_KILL);
        if (events_before (&kills, arc_start (&job->regions, body))
            != events_before (&kills, arc_end (&job->regions, body)))
          return false;
      }
  return true;
}

static struct placement
pose_problem (struct eliminator *eliminator, struct id_list statements)
{
  const struct job *job = eliminator->job;
  flow_point *computations
      = NEW_ARRAY (&eliminator->arena, flow_point, statements.count);
  struct placement placement = { .computations = computations };
  FOR_EACH_IN (statement, statements)
    {
      computations[placement.computation_count++]
          = statement_point (&job->regions, &job->model, statement);
      placement.may_trap |= (statement_at (&job->model, statement)->flags
                             & STATEMENT_MAY_TRAP)
                            != 0;
    }

  struct id_range uses = statement_at (&job->model, statements.items[0])->uses;
  struct events *kills
      = NEW_ARRAY (&eliminator->arena, struct events, uses.end - uses.first);
  FOR_EACH_ID (use, uses)
    if (used_variable (&job->model, use) != NO_ID)
      {
        kills[placement.kill_list_count++] = dfg_assignments (
            &job->dfg, used_variable (&job->model, use), EVENT_KILL);
        placement.stays_put
            |= eliminator->unset[used_variable (&job->model, use)];
      }
  placement.kills = kills;
  return placement;
}

static void
share (struct job *job, struct id_list statements,
       const struct placement *placement)
{
  dfg_id first = 0;
  while (!is_redundant (placement, first))
    first++;
  dfg_id example = statements.items[first];
  if (!begin_transformation (job, DID_REMOVE_REDUNDANCY, example,
                             "'%e' is redundant: %u deleted, %u inserted",
                             example, placement->redundant_count,
                             placement->insertions.count))
    return;

  dfg_id temporary = job->host->new_temporary (job->function, example);
  FOR_EACH_IN (edge, placement->insertions)
    job->host->insert (job->function, edge, temporary, example);
  for (dfg_id i = 0; i < statements.count; i++)
    if (is_redundant (placement, i))
      job->host->make_copy (job->function, statements.items[i],
                            variable_operand (temporary));
    else if (must_be_saved (placement, i))
      job->host->save (job->function, statements.items[i], temporary);
}

static const char *
describe_facts (void *context, dfg_id source)
{
  static const char *const texts[3][3] = {
    { "", "PAV", "AV" },
    { "PAN", "PAN PAV", "PAN AV" },
    { "ANT", "ANT PAV", "ANT AV" },
  };
  dfg_fact fact = ((const struct placement *)context)->facts[source];
  int anticipated
      = !(fact & NOT_ANTICIPATED) ? 2 : (fact & PARTLY_ANTICIPATED) != 0;
  int available = !(fact & NOT_AVAILABLE) ? 2 : (fact & PARTLY_AVAILABLE) != 0;
  return texts[anticipated][available];
}

static bool
is_wanted (const struct picture *picture, dfg_id statement)
{
  const struct model *model = &picture->job->model;
  bool wanted = !picture->job->settings->variable_pattern;
  FOR_EACH_ID (use, statement_at (model, statement)->uses)
    wanted |= used_variable (model, use) != NO_ID
              && picture_wants_variable (picture, used_variable (model, use));
  return wanted;
}

static void
draw_expression (struct eliminator *eliminator, struct placer *placer,
                 struct picture *picture, dfg_id expression)
{
  struct id_list statements = group (&eliminator->expressions, expression);
  struct placement placement = pose_problem (eliminator, statements);
  placement.complete = true;
  place (placer, &placement, &eliminator->arena);

  dfg_id *definitions
      = NEW_ARRAY (&eliminator->arena, dfg_id, placement.web.definition_count);
  for (dfg_id i = 0; i < placement.web.definition_count; i++)
    definitions[i] = i < statements.count
                         ? statements.items[i]
                         : point_statement (
                             placer->weaver.kills.items[i - statements.count]);
  const char *name
      = job_print (eliminator->job, PRINT_EXPRESSION, statements.items[0]);
  struct web_legend legend
      = { &placement,       name,          expression, definitions,
          statements.items, describe_facts };
  picture_add_web (picture, &placement.web, &legend);

  for (dfg_id i = 0; i < statements.count; i++)
    if (is_redundant (&placement, i) || must_be_saved (&placement, i))
      picture->statement_notes[statements.items[i]]
          = is_redundant (&placement, i) ? "redundant" : "saved";
  FOR_EACH_IN (edge, placement.insertions)
    picture_annotate (picture, &picture->edge_notes[edge],
                      arena_format (picture->arena, "insert %s", name));
}

/* The picture has a placer of its own, so that it cannot change the code.  */
static void
dump (struct eliminator *eliminator)
{
  struct job *job = eliminator->job;
  struct picture *picture = picture_start (job);
  if (!picture)
    return;
  struct placer placer;
  placer_start (&placer, &job->dfg, &job->scratch);
  for (dfg_id expression = 0; expression < eliminator->expressions.count;
       expression++)
    {
      struct id_list statements = group (&eliminator->expressions, expression);
      if (may_be_redundant (job, statements)
          && is_wanted (picture, statements.items[0]))
        draw_expression (eliminator, &placer, picture, expression);
      arena_release (&eliminator->arena);
    }
  picture_write (picture);
}

void
eliminate_partial_redundancies (struct job *job)
{
  if (job->traits.returns_twice)
    return;
  struct eliminator eliminator = { .job = job,
                                   .expressions = find_expressions (job),
                                   .unset = find_unset_variables (job),
                                   .arena = { .meter = &job->memory } };
  placer_start (&eliminator.placer, &job->dfg, &job->scratch);
  dump (&eliminator);
  for (dfg_id expression = 0; expression < eliminator.expressions.count;
       expression++)
    {
      struct id_list statements = group (&eliminator.expressions, expression);
      if (!may_be_redundant (job, statements))
        continue;
      struct placement placement = pose_problem (&eliminator, statements);
      place (&eliminator.placer, &placement, &eliminator.arena);
      if (placement.redundant_count)
        share (job, statements, &placement);
      arena_release (&eliminator.arena);
    }
}
