/* The passes come from their own table, so a new one is demanded at once.  */

#include "testsuite/core/coverage.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* What a pass could fire for ever without doing.  */
static const struct
{
  const char *pass;
  enum toy_edit edit;
  const char *text;
} ways[] = {
  { "hoist", TOY_COMPUTED_WORDS, "tested for overlap" },
  { "fuse", TOY_GUARDED, "tested for overlap" },
  { "fuse", TOY_RENAMED, "renamed a variable" },
  { "strength", TOY_REPLACED_TEST, "replaced a test" },
  { "combine", TOY_FOLDED_ADDRESS, "folded an address" },
  { "combine", TOY_SPLIT_BRANCH, "split a branch" },
};

void
add_coverage (struct coverage *coverage, const struct host_function *program)
{
  coverage->programs++;
  for (unsigned pass = 0; pass_table[pass].name; pass++)
    {
      bool fired = false;
      for (uint32_t i = 0; i < program->stages.count; i++)
        if (strcmp (program->stages.items[i].name, pass_table[pass].name) == 0)
          {
            fired = true;
            coverage->edits[pass] |= program->stages.items[i].edits;
          }
      coverage->changed[pass] += fired;
    }
}

void
print_coverage (const struct coverage *coverage)
{
  printf ("of %" PRIu64 " variants", coverage->programs);
  for (unsigned pass = 0; pass_table[pass].name; pass++)
    printf (", %s changed %" PRIu64, pass_table[pass].name,
            coverage->changed[pass]);
  putchar ('\n');
}

static bool
has_fired (const struct coverage *coverage, unsigned pass)
{
  const char *name = pass_table[pass].name;
  const char *omission = coverage->changed[pass] ? NULL : "fired";
  for (size_t i = 0; i < sizeof ways / sizeof *ways && !omission; i++)
    if (strcmp (ways[i].pass, name) == 0
        && !(coverage->edits[pass] & ways[i].edit))
      omission = ways[i].text;
  if (omission)
    printf ("FAILED: %s never %s\n", name, omission);
  return !omission;
}

bool
is_covered (const struct coverage *coverage, unsigned spared)
{
  bool covered = true;
  for (unsigned pass = 0; pass_table[pass].name; pass++)
    if (!(spared & 1U << pass))
      covered &= has_fired (coverage, pass);
  return covered;
}
