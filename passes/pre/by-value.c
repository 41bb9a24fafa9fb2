/* Partial-redundancy elimination by value: lazy code motion (Aho et al.,
   section 9.5) on value numbers instead of spellings.

     if (p)                          if (p)
       x = (a + b) * c;                { t = (a + b) * c;  x = t; }
     d = a;            becomes       else
     y = (b + d) * c;                  t = (a + b) * c;
                                     y = t;

   All statements with one value number share a temporary.  The value has a
   single kill, its birth: the last place where anything that it depends on can
   change.  After that all its computations agree, so any can stand for the
   others.

   Values are placed in dependence order.  So when one is inserted on an edge,
   its operands have been placed already, and are read from their leaders there
   (see leaders.c).  If one has no leader, the value is placed again with less
   freedom.

   A value that is born at a merge is another value on each edge into it, which
   is known as phi translation:

     if (p) { x = a + 1;  i = a; } else { y = b + 1;  i = b; }
     z = i + 1;

   Here z has the value of x on one edge and that of y on the other.  An edge
   on which the translated value has a leader "supplies" it, by a mere copy
   into the temporary.

   Last come the statements whose value is known without computing it, such as
   a load that reads back a store.  They become copies of its leader.
   Statements are rewritten only at the very end, since the insertions for
   later values are modelled on them.  */

#include "dump/motion.h"
#include "passes/pre/leaders.h"

#include <stdlib.h>

/* Each value that is born at a merge is translated for each edge.  So a wider
   merge, such as the end of a large switch, is not looked through.  */
DEFINE_LIMIT (MAX_TRANSLATED_EDGES, 8,
              "edges into a merge that pre looks through");

/* Many temporaries that live long make register allocation quadratic at -O0.
   This counts for each computation that is saved.  */
DEFINE_LIMIT (MAX_REUSE_DISTANCE, 1000,
              "statements across which a value is kept at -O0");

static int
compare_points (const void *left, const void *right)
{
  program_point first = *(const program_point *)left;
  program_point second = *(const program_point *)right;
  return (first > second) - (first < second);
}

/* The block at whose merge VALUE is born, if it can be looked through; else
   NO_ID.  */
static dfg_id
birth_merge (const struct eliminator *eliminator, dfg_id value)
{
  const struct dfg_function *function = eliminator->job->function;
  program_point birth = value_at (eliminator->values, value)->birth;
  if (value_at (eliminator->values, value)->kind != VALUE_COMPUTED
      || birth == 0 || point_statement (birth) != NO_ID)
    return NO_ID;
  dfg_id block = arc_block (&function->cfg,
                            function->regions.layout[point_rank (birth)]);
  struct id_list edges = edges_in (&function->cfg, block);
  if (EXCEEDS (function, edges.count, MAX_TRANSLATED_EDGES))
    return NO_ID;
  /* Carrying values around a loop would get in the way of vectorization.  */
  FOR_EACH_IN (edge, edges)
    if (function->cfg.edges.items[edge].kind != CFG_NORMAL
        || (is_back_edge (&function->regions, edge)
            && function->traits.level > LEVEL_DEBUG))
      return NO_ID;
  return block;
}

/* The value that USE would have on edge number INDEX into the merge at BIRTH,
   or NO_ID.  */
static dfg_id
translate_use (const struct eliminator *eliminator, dfg_id use,
               program_point birth, uint32_t index)
{
  const struct values *values = eliminator->values;
  const struct web *web = &eliminator->job->function->dfg.web;
  dfg_id value = values->of_use[use];
  const struct value *entry = value_at (values, value);
  if (entry->birth != birth)
    return value;
  if (entry->kind == VALUE_COMPUTED)
    return eliminator->sharings[value].translations
               ? eliminator->sharings[value].translations[index]
               : NO_ID;
  dfg_id port
      = source_port (web, entry->kind == VALUE_LEAF
                              ? entry->id
                              : values->ssa_names[web->use_source[use]]);
  return port != NO_ID
                 && arc_start (web->regions, web->ports[port].arc) == birth
             ? values->of_source[nth_source (port_sources (web, port), index)]
             : NO_ID;
}

/* Return, for each edge into MERGE, the value that VALUE is there, or NO_ID if
   the function has no such value.  Return null if that goes for all edges.  */
