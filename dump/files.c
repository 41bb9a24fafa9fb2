/* Naming and creating dump files.  A name has the form

     UNIT.FUNCTION.NUMBER-STAGE.GRAPH.FORMAT

   where NUMBER counts the stages.  The names of the unit and the function may
   be long, ambiguous or full of odd characters.  A part that does not identify
   its owner as it stands gets a hash, so that two dumps do not share a
   file.  */

#include "dump/files.h"

#include "dump/json.h"
#include "graph/print.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

const char *const dump_format_names[]
    = { [DUMP_DOT] = "dot", [DUMP_TEXT] = "text", [DUMP_JSON] = "json", NULL };
const char *const graph_kind_names[] = { [GRAPH_DFG] = "dfg",
                                         [GRAPH_REGIONS] = "regions",
                                         [GRAPH_CDG] = "cdg",
                                         [GRAPH_PDG] = "pdg",
                                         [GRAPH_SSA] = "ssa",
                                         [GRAPH_HAMMOCKS] = "hammocks",
                                         NULL };

/* Two parts of this length and the suffixes fit into a file name of 255 bytes.
   Nothing is lost by cutting one, since it then gets a hash.  */
enum
{
  MAX_NAME_PART = 90
};

/* FNV-1a.  */
static uint32_t
hash_text (const char *text)
{
  uint32_t hash = 2166136261U;
  for (; *text; text++)
    hash = (hash ^ (unsigned char)*text) * 16777619U;
  return hash;
}

static bool
is_portable (char character)
{
  return (character >= '0' && character <= '9')
         || (character >= 'a' && character <= 'z')
         || (character >= 'A' && character <= 'Z')
         || strchr ("_-.", character);
}

/* Return NAME as part of a file name.  Unless that spells out IDENTITY, add a
   hash of IDENTITY to keep it apart from others.  */
static const char *
name_part (const char *name, const char *identity, struct arena *arena)
{
  char *part = arena_format (arena, "%.*s", MAX_NAME_PART, name);
  for (char *next = part; *next; next++)
    if (!is_portable (*next))
      *next = '_';
  return strcmp (part, identity) == 0
             ? part
             : arena_format (arena, "%s-%08x", part, hash_text (identity));
}

const char *
dump_stem (const struct dump_options *options, const char *base,
           const char *source, const char *name, const char *symbol,
           struct arena *arena)
{
  const char *slash = strrchr (base, '/');
  const char *unit = slash ? slash + 1 : base;
  const char *function = name_part (name, symbol, arena);
  if (options->directory)
    return arena_format (
        arena, "%s/%s.%s", options->directory,
        name_part (unit, arena_format (arena, "%s/%s", source, unit), arena),
        function);
  if (strlen (unit) > MAX_NAME_PART)
    return arena_format (arena, "%.*s%s.%s", (int)(unit - base), base,
                         name_part (unit, unit, arena), function);
  return arena_format (arena, "%s.%s", base, function);
}

/* Create the directories that lead to PATH.  Return the errno of the first
   real failure, or zero.  */
static int
make_parents (char *path)
{
  int failure = 0;
  for (char *slash = path; (slash = strchr (slash + 1, '/'));)
    {
      *slash = '\0';
      if (mkdir (path, 0777) != 0 && errno != EEXIST && !failure)
        failure = errno;
      *slash = '/';
    }
  return failure;
}

/* Write DIAGRAM, or if that is empty OUTLINE.  Return an errno, or zero.  */
static int
write_file (char *path, enum dump_format format, const struct outline *outline,
            const struct diagram *diagram)
{
  FILE *file = fopen (path, "w");
  if (!file && errno == ENOENT && outline->picture->dumper->options->directory)
    {
      int failure = make_parents (path);
      file = fopen (path, "w");
      if (!file && failure)
        return failure;
    }
  if (!file)
    return errno;
  if (format == DUMP_JSON)
    write_json (file, outline, diagram);
  else if (diagram->outline)
    (format == DUMP_DOT ? write_diagram_dot : write_diagram_text) (file,
                                                                   diagram);
  else
    (format == DUMP_DOT ? write_dot : write_text) (file, outline);
  int failure = ferror (file) ? errno : 0;
  return fclose (file) != 0 && !failure ? errno : failure;
}

/* Empty for the graphs that are written straight from OUTLINE.  */
static struct diagram
draw (const struct outline *outline)
{
  switch (outline->kind)
    {
    case GRAPH_CDG:
    case GRAPH_PDG:
      return draw_dependences (outline, outline->kind == GRAPH_PDG);
    case GRAPH_SSA:
      return draw_ssa (outline);
    case GRAPH_HAMMOCKS:
      return draw_hammocks (outline);
    default:
      return (struct diagram){ 0 };
    }
}

/* Return false after a failure, which has been reported.  */
static bool
write_graph (const struct picture *picture, enum graph_kind kind)
{
  const struct dfg_function *function = picture->function;
  const struct dumper *dumper = picture->dumper;
  struct outline outline;
  outline_build (&outline, picture, kind);
  struct diagram diagram = draw (&outline);

  for (enum dump_format format = 0; format < DUMP_FORMAT_COUNT; format++)
    {
      if (!(dumper->options->formats & 1U << format))
        continue;
      char *path = arena_format (
          picture->arena, "%s.%u-%s%s.%s.%s", function->traits.dump_stem,
          dumper->stage_number, dumper->stage, picture->variant,
          graph_kind_names[kind], dump_format_names[format]);
      int failure = write_file (path, format, &outline, &diagram);
      if (failure)
        {
          print_error (function, arena_format (picture->arena,
                                               "cannot write dump '%s': %s",
                                               path, strerror (failure)));
          return false;
        }
    }
  return true;
}

void
picture_write (struct picture *picture)
{
  dfg_assert (picture->function->have >= HAVE_VARIABLES);
  struct dumper *dumper = picture->dumper;
  for (enum graph_kind kind = 0; kind < GRAPH_KIND_COUNT && !dumper->failed;
       kind++)
    if (dumper->options->kinds & 1U << kind)
      dumper->failed = !write_graph (picture, kind);
  dumper->picture_count++;
  dumper->undumped.first = dumper->undumped.end;
}
