/* Of all that stands in a loop's way, the note names the surest.  */

#include "reports/parallel-loops.h"

#include "analysis/dependence/dimensions.h"
#include "analysis/dependence/explanations.h"
#include "analysis/loops/recurrences.h"

#include <string.h>

/* All pairs are tested.  */
enum
{
  MAX_ACCESSES = 1000
};

enum certainty
{
  NO_OBSTACLE,
  UNCOUNTED,
  HAS_CONDITIONS,
  MAY_OVERLAP,
  MAY_DEPEND,
  MAY_FLOW,
  DEPENDS_BY_NAME,
  DEPENDS,
  HAS_EFFECTS
};

struct verdict
{
  struct job *job;
  struct access_tester *tester;
  dfg_id loop;
  VECTOR (struct access) accesses;

  enum certainty certainty;
  const char *obstacle;
  const char *reductions, *privates;
};

static void
object_to (struct verdict *verdict, enum certainty certainty,
           const char *obstacle)
{
  if (certainty <= verdict->certainty)
    return;
  verdict->certainty = certainty;
  verdict->obstacle = obstacle;
}

static void
append (struct job *job, const char **list, const char *item)
{
  const char *known
      = *list ? arena_format (&job->scratch, ", %s,", *list) : "";
  if (*item && !strstr (known, arena_format (&job->scratch, ", %s,", item)))
    *list = *list ? arena_format (&job->scratch, "%s, %s", *list, item) : item;
}

static const struct reference *
reference_of (const struct job *job, const struct access *access)
{
  return &job->model.references.items[access->reference];
}

static bool
runs_each_iteration (const struct job *job, dfg_id loop, dfg_id statement)
{
  dfg_id latch = job->nest->loops.items[loop].latch;
  return statement != NO_ID && latch != NO_ID
         && dominates (&job->nest->dominators,
                       statement_at (&job->model, statement)->block,
                       job->cfg.edges.items[latch].from);
}

static void
examine_statement (struct verdict *verdict, dfg_id id)
{
  struct job *job = verdict->job;
  const struct statement *statement = statement_at (&job->model, id);
  FOR_EACH_ID (definition, statement->definitions)
    {
      dfg_id variable = job->model.definitions.items[definition].variable;
      if (variable_has (&job->model, variable, VARIABLE_VISIBLE)
          && !is_live_into (job, verdict->loop, variable))
        append (job, &verdict->privates,
                job_print (job, PRINT_VARIABLE, variable));
    }
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = job->model.references.items[reference].flags;
      if (flags & REFERENCE_ANYWHERE && flags & REFERENCE_WRITES)
        {
          const char *callee = job_print (job, PRINT_CALLEE, id);
          object_to (verdict, HAS_EFFECTS,
                     *callee ? arena_format (
                         &job->scratch,
                         "the call of %s (line %d) may have side effects",
                         callee, job_line (job, id))
                             : arena_format (&job->scratch,
                                             "the volatile access or asm at "
                                             "line %d must keep its order",
                                             job_line (job, id)));
        }
      else if (flags & (REFERENCE_READS | REFERENCE_WRITES)
               && !(flags & (REFERENCE_ERRNO | REFERENCE_OBSERVES)))
        PUSH (&job->scratch, verdict->accesses,
              describe_access (verdict->tester, reference, verdict->loop));
    }
}