static const dfg_id *
translate (struct eliminator *eliminator, dfg_id value, dfg_id merge)
{
  const struct dfg_function *function = eliminator->job->function;
  const struct value *entry = value_at (eliminator->values, value);
  const struct statement *statement
      = statement_at (&function->model, entry->id);
  struct id_range uses = operand_uses (&function->model, statement);
  /* Do not translate a load whose address differs by edge: its alias class
     says nothing about the memory at another address.  */
  FOR_EACH_ID (use, uses)
    if (uses.end < statement->uses.end
        && value_at (eliminator->values, eliminator->values->of_use[use])
                   ->birth
               == entry->birth)
      return NULL;

  uint32_t count = edges_in (&function->cfg, merge).count;
  dfg_id *translations = NULL;
  dfg_id *operands = NEW_ARRAY (&eliminator->arena, dfg_id,
                                statement->uses.end - uses.first);
  for (uint32_t index = 0; index < count; index++)
    {
      bool complete = true;
      FOR_EACH_ID (use, statement->uses)
        complete &= (operands[use - uses.first]
                     = translate_use (eliminator, use, entry->birth, index))
                    != NO_ID;
      dfg_id found = complete
                         ? find_value (eliminator->values, entry->id, operands)
                         : NO_ID;
      if (found == NO_ID)
        continue;
      if (!translations)
        translations = new_id_map (function->scratch, count);
      translations[index] = found;
    }
  return translations;
}

/* The placement problem for one value.  EDGE_POINTS are on the edges into the
   merge where it is born, in ascending order.  SUPPLY_POINTS are those of them
   that supply it, each from its leader in SUPPLIES.  */
struct problem
{
  dfg_id value;
  struct placement placement;
  struct events kills;
  program_point edge_points[MAX_TRANSLATED_EDGES],
      supply_points[MAX_TRANSLATED_EDGES];
  struct leader supplies[MAX_TRANSLATED_EDGES];
};

static dfg_id
edge_at (const struct dfg_function *function, program_point point)
{
  return function->regions.layout[point_rank (point)];
}

/* Find the edges into MERGE that supply the problem's value.  If there are
   any, move its kill from the merge up onto the edges, so that it can be had
   across the merge.  */
static void
find_supplies (struct eliminator *eliminator, struct problem *problem,
               dfg_id merge)
{
  const struct dfg_function *function = eliminator->job->function;
  const dfg_id *translations
      = eliminator->sharings[problem->value].translations
      = translate (eliminator, problem->value, merge);
  if (!translations)
    return;
  struct id_list edges = edges_in (&function->cfg, merge);
  dfg_assert (edges.count <= MAX_TRANSLATED_EDGES);
  for (uint32_t i = 0; i < edges.count; i++)
    problem->edge_points[i] = edge_point (&function->regions, edges.items[i]);
  qsort (problem->edge_points, edges.count, sizeof (program_point),
         compare_points);

  uint32_t count = 0;
  for (uint32_t i = 0; i < edges.count; i++)
    {
      uint32_t index = 0;
      while (edges.items[index] != edge_at (function, problem->edge_points[i]))
        index++;
      dfg_id other = translations[index];
      /* On a back edge, a temporary may have its next value already.  */
      if (other == NO_ID || other == problem->value
          || (eliminator->sharings[other].merged
              && is_back_edge (&function->regions, edges.items[index])))
        continue;

      problem->supplies[count]
          = find_leader (eliminator, other, problem->edge_points[i] + 1);

      problem->supply_points[count] = problem->edge_points[i];
      count += has_leader (problem->supplies[count]);
    }
  problem->placement.supplies = problem->supply_points;
  problem->placement.supply_count = count;
  if (count)
    problem->kills = (struct events){ EVENT_KILL, edges.count,
                                      problem->edge_points, NULL };
}

/* Whether EDGE leads into the merge at BIRTH.  */
static bool
enters_birth (const struct dfg_function *function, dfg_id edge,
              program_point birth)
{
  return arc_start (
             &function->regions,
             body_arc (&function->cfg, function->cfg.edges.items[edge].to))
         == birth;
}

/* The leader on EDGE of the operand USE of VALUE's first computation.  On an
   edge into the merge where VALUE is born, that is the leader of the
   translated operand.  */
