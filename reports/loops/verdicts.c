/* Telling the user whether each loop is parallel.

   Iterations can run in any order if no dependence leads from one to another
   (compare Ferrante et al., section 4.1).  There are three answers:

     for (i = 0; i < n; i++)          loop is parallel;
       { t = a[i]; s += t * t; }      reduction: s (+); private: t

     for (i = 1; i < n; i++)          loop is not parallel: flow dependence
       a[i] = a[i - 1] + 1;           from a[i] to a[i - 1]

     for (i = 0; i < n; i++)          loop may be parallel: p and q may
       p[i] = q[i];                   overlap; restrict would settle it

   There are four places to look.  A statement may have side effects.  An exit
   may make later iterations depend on a test in an earlier one.  Variables may
   carry values (variables.c), and so may memory (arrays.c).  The calls that
   matter have been expanded, so nothing here looks into a callee.  */

#include "analysis/dependence/dimensions.h"
#include "analysis/dependence/explanations.h"
#include "analysis/nests/wrapping.h"
#include "graph/points-to.h"
#include "reports/loops/verdict.h"

#include <string.h>

/* All pairs are tested, which takes quadratic time.  */
DEFINE_LIMIT (MAX_JUDGED_ACCESSES, 1000,
              "accesses in a loop that is tested for being parallel");

/* Each has a symbolic analysis of its own.  */
DEFINE_LIMIT (
    MAX_HOPEFUL_VERDICTS, 64,
    "loops of a function that are judged again as if nothing wrapped");

static void
add_effect (struct verdict *verdict, dfg_id id)
{
  const struct dfg_function *function = verdict->function;
  const char *callee = text_of (function, PRINT_CALLEE, id);
  if (verdict->has_effects)
    return;
  verdict->has_effects = true;
  verdict->doubts.count = 0;
  if (*callee)
    add_doubt (
        verdict,
        "the call of %s (line %d) may have side effects; if it has none, its "
        "body in this file or the attribute pure would show that",
        callee, line_of (function, id));
  else
    add_doubt (
        verdict,
        "the volatile access or asm at line %d may have to keep its order",
        line_of (function, id));
}

/* Mark by object whether each iteration has one of its own: since the loop
   declares or allocates it, or the compiler has made it for use in there.  */
static const bool *
find_own_objects (const struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  bool *is_own = NEW_ARRAY (function->scratch, bool, model->objects.count);
  bool *is_used_outside
      = NEW_ARRAY (function->scratch, bool, model->objects.count);
  for (const struct reference *reference = model->references.items;
       reference < model->references.items + model->references.count;
       reference++)
    if (reference->pointer == NO_ID
        && !(reference->flags & REFERENCE_ENDS_LIFE))
      (loop_contains (function, verdict->loop,
                      statement_at (model, reference->statement)->block)
           ? is_own
           : is_used_outside)[reference->object]
          = true;
  for (dfg_id object = 0; object < model->objects.count; object++)
    {
      enum object_kind kind = model->objects.items[object].kind;
      struct declaration declared = is_own[object] && kind == OBJECT_LOCAL
                                        ? object_declaration (function, object)
                                        : (struct declaration){ 0 };
      is_own[object]
          &= (kind == OBJECT_LOCAL || kind == OBJECT_ALLOCATED)
             && !is_used_outside[object]
             && (!(model->objects.items[object].visible || declared.name)
                 || is_declared_inside (verdict, &declared));
    }
  return is_own;
}

