/* Value numbering for whole regions: common subexpressions (Aho et al.,
   section 9.1.4) where the expression is a loop or a conditional.

     for (s = i = 0; i < n; i++)             for (s = i = 0; i < n; i++)
       s += a[i];                 becomes      s += a[i];
     for (t = j = 0; j < n; j++)             t = s;
       t += a[j];

   A region that has no side effects and stores nothing is spelled as a
   sequence of words: its edges, operations and operands.  What it reads from
   outside, memory included, appears as a value number.  Its own variables and
   blocks are numbered in order of appearance, so their names do not matter.

   Regions with equal spellings thus do the same operations on the same values,
   and leave the same results in corresponding variables.  If every path to one
   has been through the other, that saves its results and this one is
   bypassed.  */

#include "passes/loops/redundant-regions.h"

#include "analysis/dataflow/region-summaries.h"
#include "analysis/loops/natural-loops.h"
#include "analysis/values/value-numbering.h"
#include "dump/picture.h"
#include "passes/edit/bypass.h"

enum
{
  /* A conditional with fewer computations is cheaper to run again than its
     results are to keep.  */
  MIN_WORK = 4
};

struct candidate
{
  struct region_summary region;
  id_vector own; /* The variables that it assigns, in order of appearance.  */
  dfg_id original; /* The equal candidate before it, or NO_ID.  */
};

struct speller
{
  struct job *job;
  const struct values *values;
  struct candidate *candidate;
  id_vector words;
};

static void
spell (struct speller *speller, uint32_t word)
{
  PUSH (speller->job->function->scratch, speller->words, word);
}

/* Spell VARIABLE, which the region assigns, by its number; those count down
   from NO_ID, to keep clear of value numbers.  Its first mention adds its
   type, and what it holds on entry if that matters.  */
static void
spell_own (struct speller *speller, dfg_id variable)
{
  struct candidate *candidate = speller->candidate;
  const struct region_summary *region = &candidate->region;
  uint32_t number = index_of (candidate->own, variable);
  spell (speller, NO_ID - number);
  if (number < candidate->own.count)
    return;
  PUSH (speller->job->function->scratch, candidate->own, variable);
  uint32_t input = index_of (region->inputs, variable);
  spell (speller,
         speller->job->function->model.variables.items[variable].type);
  spell (speller,
         input == region->inputs.count
             ? NO_ID
             : speller->values->of_source[region->input_sources.items[input]]);
}

/* Spell statement ID.  Return false if its operation has no number, so that it
   cannot be compared.  */
static bool
spell_statement (struct speller *speller, dfg_id id)
{
  const struct dfg_function *function = speller->job->function;
  const struct statement *statement = statement_at (&function->model, id);
  spell (speller,
         statement->kind | (statement->uses.end - statement->uses.first) << 8);
  spell (speller, statement->operation);
  FOR_EACH_ID (use, statement->uses)
    {
      dfg_id variable = used_variable (&function->model, use);
      if (variable != NO_ID && !use_has (&function->model, use, USE_MEMORY)
          && region_assigns (function, &speller->candidate->region, variable))
        spell_own (speller, variable);
      else
        spell (speller, speller->values->of_use[use]);
    }
  if (statement->kind != STATEMENT_BRANCH)
    spell_own (speller, result_variable (&function->model, statement));
  return statement->kind == STATEMENT_COPY || statement->operation != NO_ID;
}

static void
spell_edges (struct speller *speller, dfg_id block)
{
  const struct cfg *cfg = &speller->job->function->cfg;
  const struct region_summary *region = &speller->candidate->region;
  spell (speller, edges_out (cfg, block).count);
  FOR_EACH_IN (edge, edges_out (cfg, block))
    spell (speller, 2 * index_of (region->blocks, cfg->edges.items[edge].to)
                        + cfg->edges.items[edge].if_false);
}

static bool
spell_region (struct speller *speller)
{
  const struct dfg_function *function = speller->job->function;
  const struct region_summary *region = &speller->candidate->region;
  speller->words.count = 0;
  spell (speller, region->blocks.count);
  spell (speller, region->branch == NO_ID);
  if (region->branch != NO_ID)
    spell_edges (speller, arc_block (&function->cfg, region->entry));
  FOR_EACH_IN (block, region->blocks)
    {
      spell (speller, function->model.blocks[block].end
                          - function->model.blocks[block].first);
      spell_edges (speller, block);
    }
  FOR_EACH_IN (statement, region->statements)
    if (!spell_statement (speller, statement))
      return false;
  return true;
}

/* Whether every path to LATER has been through all of EARLIER.  */
static bool
runs_before (const struct dfg_function *function,
             const struct region_summary *earlier,
             const struct region_summary *later)
{
  const struct cfg *cfg = &function->cfg;
  dfg_id start = earlier->branch == NO_ID ? earlier->blocks.items[0]
                                          : arc_block (cfg, earlier->entry);
  return function->regions.rank[earlier->exit]
             <= function->regions.rank[later->entry]
         && block_dominates (function, start, arc_block (cfg, later->entry));
}

