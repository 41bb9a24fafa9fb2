/* Parsing the arguments.  One table serves parsing, help, and the suggestions
   for a misspelled name, so a new flag, text or number takes just a row here
   and a member of struct settings.  The switches PASS and no-PASS come from
   the table of passes instead.  */

#include "driver/arguments.h"

#include "dump/files.h"
#include "passes/passes.h"
#include "reports/execution.h"
#include "reports/slices/requests.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum argument_kind
{
  ARGUMENT_FLAG,
  ARGUMENT_CHOICE, /* NAME or no-NAME, of which the last counts.  */
  ARGUMENT_TEXT,
  ARGUMENT_LIBRARY,
  ARGUMENT_FUNCTION,
  ARGUMENT_PASSES,
  ARGUMENT_FORMATS,
  ARGUMENT_GRAPHS,
  ARGUMENT_LIMIT,
  ARGUMENT_NUMBER,
  ARGUMENT_SLICE,
  ARGUMENT_RUN
};

struct argument
{
  const char *name;
  const char *value; /* As help shows it; null for a flag.  */
  enum argument_kind kind;
  size_t offset; /* Of a flag, a text or a number, in the settings.  */
  const char *summary;
};

#define FIELD(name) offsetof (struct settings, name)

static const struct argument arguments[] = {
  { "passes", "A,B", ARGUMENT_PASSES, 0, "run exactly these passes, or none" },
  { "late", NULL, ARGUMENT_CHOICE, FIELD (late),
    "run the loop passes again after inlining; on from -O2" },
  { "no-late", NULL, ARGUMENT_CHOICE, FIELD (late), "do not" },
  { "debug", NULL, ARGUMENT_FLAG, FIELD (debug),
    "at -O0, optimize library code and nothing else" },
  { "library", "DIR", ARGUMENT_LIBRARY, 0,
    "what lies under DIR is library code, like system headers" },
  { "keep-vars", NULL, ARGUMENT_FLAG, FIELD (keep_variables),
    "keep locals and parameters readable in a debugger above -O0" },
  { "dump", "FORMAT,...", ARGUMENT_FORMATS, 0,
    "dump each function and stage: dot, text, json" },
  { "graph", "KIND,...", ARGUMENT_GRAPHS, 0,
    "what to dump: dfg (default), regions, cdg, pdg, ssa, hammocks" },
  { "dump-dir", "DIR", ARGUMENT_TEXT, FIELD (dump.directory),
    "where dumps go" },
  { "function", "GLOB", ARGUMENT_FUNCTION, 0,
    "dump and report only these functions; may be repeated" },
  { "system-headers", NULL, ARGUMENT_FLAG, FIELD (system_headers),
    "dump and report library code too" },
  { "variable", "GLOB", ARGUMENT_TEXT, FIELD (dump.variable_pattern),
    "dump only these variables" },
  { "dump-gimple", NULL, ARGUMENT_FLAG, FIELD (dump_gimple),
    "write GCC's dump of each function after the plugin" },
  { "loops", NULL, ARGUMENT_FLAG, FIELD (loops),
    "say of each loop whether it is parallel, or why not" },
  { "openmp", NULL, ARGUMENT_FLAG, FIELD (openmp),
    "as loops, with OpenMP directives as fix-it hints" },
  { "summaries", NULL, ARGUMENT_FLAG, FIELD (summaries),
    "say of each function what a call of it reads and writes" },
  { "slice", "FILE:LINE[:VAR]", ARGUMENT_SLICE, 0,
    "print the lines that affect this one" },
  { "forward-slice", "FILE:LINE[:VAR]", ARGUMENT_SLICE, 0,
    "print the lines that this one affects" },
  { "run", "FUNCTION[:ARG,...]", ARGUMENT_RUN, 0,
    "execute a function's graph" },
  { "run-steps", "N", ARGUMENT_NUMBER, FIELD (run_steps),
    "stop a run after N steps" },
  { "run-seed", "N", ARGUMENT_NUMBER, FIELD (run_seed),
    "fire the ready nodes of a run in random order" },
  { "stats", NULL, ARGUMENT_FLAG, FIELD (stats),
    "report transformations, sizes, time and memory" },
  { "verify", NULL, ARGUMENT_FLAG, FIELD (verify),
    "check the graph and GIMPLE after every pass" },
  { "limit", "N", ARGUMENT_LIMIT, 0, "stop after N transformations" },
  { "max-size", "N", ARGUMENT_NUMBER, FIELD (max_size),
    "leave functions with larger graphs alone" },
  { "help", NULL, ARGUMENT_FLAG, FIELD (help), "print this list" },
  { 0 },
};