static struct leader
find_operand (struct eliminator *eliminator, dfg_id value, dfg_id use,
              dfg_id edge)
{
  const struct dfg_function *function = eliminator->job->function;
  struct values *values = eliminator->values;
  const struct use *site = &function->model.uses.items[use];
  dfg_id operand = values->of_use[use];
  const struct value *entry = value_at (values, operand);
  if (site->operand.variable == NO_ID)
    return (struct leader){ site->operand, NO_ID };
  if (site->flags & USE_FIXED
      || (entry->kind == VALUE_CONSTANT
          && !can_substitute (function, use,
                              constant_operands (values, site->statement))))
    return no_leader;

  program_point birth = value_at (values, value)->birth;
  bool translated = enters_birth (function, edge, birth);
  if (translated && is_back_edge (&function->regions, edge))
    return no_leader;
  if (!translated || entry->birth != birth)
    return is_held_at (eliminator,
                       values->ssa_names[function->dfg.web.use_source[use]],
                       arc_end (&function->regions, edge))
               ? (struct leader){ site->operand, NO_ID }
               : find_leader (eliminator, operand,
                              arc_end (&function->regions, edge));
  if (entry->kind == VALUE_COMPUTED)
    return eliminator->sharings[operand].merged ? temporary_of (operand)
                                                : no_leader;
  dfg_id variable = source_variable (&function->dfg, entry->id);
  return eliminator->unset[variable]
             ? no_leader
             : (struct leader){ variable_operand (variable), NO_ID };
}

/* The operands of the statement that insertions of VALUE are modelled on.  */
static struct id_range
example_uses (const struct eliminator *eliminator, dfg_id value)
{
  const struct model *model = &eliminator->job->function->model;
  const struct value *entry = value_at (eliminator->values, value);
  return entry->kind == VALUE_COMPUTED
             ? operand_uses (model, statement_at (model, entry->id))
             : (struct id_range){ 0, 0 };
}

/* Return the operands of each insertion in turn, or null if one is not to be
   had.  */
static const struct leader *
find_operands (struct eliminator *eliminator, dfg_id value,
               const struct placement *placement)
{
  struct id_range uses = example_uses (eliminator, value);
  struct leader *leaders
      = NEW_ARRAY (&eliminator->arena, struct leader,
                   placement->insertions.count * (uses.end - uses.first));
  struct leader *next = leaders;
  FOR_EACH_IN (edge, placement->insertions)
    FOR_EACH_ID (use, uses)
      if (!has_leader (*next++ = find_operand (eliminator, value, use, edge)))
        return NULL;
  return leaders;
}

/* Make the insertions of PLACEMENT, with the operands LEADERS, and the copies
   for the supplies that it needs.  Record them as suppliers of the value, for
   the values that are placed later.  */
static void
write_edges (struct eliminator *eliminator, const struct problem *problem,
             const struct placement *placement, const struct leader *leaders)
{
  struct dfg_function *function = eliminator->job->function;
  const struct value *entry = value_at (eliminator->values, problem->value);
  struct sharing *sharing
      = sharing_with_suppliers (eliminator, problem->value);
  dfg_id temporary
      = take_leader (eliminator, temporary_of (problem->value)).variable;
  struct id_range uses = example_uses (eliminator, problem->value);
  struct operand *operands
      = NEW_ARRAY (&eliminator->arena, struct operand, uses.end - uses.first);
  FOR_EACH_IN (edge, placement->insertions)
    {
      FOR_EACH_ID (use, uses)
        operands[use - uses.first] = take_leader (eliminator, *leaders++);
      edit_insert (function, edge, temporary, entry->id, operands);
      if (!enters_birth (function, edge, entry->birth))
        PUSH (function->scratch, sharing->suppliers,
              edge_point (&function->regions, edge));
    }
  for (dfg_id i = 0; i < placement->supply_count; i++)
    if (is_needed_supply (placement, i))
      {
        edit_insert_copy (
            function, edge_at (function, problem->supply_points[i]), temporary,
            take_leader (eliminator, problem->supplies[i]));
        sharing->merged = true;
      }
  if (sharing->merged)
    PUSH (function->scratch, sharing->suppliers, entry->birth);
  qsort (sharing->suppliers.items, sharing->suppliers.count,
         sizeof (program_point), compare_points);
}

static struct events
birth_of (const struct eliminator *eliminator, dfg_id value)
{
  return (struct events){ EVENT_KILL, 1,
                          &value_at (eliminator->values, value)->birth, NULL };
}

/* Whether PLACEMENT would cost more than it saves, without optimization.
   Keeping a value across a call costs more than one instruction to compute it
   again.  So does keeping it across a long stretch.  */
