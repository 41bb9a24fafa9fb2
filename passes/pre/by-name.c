/* Partial-redundancy elimination by name (Johnson and Pingali, section 5.2).

     x = a + b;                      t = a + b;  x = t;
     if (p)            becomes       if (p)
       a = f ();                       { a = f ();  t = a + b; }
     y = a + b;                      y = t;

   Statements that spell the same expression share a temporary, whatever values
   the operands take.  Each assignment to an operand kills the expression, and
   the temporary is read only where every path has written it since the last
   kill.  This file finds the statements and makes the edits;
   analysis/dataflow/lazy-code-motion.c decides where.

   Above, x and y have different value numbers: that of y is born at the merge.
   This stage acts only where the temporary is needed across such a merge, or
   where it takes an insertion to share an expression that value numbering has
   simplified away.  It leaves the rest to by-value.c.  */

#include "analysis/values/expressions.h"
#include "dump/motion.h"
#include "passes/pre/pre.h"

struct eliminator
{
  struct job *job;
  const struct values *values;
  bool *births; /* By rank: a value of this expression is born there.  */
  struct placer placer;
  struct groups expressions; /* The statements of each, in layout order.  */
  const bool *unset;         /* By variable.  */
  struct arena arena;        /* For one expression.  */
};

static struct groups
find_expressions (struct job *job)
{
  const struct dfg_function *function = job->function;
  struct inspection inspection = find_inspected (function);
  bool *wanted
      = NEW_ARRAY (function->scratch, bool, function->model.statements.count);
  for (dfg_id id = 0; id < function->model.statements.count; id++)
    wanted[id] = may_be_shared (job, &inspection, id);
  return group_expressions (function, wanted);
}

/* A quick test of whether STATEMENTS are worth a web.  A lone computation can
   only be redundant with itself, around a cycle, and not if its own block
   assigns an operand.  */
static bool
may_be_redundant (const struct dfg_function *function,
                  struct id_list statements)
{
  if (statements.count > 1)
    return true;
  const struct statement *statement
      = statement_at (&function->model, statements.items[0]);
  dfg_id body = body_arc (&function->cfg, statement->block);
  if (function->regions.cycle_start[function->regions.rank[body]] == NO_ID)
    return false;
  FOR_EACH_ID (use, statement->uses)
    if (used_variable (&function->model, use) != NO_ID)
      {
        struct events kills = dfg_assignments (
            &function->dfg, used_variable (&function->model, use), EVENT_KILL);
        if (events_before (&kills, arc_start (&function->regions, body))
            != events_before (&kills, arc_end (&function->regions, body)))
          return false;
      }
  return true;
}

/* The placement problem for STATEMENTS.  An expression that may read an unset
   variable is not inserted anywhere, so that a warning about it stays in
   place.  */
static struct placement
pose_problem (struct eliminator *eliminator, struct id_list statements)
{
  const struct job *job = eliminator->job;
  const struct dfg_function *function = job->function;
  struct placement placement
      = list_computations (job, statements, &eliminator->arena);
  struct id_range uses
      = statement_at (&function->model, statements.items[0])->uses;
  struct events *kills
      = NEW_ARRAY (&eliminator->arena, struct events, uses.end - uses.first);
  FOR_EACH_ID (use, uses)
    if (used_variable (&function->model, use) != NO_ID)
      {
        kills[placement.kill_list_count++] = dfg_assignments (
            &function->dfg, used_variable (&function->model, use), EVENT_KILL);
        placement.stays_put
            |= eliminator->unset[used_variable (&function->model, use)];
      }
  placement.kills = kills;
  return placement;
}

static void
share (struct job *job, struct id_list statements,
       const struct placement *placement)
{
  struct dfg_function *function = job->function;
  dfg_id example = begin_sharing (job, statements, placement);
  if (example == NO_ID)
    return;

  dfg_id temporary = edit_new_temporary (function, example);
  FOR_EACH_IN (edge, placement->insertions)
    edit_insert (function, edge, temporary, example, NULL);
  for (dfg_id i = 0; i < statements.count; i++)
    if (is_redundant (placement, i))
      edit_make_copy (function, statements.items[i],
                      variable_operand (temporary));
    else if (must_be_saved (placement, i))
      edit_save (function, statements.items[i], temporary);
}

/* Set the births to MARK at the merges where the values of STATEMENTS are
   born.  Return whether there are any.  */
static bool
mark_births (struct eliminator *eliminator, struct id_list statements,
             bool mark)
{
  bool any = false;
  FOR_EACH_IN (statement, statements)
    {
      program_point birth
          = value_at (eliminator->values,
                      result_value (eliminator->values, statement))
                ->birth;
      if (birth && point_statement (birth) == NO_ID)
        {
          any = true;
          eliminator->births[point_rank (birth)] = mark;
        }
    }
  return any;
}

/* Solve PLACEMENT, and return whether it is for this stage to carry out.  */
static bool
plan (struct eliminator *eliminator, struct id_list statements,
      struct placement *placement)
{
  if (!may_be_redundant (eliminator->job->function, statements))
    return false;
  /* A value that is known by other means has no expression to insert.  */
  bool known = false;
  FOR_EACH_IN (statement, statements)
    known |= !eliminator->values->computes[statement]
             && statement_at (&eliminator->job->function->model, statement)
                        ->arithmetic
                    != ARITHMETIC_LOAD;
  if (!mark_births (eliminator, statements, true) && !known)
    return false;
  *placement = pose_problem (eliminator, statements);
  place (&eliminator->placer, placement, &eliminator->arena);
  const struct web *web = &placement->web;
  bool wanted = known && placement->insertions.count;
  for (dfg_id port = 0; port < web->port_count; port++)
    wanted |= placement->facts[port_source (web, port)] & NEEDED
              && eliminator->births[web->regions->rank[web->ports[port].arc]];
  mark_births (eliminator, statements, false);
  return wanted && placement->redundant_count;
}

/* There is a picture only if this stage has something to do.  */
static void
dump (struct eliminator eliminator)
{
  struct job *job = eliminator.job;
  struct picture *picture = picture_start (job);
  if (!picture)
    return;
  placer_start (&eliminator.placer, &job->function->dfg,
                job->function->scratch);
  for (dfg_id expression = 0; expression < eliminator.expressions.count;
       expression++)
    {
      struct id_list statements = group (&eliminator.expressions, expression);
      struct placement placement;
      if (plan (&eliminator, statements, &placement))
        picture_add_motion (picture, &eliminator.placer,
                            pose_problem (&eliminator, statements),
                            statements);
      arena_release (&eliminator.arena);
    }
  picture->variant = "-by-name";
  if (picture->dependences.count)
    picture_write (picture);
}

void
share_by_name (struct job *job)
{
  const struct dfg_function *function = job->function;
  struct eliminator eliminator
      = { .job = job,
          .values = value_numbers (function),
          .births
          = NEW_ARRAY (function->scratch, bool, arc_count (&function->cfg)),
          .expressions = find_expressions (job),
          .unset = find_unset_variables (function),
          .arena = temporary_arena (function) };
  dump (eliminator);
  placer_start (&eliminator.placer, &function->dfg, function->scratch);
  for (dfg_id expression = 0; expression < eliminator.expressions.count;
       expression++)
    {
      struct id_list statements = group (&eliminator.expressions, expression);
      struct placement placement;
      if (plan (&eliminator, statements, &placement))
        share (job, statements, &placement);
      arena_release (&eliminator.arena);
    }
}
