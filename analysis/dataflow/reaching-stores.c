/* Reaching definitions (Aho et al., section 9.2.4) for stores, to find the
   dead ones.

     1:  a.x = 1;           Dead: 2 overwrites it.
     2:  a.x = 2;           Reaches 4, whether or not p points to a.x.
     3:  *p = 3;
     4:  return a.x;

   In the DFG a load depends on the last write that may touch it, here 3, and
   nothing leads to 2.  So these dependences get a web of their own, in which
   only the stores to a class, and the writes that surely cover it, define it.
   A store that may leave part of its class unchanged also reads it, which
   keeps the earlier ones alive.

   Whatever may read the class is a use.  So is the exit, for memory that
   outlives the function, and the point where the class's pointer gets a new
   value.  A store that reaches no use can therefore never be read.  */

#include "analysis/dataflow/reaching-stores.h"

#include "graph/compact-builder.h"

/* The uses and the definitions of the class NUMBER.  */
struct class_events
{
  dfg_id number;
  struct id_range uses, definitions;
};

struct builder
{
  const struct dfg_function *function;
  struct store_web *stores;
  VECTOR (program_point) use_points;
  VECTOR (program_point) definition_points;
};

static bool
is_local (const struct dfg_function *function, const struct location *location)
{
  return function->model.objects.items[location->object].kind == OBJECT_LOCAL;
}

/* The classes in which a store might be dead: they have one that is not
   essential, and are local or may be overwritten.  */
static class_set
choose_classes (const struct dfg_function *function)
{
  const struct memory *memory = &function->dfg.memory;
  class_set removable = 0;
  class_set rewritten = 0;
  class_set written = 0;
  FOR_EACH_IN (writer, memory->writers)
    {
      const struct statement *statement
          = statement_at (&function->model, writer);
      if (!only_writes (statement))
        continue;
      class_set own = (class_set)1 << written_class (function, statement);
      removable |= statement->flags & STATEMENT_ESSENTIAL ? 0 : own;
      rewritten |= statement->kind == STATEMENT_MOVE ? memory->writes[writer]
                                                     : written & own;
      written |= own;
    }
  class_set chosen = 0;
  for (dfg_id number = 1; number < memory->class_count; number++)
    if (has_class (removable, number)
        && (has_class (rewritten, number)
            || is_local (function, class_location (memory, number))))
      chosen |= (class_set)1 << number;
  return chosen;
}

static void
add_reader (struct builder *builder, dfg_id statement, program_point point)
{
  PUSH (builder->function->scratch, builder->stores->readers, statement);
  PUSH (builder->function->scratch, builder->use_points, point);
}

static void
list_writes (struct builder *builder, dfg_id number)
{
  const struct dfg_function *function = builder->function;
  const struct memory *memory = &function->dfg.memory;
  const struct location *location = class_location (memory, number);
  FOR_EACH_IN (writer, memory->writers)
    {
      const struct statement *statement
          = statement_at (&function->model, writer);
      if (!has_class (memory->writes[writer], number)
          || !only_writes (statement))
        continue;
      bool own = written_class (function, statement) == number;
      bool covers = location_covers (
          location_of (memory, statement->references.end - 1), location);
      program_point point
          = statement_point (&function->regions, &function->model, writer);
      if (own && !covers)
        add_reader (builder, writer, point);
      if (!own && !covers)
        continue;
      PUSH (function->scratch, builder->stores->writers, own ? writer : NO_ID);
      PUSH (function->scratch, builder->definition_points, point);
    }
}

static void
list_reads (struct builder *builder, dfg_id number)
{
  const struct dfg_function *function = builder->function;
  const struct memory *memory = &function->dfg.memory;
  const struct location *location = class_location (memory, number);
  const struct cfg *cfg = &function->cfg;
  FOR_EACH_IN (reader, memory->readers)
    if (has_class (memory->reads[reader], number))
      add_reader (
          builder, reader,
          statement_point (&function->regions, &function->model, reader));
  /* From here on the class stands for other memory.  */
  if (location->birth)
    add_reader (builder, NO_ID,
                location->birth
                    + (point_statement (location->birth) == NO_ID));
  /* The outside reads at the end of each block that leads to the exit.  */
  bool escapes = function->model.objects.items[location->object].escapes;
  FOR_EACH_IN (edge, edges_in (cfg, CFG_EXIT))
    if (!is_local (function, location)
        || (escapes && cfg->edges.items[edge].kind == CFG_VIRTUAL))
      add_reader (builder, NO_ID,
                  arc_end (&function->regions,
                           body_arc (cfg, cfg->edges.items[edge].from)));
}

void
find_reaching_stores (struct store_web *stores,
                      const struct dfg_function *function)
{
  *stores = (struct store_web){ .classes = choose_classes (function) };
  if (!stores->classes)
    return;
  struct builder builder = { .function = function, .stores = stores };
  struct class_events chosen[MAX_CLASSES];
  uint32_t count = 0;
  for (dfg_id number = 1; number < function->dfg.memory.class_count; number++)
    if (has_class (stores->classes, number))
      {
        struct class_events *entry = &chosen[count++];
        *entry = (struct class_events){ number,
                                        { stores->readers.count, 0 },
                                        { stores->writers.count, 0 } };
        list_writes (&builder, number);
        list_reads (&builder, number);
        entry->uses.end = stores->readers.count;
        entry->definitions.end = stores->writers.count;
      }

  dfg_id *ids = NEW_ARRAY (function->scratch, dfg_id, stores->writers.count);
  for (dfg_id id = 0; id < stores->writers.count; id++)
    ids[id] = id;
  struct web_builder web_builder;
  web_builder_start (&web_builder, &function->regions, INT32_MAX,
                     function->scratch);
  web_begin (&web_builder, &stores->web, stores->writers.count,
             stores->readers.count, function->scratch);
  struct compact_builder compact;
  compact_builder_start (&compact, &web_builder, frontiers_of (function),
                         function->widths, function->scratch);
  for (const struct class_events *entry = chosen; entry < chosen + count;
       entry++)
    {
      dfg_id first = entry->definitions.first;
      struct events events[2]
          = { { EVENT_DEFINITION, entry->definitions.end - first,
                builder.definition_points.items + first, ids + first } };
      compact_begin_variable (&compact, entry->number, events);
      FOR_EACH_ID (use, entry->uses)
        compact_connect (&compact, use, builder.use_points.items[use]);
    }
  compact_flush (&compact);
  web_finish (&web_builder);
  dfg_assert (stores->web.definition_count == stores->writers.count);
}