static void
examine_recurrence (struct verdict *verdict, dfg_id port)
{
  struct job *job = verdict->job;
  const struct values *values = verdict->tester->symbolic->values;
  dfg_id value = values->of_source[port_source (&job->dfg.web, port)];
  if (value_phi (values, value) != port)
    return;
  struct recurrence recurrence
      = classify_recurrence (verdict->tester->symbolic, verdict->loop, value);
  const char *name
      = job_print (job, PRINT_VARIABLE, job->dfg.web.ports[port].variable);
  int line = job_line (job, recurrence.writer);
  if (recurrence.kind == RECURRENCE_REDUCTION)
    append (
        job, &verdict->reductions,
        arena_format (&job->scratch, "%s (%s)", name, recurrence.operation));
  else if (recurrence.kind == RECURRENCE_LAST_VALUE
           && variable_has (&job->model, job->dfg.web.ports[port].variable,
                            VARIABLE_VISIBLE))
    append (job, &verdict->privates, name);
  else if (recurrence.kind == RECURRENCE_SOMETIMES)
    object_to (verdict, DEPENDS_BY_NAME,
               arena_format (
                   &job->scratch,
                   "output dependence from %s (line %d) to %s (line %d); only "
                   "some iterations assign it, and the last value is used",
                   name, line, name, line));
  else if (recurrence.kind == RECURRENCE_OTHER)
    object_to (verdict, DEPENDS,
               arena_format (
                   &job->scratch,
                   "flow dependence from %s (line %d) to %s (line %d)%s", name,
                   line, name, job_line (job, recurrence.reader),
                   runs_each_iteration (job, verdict->loop, recurrence.writer)
                       ? ", distance 1"
                       : ""));
}

/* Drop the accesses to objects that live for one iteration.  */
static void
find_private_objects (struct verdict *verdict)
{
  struct job *job = verdict->job;
  bool *is_private = NEW_ARRAY (&job->scratch, bool, job->model.objects.count);
  for (uint32_t i = 0; i < verdict->accesses.count; i++)
    {
      const struct reference *reference
          = reference_of (job, &verdict->accesses.items[i]);
      if (!(reference->flags & REFERENCE_ENDS_LIFE))
        continue;
      is_private[reference->object] = true;
      if (job->model.objects.items[reference->object].visible)
        append (
            job, &verdict->privates,
            job_print (job, PRINT_BASE, verdict->accesses.items[i].reference));
    }
  uint32_t kept = 0;
  for (uint32_t i = 0; i < verdict->accesses.count; i++)
    if (!is_private[location_of (&job->dfg.memory,
                                 verdict->accesses.items[i].reference)
                        ->object])
      verdict->accesses.items[kept++] = verdict->accesses.items[i];
  verdict->accesses.count = kept;
}

/* Return, by access, the store that it forms a reduction in memory with, or
   NO_ID.  */
static const dfg_id *
find_memory_reductions (struct verdict *verdict)
{
  struct job *job = verdict->job;
  const struct access *accesses = verdict->accesses.items;
  dfg_id *partners = new_id_map (&job->scratch, verdict->accesses.count);
  for (dfg_id store = 0; store < verdict->accesses.count; store++)
    for (dfg_id load = 0;
         load < store
         && form_is_invariant (verdict->tester->symbolic,
                               &accesses[store].address, verdict->loop);
         load++)
      {
        const char *operation
            = !affine_equal (&accesses[load].address, &accesses[store].address)
                  ? NULL
                  : memory_reduction (
                      verdict->tester->symbolic, verdict->loop,
                      reference_of (job, &accesses[load])->statement,
                      reference_of (job, &accesses[store])->statement);
        if (!operation)
          continue;
        partners[load] = partners[store] = store;
        append (job, &verdict->reductions,
                arena_format (
                    &job->scratch, "%s (%s)",
                    job_print (job, PRINT_ACCESS, accesses[store].reference),
                    operation));
      }
  return partners;
}

static void
examine_pair (struct verdict *verdict, const struct access *first,
              const struct access *second)
{
  struct job *job = verdict->job;
  if (!((reference_of (job, first)->flags | reference_of (job, second)->flags)
        & REFERENCE_WRITES))
    return;
  struct conflict conflict = find_conflict (verdict->tester, first, second);
  for (unsigned ordering = IS_LESS; ordering <= IS_GREATER;
       ordering += IS_GREATER - IS_LESS)
    {
      const struct access *earlier = ordering == IS_LESS ? first : second;
      const struct access *later = ordering == IS_LESS ? second : first;
      bool flows = dependence_between (job, earlier, later) == DEPENDENCE_FLOW;
      enum answer answer = dependence_in (&conflict, IS_LESS | IS_GREATER);
      enum certainty certainty
          = conflict.doubt == DOUBT_BASES    ? MAY_OVERLAP
            : answer == INDEPENDENT_PROVIDED ? HAS_CONDITIONS
            : conflict.doubt                 ? (flows ? MAY_FLOW : MAY_DEPEND)
            : flows                          ? DEPENDS
                                             : DEPENDS_BY_NAME;
      if (conflict.relation.orderings & ordering
          && certainty > verdict->certainty)
        object_to (verdict, certainty,
                   describe_conflict (verdict->tester, earlier, later,
                                      &conflict, IS_LESS | IS_GREATER));
    }
}