static bool
would_only_spill (const struct eliminator *eliminator,
                  const struct placement *placement, struct id_list statements)
{
  const struct dfg_function *function = eliminator->job->function;
  if (function->traits.level != LEVEL_NONE || placement->insertions.count
      || placement->supply_count)
    return false;
  dfg_id first = statements.items[0];
  dfg_id last = statements.items[statements.count - 1];
  const struct statement *example = statement_at (&function->model, first);
  bool is_cheap
      = example->arithmetic == ARITHMETIC_CONVERT
        || (example->arithmetic == ARITHMETIC_ADD
            && used_variable (&function->model, example->uses.first + 1)
                   == NO_ID);
  const uint32_t *calls = eliminator->placer.calls_before_statement;
  return (is_cheap && calls[last] - calls[first] >= placement->redundant_count)
         || (!(example->flags & STATEMENT_CALLS) && last > first
             && EXCEEDS (function, (last - first) / placement->redundant_count,
                         MAX_REUSE_DISTANCE));
}

/* Solve PROBLEM, whose computations are STATEMENTS, and carry it out if that
   makes any of them redundant.  */
static void
share (struct eliminator *eliminator, struct problem *problem,
       struct id_list statements)
{
  struct job *job = eliminator->job;
  uint32_t supply_saves = eliminator->saves.count;
  struct placement placement;
  const struct leader *leaders;
  for (;;)
    {
      placement = problem->placement;
      place (&eliminator->placer, &placement, &eliminator->arena);
      if ((leaders = find_operands (eliminator, problem->value, &placement)))
        break;
      /* An operand is missing on some edge.  Give up the supplies; then stay
         behind the barriers that may have held the operand back; then do not
         move at all.  */
      eliminator->saves.count = supply_saves;
      problem->placement.stays_put
          |= !placement.supply_count && placement.may_trap;
      problem->placement.may_trap |= !placement.supply_count;
      problem->placement.supply_count = 0;
      problem->kills = birth_of (eliminator, problem->value);
    }
  if (eliminator->picture)
    picture_add_motion (eliminator->picture, &eliminator->picture_placer,
                        problem->placement, statements);
  if (!placement.redundant_count
      || would_only_spill (eliminator, &placement, statements)
      || begin_sharing (job, statements, &placement) == NO_ID)
    return;

  write_edges (eliminator, problem, &placement, leaders);
  /* If no supply was used, their leaders need not be saved.  */
  if (!eliminator->sharings[problem->value].merged && supply_saves)
    {
      eliminator->saves.items += supply_saves;
      eliminator->saves.count -= supply_saves;
    }
  make_saves (eliminator);
  for (dfg_id i = 0; i < statements.count; i++)
    if (is_redundant (&placement, i))
      {
        eliminator->fates[statements.items[i]] = FATE_REPLACED;
        eliminator->replacements[statements.items[i]]
            = take_leader (eliminator, temporary_of (problem->value));
      }
    else if (must_be_saved (&placement, i))
      eliminator->fates[statements.items[i]] = FATE_SAVED;
}

static void
end_value (struct eliminator *eliminator)
{
  eliminator->saves = (id_vector){ 0 };
  arena_release (&eliminator->arena);
}

static void
place_value (struct eliminator *eliminator, dfg_id value)
{
  const struct job *job = eliminator->job;
  const struct dfg_function *function = job->function;
  struct id_list statements = group (&eliminator->computations, value);
  program_point birth = value_at (eliminator->values, value)->birth;
  uint32_t rank = block_rank (
      &function->regions,
      statement_at (&function->model, statements.items[0])->block);
  bool may_be_redundant
      = statements.count > 1
        || may_come_back (&function->regions, rank, rank, point_rank (birth));
  dfg_id merge = birth_merge (eliminator, value);
  if (!may_be_redundant && merge == NO_ID)
    return;

  struct problem problem
      = { .value = value,
          .placement = list_computations (job, statements, &eliminator->arena),
          .kills = birth_of (eliminator, value) };
  problem.placement.kills = &problem.kills;
  problem.placement.kill_list_count = 1;
  problem.placement.stays_put
      |= value_at (eliminator->values, value)->kind != VALUE_COMPUTED;
  if (merge != NO_ID)
    find_supplies (eliminator, &problem, merge);
  if (may_be_redundant || problem.placement.supply_count)
    share (eliminator, &problem, statements);
  end_value (eliminator);
}

/* The operand that STATEMENT passes on unchanged, as in x + 0, if there is
   one.  */
