/* Telling the user whether each loop is parallel.

   Iterations can run in any order if no dependence leads from one to another
   (compare Ferrante et al., section 4.1).  Some dependences can be removed,
   and the note then says how, in the terms of OpenMP:

     for (i = 0; i < n; i++)          loop is parallel;
       { t = a[i]; s += t * t; }      reduction: s (+); private: t

     for (i = 1; i < n; i++)          loop is not parallel: a flow dependence
       a[i] = a[i - 1] + 1;           from a[i] to a[i - 1]

   There are four places to look.  A statement may have side effects.  An exit
   may make later iterations depend on a test in an earlier one.  A scalar can
   carry a value only through a merge at the loop's header, so each port there
   is classified.  And each pair of accesses to memory, of which one writes,
   goes to the dependence test.  The loop is called parallel only if none of
   these finds an obstacle.  Of several, the note names the surest.  */

#include "reports/parallel-loops.h"

#include "analysis/dependence/dimensions.h"
#include "analysis/dependence/explanations.h"
#include "analysis/loops/recurrences.h"
#include "graph/print.h"

#include <string.h>

/* All pairs are tested, which takes quadratic time.  */
DEFINE_LIMIT (MAX_JUDGED_ACCESSES, 1000,
              "accesses in a loop that is tested for being parallel");

/* As in OpenMP's reduction clause.  */
static const char *const operator_names[]
    = { [ACCUMULATE_ADD] = "+",  [ACCUMULATE_MULTIPLY] = "*",
        [ACCUMULATE_AND] = "&",  [ACCUMULATE_OR] = "|",
        [ACCUMULATE_XOR] = "^",  [ACCUMULATE_MIN] = "min",
        [ACCUMULATE_MAX] = "max" };

/* Obstacles, from the least sure to the surest.  */
enum certainty
{
  NO_OBSTACLE,
  UNCOUNTED,       /* The number of iterations is not known.  */
  HAS_CONDITIONS,  /* Two accesses are independent only on conditions.  */
  MAY_OVERLAP,     /* Their bases may or may not be apart.  */
  MAY_DEPEND,      /* An anti or output dependence is not ruled out.  */
  MAY_FLOW,        /* Nor is a flow dependence.  */
  DEPENDS_BY_NAME, /* There is an anti or output dependence.  */
  DEPENDS,         /* There is a flow or control dependence.  */
  HAS_EFFECTS      /* A call, a volatile access or an asm.  */
};

