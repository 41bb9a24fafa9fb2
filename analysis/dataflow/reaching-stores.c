/* In the DFG a load depends on the last write that may touch it.  A store is
   dead only if no read depends on it past such writes either, so these
   dependences are woven apart.  */

#include "analysis/dataflow/reaching-stores.h"

#include "analysis/dataflow/lazy-code-motion.h"

/* The heads and the definitions of one class.  */
struct thread
{
  dfg_id number;
  struct id_range uses, definitions;
};

struct builder
{
  struct job *job;
  struct store_web *stores;
  VECTOR (program_point) use_points;
  VECTOR (program_point) definition_points;
};

static bool
is_local (const struct job *job, const struct location *location)
{
  return job->model.objects.items[location->object].kind == OBJECT_LOCAL;
}

/* A store that outlives the function can die only by being overwritten.  */
static class_set
choose_classes (const struct job *job)
{
  /* A debugger may look at any of them before the next.  */
  if (job_keeps_order (job))
    return 0;

  const struct memory *memory = &job->dfg.memory;
  class_set removable = 0;
  class_set rewritten = 0;
  class_set written = 0;
  FOR_EACH_IN (writer, memory->writers)
    {
      const struct statement *statement = statement_at (&job->model, writer);
      if (!only_writes (statement))
        continue;
      class_set own = (class_set)1 << written_class (job, statement);
      removable |= statement->flags & STATEMENT_ESSENTIAL ? 0 : own;
      rewritten |= statement->kind == STATEMENT_MOVE ? memory->writes[writer]
                                                     : written & own;
      written |= own;
    }
  class_set chosen = 0;
  for (dfg_id number = 1; number < memory->class_count; number++)
    if (has_class (removable, number)
        && (has_class (rewritten, number)
            || is_local (job, class_location (memory, number))))
      chosen |= (class_set)1 << number;
  return chosen;
}

static void
add_reader (struct builder *builder, dfg_id statement, program_point point)
{
  PUSH (&builder->job->scratch, builder->stores->readers, statement);
  PUSH (&builder->job->scratch, builder->use_points, point);
}

static void
list_writes (struct builder *builder, dfg_id number)
{
  struct job *job = builder->job;
  const struct memory *memory = &job->dfg.memory;
  const struct location *location = class_location (memory, number);
  FOR_EACH_IN (writer, memory->writers)
    {
      const struct statement *statement = statement_at (&job->model, writer);
      if (!has_class (memory->writes[writer], number)
          || !only_writes (statement))
        continue;
      bool own = written_class (job, statement) == number;
      bool covers = location_covers (
          location_of (memory, statement->references.end - 1), location);
      program_point point
          = statement_point (&job->regions, &job->model, writer);
      if (own && !covers)
        add_reader (builder, writer, point);
      if (!own && !covers)
        continue;
      PUSH (&job->scratch, builder->stores->writers, own ? writer : NO_ID);
      PUSH (&job->scratch, builder->definition_points, point);
    }
}

static void
list_reads (struct builder *builder, dfg_id number)
{
  struct job *job = builder->job;
  const struct memory *memory = &job->dfg.memory;
  const struct location *location = class_location (memory, number);
  FOR_EACH_IN (reader, memory->readers)
    if (has_class (memory->reads[reader], number))
      add_reader (builder, reader,
                  statement_point (&job->regions, &job->model, reader));
  /* From here on the class stands for other memory.  */
  if (location->birth)
    add_reader (builder, NO_ID,
                location->birth
                    + (point_statement (location->birth) == NO_ID));
  bool escapes = job->model.objects.items[location->object].escapes;
  FOR_EACH_IN (edge, edges_in (&job->cfg, CFG_EXIT))
    if (!is_local (job, location)
        || (escapes && job->cfg.edges.items[edge].kind == CFG_VIRTUAL))
      add_reader (builder, NO_ID, edge_point (&job->regions, edge));
}

void
find_reaching_stores (struct store_web *stores, struct job *job)
{
  *stores = (struct store_web){ .classes = choose_classes (job) };
  if (!stores->classes)
    return;
  struct builder builder = { .job = job, .stores = stores };
  struct thread threads[MAX_CLASSES];
  uint32_t count = 0;
  for (dfg_id number = 1; number < job->dfg.memory.class_count; number++)
    if (has_class (stores->classes, number))
      {
        struct thread *thread = &threads[count++];
        *thread = (struct thread){ number,
                                   { stores->readers.count, 0 },
                                   { stores->writers.count, 0 } };
        list_writes (&builder, number);
        list_reads (&builder, number);
        thread->uses.end = stores->readers.count;
        thread->definitions.end = stores->writers.count;
      }

  dfg_id *ids = NEW_ARRAY (&job->scratch, dfg_id, stores->writers.count);
  for (dfg_id id = 0; id < stores->writers.count; id++)
    ids[id] = id;
  struct web_builder web_builder;
  web_builder_start (&web_builder, &job->regions, INT32_MAX, &job->scratch);
  web_begin (&web_builder, &stores->web, stores->writers.count,
             stores->readers.count, &job->scratch);
  for (const struct thread *thread = threads; thread < threads + count;
       thread++)
    {
      dfg_id first = thread->definitions.first;
      struct events events
          = { EVENT_DEFINITION, thread->definitions.end - first,
              builder.definition_points.items + first, ids + first };
      web_begin_variable (&web_builder, thread->number, &events, 1);
      FOR_EACH_ID (use, thread->uses)
        web_connect (&web_builder, use, builder.use_points.items[use]);
    }
  web_finish (&web_builder);
}
