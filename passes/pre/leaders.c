/* Leaders: where a value can be read at a given point.

     a = f ();
     x = a + 1;
     if (p) y = a * 2; else z = a * 2;

   After this, the value of the call has the leader a.  That of "a * 2" has its
   temporary, provided that both arms are made to save their results there.

   So a leader is a constant, the variable in which the value arose if no path
   has assigned that since, or the value's temporary if every path has computed
   the value since its birth.  The last two are questions of availability, and
   find_suppliers answers each by building a web for a single use.

   A search edits nothing, since its caller may yet give up.  It only notes the
   statements that would have to save their results; make_saves commits to
   them.  */

#include "passes/pre/leaders.h"

struct sharing *
sharing_with_suppliers (struct eliminator *eliminator, dfg_id value)
{
  const struct dfg_function *function = eliminator->job->function;
  struct sharing *sharing = &eliminator->sharings[value];
  if (sharing->suppliers.count == 0)
    FOR_EACH_IN (statement, group (&eliminator->computations, value))
      PUSH (function->scratch, sharing->suppliers,
            statement_point (&function->regions, &function->model, statement));
  return sharing;
}

bool
is_held_at (struct eliminator *eliminator, dfg_id source, program_point point)
{
  const struct dfg *dfg = &eliminator->job->function->dfg;
  dfg_id variable = source_variable (dfg, source);
  program_point start = source_point (dfg, source);
  id_vector found = { 0 };
  return !eliminator->unset[variable]
         && !variable_has (dfg->model, variable, VARIABLE_PINNED)
         && find_suppliers (
             &eliminator->placer,
             (struct events){ EVENT_DEFINITION, 1, &start, (dfg_id[]){ 0 } },
             dfg_assignments (dfg, variable, EVENT_KILL), point, &found,
             &eliminator->arena);
}

struct leader
find_leader (struct eliminator *eliminator, dfg_id value, program_point point)
{
  const struct dfg_function *function = eliminator->job->function;
  const struct value *entry = value_at (eliminator->values, value);
  if (entry->kind == VALUE_CONSTANT)
    return (struct leader){ constant_operand (entry->id), NO_ID };
  if (entry->kind == VALUE_LEAF && is_held_at (eliminator, entry->id, point))
    return (struct leader){
      variable_operand (source_variable (&function->dfg, entry->id)), NO_ID
    };

  const struct sharing *sharing = sharing_with_suppliers (eliminator, value);
  while (eliminator->numbers.count < sharing->suppliers.count)
    PUSH (function->scratch, eliminator->numbers, eliminator->numbers.count);
  struct events suppliers
      = { EVENT_DEFINITION, sharing->suppliers.count, sharing->suppliers.items,
          eliminator->numbers.items };
  id_vector found = { 0 };
  if (!suppliers.count
      || !find_suppliers (
          &eliminator->placer, suppliers,
          (struct events){ EVENT_KILL, 1, &entry->birth, NULL }, point, &found,
          &eliminator->arena))
    return no_leader;
  FOR_EACH_IN (supplier, found)
    if (point_statement (suppliers.points[supplier])
        < function->model.statements.count)
      PUSH (&eliminator->arena, eliminator->saves,
            point_statement (suppliers.points[supplier]));
  return temporary_of (value);
}

struct operand
take_leader (struct eliminator *eliminator, struct leader leader)
{
  dfg_assert (has_leader (leader));
  if (leader.value == NO_ID)
    return leader.operand;
  struct dfg_function *function = eliminator->job->function;
  dfg_assert (group (&eliminator->computations, leader.value).count > 0);
  dfg_id *temporary = &eliminator->sharings[leader.value].temporary;
  if (*temporary == NO_ID)
    *temporary = edit_new_temporary (
        function, group (&eliminator->computations, leader.value).items[0]);
  return variable_operand (*temporary);
}

void
make_saves (struct eliminator *eliminator)
{
  FOR_EACH_IN (statement, eliminator->saves)
    if (eliminator->fates[statement] == FATE_UNCHANGED)
      eliminator->fates[statement] = FATE_SAVED;
}
