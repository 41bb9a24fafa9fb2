/* Value numbering for whole regions.  A region is spelled with its inputs as
   values, and its own variables and blocks numbered in order of appearance.
   Equal spellings compute the same.  */

#include "passes/loops/redundant-regions.h"

#include "analysis/dataflow/region-summaries.h"
#include "analysis/loops/natural-loops.h"
#include "analysis/values/value-numbering.h"
#include "dump/picture.h"

enum
{
  LEAST_WORK = 4
};

struct candidate
{
  struct excerpt excerpt;
  id_vector own; /* The variables that it assigns, in order of appearance.  */
  dfg_id original; /* The candidate that it repeats, or NO_ID.  */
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
  PUSH (&speller->job->scratch, speller->words, word);
}

/* A variable's first mention says what it holds on entry, if that matters.  */
static void
spell_own (struct speller *speller, dfg_id variable)
{
  struct candidate *candidate = speller->candidate;
  const struct excerpt *excerpt = &candidate->excerpt;
  uint32_t number = index_of (candidate->own, variable);
  spell (speller, NO_ID - number);
  if (number < candidate->own.count)
    return;
  PUSH (&speller->job->scratch, candidate->own, variable);
  uint32_t input = index_of (excerpt->inputs, variable);
  spell (speller, speller->job->model.variables.items[variable].type);
  spell (
      speller,
      input == excerpt->inputs.count
          ? NO_ID
          : speller->values->of_source[excerpt->input_sources.items[input]]);
}

static bool
spell_statement (struct speller *speller, dfg_id id)
{
  const struct job *job = speller->job;
  const struct statement *statement = statement_at (&job->model, id);
  spell (speller,
         statement->kind | (statement->uses.end - statement->uses.first) << 8);
  spell (speller, statement->operation);
  FOR_EACH_ID (use, statement->uses)
    {
      dfg_id variable = used_variable (&job->model, use);
      if (variable != NO_ID && !use_has (&job->model, use, USE_MEMORY)
          && excerpt_assigns (job, &speller->candidate->excerpt, variable))
        spell_own (speller, variable);
      else
        spell (speller, speller->values->of_use[use]);
    }
  if (statement->kind != STATEMENT_BRANCH)
    spell_own (speller, result_variable (&job->model, statement));
  return statement->kind == STATEMENT_COPY || statement->operation != NO_ID;
}

static void
spell_edges (struct speller *speller, dfg_id block)
{
  const struct flow *flow = &speller->job->flow;
  const struct excerpt *excerpt = &speller->candidate->excerpt;
  spell (speller, edges_out (flow, block).count);
  FOR_EACH_IN (edge, edges_out (flow, block))
    spell (speller, 2 * index_of (excerpt->blocks, flow->edges.items[edge].to)
                        + flow->edges.items[edge].if_false);
}

static bool
spell_region (struct speller *speller)
{
  const struct job *job = speller->job;
  const struct excerpt *excerpt = &speller->candidate->excerpt;
  speller->words.count = 0;
  spell (speller, excerpt->blocks.count);
  spell (speller, excerpt->branch == NO_ID);
  if (excerpt->branch != NO_ID)
    spell_edges (speller, arc_block (&job->flow, excerpt->entry));
  FOR_EACH_IN (block, excerpt->blocks)
    {
      spell (speller,
             job->model.blocks[block].end - job->model.blocks[block].first);
      spell_edges (speller, block);
    }
  FOR_EACH_IN (statement, excerpt->statements)
    if (!spell_statement (speller, statement))
      return false;
  return true;
}

/* Whether every path to LATER has been through all of EARLIER.  */
static bool
runs_before (struct job *job, const struct excerpt *earlier,
             const struct excerpt *later)
{
  const struct flow *flow = &job->flow;
  dfg_id start = earlier->branch == NO_ID ? earlier->blocks.items[0]
                                          : arc_block (flow, earlier->entry);
  return job->regions.rank[earlier->exit] <= job->regions.rank[later->entry]
         && dominates (&job_nest (job)->dominators, start,
                       arc_block (flow, later->entry));
}

typedef VECTOR (struct candidate) candidate_vector;

static candidate_vector
find_candidates (struct job *job)
{
  candidate_vector candidates = { 0 };
  for (uint32_t rank = 0; rank < arc_count (&job->flow); rank++)
    {
      struct candidate candidate = { .original = NO_ID };
      const struct excerpt *excerpt = &candidate.excerpt;
      if (take_excerpt (job, job->regions.layout[rank], &candidate.excerpt)
          && !excerpt->writes
          && (excerpt->has_loop || excerpt->work >= LEAST_WORK))
        PUSH (&job->scratch, candidates, candidate);
    }
  return candidates;
}

/* Such a region waits for the next round, since its exits are about to
   change.  */
static bool
holds_repeat (const struct job *job, candidate_vector candidates, dfg_id id)
{
  uint32_t end = job->regions.rank[candidates.items[id].excerpt.exit];
  while (++id < candidates.count
         && job->regions.rank[candidates.items[id].excerpt.entry] < end)
    if (candidates.items[id].original != NO_ID)
      return true;
  return false;
}

/* Return the statements that stand for the repeats.  */
static id_vector
match_candidates (struct job *job, candidate_vector candidates)
{
  struct speller speller = { .job = job, .values = job_values (job) };
  struct interner spellings = { .arena = &job->scratch };
  id_vector originals = { 0 }; /* By spelling.  */
  id_vector repeats = { 0 };
  uint32_t first_rank = 0;
  for (dfg_id id = 0; id < candidates.count; id++)
    {
      struct excerpt *excerpt = &candidates.items[id].excerpt;
      speller.candidate = &candidates.items[id];
      find_interface (job, excerpt);
      if (job->regions.rank[excerpt->entry] < first_rank
          || !spell_region (&speller))
        continue;
      dfg_id spelling
          = intern (&spellings, speller.words.items, speller.words.count);
      if (spelling >= originals.count)
        PUSH (&job->scratch, originals, id);
      else if (!runs_before (
                   job, &candidates.items[originals.items[spelling]].excerpt,
                   excerpt))
        originals.items[spelling] = id;
      else if (excerpt->outputs.count
               && !holds_repeat (job, candidates, originals.items[spelling]))
        {
          speller.candidate->original = originals.items[spelling];
          first_rank = job->regions.rank[excerpt->exit];
          PUSH (&job->scratch, repeats, excerpt_statement (job, excerpt));
        }
    }
  return repeats;
}

static void
reuse (struct job *job, const struct candidate *original,
       const struct candidate *repeat)
{
  if (!begin_transformation (
          job, DID_REUSE_REGION, excerpt_statement (job, &repeat->excerpt),
          "reused the results of the same %t in line %l",
          repeat->excerpt.branch == NO_ID ? "loop" : "conditional",
          excerpt_statement (job, &original->excerpt)))
    return;
  id_vector results = { 0 };
  FOR_EACH_IN (output, repeat->excerpt.outputs)
    PUSH (&job->scratch, results,
          original->own.items[index_of (repeat->own, output)]);
  id_vector saved = save_variables (job, list_of (results),
                                    list_of (original->excerpt.exits));
  bypass_excerpt (job, &repeat->excerpt, list_of (saved));
}

void
reuse_repeated_regions (struct job *job)
{
  candidate_vector candidates = find_candidates (job);
  if (candidates.count < 2)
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