/* Note the side effects of the loop, and gather its accesses.  */
static void
examine_statements (struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct model *model = &function->model;
  const bool *is_own = find_own_objects (verdict);
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    FOR_EACH_ID (id, model->blocks[block])
      FOR_EACH_ID (reference, statement_at (model, id)->references)
        {
          unsigned flags = model->references.items[reference].flags;
          if (flags & REFERENCE_ANYWHERE && flags & REFERENCE_WRITES)
            add_effect (verdict, id);
          else if (flags & (REFERENCE_READS | REFERENCE_WRITES)
                   && !(flags
                        & (REFERENCE_ERRNO | REFERENCE_OBSERVES
                           | REFERENCE_ENDS_LIFE))
                   && !is_own[location_of (&function->dfg.memory, reference)
                                  ->object])
            PUSH (function->scratch, verdict->accesses,
                  describe_access (verdict->tester, reference, verdict->loop));
          dfg_id object = model->references.items[reference].object;
          if (model->references.items[reference].pointer == NO_ID
              && model->objects.items[object].kind == OBJECT_GLOBAL
              && object_declaration (function, object).flags
                     & DECLARED_THREAD_LOCAL)
            add_doubt (verdict, "provided that each thread may use its own %s",
                       text_of (function, PRINT_OBJECT, object));
        }
}

/* The call that never returns, if the blocks from BLOCK on lead straight to
   one; else NO_ID.  */
static dfg_id
find_dead_end (const struct dfg_function *function, dfg_id block)
{
  for (uint32_t steps = 0;
       steps < function->cfg.block_count && block != CFG_EXIT; steps++)
    {
      dfg_id next = NO_ID, count = 0;
      FOR_EACH_IN (edge, edges_out (&function->cfg, block))
        if (function->cfg.edges.items[edge].kind == CFG_NORMAL)
          {
            next = function->cfg.edges.items[edge].to;
            count++;
          }
      struct id_range statements = function->model.blocks[block];
      if (count != 1)
        return !count && statements.first < statements.end ? statements.end - 1
                                                           : NO_ID;
      block = next;
    }
  return NO_ID;
}

static void
examine_exit (struct verdict *verdict, dfg_id edge)
{
  const struct dfg_function *function = verdict->function;
  dfg_id decider = deciding_statement (function, edge);
  dfg_id end = find_dead_end (function, function->cfg.edges.items[edge].to);
  if (function->cfg.edges.items[edge].kind != CFG_NORMAL)
    {
      if (!verdict->has_effects && decider != NO_ID)
        add_doubt (verdict, "provided that line %d throws no exception",
                   line_of (function, decider));
    }
  else if (end != NO_ID && *text_of (function, PRINT_CALLEE, end))
    add_doubt (verdict,
               "provided that the call of %s (line %d), which does not "
               "return, is never reached",
               text_of (function, PRINT_CALLEE, end), line_of (function, end));
  else
    add_proof (
        verdict, PROOF_OF_FLOW,
        arena_format (
            function->scratch,
            "control dependence on line %d, which may leave the loop early",
            line_of (function, decider)));
}

static void
examine_exits (struct verdict *verdict)
{
  const struct dfg_function *function = verdict->function;
  const struct trip *trip = trip_of (verdict->tester, verdict->loop);
  if (!trip->finite && !verdict->has_effects)
    add_doubt (verdict,
               "its number of iterations is not known when it starts; a "
               "counter and a bound in local variables would settle it");
  FOR_EACH_IN (block, loop_blocks (function, verdict->loop))
    FOR_EACH_IN (edge, edges_out (&function->cfg, block))
      if (trip->finite && edge != trip->exit
          && !loop_contains (function, verdict->loop,
                             function->cfg.edges.items[edge].to))
        examine_exit (verdict, edge);
}

/* Add the conditions on which the tester has taken nothing to wrap.  Return
   false if there are none that could hold, or if a proof rests on them.  */
static bool
examine_hopes (struct verdict *verdict)
{
  struct assumptions assumptions = { 0 };
  assume_no_wrapping (verdict->nest, &assumptions);
  bool are_open = false;
  for (uint32_t i = 0; i < assumptions.forms.count; i++)
    are_open
        |= !is_known (verdict, (const struct nest_access *[]){ NULL, NULL },
                      &assumptions.forms.items[i]);
  if (are_open)
    add_text (verdict, &verdict->conditions,
              "no unsigned or narrow index wraps around");
  return !assumptions.hopeless && !(are_open && verdict->proof);
}

