/* The two rules of a lenient model that concern memory.  Both only withhold
   facts, so they can cost an optimization but never make one wrong.

   The first lets an access stray from the object that it starts in:

     p = a + (b - a);
     *p = 1;                      may write b, if a is global or escapes

   The second keeps a load that looks for a change by a signal handler or
   another thread from being merged with the one before it:

     n = count;
     ...
     if (n != count)              reads count again

   Such a load is recognized by its value being compared for equality with
   another variable.  */

#include "graph/leniency.h"

#include "graph/points-to.h"

dfg_id
object_reached (const struct model *model, const struct reference *reference,
                const struct location *location)
{
  const struct object *object = &model->objects.items[location->object];
  bool strays;
  if (location->exact && location->base == location->object)
    strays = object->kind == OBJECT_GLOBAL && object->size
             && (location->start < 0 || location->end > object->size);
  else
    /* Any function may have measured from a global.  A pointer is how the
       distance is usually applied.  */
    strays
        = object->escapes
          || (reference->pointer != NO_ID && object->kind <= OBJECT_CONSTANT);
  return strays ? UNKNOWN_OBJECT : location->object;
}

/* Whether STATEMENT compares two variables with == or !=.  */
static bool
tests_two_variables (const struct model *model,
                     const struct statement *statement)
{
  unsigned orderings = true_orderings (statement);
  return orderings && orderings == mirror_orderings (orderings)
         && used_variable (model, statement->uses.first) != NO_ID
         && used_variable (model, statement->uses.first + 1) != NO_ID;
}

/* Going backwards meets a test before the copies and loads that lead up to
   it.  */
void
anchor_second_looks (struct model *model, const struct memory *memory,
                     struct arena *arena)
{
  bool *compared = NEW_ARRAY (arena, bool, model->variables.count);
  for (dfg_id id = model->statements.count; id-- > 0;)
    {
      struct statement *statement = &model->statements.items[id];
      bool leads_to_test = (statement->kind == STATEMENT_COPY
                            || statement->kind == STATEMENT_EXPRESSION)
                           && compared[result_variable (model, statement)];
      if (leads_to_test && statement->arithmetic == ARITHMETIC_LOAD)
        {
          dfg_id object
              = location_of (memory, statement->references.first)->object;
          if (objects_may_overlap (model, object, UNKNOWN_OBJECT)
              && !(statement->flags & STATEMENT_ANCHORED))
            statement->flags |= STATEMENT_ANCHORED | STATEMENT_LOOKS_AGAIN;
        }
      else if (tests_two_variables (model, statement)
               || (leads_to_test
                   && (statement->kind == STATEMENT_COPY
                       || statement->arithmetic >= ARITHMETIC_ADD)))
        FOR_EACH_ID (use, statement->uses)
          if (used_variable (model, use) != NO_ID)
            compared[used_variable (model, use)] = true;
    }
}