struct parser
{
  struct settings *settings;
  const char *key;
  const char *value;
  struct argument_error *error;
  struct arena *arena;
};

static bool
reject (const struct parser *parser, const char *reason)
{
  parser->error->message
      = arena_format (parser->arena, "argument '%s' %s", parser->key, reason);
  return false;
}

static void
offer (const struct parser *parser, const char *choice)
{
  PUSH (parser->arena, parser->error->choices, choice);
}

/* Parse a list of NAMES, each of which is a WHAT, into the mask *SET.  */
static bool
parse_set (const struct parser *parser, const char *const *names,
           const char *what, unsigned *set)
{
  *set = 0;
  for (const char *next = parser->value;; next++)
    {
      const char *word = arena_format (parser->arena, "%.*s",
                                       (int)strcspn (next, ","), next);
      unsigned i = 0;
      while (names[i] && strcmp (names[i], word) != 0)
        i++;
      if (!names[i])
        {
          parser->error->message
              = arena_format (parser->arena, "unknown %s '%s' in '%s=%s'",
                              what, word, parser->key, parser->value);
          parser->error->word = word;
          for (; *names; names++)
            offer (parser, *names);
          return false;
        }
      *set |= 1U << i;
      next += strlen (word);
      if (!*next)
        return true;
    }
}

static bool
parse_passes (const struct parser *parser)
{
  const char *names[MAX_PASSES + 1] = { 0 };
  unsigned count = 0;
  for (; pass_table[count].name; count++)
    names[count] = pass_table[count].name;
  dfg_assert (count < MAX_PASSES);
  names[count] = "none";

  struct settings *settings = parser->settings;
  if (!parse_set (parser, names, "pass", &settings->passes_on))
    return false;
  settings->passes_on &= ~(1U << count);
  settings->passes_off = ~settings->passes_on;
  return true;
}

static bool
parse_number (const struct parser *parser, uint64_t largest, uint64_t *number)
{
  errno = 0;
  *number = strtoull (parser->value, NULL, 10);
  if (parser->value[strspn (parser->value, "0123456789")] == '\0' && errno == 0
      && *number <= largest)
    return true;
  return reject (parser,
                 arena_format (parser->arena,
                               "needs a number from 0 to %llu, not '%s'",
                               (unsigned long long)largest, parser->value));
}

static bool
parse_slice (const struct parser *parser)
{
  struct settings *settings = parser->settings;
  if (!settings->slices)
    settings->slices = NEW_ARRAY (parser->arena, struct slice_requests, 1);
  return add_slice_request (settings->slices, parser->value,
                            strcmp (parser->key, "slice") != 0)
         || reject (parser,
                    arena_format (parser->arena,
                                  "needs FILE:LINE or FILE:LINE:VAR, not '%s'",
                                  parser->value));
}

static bool
parse_run (const struct parser *parser)
{
  struct settings *settings = parser->settings;
  if (!settings->run_requests)
    settings->run_requests = NEW_ARRAY (parser->arena, struct run_requests, 1);
  const char *wrong
      = add_run_request (settings->run_requests, parser->value, parser->arena);
  return !wrong
         || reject (
             parser,
             arena_format (
                 parser->arena,
                 "needs a function and numbers, as in 'run=f:1,2.5', not '%s'",
                 wrong));
}