typedef VECTOR (struct candidate) candidate_vector;

static candidate_vector
find_candidates (const struct dfg_function *function)
{
  candidate_vector candidates = { 0 };
  for (uint32_t rank = 0; rank < arc_count (&function->cfg); rank++)
    {
      struct candidate candidate = { .original = NO_ID };
      const struct region_summary *region = &candidate.region;
      if (summarize_region (function, function->regions.layout[rank],
                            &candidate.region)
          && !region->writes
          && (region->has_loop
              || (region->work >= MIN_WORK
                  && !function->traits.after_inlining)))
        PUSH (function->scratch, candidates, candidate);
    }
  return candidates;
}

/* Whether a region inside candidate ID is to be bypassed.  The candidate then
   cannot serve as an original until the next round, since its exits are about
   to change.  */
static bool
holds_redundancy (const struct dfg_function *function,
                  candidate_vector candidates, dfg_id id)
{
  uint32_t end = function->regions.rank[candidates.items[id].region.exit];
  while (++id < candidates.count
         && function->regions.rank[candidates.items[id].region.entry] < end)
    if (candidates.items[id].original != NO_ID)
      return true;
  return false;
}

/* Whether two of CANDIDATES are spelled alike, apart from what their own
   variables hold on entry.  Only that takes the paper's graph.  */
static bool
may_have_twins (struct job *job, candidate_vector candidates)
{
  struct speller speller
      = { .job = job, .values = value_numbers (job->function) };
  struct interner spellings = { .arena = job->function->scratch };
  for (dfg_id id = 0; id < candidates.count; id++)
    {
      struct candidate bare = candidates.items[id];
      uint32_t known = interned_count (&spellings);
      speller.candidate = &bare;
      if (spell_region (&speller)
          && intern (&spellings, speller.words.items, speller.words.count)
                 < known)
        return true;
    }
  return false;
}

/* Give each redundant candidate its original.  Return the statements that
   stand for the redundant ones.  */
static id_vector
match_candidates (struct job *job, candidate_vector candidates)
{
  const struct dfg_function *function = job->function;
  struct speller speller = { .job = job, .values = value_numbers (function) };
  struct interner spellings = { .arena = function->scratch };
  id_vector originals = { 0 }; /* By spelling.  */
  id_vector redundancies = { 0 };
  uint32_t first_rank = 0; /* Skips what lies in a redundant region.  */
  for (dfg_id id = 0; id < candidates.count; id++)
    {
      struct region_summary *region = &candidates.items[id].region;
      speller.candidate = &candidates.items[id];
      find_interface (function, region);
      if (function->regions.rank[region->entry] < first_rank
          || !spell_region (&speller))
        continue;
      dfg_id spelling
          = intern (&spellings, speller.words.items, speller.words.count);
      if (spelling >= originals.count)
        PUSH (function->scratch, originals, id);
      else if (!runs_before (
                   function,
                   &candidates.items[originals.items[spelling]].region,
                   region))
        originals.items[spelling] = id;
      else if (region->outputs.count
               && !holds_redundancy (function, candidates,
                                     originals.items[spelling]))
        {
          speller.candidate->original = originals.items[spelling];
          first_rank = function->regions.rank[region->exit];
          PUSH (function->scratch, redundancies,
                region_statement (function, region));
        }
    }
  return redundancies;
}

static void
reuse (struct job *job, const struct candidate *original,
       const struct candidate *redundant)
{
  struct dfg_function *function = job->function;
  if (!begin_transformation (
          job, REGION_REUSED, region_statement (function, &redundant->region),
          "reused the results of the same %t in line %l",
          redundant->region.branch == NO_ID ? "loop" : "conditional",
          region_statement (function, &original->region)))
    return;
  id_vector results = { 0 };
  FOR_EACH_IN (output, redundant->region.outputs)
    {
      uint32_t number = index_of (redundant->own, output);
      dfg_assert (number < original->own.count);
      PUSH (function->scratch, results, original->own.items[number]);
    }
  id_vector saved = save_variables (function, list_of (results),
                                    list_of (original->region.exits));
  bypass_region (function, &redundant->region, list_of (saved));
}

void
reuse_redundant_regions (struct job *job)
{
  candidate_vector candidates = find_candidates (job->function);
  if (candidates.count < 2 || !may_have_twins (job, candidates)
      || !function_require (job->function, HAVE_DFG))
    return;
  picture_marked (job, "-repeats",
                  list_of (match_candidates (job, candidates)),
                  "repeats an earlier region");
  /* Later ones go first, since one may start on the edge that ends
     another.  */
  for (dfg_id id = candidates.count; id-- > 0;)
    if (candidates.items[id].original != NO_ID)
      reuse (job, &candidates.items[candidates.items[id].original],
             &candidates.items[id]);
}