/* Whether ACCESS has a subscript that plainly leaves its row.  Programs do
   that, and then its subscripts prove nothing.  */
static bool
leaves_its_row (const struct verdict *verdict,
                const struct nest_access *access)
{
  const struct access_path *path = &access->access.path;
  dfg_id block = access_block (verdict->function, &access->access);
  for (uint32_t i = 0; i < path->subscript_count
                       && runs_each_iteration (
                           verdict->function,
                           innermost_loop (verdict->function, block), block);
       i++)
    {
      struct affine index
          = subscript_form (verdict->tester->symbolic, &path->subscripts[i]);
      struct assumptions ignored = { 0 };
      struct form_range range
          = range_in_nest (verdict->nest, access->item, &index, &ignored);
      int64_t stride = path->subscripts[i].stride, row = path->base_size;
      for (uint32_t j = 0; j < path->subscript_count; j++)
        if (path->subscripts[j].stride > stride
            && (!row || path->subscripts[j].stride < row))
          row = path->subscripts[j].stride;
      if ((affine_is_constant (&range.low) && range.low.constant < 0)
          || (affine_is_constant (&range.high) && row && stride > 0
              && path->subscripts[i].stride_use == NO_ID
              && range.high.constant >= row / stride))
        return true;
    }
  return false;
}

static struct verdict
judge (struct access_tester *tester, dfg_id loop, struct position position)
{
  const struct dfg_function *function = tester->function;
  struct verdict verdict = { function, tester, loop, .position = position };
  examine_statements (&verdict);
  examine_variables (&verdict);
  examine_exits (&verdict);
  if (EXCEEDS (function, verdict.accesses.count, MAX_JUDGED_ACCESSES))
    {
      add_doubt (&verdict, "it has too many accesses to compare");
      verdict.accesses.count = 0;
    }
  verdict.nest = sketch_nest (tester, loop, verdict.accesses);
  for (uint32_t i = 0;
       i < verdict.accesses.count && !function->traits.is_fortran; i++)
    if (leaves_its_row (&verdict, &verdict.nest->accesses.items[i]))
      verdict.accesses.items[i].path.shape = NO_ID;
  examine_memory (&verdict);
  return verdict;
}

struct judge
{
  const struct dfg_function *function;
  struct access_tester tester;
  uint32_t hopeful_verdicts;
};

static struct access_tester
start_tester (const struct dfg_function *function)
{
  struct access_tester tester = access_tester_start (function);
  trust_fortran_bounds (&tester);
  return tester;
}

/* Take what is proved of LOOP, or else what holds unless an index wraps.  */
static struct verdict
best_verdict (struct judge *judging, dfg_id loop, struct position position)
{
  const struct dfg_function *function = judging->function;
  struct verdict proved = judge (&judging->tester, loop, position);
  if (proved.proof || proved.has_effects
      || !(proved.doubts.count + proved.conditions.count + proved.sums.count)
      || FILLS (function, judging->hopeful_verdicts++, MAX_HOPEFUL_VERDICTS))
    return proved;
  struct access_tester *tester
      = NEW_ARRAY (function->scratch, struct access_tester, 1);
  *tester = start_tester (function);
  tester->symbolic->optimism.loop = loop;
  struct verdict hoped = judge (tester, loop, position);
  bool is_better
      = hoped.proof || count_doubts (&hoped) < count_doubts (&proved);
  return is_better && examine_hopes (&hoped) ? hoped : proved;
}

/* The statement that stands for LOOP, or NO_ID if the source does not have
   that: it belongs to a callee, or to a Fortran statement on whole arrays.  */
static dfg_id
find_own_statement (const struct dfg_function *function, dfg_id loop)
{
  FOR_EACH_ID (port, header_ports (function, loop))
    if (variable_has (&function->model, function->dfg.web.ports[port].variable,
                      VARIABLE_ARRAY_COUNTER))
      return NO_ID;
  dfg_id statement = loop_statement (function, loop);
  return statement != NO_ID && !position_of (function, statement).instance
             ? statement
             : NO_ID;
}