static bool
parse_value (const struct parser *parser, const struct argument *argument)
{
  dfg_assert (argument->value);
  struct settings *settings = parser->settings;
  void *field = (char *)settings + argument->offset;
  uint64_t number;
  switch (argument->kind)
    {
    case ARGUMENT_FLAG:
    case ARGUMENT_CHOICE:
      break;
    case ARGUMENT_TEXT:
      *(const char **)field = parser->value;
      return true;
    case ARGUMENT_LIBRARY:
      PUSH (parser->arena, settings->libraries, parser->value);
      return true;
    case ARGUMENT_FUNCTION:
      if (!settings->functions)
        settings->functions
            = NEW_ARRAY (parser->arena, struct function_patterns, 1);
      PUSH (parser->arena, settings->functions->list,
            (struct function_pattern){ .glob = parser->value });
      return true;
    case ARGUMENT_PASSES:
      return parse_passes (parser);
    case ARGUMENT_FORMATS:
      return parse_set (parser, dump_format_names, "format",
                        &settings->dump.formats);
    case ARGUMENT_GRAPHS:
      settings->has_graph_kinds = true;
      return parse_set (parser, graph_kind_names, "graph",
                        &settings->dump.kinds);
    case ARGUMENT_SLICE:
      return parse_slice (parser);
    case ARGUMENT_LIMIT:
      return parse_number (parser, UINT64_MAX, &settings->limit);
    case ARGUMENT_RUN:
      return parse_run (parser);
    case ARGUMENT_NUMBER:
      if (!parse_number (parser, INT32_MAX, &number))
        return false;
      *(uint32_t *)field = (uint32_t)number;
      return true;
    }
  return false;
}

static bool
switch_pass (const struct parser *parser, unsigned pass, bool on)
{
  struct settings *settings = parser->settings;
  if (parser->value)
    return reject (parser, "takes no value");
  *(on ? &settings->passes_on : &settings->passes_off) |= 1U << pass;
  *(on ? &settings->passes_off : &settings->passes_on) &= ~(1U << pass);
  return true;
}

bool
apply_argument (struct settings *settings, const char *key, const char *value,
                struct argument_error *error, struct arena *arena)
{
  struct parser parser = { settings, key, value, error, arena };
  bool negated = strncmp (key, "no-", 3) == 0;
  for (unsigned i = 0; pass_table[i].name; i++)
    if (strcmp (pass_table[i].name, negated ? key + 3 : key) == 0)
      return switch_pass (&parser, i, !negated);

  for (const struct argument *argument = arguments; argument->name; argument++)
    {
      if (strcmp (argument->name, key) != 0)
        continue;
      if (!argument->value && value)
        return reject (&parser, "takes no value");
      if (!argument->value)
        {
          void *field = (char *)settings + argument->offset;
          if (argument->kind == ARGUMENT_CHOICE)
            *(enum choice *)field = negated ? REFUSED : CHOSEN;
          else
            *(bool *)field = true;
          return true;
        }
      if (!value || !*value)
        return reject (&parser,
                       arena_format (arena, "needs a value, as in '%s=%s'",
                                     key, argument->value));
      return parse_value (&parser, argument);
    }

  error->message = arena_format (arena, "unknown argument '%s'", key);
  error->word = key;
  for (const struct dfg_pass *pass = pass_table; pass->name; pass++)
    {
      offer (&parser, pass->name);
      offer (&parser, arena_format (arena, "no-%s", pass->name));
    }
  for (const struct argument *argument = arguments; argument->name; argument++)
    offer (&parser, argument->name);
  return false;
}

const char *
help_text (struct arena *arena, const struct settings *settings,
           enum optimization_level level, bool has_late_run)
{
  enum
  {
    COLUMN = 31
  };
  const char *text = arena_format (
      arena,
      "dfg: arguments, each given as -fplugin-arg-dfg-ARGUMENT:\n  %-*s%s\n",
      COLUMN, "PASS, no-PASS", "turn one pass on or off");
  for (const struct argument *argument = arguments; argument->name; argument++)
    text = arena_append (arena, text, "  %-*s%s\n", COLUMN,
                         argument->value ? arena_format (
                             arena, "%s=%s", argument->name, argument->value)
                                         : argument->name,
                         argument->summary);
  text = arena_append (arena, text,
                       "dfg: passes, in order, as set for this -O level:");
  unsigned passes = has_late_run ? enabled_passes (settings, level)
                                 : early_passes (settings, level);
  for (unsigned i = 0; pass_table[i].name; i++)
    text = arena_append (arena, text, "\n  %-12s%-*s%s", pass_table[i].name,
                         COLUMN - 12, passes & 1U << i ? "on" : "off",
                         pass_table[i].summary);
  return text;
}