static void
examine_exits (struct verdict *verdict)
{
  struct job *job = verdict->job;
  const struct nest *nest = job->nest;
  const struct trip *trip = trip_of (verdict->tester, verdict->loop);
  if (!trip->finite)
    object_to (verdict, UNCOUNTED,
               "its number of iterations is not known when it starts");
  FOR_EACH_IN (block, loop_blocks (nest, verdict->loop))
    FOR_EACH_IN (edge, edges_out (&job->cfg, block))
      if (trip->finite && edge != trip->exit
          && !loop_contains (nest, verdict->loop,
                             job->cfg.edges.items[edge].to))
        object_to (
            verdict, DEPENDS,
            arena_format (&job->scratch,
                          "control dependence on line %d, which may leave the "
                          "loop early",
                          job_line (job, deciding_statement (job, edge))));
}

static const char *
judge (struct access_tester *tester, dfg_id loop)
{
  struct job *job = tester->job;
  struct verdict verdict = { .job = job, .tester = tester, .loop = loop };
  FOR_EACH_IN (block, loop_blocks (job->nest, loop))
    FOR_EACH_ID (statement, job->model.blocks[block])
      if (verdict.accesses.count <= MAX_ACCESSES
          && verdict.certainty < HAS_EFFECTS)
        examine_statement (&verdict, statement);
  if (verdict.accesses.count > MAX_ACCESSES)
    return "loop is not parallel as far as is known: it has too many accesses "
           "to compare";
  examine_exits (&verdict);
  FOR_EACH_ID (port, job->dfg.ports_on_arc[body_arc (
                         &job->cfg, job->nest->loops.items[loop].header)])
    examine_recurrence (&verdict, port);
  find_private_objects (&verdict);
  const dfg_id *partners = find_memory_reductions (&verdict);
  for (dfg_id second = 0;
       second < verdict.accesses.count && verdict.certainty < DEPENDS;
       second++)
    for (dfg_id first = 0; first <= second; first++)
      if (partners[first] == NO_ID || partners[first] != partners[second])
        examine_pair (&verdict, &verdict.accesses.items[first],
                      &verdict.accesses.items[second]);

  if (verdict.obstacle)
    return arena_format (&job->scratch, "loop is not parallel: %s",
                         verdict.obstacle);
  return arena_format (&job->scratch, "loop is parallel%s%s%s%s",
                       verdict.reductions ? "; reduction: " : "",
                       verdict.reductions ? verdict.reductions : "",
                       verdict.privates ? "; private: " : "",
                       verdict.privates ? verdict.privates : "");
}

void
report_loops (struct job *job)
{
  if (!job_has_cycles (job))
    return;
  struct access_tester tester = access_tester_start (job);
  trust_fortran_bounds (&tester);
  const struct nest *nest = job->nest;
  for (dfg_id loop = 0; loop < nest->loops.count; loop++)
    job->host->note (job->function, loop_statement (job, loop),
                     judge (&tester, loop));

  bool *noted = NEW_ARRAY (&job->scratch, bool, arc_count (&job->cfg));
  for (dfg_id edge = 0; edge < job->cfg.edges.count; edge++)
    {
      uint32_t start = job->regions.cycle_start[job->regions.rank[edge]];
      if (!is_back_edge (&job->regions, edge)
          || loop_closed_by (nest, edge) != NO_ID || noted[start])
        continue;
      noted[start] = true;
      job->host->note (
          job->function, deciding_statement (job, edge),
          "loop is not parallel: it can be entered at more than one place");
    }
}