static struct leader
unchanged_operand (const struct eliminator *eliminator, dfg_id statement)
{
  const struct model *model = &eliminator->job->function->model;
  FOR_EACH_ID (use, statement_at (model, statement)->uses)
    if (eliminator->values->of_use[use]
        == result_value (eliminator->values, statement))
      return (struct leader){ model->uses.items[use].operand, NO_ID };
  return no_leader;
}

/* Replace STATEMENT, which reads back a store or simplifies, by what holds its
   value.  */
static void
forward (struct eliminator *eliminator, dfg_id statement)
{
  struct job *job = eliminator->job;
  struct leader leader = unchanged_operand (eliminator, statement);
  if (!has_leader (leader))
    leader = find_leader (eliminator,
                          result_value (eliminator->values, statement),
                          statement_point (&job->function->regions,
                                           &job->function->model, statement));
  if (has_leader (leader)
      && begin_transformation (job, EXPRESSION_SHARED, statement,
                               "'%e' is known already", statement))
    {
      make_saves (eliminator);
      eliminator->fates[statement] = FATE_REPLACED;
      eliminator->replacements[statement] = take_leader (eliminator, leader);
    }
  end_value (eliminator);
}

/* Whether STATEMENT gets back a leaf value, say by a load, after the variable
   in which that arose has been overwritten.  Such statements can only share
   with each other, so they count as computations of the value.  */
static bool
is_only_record (struct eliminator *eliminator, dfg_id statement)
{
  const struct dfg_function *function = eliminator->job->function;
  const struct value *entry = value_at (
      eliminator->values, result_value (eliminator->values, statement));
  return entry->kind == VALUE_LEAF
         && !has_leader (unchanged_operand (eliminator, statement))
         && !is_held_at (eliminator, entry->id,
                         statement_point (&function->regions, &function->model,
                                          statement));
}

/* Group the computations by value, and return the other statements that may be
   shared, whose values are known by other means.  */
static id_vector
sort_statements (struct eliminator *eliminator)
{
  struct job *job = eliminator->job;
  const struct dfg_function *function = job->function;
  id_vector values = { 0 };
  id_vector statements = { 0 };
  id_vector others = { 0 };
  for (uint32_t i = 0; i < function->cfg.block_count; i++)
    FOR_EACH_ID (statement,
                 function->model.blocks[function->regions.blocks[i]])
      {
        if (!may_be_shared (job, &eliminator->inspection, statement))
          continue;
        if (eliminator->values->computes[statement]
            || is_only_record (eliminator, statement))
          {
            PUSH (function->scratch, values,
                  result_value (eliminator->values, statement));
            PUSH (function->scratch, statements, statement);
          }
        else if (!result_is_inspected (&eliminator->inspection, statement))
          PUSH (function->scratch, others, statement);
      }
  eliminator->computations = group_values (
      function->scratch, values, statements, eliminator->values->table.count);
  return others;
}

void
share_by_value (struct job *job)
{
  struct dfg_function *function = job->function;
  struct values *values = value_numbers (function);
  uint32_t count = function->model.statements.count;
  struct eliminator eliminator
      = { .job = job,
          .values = values,
          .inspection = find_inspected (function),
          .unset = find_unset_variables (function),
          .picture = picture_start (job),
          .sharings
          = NEW_ARRAY (function->scratch, struct sharing, values->table.count),
          .fates = NEW_ARRAY (function->scratch, unsigned char, count),
          .replacements = NEW_ARRAY (function->scratch, struct operand, count),
          .arena = temporary_arena (function) };
  placer_start (&eliminator.placer, &function->dfg, function->scratch);
  if (eliminator.picture)
    placer_start (&eliminator.picture_placer, &function->dfg,
                  function->scratch);
  for (dfg_id value = 0; value < values->table.count; value++)
    eliminator.sharings[value].temporary = NO_ID;

  id_vector others = sort_statements (&eliminator);
  end_value (&eliminator);
  for (dfg_id value = 0; value < values->table.count; value++)
    if (group (&eliminator.computations, value).count)
      place_value (&eliminator, value);
  FOR_EACH_IN (statement, others)
    forward (&eliminator, statement);
  if (eliminator.picture)
    picture_write (eliminator.picture);

  for (dfg_id statement = 0; statement < count; statement++)
    if (eliminator.fates[statement] == FATE_REPLACED)
      edit_make_copy (function, statement, eliminator.replacements[statement]);
    else if (eliminator.fates[statement] == FATE_SAVED)
      edit_save (function, statement,
                 take_leader (&eliminator,
                              temporary_of (result_value (values, statement)))
                     .variable);
}