struct verdict
{
  const struct dfg_function *function;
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

/* Add ITEM to the comma-separated *LIST, unless it is empty or there
   already.  */
static void
append (const struct dfg_function *function, const char **list,
        const char *item)
{
  const char *known
      = *list ? arena_format (function->scratch, ", %s,", *list) : "";
  if (*item
      && !strstr (known, arena_format (function->scratch, ", %s,", item)))
    *list = *list ? arena_format (function->scratch, "%s, %s", *list, item)
                  : item;
}

static const struct reference *
reference_of (const struct dfg_function *function, const struct access *access)
{
  return &function->model.references.items[access->reference];
}

/* Note the private variables, the side effects and the accesses of statement
   ID.  */
static void
examine_statement (struct verdict *verdict, dfg_id id)
{
  const struct dfg_function *function = verdict->function;
  const struct statement *statement = statement_at (&function->model, id);
  FOR_EACH_ID (definition, statement->definitions)
    {
      dfg_id variable = function->model.definitions.items[definition].variable;
      if (variable_has (&function->model, variable, VARIABLE_VISIBLE)
          && !is_live_into (function, verdict->loop, variable))
        append (function, &verdict->privates,
                text_of (function, PRINT_VARIABLE, variable));
    }
  FOR_EACH_ID (reference, statement->references)
    {
      unsigned flags = function->model.references.items[reference].flags;
      if (flags & REFERENCE_ANYWHERE && flags & REFERENCE_WRITES)
        {
          const char *callee = text_of (function, PRINT_CALLEE, id);
          object_to (verdict, HAS_EFFECTS,
                     *callee ? arena_format (
                         function->scratch,
                         "the call of %s (line %d) may have side effects",
                         callee, line_of (function, id))
                             : arena_format (function->scratch,
                                             "the volatile access or asm at "
                                             "line %d must keep its order",
                                             line_of (function, id)));
        }
      else if (flags & (REFERENCE_READS | REFERENCE_WRITES)
               && !(flags & (REFERENCE_ERRNO | REFERENCE_OBSERVES)))
        PUSH (function->scratch, verdict->accesses,
              describe_access (verdict->tester, reference, verdict->loop));
    }
}

/* Judge the value that PORT, at the header, carries from one iteration to the
   next.  */
static void
examine_recurrence (struct verdict *verdict, dfg_id port)
{
  const struct dfg_function *function = verdict->function;
  const struct values *values = verdict->tester->symbolic->values;
  dfg_id value = values->of_source[port_source (&function->dfg.web, port)];
  if (value_phi (values, value) != port)
    return;
  struct recurrence recurrence
      = classify_recurrence (verdict->tester->symbolic, verdict->loop, value);
  const char *name = text_of (function, PRINT_VARIABLE,
                              function->dfg.web.ports[port].variable);
  int line = line_of (function, recurrence.writer);
  if (recurrence.kind == RECURRENCE_REDUCTION)
    append (function, &verdict->reductions,
            arena_format (function->scratch, "%s (%s)", name,
                          operator_names[recurrence.operation]));
  else if (recurrence.kind == RECURRENCE_LAST_VALUE
           && variable_has (&function->model,
                            function->dfg.web.ports[port].variable,
                            VARIABLE_VISIBLE))
    append (function, &verdict->privates, name);
  else if (recurrence.kind == RECURRENCE_SOMETIMES)
    object_to (verdict, DEPENDS_BY_NAME,
               arena_format (
                   function->scratch,
                   "output dependence from %s (line %d) to %s (line %d); only "
                   "some iterations assign it, and the last value is used",
                   name, line, name, line));
  else if (recurrence.kind == RECURRENCE_OTHER)
    object_to (
        verdict, DEPENDS,
        arena_format (
            function->scratch,
            "flow dependence from %s (line %d) to %s (line %d)%s", name, line,
            name, line_of (function, recurrence.reader),
            recurrence.writer != NO_ID
                    && runs_each_iteration (
                        function, verdict->loop,
                        statement_at (&function->model, recurrence.writer)
                            ->block)
                ? ", distance 1"
                : ""));
}

/* Drop the accesses to objects that live for one iteration.  */
static void
find_private_objects (struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  bool *is_private
      = NEW_ARRAY (function->scratch, bool, function->model.objects.count);
  for (uint32_t i = 0; i < verdict->accesses.count; i++)
    {
      const struct reference *reference
          = reference_of (function, &verdict->accesses.items[i]);
      if (!(reference->flags & REFERENCE_ENDS_LIFE))
        continue;
      is_private[reference->object] = true;
      if (function->model.objects.items[reference->object].visible)
        append (function, &verdict->privates,
                text_of (function, PRINT_BASE,
                         verdict->accesses.items[i].reference));
    }
  uint32_t kept = 0;
  for (uint32_t i = 0; i < verdict->accesses.count; i++)
    if (!is_private[location_of (&function->dfg.memory,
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
  const struct dfg_function *function = verdict->function;
  const struct access *accesses = verdict->accesses.items;
  dfg_id *partners = new_id_map (function->scratch, verdict->accesses.count);
  for (dfg_id store = 0; store < verdict->accesses.count; store++)
    for (dfg_id load = 0;
         load < store
         && form_is_invariant (verdict->tester->symbolic,
                               &accesses[store].address, verdict->loop);
         load++)
      {
        enum accumulation operation
            = !affine_equal (&accesses[load].address, &accesses[store].address)
                  ? ACCUMULATE_NONE
                  : memory_reduction (
                      verdict->tester->symbolic, verdict->loop,
                      reference_of (function, &accesses[load])->statement,
                      reference_of (function, &accesses[store])->statement);
        if (operation == ACCUMULATE_NONE)
          continue;
        partners[load] = partners[store] = store;
        append (function, &verdict->reductions,
                arena_format (function->scratch, "%s (%s)",
                              text_of (function, PRINT_ACCESS,
                                       accesses[store].reference),
                              operator_names[operation]));
      }
  return partners;
}

static void
examine_pair (struct verdict *verdict, const struct access *first,
              const struct access *second)
{
  const struct dfg_function *function = verdict->function;
  if (!((reference_of (function, first)->flags
         | reference_of (function, second)->flags)
        & REFERENCE_WRITES))
    return;
  struct conflict conflict = find_conflict (verdict->tester, first, second);
  for (unsigned ordering = IS_LESS; ordering <= IS_GREATER;
       ordering += IS_GREATER - IS_LESS)
    {
      const struct access *earlier = ordering == IS_LESS ? first : second;
      const struct access *later = ordering == IS_LESS ? second : first;
      bool flows
          = dependence_between (function, earlier, later) == DEPENDENCE_FLOW;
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
  const struct dfg_function *function = verdict->function;
  const struct trip *trip = trip_of (verdict->tester, verdict->loop);
  if (!trip->finite)
    object_to (verdict, UNCOUNTED,
               "its number of iterations is not known when it starts");
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    FOR_EACH_IN (edge, edges_out (&function->cfg, block))
      if (trip->finite && edge != trip->exit
          && !loop_contains (function, verdict->loop,
                             function->cfg.edges.items[edge].to))
        object_to (
            verdict, DEPENDS,
            arena_format (
                function->scratch,
                "control dependence on line %d, which may leave the "
                "loop early",
                line_of (function, deciding_statement (function, edge))));
}

/* Return the note on LOOP.  */
static const char *
judge (struct access_tester *tester, dfg_id loop)
{
  const struct dfg_function *function = tester->function;
  struct verdict verdict
      = { .function = function, .tester = tester, .loop = loop };
  FOR_EACH_IN (block, loop_blocks (function, loop))
    FOR_EACH_ID (statement, function->model.blocks[block])
      if (verdict.accesses.count <= MAX_JUDGED_ACCESSES
          && verdict.certainty < HAS_EFFECTS)
        examine_statement (&verdict, statement);
  if (EXCEEDS (function, verdict.accesses.count, MAX_JUDGED_ACCESSES))
    return "loop is not parallel as far as is known: it has too many accesses "
           "to compare";
  examine_exits (&verdict);
  FOR_EACH_ID (port, header_ports (function, loop))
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
    return arena_format (function->scratch, "loop is not parallel: %s",
                         verdict.obstacle);
  return arena_format (function->scratch, "loop is parallel%s%s%s%s",
                       verdict.reductions ? "; reduction: " : "",
                       verdict.reductions ? verdict.reductions : "",
                       verdict.privates ? "; private: " : "",
                       verdict.privates ? verdict.privates : "");
}

void
report_loops (const struct dfg_function *function)
{
  dfg_assert (function->have == HAVE_DFG);
  if (!has_cycles (function))
    return;
  struct access_tester tester = access_tester_start (function);
  trust_fortran_bounds (&tester);
  for (dfg_id loop = 0; loop < loop_count (function); loop++)
    print_note (function, loop_statement (function, loop),
                judge (&tester, loop));

  /* A back edge that closes no natural loop belongs to an irreducible cycle.
     Those within one outermost span share a note.  */
  bool *noted
      = NEW_ARRAY (function->scratch, bool, arc_count (&function->cfg));
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    {
      uint32_t start
          = function->regions.cycle_start[function->regions.rank[edge]];
      if (!is_back_edge (&function->regions, edge)
          || loop_closed_by (function, edge) != NO_ID || noted[start])
        continue;
      noted[start] = true;
      print_note (
          function, deciding_statement (function, edge),
          "loop is not parallel: it can be entered at more than one place");
    }
}