/* Add NOTE, unless one of the notes before FIRST is for the same loop.  */
static dfg_id
add_note (struct loop_notes *notes, uint32_t first, struct loop_note note)
{
  for (dfg_id id = 0; id < notes->list.count; id++)
    {
      struct loop_note *known = &notes->list.items[id];
      bool is_same = strcmp (known->text, note.text) == 0;
      if (known->position.line != note.position.line
          || known->position.column != note.position.column
          || !known->position.file || !note.position.file
          || strcmp (known->position.file, note.position.file) != 0
          || (id >= first && !is_same))
        continue;
      if (note.answer > known->answer)
        {
          known->answer = note.answer;
          known->text = note.text;
        }
      if (!is_same || !note.counter)
        known->counter = NULL;
      return id;
    }
  PUSH (notes->arena, notes->list, note);
  return notes->list.count - 1;
}

static struct loop_note
make_note (const struct loop_notes *notes, const struct verdict *verdict,
           dfg_id statement)
{
  const struct dfg_function *function = verdict->function;
  struct loop_note note = { statement,
                            position_of (function, statement),
                            answer_of (verdict),
                            word_verdict (verdict, notes->arena),
                            NO_ID,
                            .is_fortran = function->traits.is_fortran };
  if (note.answer != IS_PARALLEL || !verdict->counter
      || verdict->is_inexpressible || notes->is_outlined)
    return note;
  note.counter = verdict->counter;
  for (uint32_t i = 0; i < verdict->clauses.count; i++)
    {
      struct clause clause = verdict->clauses.items[i];
      clause.name = arena_format (
          notes->arena, "%s", clause.section ? clause.section : clause.name);
      clause.section = NULL;
      clause.detail = clause.detail
                          ? arena_format (notes->arena, "%s", clause.detail)
                          : NULL;
      PUSH (notes->arena, note.clauses, clause);
    }
  return note;
}

/* A back edge that closes no natural loop belongs to an irreducible cycle.
   Those within one outermost span share a note.  */
static void
note_irreducible_cycles (const struct dfg_function *function,
                         struct loop_notes *notes, uint32_t first)
{
  bool *noted
      = NEW_ARRAY (function->scratch, bool, arc_count (&function->cfg));
  for (dfg_id edge = 0; edge < function->cfg.edges.count; edge++)
    {
      uint32_t start
          = function->regions.cycle_start[function->regions.rank[edge]];
      dfg_id statement = deciding_statement (function, edge);
      if (!is_back_edge (&function->regions, edge)
          || loop_closed_by (function, edge) != NO_ID || noted[start]
          || statement == NO_ID || position_of (function, statement).instance)
        continue;
      noted[start] = true;
      add_note (notes, first,
                (struct loop_note){ statement,
                                    position_of (function, statement),
                                    MAY_BE_PARALLEL,
                                    "loop may be parallel: it can be entered "
                                    "at more than one place, "
                                    "and is not analyzed",
                                    .outer = NO_ID });
    }
}

void
judge_loops (const struct dfg_function *function, struct loop_notes *notes)
{
  dfg_assert (function->have == HAVE_DFG);
  if (!has_cycles (function))
    return;
  struct judge judging = { function, .tester = start_tester (function) };
  uint32_t first = notes->list.count;
  dfg_id *note_of = new_id_map (function->scratch, loop_count (function));
  for (dfg_id loop = 0; loop < loop_count (function); loop++)
    {
      dfg_id outer = loop_at (function, loop)->outer;
      dfg_id statement = find_own_statement (function, loop);
      note_of[loop] = outer == NO_ID ? NO_ID : note_of[outer];
      if (statement == NO_ID)
        continue;
      struct verdict verdict
          = best_verdict (&judging, loop, position_of (function, statement));
      struct loop_note note = make_note (notes, &verdict, statement);
      note.outer = note_of[loop];
      note_of[loop] = add_note (notes, first, note);
    }
  note_irreducible_cycles (function, notes, first);
}
